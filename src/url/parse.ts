import { invalid } from '../core/errors.ts';
import {
  MAX_SIDE,
  namesIn,
  PARAMETER_NAMES,
  type ParameterName,
  type Parsed,
  RESERVED,
  rowOf,
  type Values,
  withDefaults,
} from './parameters.ts';
import { type Pair, splitQuery } from './query.ts';
import { nearestShape, RECIPE_NAMES, type Recipe } from './recipe.ts';
import { cleanText } from './values.ts';

/** The rendition parameters besides those that become `width` and `height`. */
export const RENDITION_OPTIONS = namesIn('rendition').filter(
  (name) => name !== 'w' && name !== 'h' && name !== 'size' && name !== 'dpr',
);
/** `fallback` is read by `parseFallback`, since it must also work on a request that fails to parse. */
export const REQUEST_OPTIONS = namesIn('request')
  .filter((name) => name !== 'fallback')
  .sort();

/** How to resize and encode. Sides are in device pixels, and a missing one follows from the original. */
export interface Rendition extends Parsed<(typeof RENDITION_OPTIONS)[number]> {
  width?: number | undefined;
  height?: number | undefined;
  /**
   * Only with a preset that is not yet applied: the URL's rendition parameters and ratio, exactly as given. A default
   * or a derived side would override the preset, so `width` and `height` are then unset.
   */
  own?: Values | undefined;
}

export interface ImageRequest extends Parsed<(typeof REQUEST_OPTIONS)[number]> {
  recipe: Recipe;
  rendition: Rendition;
}

const FALLBACK_NAMES = new Set<ParameterName | undefined>(['fallback', 'w', 'h', 'size', 'ar', 'dpr']);
const LENIENT_NAMES = PARAMETER_NAMES.filter((name) => rowOf(name).lenient);

const NAMES = new Map(
  PARAMETER_NAMES.flatMap((name) =>
    [name, ...(rowOf(name).aliases ?? [])].map((spelling) => [spelling, name] as const),
  ),
);

/** The parameter that a lower-case name or alias stands for. Given a numeric value, `quality` stands for `q`. */
export function parameterNamed(spelling: string, value = ''): ParameterName | undefined {
  return spelling === 'quality' && /^[\d.-]+$/.test(value) ? 'q' : NAMES.get(spelling);
}

/** Undefined for an unknown name or an empty value. `value` is undefined if the text is not allowed. */
function readPair([spelling, raw]: Pair): { name: ParameterName; value: unknown } | undefined {
  const known = NAMES.get(spelling);
  if (!known) return undefined;
  const text = cleanText(raw ?? (rowOf(known).schema.type === 'boolean' ? 'true' : ''));
  const name = parameterNamed(spelling, text) ?? known;
  return text === '' ? undefined : { name, value: rowOf(name).read(text) };
}

export function readValues(pairs: Pair[]): Values {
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
    const label = name === pair[0] ? name : `${pair[0]} (${name})`;
    if (value === undefined) throw invalid(`${label} must be ${allowed(name)}.`);
    if (name === 'size') {
      const [width, height] = value as number[];
      set('w', width);
      set('h', height);
    } else set(name, value);
  }
  return values as Values;
}

/** The lenient parameters that have a bad value, or two different ones. The client and the CLI throw instead. */
export function unreadableIn(pairs: Pair[], names = LENIENT_NAMES): { name: ParameterName; reason: string }[] {
  const values = new Map<ParameterName, string>();
  const reasons = new Map<ParameterName, string>();
  for (const pair of pairs) {
    const name = NAMES.get(pair[0]);
    const read = name && names.includes(name) && !reasons.has(name) && readPair(pair);
    if (!read) continue;
    const value = String(read.value);
    if (read.value === undefined) reasons.set(name, `${name} must be ${allowed(name)}.`);
    else if ((values.get(name) ?? value) !== value) reasons.set(name, `${name} is given twice with different values.`);
    values.set(name, value);
  }
  return [...reasons].map(([name, reason]) => ({ name, reason }));
}

export function withoutUnreadable(pairs: Pair[], names = LENIENT_NAMES): Pair[] {
  const dropped = new Set<string | undefined>(unreadableIn(pairs, names).map(({ name }) => name));
  return dropped.size === 0 ? pairs : pairs.filter(([spelling]) => !dropped.has(NAMES.get(spelling)));
}

function allowed(name: ParameterName): string {
  return rowOf(name).allowed.replaceAll('`', '');
}

