import type { Abilities, Family, Order } from './provider.ts';
import { GRIDS, type Grid, type Size } from './sizes.ts';

type Fields = Record<string, unknown>;

/** A request shape, shared by the models that take it. */
export interface Kind {
  family: Family;
  abilities: Abilities;
  grid: Grid;
  maxPromptLength?: number;
  /** The limit on the output and all references together. */
  maxMegapixels?: number;
  /** The request's fields, apart from the prompt and, for OpenAI, the model and the references. */
  fields(order: Order, size: Size): Fields;
}

const PLAIN: Abilities = { seed: false, quality: false, transparent: false, res: ['1k', '2k'], maxReferences: 0 };

function flux(abilities: Partial<Abilities>, fields: Kind['fields'], grid: Grid = GRIDS.by16): Kind {
  return { family: 'flux', abilities: { ...PLAIN, ...abilities }, grid, fields };
}

function openai(abilities: Partial<Abilities>, grid: Grid, fields: (order: Order) => Fields): Kind {
  return {
    family: 'openai',
    abilities: { ...PLAIN, ...abilities },
    grid,
    fields: (order, { width, height }) => ({ size: `${width}x${height}`, ...fields(order) }),
  };
}

const seeded = ({ seed }: Order): Fields => ({ seed, output_format: 'jpeg' });
const shaped = ({ recipe }: Order): Fields => ({ aspect_ratio: recipe.ar, resolution: recipe.res });
const encoded = ({ references }: Order): string[] => references.map(({ bytes }) => bytes.toString('base64'));
const listed = (order: Order): Fields => (order.references.length > 0 ? { images: encoded(order) } : {});
const numbered = (order: Order, name: string): Fields =>
  Object.fromEntries(encoded(order).map((image, index) => [index === 0 ? name : `${name}_${index + 1}`, image]));
const background = ({ recipe }: Order): Fields =>
  recipe.transparent ? { background: 'transparent', output_format: 'png' } : {};
// Left alone, gpt-image may choose a transparent background for a prompt that sounds like a sticker.
const gptImage = (order: Order): Fields => ({
  quality: order.recipe.quality,
  background: 'opaque',
  ...background(order),
});
const GPT_IMAGE = { quality: true, transparent: true, maxReferences: 16 };

export const KINDS = {
  'flux-2': {
    ...flux({ seed: true, maxReferences: 8 }, (order, size) => ({
      ...size,
      ...seeded(order),
      ...numbered(order, 'input_image'),
    })),
    maxMegapixels: 9,
  },
  // With grounding left on, a visitor's prompt would start web searches.
  'flux-3': flux({ maxReferences: 10 }, (order) => ({ ...shaped(order), grounding: false, ...listed(order) })),
  'flux-3-klein': flux({ seed: true, maxReferences: 10 }, (order) => ({
    ...shaped(order),
    ...seeded(order),
    ...listed(order),
  })),
  'flux-3.1': flux({ quality: true, maxReferences: 10 }, (order, size) => ({
    ...size,
    mode: order.recipe.quality === 'low' ? 'fast' : 'quality',
    ...listed(order),
  })),
  'flux-kontext': flux({ seed: true, res: ['1k'], maxReferences: 4 }, (order) => ({
    aspect_ratio: order.recipe.ar,
    ...seeded(order),
    ...numbered(order, 'input_image'),
  })),
  'flux-1': flux(
    { seed: true, res: ['1k'], maxReferences: 1 },
    (order, size) => ({ ...size, ...seeded(order), ...numbered(order, 'image_prompt') }),
    GRIDS.by32,
  ),
  'flux-ultra': flux({ seed: true, maxReferences: 1 }, (order) => ({
    aspect_ratio: order.recipe.ar,
    ...seeded(order),
    ...numbered(order, 'image_prompt'),
  })),
  'gpt-image': openai(GPT_IMAGE, GRIDS.by16, gptImage),
  'gpt-image-1': openai({ ...GPT_IMAGE, res: ['1k'] }, GRIDS.gptImage1, gptImage),
  'dall-e-3': openai({ quality: true, res: ['1k'] }, GRIDS.dallE3, ({ recipe }) => ({
    quality: recipe.quality === 'high' ? 'hd' : 'standard',
    response_format: 'b64_json',
  })),
  'dall-e-2': {
    ...openai({ res: ['1k'] }, GRIDS.square, () => ({ response_format: 'b64_json' })),
    maxPromptLength: 1000,
  },
  // Servers disagree on every optional field, so an unknown model is sent none.
  compatible: openai({ maxReferences: 16 }, GRIDS.by64, background),
} satisfies Record<string, Kind>;

export type KindName = keyof typeof KINDS;
