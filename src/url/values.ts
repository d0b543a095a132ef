import { toNfc } from './marks.ts';

/** Reads one parameter's trimmed text. Undefined means that the text is not allowed. */
export type Reader<T> = (text: string) => T | undefined;

const DECIMAL = /^(?:\d+(?:\.\d*)?|\.\d+)$/;

export function cleanText(text: string): string {
  if (/^[!-~]*$/.test(text)) return text;
  return toNfc(text)
    .replace(/[\p{White_Space}\p{Cc}\uFEFF]+/gu, ' ')
    .replace(/\p{Cs}/gu, '\uFFFD')
    .trim();
}

export function keyword<const T extends string>(
  words: readonly T[],
  aliases: Record<string, NoInfer<T>> = {},
): Reader<T> {
  const known = new Map<string, T>([...words.map((word): [string, T] => [word, word]), ...Object.entries(aliases)]);
  return (text) => known.get(text.toLowerCase());
}

export function flag(text: string): boolean | undefined {
  if (/^(?:true|1|yes|on)$/i.test(text)) return true;
  return /^(?:false|0|no|off)$/i.test(text) ? false : undefined;
}

export function decimal(min: number, max: number): Reader<number> {
  return (text) => (DECIMAL.test(text) && Number(text) >= min && Number(text) <= max ? Number(text) : undefined);
}

export function integer(min: number, max: number): Reader<number> {
  return (text) => (/^\d+$/.test(text) ? decimal(min, max)(text) : undefined);
}

const positive = decimal(1e-9, 1e9);

export function pixels(text: string): number | undefined {
  return positive(text.replace(/px$/i, '').trim());
}

export function size(text: string): [width: number, height: number] | undefined {
  const sides = text
    .replace(/px/gi, '')
    .split(/[x×]/i, 3)
    .map((side) => positive(side.trim()));
  const [width, height] = sides;
  return sides.length === 2 && width && height ? [width, height] : undefined;
}

export function ratio(text: string): number | undefined {
  const terms = text.split(/[:/x×]/i, 3).map((term) => positive(term.trim()));
  const [width, height] = terms.length === 1 ? [terms[0], 1] : terms;
  return terms.length <= 2 && width && height ? width / height : undefined;
}
