import { toNfc } from './marks.ts';

/** The part of JSON Schema that parameters need. It is plain data, since the client ships this folder without zod. */
export type ValueSchema =
  | { type: 'boolean' }
  | { type: 'string'; enum?: readonly string[]; minLength?: number; maxLength?: number }
  | { type: 'integer' | 'number'; format?: 'int64'; minimum: number; maximum?: number }
  | { type: 'array'; items: { type: 'string'; pattern: string }; maxItems: number };

export interface ValueType<T> {
  /** Reads a parameter's trimmed text. Undefined means that the text is not allowed. */
  read: (text: string) => T | undefined;
  /** The canonical form. `read` may take more spellings. */
  schema: ValueSchema;
  /** Completes "<name> must be …", in errors and in the docs. */
  allowed: string;
}

/** An image key or a digest. */
export const SHA256_HEX = /^[0-9a-f]{64}$/;
const DECIMAL = /^(?:\d+(?:\.\d*)?|\.\d+)$/;

/** Normalizes to NFC and collapses white space. It is part of the key format. */
export function cleanText(text: string): string {
  if (/^[!-~]*$/.test(text)) return text;
  return toNfc(text)
    .replace(/[\p{White_Space}\p{Cc}\uFEFF]+/gu, ' ')
    .replace(/\p{Cs}/gu, '\uFFFD')
    .trim();
}

/** A string that has a syntax of its own. */
export function textual<T>(allowed: string, read: ValueType<T>['read']): ValueType<T> {
  return { read, schema: { type: 'string' }, allowed };
}

export function keyword<const T extends string>(
  words: readonly T[],
  aliases: Record<string, NoInfer<T>> = {},
): ValueType<T> & { words: readonly T[] } {
  const known = new Map<string, T>([...words.map((word): [string, T] => [word, word]), ...Object.entries(aliases)]);
  const listed = words.map((word) => {
    const alias = Object.keys(aliases).find((each) => aliases[each] === word);
    return alias ? `\`${word}\` (\`${alias}\`)` : `\`${word}\``;
  });
  const allowed = `${listed.slice(0, -1).join(', ')} or ${listed.at(-1)}`;
  return { words, read: (text) => known.get(text.toLowerCase()), schema: { type: 'string', enum: words }, allowed };
}

/** The name of a style or a preset in the theme. */
export const THEME_NAME: ValueType<string> = textual(
  'a name of up to 64 letters, digits, `-` and `_` that starts with a letter or digit',
  (text) => (/^[a-z0-9][\w-]{0,63}$/i.test(text) ? text.toLowerCase() : undefined),
);

/** The value of `mask` that extends a picture. */
export const OUTSIDE = 'outside';

export const MASK: ValueType<string> = textual('the digest of a stored image (64 hex digits), or `outside`', (text) => {
  const value = text.toLowerCase();
  return value === OUTSIDE || SHA256_HEX.test(value) ? value : undefined;
});

export const BOOLEAN: ValueType<boolean> & { default: boolean } = {
  read: (text) => (/^(?:true|1|yes|on)$/i.test(text) ? true : /^(?:false|0|no|off)$/i.test(text) ? false : undefined),
  schema: { type: 'boolean' },
  allowed: '`true` or `false`',
  default: false,
};

export function decimal(minimum: number, maximum: number): ValueType<number> {
  return {
    read: (text) => (DECIMAL.test(text) && +text >= minimum && +text <= maximum ? +text : undefined),
    schema: { type: 'number', minimum, maximum },
    allowed: `a number from ${minimum} to ${maximum}`,
  };
}

export function integer(minimum: number, maximum: number): ValueType<number> {
  const { read } = decimal(minimum, maximum);
  return {
    read: (text) => (/^\d+$/.test(text) ? read(text) : undefined),
    schema: { type: 'integer', ...(maximum >= 2 ** 31 && { format: 'int64' }), minimum, maximum },
    allowed: `a whole number from ${minimum} to ${maximum}`,
  };
}

export function digests(maxItems: number): ValueType<string[]> {
  return {
    read(text) {
      // The limit is enough to show that there are too many, even with a separator at each end.
      const pieces = text.toLowerCase().split(/[, ]+/, maxItems + 3);
      const list = pieces.filter((piece) => piece !== '');
      return list.length <= maxItems && list.every((digest) => SHA256_HEX.test(digest)) ? list : undefined;
    },
    schema: { type: 'array', items: { type: 'string', pattern: SHA256_HEX.source }, maxItems },
    allowed: `up to ${maxItems} digests of stored images (64 hex digits each, never a URL), separated by commas`,
  };
}

const positive = decimal(1e-9, 1e9).read;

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
