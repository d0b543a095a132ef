import { nearestShape, type Quality, ratioOf, SHAPES } from '../../url/recipe.ts';
import type { Kind, ModelSpec } from '../descriptor.ts';
import { outputLimit, type ThinkingPrice } from '../prices.ts';
import { BASIC_ABILITIES } from '../provider.ts';
import { GRIDS } from '../sizes.ts';

const GEMINI_SHAPES = SHAPES.filter((shape) => shape !== '9:21');

/** No seed is sent: the current models refuse one. */
function kind(name: string, thinkingLevels?: Record<Quality, string>): Kind {
  return {
    name,
    abilities: { ...BASIC_ABILITIES, quality: thinkingLevels !== undefined, maxReferences: 14 },
    grid: GRIDS.by16,
    format: 'jpeg',
    mayBeTransparent: true,
    // Keeps JPEG references within the 20 MB of a request.
    maxMegapixels: 9,
    faultOf: ({ fields = {} }) =>
      'candidateCount' in fields ? 'fields cannot set candidateCount: only one picture is kept and counted' : undefined,
    fields: ({ recipe }, _size, { price }) => ({
      // Without it, one call may think and draw for tens of thousands of tokens.
      maxOutputTokens: outputLimit(typeof price === 'object' && 'textOut' in price ? price : NANO_BANANA_PRICE, recipe),
      aspectRatio: nearestShape(ratioOf(recipe.ar), GEMINI_SHAPES),
      imageSize: recipe.res.toUpperCase(),
      ...(thinkingLevels && { thinkingLevel: thinkingLevels[recipe.quality] }),
      ...(recipe.transparent && { background: 'TRANSPARENT' }),
    }),
  };
}

export const KINDS = [
  kind('gemini-flash', { low: 'MINIMAL', medium: 'MEDIUM', high: 'HIGH' }),
  kind('gemini-lite', { low: 'MINIMAL', medium: 'MINIMAL', high: 'HIGH' }),
  kind('gemini-pro'),
];

// Recordings of the pro model show 275 and 337 tokens of thinking and text. The allowances are several times that.
export const NANO_BANANA_PRICE: ThinkingPrice = {
  input: 1.5,
  textOut: 7.5,
  imageOut: 30,
  imageTokens: { '1k': 1120, '2k': 1680 },
  textTokens: { low: 1000, medium: 2000, high: 4000 },
};

export const MODELS: ModelSpec[] = [
  { id: 'gemini-nano-banana-2.1', kind: 'gemini-flash', price: NANO_BANANA_PRICE },
  { id: 'gemini-nano-banana-3', kind: 'gemini-flash', price: NANO_BANANA_PRICE, transparent: true },
  {
    id: 'gemini-3.1-flash-lite-image',
    kind: 'gemini-lite',
    price: { ...NANO_BANANA_PRICE, input: 0.25, textOut: 1.5, textTokens: { low: 1000, medium: 1000, high: 4000 } },
    res: ['1k'],
    maxReferences: 1,
  },
  {
    id: 'gemini-3-pro-image',
    kind: 'gemini-pro',
    price: {
      input: 2,
      textOut: 12,
      imageOut: 120,
      imageTokens: { '1k': 1120, '2k': 1120 },
      textTokens: { low: 2000, medium: 2000, high: 2000 },
    },
  },
];
