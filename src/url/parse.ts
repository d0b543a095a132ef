import { invalid } from '../core/errors.ts';
import {
  type Fit,
  type Format,
  MAX_SIDE,
  PARAMETERS,
  type ParameterName,
  RESERVED,
  type Values,
} from './parameters.ts';
import { type Pair, splitQuery } from './query.ts';
import { nearestShape, RECIPE_DEFAULTS, type Recipe } from './recipe.ts';
import { cleanText } from './values.ts';

/** How to resize and encode. Sides are in device pixels, and a missing one follows from the original. */
export interface Rendition {
  width?: number | undefined;
  height?: number | undefined;
  fit: Fit;
  format: Format;
  q?: number | undefined;
}

export interface ImageRequest {
  recipe: Recipe;
  rendition: Rendition;
  sig?: string | undefined;
  exp?: string | undefined;
}

const FALLBACK_NAMES = new Set<ParameterName | undefined>(['fallback', 'w', 'h', 'size', 'ar', 'dpr']);

const NAMES = new Map(
  (Object.keys(PARAMETERS) as ParameterName[]).flatMap((name) =>
    [name, ...PARAMETERS[name].aliases].map((spelling) => [spelling, name] as const),
  ),
);

/** The parameter that a lower-case name or alias stands for. */
export function parameterNamed(spelling: string): ParameterName | undefined {
  return NAMES.get(spelling);
}

/** What a pair says, if anything. The value is undefined where the text is not allowed. It never throws. */
function readPair([spelling, raw]: Pair): { name: ParameterName; value: unknown } | undefined {
  let name = NAMES.get(spelling);
  if (!name) return undefined;
  const text = cleanText(raw ?? (name === 'transparent' || name === 'fallback' ? 'true' : ''));
  if (text === '') return undefined;
  if (name === 'quality' && /^[\d.-]+$/.test(text)) name = 'q';
  return { name, value: PARAMETERS[name].read(text) };
}

function readValues(pairs: Pair[]): Values {
  const values: Partial<Record<ParameterName, unknown>> = {};
  const set = (name: ParameterName, value: unknown): void => {
    if (name in values && values[name] !== value && String(values[name]) !== String(value)) {
      throw invalid(`${name} is given twice with different values. Give it once, as ${allowed(name)}.`);
    }
    values[name] = value;
  };
  for (const pair of pairs) {
    const read = readPair(pair);
    if (!read) continue;
    const { name, value } = read;
    if (value === undefined) throw invalid(`${label(name, pair[0])} must be ${allowed(name)}.`);
    if (name === 'size') {
      const [width, height] = value as number[];
      set('w', width);
      set('h', height);
    } else set(name, value);
  }
  return values as Values;
}

function label(name: ParameterName, spelling: string): string {
  return name === spelling ? name : `${spelling} (${name})`;
}

function allowed(name: ParameterName): string {
  return PARAMETERS[name].allowed.replaceAll('`', '');
}

/** Rounds a side, given or derived, and holds it to the limit. */
export function checkedSide(name: 'w' | 'h', pixels: number): number {
  // Twelve digits drop the noise of binary fractions, which would round an exact half down.
  const rounded = Math.round(Number(pixels.toPrecision(12)));
  if (rounded >= 1 && rounded <= MAX_SIDE) return rounded;
  const side = name === 'w' ? 'width' : 'height';
  throw invalid(`${name} must be ${allowed(name)}, whether given or derived. Here the ${side} comes to ${rounded}.`);
}

function renditionOf(values: Values, ratio: number | undefined): Rendition {
  const { w, h, dpr = 1, fit = 'cover', format = 'auto', q } = values;
  const width = w ?? (h && ratio && h * ratio);
  const height = h ?? (w && ratio && w / ratio);
  return {
    width: width && checkedSide('w', width * dpr),
    height: height && checkedSide('h', height * dpr),
    fit,
    format,
    q,
  };
}

/** Reads decoded pairs as `/image` does. Throws `invalid_request`, naming the parameter. */
export function parsePairs(pairs: Pair[]): ImageRequest {
  const reserved = pairs.find(([name, value]) => RESERVED.includes(name) && value?.trim() !== '');
  if (reserved) throw invalid(`${reserved[0]} is reserved for a later release. Remove it, or say it in the prompt.`);
  const values = readValues(pairs);
  const { prompt, w, h } = values;
  if (!prompt) throw invalid(`prompt is required: ${allowed('prompt')}, as in ?prompt=a+fox+in+snow.`);
  const ratio = values.ar ?? (w && h ? w / h : 1);
  const recipe: Recipe = {
    prompt,
    model: values.model ?? RECIPE_DEFAULTS.model,
    seed: values.seed ?? RECIPE_DEFAULTS.seed,
    ar: nearestShape(ratio),
    quality: values.quality ?? RECIPE_DEFAULTS.quality,
    res: values.res ?? RECIPE_DEFAULTS.res,
    transparent: values.transparent ?? RECIPE_DEFAULTS.transparent,
    ref: values.ref ?? [],
  };
  return { recipe, rendition: renditionOf(values, ratio), sig: values.sig, exp: values.exp };
}

export function parseImageQuery(query: string): ImageRequest {
  return parsePairs(splitQuery(query));
}

/** Reads the query of `/images/<digest>[.extension]`. With no extension and nothing asked, it means the original. */
export function parseRenditionQuery(query: string, extension?: string): Rendition {
  const pairs = splitQuery(query).filter(([spelling]) => {
    const name = NAMES.get(spelling);
    return name && (name === 'ar' || name === 'quality' || PARAMETERS[name].group === 'rendition');
  });
  const values = readValues([...pairs, ['format', extension]]);
  const asked = Object.keys(values).some((name) => PARAMETERS[name as ParameterName].group === 'rendition');
  return { ...renditionOf(values, values.ar), ...(asked ? {} : { format: 'original' }) };
}

/** The size of the SVG that `fallback=true` asks for, read from whatever is sound in a request that may be faulty. */
export function parseFallback(pairs: Pair[]): { width: number; height: number } | undefined {
  const values: Values = {};
  // The last few are enough, and bound what a refusal costs.
  for (const pair of pairs.filter(([name]) => FALLBACK_NAMES.has(NAMES.get(name))).slice(-32)) {
    if (readPair(pair)?.value !== undefined) Object.assign(values, readValues([pair]));
  }
  if (!values.fallback) return undefined;
  const { ar = 1, dpr = 1, h, w = h ? h * ar : 1024 / dpr } = values;
  const clamp = (side: number): number => Math.min(MAX_SIDE, Math.max(1, Math.round(side * dpr)));
  return { width: clamp(w), height: clamp(h ?? w / ar) };
}
