import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { isOptIn, MODELS } from '../../src/providers/registry.ts';
import { QUALITIES, ratioOf, SHAPES } from '../../src/url/recipe.ts';
import { BFL_EDITORS, BFL_MODELS } from '../fakes/bfl-rules.ts';
import { digestOf, startBfl, startOpenai } from '../fakes/index.ts';
import { OPENAI_MODELS } from '../fakes/openai-rules.ts';
import { closing, generate, open, recipeOf, referenceOf } from './setup.ts';

const bytes = Buffer.from('drawing hundreds of real pictures would only take time');

/** The fakes play the providers before any shutdown that is still to come. */
async function start(id) {
  const fake = closing(await (id.startsWith('flux') ? startBfl() : startOpenai()));
  const catalogue = open({ ...fake.settings, MODELS_FILE: '{"gpt-image-2": {"retired": false}}' });
  return { fake, catalogue, model: catalogue.find(id) };
}

test('the catalogue holds every model that BFL and OpenAI have, and no other', () => {
  const live = MODELS.filter((entry) => entry.retired !== true && !isOptIn(entry.provider)).map((entry) => entry.id);
  expect(live.sort()).toEqual([...BFL_MODELS, ...BFL_EDITORS, ...OPENAI_MODELS].sort());
});

describe.each([...BFL_MODELS, ...OPENAI_MODELS])('%s', (id) => {
  test('takes every shape and size, for no more than was reserved', async () => {
    const { fake, catalogue, model } = await start(id);
    fake.script(() => ({ bytes }));
    const asks = model.abilities.res.flatMap((res) =>
      SHAPES.map((ar, index) => ({ model: id, res, ar, quality: QUALITIES[index % 3], prompt: `${res} ${ar}` })),
    );
    for (const ask of asks) {
      const { costMicros } = await generate(catalogue, ask);
      const call = fake.books.at(-1);
      const reserved = model.price(recipeOf(ask), []);
      expect(call).toMatchObject({ model: id, prompt: ask.prompt, costMicros });
      expect(call.width / call.height / ratioOf(ask.ar)).toBeCloseTo(1, 1);
      if (id.startsWith('flux')) expect(reserved).toBe(costMicros);
      else expect(reserved / costMicros).toSatisfy((ratio) => ratio >= 1 && ratio < 1.5);
    }
    expect(fake.books).toHaveLength(asks.length);
  });

  test('gets as many references as it takes, in order, and a seed if it has seeds', async () => {
    const { fake, catalogue, model } = await start(id);
    fake.next({ bytes });
    const references = (await someReferences).slice(0, model.abilities.maxReferences);
    const { costMicros } = await generate(catalogue, { model: id, seed: 4294967295 }, references);
    expect(fake.books[0].references.map(digestOf)).toEqual(references.map((each) => digestOf(each.bytes)));
    expect(fake.books[0].seed).toBe(model.abilities.seed ? 4294967295 : undefined);
    expect(model.price(recipeOf(), references)).toBeGreaterThanOrEqual(costMicros);
  });
});

const someReferences = Promise.all([
  referenceOf(1040, 1024, 'jpeg'),
  ...Array.from({ length: 15 }, () => referenceOf(256, 256)),
]);

test('flux-2-pro costs three cents in every shape, and bills each reference by its megapixels', async () => {
  const model = open({ BFL_API_KEY: 'k' }).find('flux-2-pro');
  expect(SHAPES.map((ar) => model.price(recipeOf({ ar }), []))).toEqual(SHAPES.map(() => 30_000));
  expect(SHAPES.map((ar) => model.price(recipeOf({ ar, res: '2k' }), []))).toEqual(SHAPES.map(() => 75_000));
  const sizes = [
    { width: 256, height: 256 },
    { width: 1025, height: 1024 },
  ];
  expect(model.price(recipeOf(), sizes)).toBe(75_000);
});

test('a token price covers a prompt of one token a byte, and a larger picture than was asked for', () => {
  const model = open({ OPENAI_API_KEY: 'k' }).find('gpt-image-2');
  // A real reply: 1254x1254 at medium quality took 2,058 tokens.
  expect(model.price(recipeOf({ prompt: '🦊'.repeat(4000) }), [])).toBeGreaterThanOrEqual(16_000 * 5 + 2058 * 30);
});

test.each([
  ['flux-2-pro', { ar: '16:9', seed: 7 }, { width: 1360, height: 768, seed: 7, output_format: 'jpeg' }],
  ['flux-3-image', { ar: '2:3', res: '2k' }, { aspect_ratio: '2:3', resolution: '2k', grounding: false }],
  ['flux-3.1-image', { quality: 'low' }, { width: 1024, height: 1024, mode: 'fast' }],
  ['flux-3.1-image', {}, { width: 1024, height: 1024, mode: 'quality' }],
])('%s is sent exactly its own fields', async (id, ask, fields) => {
  const { fake, catalogue } = await start(id);
  fake.next({ bytes });
  await generate(catalogue, { model: id, ...ask });
  expect(fake.books[0].body).toEqual({ prompt: 'a fox', ...fields });
});

test.each([
  ['flux-2-pro', false],
  ['gpt-image-2.6-flare', true],
])('%s delivers the bytes that the provider made', async (id, transparent) => {
  const { fake, catalogue } = await start(id);
  const delivery = await generate(catalogue, { model: id, ar: '3:2', transparent });
  expect(fake.books).toMatchObject([{ digest: digestOf(delivery.bytes), delivered: true }]);
  expect(await sharp(delivery.bytes).metadata()).toMatchObject({ width: 1248, height: 832, hasAlpha: transparent });
});
