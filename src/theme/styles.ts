import { createHash } from 'node:crypto';
import { z } from 'zod';
import { UserError } from '../core/user-error.ts';
import { PLACEHOLDER } from '../records/record.ts';
import { inspect, NotAPicture } from '../renditions/inspect.ts';
import type { Stored } from '../storage/record-cache.ts';
import { MAX_REFERENCES, PARAMETERS } from '../url/parameters.ts';
import { nearestShape, RECIPE_DEFAULTS, type Recipe, type Shape } from '../url/recipe.ts';
import { integer } from '../url/values.ts';
import type { Asset, Loading } from './assets.ts';
import { field, oneOrMore, parameterField, pathField } from './fields.ts';

export interface Style {
  /** The pieces of the prompt to send. The URL's prompt goes between them. */
  template: string[];
  defaults: Pick<Recipe, 'model' | 'quality' | 'res' | 'transparent'>;
  references: Stored[];
  /** The pictures that anyone may buy: each prompt, in each shape, with each seed below `seeds`. */
  open: { prompts: ReadonlySet<string>; shapes: ReadonlySet<Shape>; seeds: number } | undefined;
  /** Changes with whatever changes the pictures, and with nothing else. Versions store it, so its form must stay. */
  fingerprint: string;
  /** Its file and line, for messages. */
  origin: string;
}

const SLOT = '{prompt}';
const MAX_OPEN = 1000;

const openSchema = z
  .strictObject({
    prompts: oneOrMore(field(PARAMETERS.prompt, 'The prompts that need no signature.'), MAX_OPEN),
    seeds: field(integer(1, 1_000_000), 'How many seeds, counted from 0. The default is 1.').optional(),
    shapes: oneOrMore(field(PARAMETERS.ar, 'The shapes. The default is 1:1.'), MAX_OPEN).optional(),
  })
  .describe('A finite set of pictures that anyone may buy, with no signature or referer.');

export const styleSchema = z.strictObject({
  prompt: field(PARAMETERS.prompt, `The prompt to send, with ${SLOT} where the URL's goes.`).optional(),
  model: parameterField('model').optional(),
  quality: parameterField('quality').optional(),
  res: parameterField('res').optional(),
  transparent: parameterField('transparent').optional(),
  reference_images: oneOrMore(pathField("Images to draw from, before the URL's own."), MAX_REFERENCES).optional(),
  open: openSchema.optional(),
});

function templateFault(template: string): string | undefined {
  // Other template languages' spellings would send their extra characters to the model.
  const [misspelt] = /\$\{ ?prompt ?\}|\{\{ ?prompt ?\}\}/i.exec(template) ?? [];
  if (misspelt) return `Write ${SLOT} in place of ${misspelt}.`;
  if (template.includes(SLOT)) return undefined;
  return `prompt must hold ${SLOT}, where the URL's prompt goes, as in '${SLOT}, ink on paper'.`;
}

async function asReference({ name, bytes }: Asset): Promise<Stored> {
  const { picture } = await inspect(bytes).catch((error: unknown) => {
    throw error instanceof NotAPicture ? new UserError(`${name} is ${error.message}.`) : error;
  });
  return { ...picture, collection: 'uploads', content: bytes };
}

export async function loadStyle(declared: z.output<typeof styleSchema>, loading: Loading): Promise<Style> {
  const { place, assets, faults } = loading;
  const { prompt: template = SLOT, reference_images: names = [], open, ...given } = declared;
  const { model, quality, res, transparent } = { ...RECIPE_DEFAULTS, ...(given as Partial<Style['defaults']>) };
  const fault = templateFault(template);
  if (fault) faults.add([...place, 'prompt'], fault);
  if (model === PLACEHOLDER)
    faults.add([...place, 'model'], 'A placeholder would take the place of the real picture for good. Use --offline.');
  if (open?.prompts.length === 0) faults.add([...place, 'open', 'prompts'], 'prompts must list at least one.');

  const references: Stored[] = [];
  for (const [at, name] of names.entries())
    await assets.read(name, [...place, 'reference_images', at], async (asset) =>
      references.push(await asReference(asset)),
    );

  const definition = JSON.stringify([
    template,
    model,
    quality,
    res,
    transparent,
    references.map(({ digest }) => digest),
  ]);
  return {
    template: template.split(SLOT),
    defaults: { model, quality, res, transparent },
    references,
    open: open && {
      prompts: new Set(open.prompts),
      shapes: new Set((open.shapes?.length ? open.shapes : [1]).map((ratio) => nearestShape(ratio))),
      seeds: open.seeds ?? 1,
    },
    fingerprint: createHash('sha256').update(definition).digest('hex').slice(0, 16),
    origin: faults.describe(place),
  };
}
