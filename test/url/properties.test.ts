import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MagicimgError } from '../../src/core/errors.ts';
import { buildImageQuery } from '../../src/url/build.ts';
import { FITS, FORMATS, MAX_SEED, MAX_SIDE } from '../../src/url/parameters.ts';
import { parseImageQuery } from '../../src/url/parse.ts';
import { keyOf, QUALITIES, RESOLUTIONS, recipeEntries, SHAPES } from '../../src/url/recipe.ts';
import { cleanText } from '../../src/url/values.ts';

fc.configureGlobal({ seed: 20_261_221, numRuns: 500 });

const awkward = fc.constantFrom(
  '&',
  '=',
  '%',
  '+',
  ';',
  '#',
  ' ',
  '\n',
  ',',
  'amp;',
  '%20',
  'seed=1',
  '\u0301',
  '\ud800',
  'e',
);
const texts = fc.string({ unit: fc.oneof(awkward, fc.string({ unit: 'binary', maxLength: 1 })), maxLength: 12 });
const fields = {
  prompt: texts.map(cleanText).filter((prompt) => prompt !== ''),
  model: fc.constantFrom('auto', 'flux', 'openai', 'flux-2-pro', 'org/sd-3.5:fp8', 'placeholder'),
  seed: fc.integer({ min: 0, max: MAX_SEED }),
  ar: fc.constantFrom(...SHAPES),
  quality: fc.constantFrom(...QUALITIES),
  res: fc.constantFrom(...RESOLUTIONS),
  transparent: fc.boolean(),
  ref: fc.array(fc.constantFrom('a'.repeat(64), 'b1'.repeat(32)), { maxLength: 3 }),
};
const recipes = fc.record(fields);
const side = fc.integer({ min: 1, max: MAX_SIDE });
const renditions = fc
  .tuple(
    fc.option(fc.record({ width: side, height: side })),
    fc.record({
      fit: fc.constantFrom(...FITS),
      format: fc.constantFrom(...FORMATS),
      q: fc.option(fc.integer({ min: 1, max: 100 }), { nil: undefined }),
    }),
  )
  .map(([size, rest]) => ({ ...size, ...rest }));

test('parsing undoes building, also after a browser has tidied the URL', () => {
  fc.assert(
    fc.property(recipes, renditions, (recipe, rendition) => {
      const query = buildImageQuery({ recipe, rendition });
      expect(parseImageQuery(query)).toEqual({ recipe, rendition });
      expect(new URL(`http://localhost/image?${query}`).search).toBe(`?${query}`);
    }),
  );
});

test('order, case, encoding and separators never change a key', () => {
  const encodings = [
    encodeURIComponent,
    (text) => encodeURIComponent(text).replaceAll('%20', '+'),
    (text) => encodeURIComponent(text.normalize('NFD')),
    (text) => Buffer.from(` ${text}\n`).toString('hex').replace(/../g, '%$&'),
  ];
  const separators = fc.constantFrom('&', '&amp;', '&amp;amp;', '&amp&', '&amp%3B', '&utm_source=x&');
  fc.assert(
    fc.property(recipes, fc.gen(), (recipe, draw) => {
      const entries = recipeEntries(recipe);
      const anyCase = (text) => draw(() => fc.mixedCase(fc.constant(text)));
      const pieces = draw(() => fc.shuffledSubarray(entries, { minLength: entries.length })).map(([name, value]) => {
        const encode = draw(() => fc.constantFrom(...encodings));
        return `${anyCase(name)}=${encode(name === 'prompt' ? value : anyCase(value))}`;
      });
      expect(keyOf(parseImageQuery(pieces.join(draw(() => separators))).recipe)).toBe(keyOf(recipe));
    }),
  );
});

test('recipes that differ in any one field have different keys', () => {
  fc.assert(
    fc.property(recipes, recipes, fc.constantFrom(...Object.keys(fields)), (recipe, other, name) => {
      const changed = { ...recipe, [name]: other[name] };
      expect(keyOf(changed) === keyOf(recipe)).toBe(JSON.stringify(changed) === JSON.stringify(recipe));
    }),
  );
});

test('any text is a request with a clean prompt, or a 400', () => {
  fc.assert(
    fc.property(fc.array(fc.oneof(texts, fc.constantFrom('&w=', '&ar=', '&seed=', '%e2%80', '9', '.'))), (pieces) => {
      let prompt = '';
      try {
        ({ prompt } = parseImageQuery(`prompt=${pieces.join('')}`).recipe);
      } catch (error) {
        if (!(error instanceof MagicimgError)) throw error;
        expect(error.code).toBe('invalid_request');
      }
      expect(cleanText(prompt)).toBe(prompt);
    }),
  );
});
