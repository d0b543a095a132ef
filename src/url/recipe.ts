import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';

/** From the square outward, so that the first of two equally near shapes is the one nearer 1:1. */
export const SHAPES = ['1:1', '4:3', '3:4', '3:2', '2:3', '16:9', '9:16', '21:9', '9:21'] as const;
export const QUALITIES = ['low', 'medium', 'high'] as const;
export const RESOLUTIONS = ['1k', '2k'] as const;

export type Shape = (typeof SHAPES)[number];
export type Quality = (typeof QUALITIES)[number];
export type Resolution = (typeof RESOLUTIONS)[number];

/** The parameters that cost money, in canonical form. */
export interface Recipe {
  prompt: string;
  model: string;
  seed: number;
  ar: Shape;
  quality: Quality;
  res: Resolution;
  transparent: boolean;
  ref: string[];
}

/** Constants of the key format: a change here would give stored pictures other keys. */
export const RECIPE_DEFAULTS: Readonly<Omit<Recipe, 'prompt'>> = {
  model: 'auto',
  seed: 0,
  ar: '1:1',
  quality: 'medium',
  res: '1k',
  transparent: false,
  ref: [],
};

/** A key or a digest. */
export const SHA256_HEX = /^[0-9a-f]{64}$/;

/** In `/info`, a reference that is not stored yet. */
export const FUTURE_DIGEST = '0'.repeat(64);

export function ratioOf(shape: Shape): number {
  const [width, height] = shape.split(':');
  return Number(width) / Number(height);
}

/** Nearest by logarithm. Quotients order the same way, and unlike `Math.log` every engine rounds them alike. */
export function nearestShape(ratio: number): Shape {
  const distance = (shape: Shape): number => Math.max(ratio / ratioOf(shape), ratioOf(shape) / ratio);
  return SHAPES.reduce((best, shape) => (distance(shape) < distance(best) ? shape : best));
}

/** The parameters that differ from their defaults, as text, sorted by name. */
export function recipeEntries(recipe: Recipe): [name: string, value: string][] {
  const defaults: Partial<Recipe> = RECIPE_DEFAULTS;
  return (['ar', 'model', 'prompt', 'quality', 'ref', 'res', 'seed', 'transparent'] as const)
    .filter((name) => name === 'prompt' || String(recipe[name]) !== String(defaults[name]))
    .map((name) => [name, String(recipe[name])]);
}

export function keyOf(recipe: Recipe): string {
  const lines = recipeEntries(recipe).map(([name, value]) => `${name}=${value}`);
  return bytesToHex(sha256(utf8ToBytes(['magicimg/1', ...lines].join('\n'))));
}
