import { toMicros } from '../core/money.ts';
import type { Quality, Recipe, Resolution } from '../url/recipe.ts';
import { MEGAPIXEL, type Size } from './sizes.ts';

type ByQuality = Record<Quality, number>;

/** Dollars for a million tokens. */
interface TokenPrice {
  textIn: number;
  imageIn: number;
  imageOut: number;
  /** The output tokens of a 1024x1024 picture. */
  tokens: ByQuality;
}

/** Dollars for a million tokens, for a model that also bills its thinking. */
export interface ThinkingPrice {
  input: number;
  textOut: number;
  imageOut: number;
  /** The output tokens of a picture. */
  imageTokens: Record<Resolution, number>;
  /** The tokens that are allowed beside them, for thinking and text. */
  textTokens: ByQuality;
}

/** In dollars: for a picture; by billed megapixel; by `res` and perhaps `quality`; or by tokens. */
export type Price =
  number | { firstMp: number; furtherMp: number } | Record<Resolution, number | ByQuality> | TokenPrice | ThinkingPrice;

/** What a model with no known price counts at. */
export const CAUTIOUS_PRICE = { '1k': 0.25, '2k': 0.5 } satisfies Price;

/** The formula for output tokens is an estimate, and OpenAI may answer with a larger picture than was asked for. */
const OUTPUT_MARGIN = 1.2;
const PROMPT_OVERHEAD_TOKENS = 32;
/** No formula is published. This is about twice the 32-pixel patches of the largest reference that is sent. */
const REFERENCE_TOKENS = 8000;
/** Twice what Gemini counts for a picture by default. */
const THINKING_REFERENCE_TOKENS = 2240;

export const megapixels = ({ width, height }: Size): number => Math.ceil((width * height) / MEGAPIXEL);

// No token is shorter than a byte.
const promptTokens = ({ prompt }: Recipe): number => Buffer.byteLength(prompt) + PROMPT_OVERHEAD_TOKENS;

function tokenBound(price: TokenPrice, recipe: Recipe, { width, height }: Size, references: number): number {
  // Tokens grow with the area and shrink with the shape, in whole rows of a grid that has at least 16.
  const shape = Math.min(1, Math.min(width, height) / Math.max(width, height) + 1 / 16);
  const area = (2_000_000 + width * height) / (2_000_000 + MEGAPIXEL);
  const output = Math.ceil(price.tokens[recipe.quality] * shape * area * OUTPUT_MARGIN);
  const text = promptTokens(recipe);
  return Math.ceil(text * price.textIn + references * REFERENCE_TOKENS * price.imageIn + output * price.imageOut);
}

/** The most tokens that a thinking model may put out, its picture included. */
export function outputLimit({ imageTokens, textTokens }: ThinkingPrice, { res, quality }: Recipe): number {
  return imageTokens[res] + textTokens[quality];
}

function thinkingBound(price: ThinkingPrice, recipe: Recipe, references: number): number {
  const input = promptTokens(recipe) + references * THINKING_REFERENCE_TOKENS;
  // A prompt can ask for several pictures, which then use up the tokens that were meant for thinking.
  return Math.ceil(input * price.input + outputLimit(price, recipe) * Math.max(price.imageOut, price.textOut));
}

/** What to reserve, in micro-dollars. */
export function reserveMicros(price: Price, recipe: Recipe, size: Size, references: Size[]): number {
  if (typeof price === 'number') return toMicros(price);
  if ('tokens' in price) return tokenBound(price, recipe, size, references.length);
  if ('textOut' in price) return thinkingBound(price, recipe, references.length);
  if ('firstMp' in price) {
    const further = references.reduce((sum, reference) => sum + megapixels(reference), megapixels(size) - 1);
    return toMicros(price.firstMp + further * price.furtherMp);
  }
  const atRes = price[recipe.res];
  return toMicros(typeof atRes === 'number' ? atRes : atRes[recipe.quality]);
}

/** A number from a provider's reply, if it is plausible as a count or a cost. */
export const count = (value: unknown): number | undefined =>
  typeof value === 'number' && value >= 0 && value < 1e9 ? value : undefined;