/** Rounds a side, given or derived, and throws if it is out of range. */
export function checkedSide(name: 'w' | 'h', pixels: number): number {
  // Cutting to twelve digits removes floating-point error, which could round an exact half down.
  const rounded = Math.round(Number(pixels.toPrecision(12)));
  if (rounded >= 1 && rounded <= MAX_SIDE) return rounded;
  const side = name === 'w' ? 'width' : 'height';
  throw invalid(`${name} must be ${allowed(name)}, whether given or derived. Here the ${side} comes to ${rounded}.`);
}

export function renditionOf(values: Values, ratio: number | undefined): Rendition {
  const { w, h, dpr = 1 } = values;
  const width = w ?? (h && ratio && h * ratio);
  const height = h ?? (w && ratio && w / ratio);
  return {
    width: width && checkedSide('w', width * dpr),
    height: height && checkedSide('h', height * dpr),
    ...withDefaults(RENDITION_OPTIONS, values),
  };
}

function beforePreset(values: Values, ar: number): Rendition {
  const { w, h, dpr = 1 } = values;
  if (w) checkedSide('w', w * dpr);
  if (h) checkedSide('h', h * dpr);
  const given = Object.entries(values).filter(([name]) => rowOf(name as ParameterName).group === 'rendition');
  return { ...withDefaults(RENDITION_OPTIONS, values), own: { ...Object.fromEntries(given), ar } };
}

/** Reads decoded pairs as `/image` does. Throws `invalid_request`, naming the parameter. */
export function parsePairs(pairs: Pair[]): ImageRequest {
  const reserved = pairs.find(([name, value]) => RESERVED.includes(name) && value?.trim() !== '');
  if (reserved) throw invalid(`${reserved[0]} is reserved for a later release. Remove it, or say it in the prompt.`);
  const values = readValues(pairs);
  const { prompt, w, h } = values;
  if (!prompt) throw invalid(`prompt is required: ${allowed('prompt')}, as in ?prompt=a+fox+in+snow.`);
  if (values.mask && !values.ref?.length) throw invalid('mask needs a ref: the digest of the picture to edit.');
  const ratio = values.ar ?? (w && h ? w / h : 1);
  // `ar` is passed in so that a record's fields keep the table's order.
  const recipe = { ...withDefaults(RECIPE_NAMES, { ...values, ar: ratio }), prompt, ar: nearestShape(ratio) };
  const rendition = values.preset ? beforePreset(values, ratio) : renditionOf(values, ratio);
  return { recipe, rendition, ...withDefaults(REQUEST_OPTIONS, values) };
}

/** `extension` is that of `/image.jpg` and its kin. */
export function parseImageQuery(query: string, extension?: string): ImageRequest {
  return parsePairs([...withoutUnreadable(splitQuery(query)), ['format', extension]]);
}

/** Reads the query of `/images/<digest>[.extension]`. With no extension and nothing asked, it means the original. */
export function parseRenditionQuery(query: string, extension?: string): Rendition {
  const pairs = withoutUnreadable(splitQuery(query)).filter(([spelling]) => {
    const name = NAMES.get(spelling);
    // This route's answers never change, and a preset may.
    if (name === 'preset' || name === 'text') return false;
    return name && (name === 'ar' || name === 'quality' || rowOf(name).group === 'rendition');
  });
  const values = readValues([...pairs, ['format', extension]]);
  // By themselves, these two change no pixel.
  const { dl, gravity, ...changes } = values;
  const asked = Object.keys(changes).some((name) => rowOf(name as ParameterName).group === 'rendition');
  return { ...renditionOf(values, values.ar), ...(asked ? {} : { format: 'original' }) };
}

/** The size of the SVG that `fallback=true` asks for, from the valid parameters of a request that may be invalid. */
export function parseFallback(pairs: Pair[]): { width: number; height: number } | undefined {
  const values: Values = {};
  // Reading only the last few bounds the work that an invalid request causes.
  for (const pair of pairs.filter(([name]) => FALLBACK_NAMES.has(NAMES.get(name))).slice(-32)) {
    if (readPair(pair)?.value !== undefined) Object.assign(values, readValues([pair]));
  }
  if (!values.fallback) return undefined;
  const { ar = 1, dpr = 1, h, w = h ? h * ar : 1024 / dpr } = values;
  const clamp = (side: number): number => Math.min(MAX_SIDE, Math.max(1, Math.round(side * dpr)));
  return { width: clamp(w), height: clamp(h ?? w / ar) };
}
