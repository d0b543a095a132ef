import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import { changedEntries, type NameWith, namesIn, PARAMETERS, type Parsed, withDefaults } from './parameters.ts';

export { SHA256_HEX } from './values.ts';

/** From the square outward, so that the first of two equally near shapes is the one nearer 1:1. */
export const SHAPES = ['1:1', '4:3', '3:4', '3:2', '2:3', '16:9', '9:16', '21:9', '9:21'] as const;
export const QUALITIES = PARAMETERS.quality.words;
export const RESOLUTIONS = PARAMETERS.res.words;

export type Shape = (typeof SHAPES)[number];
export type Quality = Recipe['quality'];
export type Resolution = Recipe['res'];

/** The parameters that decide which picture is generated, in canonical form. */
export interface Recipe extends Parsed<Exclude<NameWith<{ group: 'recipe' }>, 'prompt' | 'ar'>> {
  prompt: string;
  ar: Shape;
}

export const RECIPE_NAMES = namesIn('recipe');
const SORTED_NAMES = [...RECIPE_NAMES].sort();

/** Part of the key format: changing a default would change the keys of stored pictures. */
export const RECIPE_DEFAULTS: Readonly<Omit<Recipe, 'prompt'>> = { ...withDefaults(RECIPE_NAMES, {}), ar: '1:1' };

/** In `/info`, this digest stands for a reference image that is not stored yet. */
export const FUTURE_DIGEST = '0'.repeat(64);

const RATIOS = Object.fromEntries(
  SHAPES.map((shape) => {
    const [width, height] = shape.split(':');
    return [shape, Number(width) / Number(height)];
  }),
) as Record<Shape, number>;

export function ratioOf(shape: Shape): number {
  return RATIOS[shape];
}

/** Nearest on a log scale. It compares quotients, since `Math.log` rounds differently between JavaScript engines. */
export function nearestShape(ratio: number, among: readonly Shape[] = SHAPES): Shape {
  const distance = (shape: Shape): number => Math.max(ratio / ratioOf(shape), ratioOf(shape) / ratio);
  return among.reduce((best, shape) => (distance(shape) < distance(best) ? shape : best));
}

/** The parameters that differ from their defaults, as text, sorted by name. */
export function recipeEntries(recipe: Recipe): [name: string, value: string][] {
  return changedEntries(SORTED_NAMES, recipe).filter(([name, value]) => name !== 'ar' || value !== RECIPE_DEFAULTS.ar);
}

export function keyOf(recipe: Recipe): string {
  const lines = recipeEntries(recipe).map(([name, value]) => `${name}=${value}`);
  return bytesToHex(sha256(utf8ToBytes(['magicimg/1', ...lines].join('\n'))));
}
