import { QUALITIES, RESOLUTIONS, SHA256_HEX } from './recipe.ts';
import { decimal, flag, integer, keyword, pixels, type Reader, ratio, size } from './values.ts';

export const MAX_PROMPT_LENGTH = 4000;
export const MAX_SEED = 4_294_967_295;
export const MAX_SIDE = 4096;
export const MAX_REFERENCES = 16;
export const FITS = ['cover', 'contain', 'inside'] as const;
export const FORMATS = ['auto', 'avif', 'webp', 'jpeg', 'png', 'original'] as const;
/** Kept for later recipes. Ignoring one today would mean changing that URL's picture on the day it gains a meaning. */
export const RESERVED = ['style', 'preset', 'negative', 'negative_prompt', 'mask', 'steps'];

export type Fit = (typeof FITS)[number];
export type Format = (typeof FORMATS)[number];

export interface Parameter<T = unknown> {
  /** A recipe parameter is part of the key; a rendition parameter is free; the rest steer the request. */
  group: 'recipe' | 'rendition' | 'request';
  aliases: string[];
  /** Completes "<name> must be …", in an error and on the reference page. */
  allowed: string;
  default: string;
  about: string;
  example: string;
  read: Reader<T>;
}

const family = keyword(['flux', 'openai'], { bfl: 'flux', dalle: 'openai', 'dall-e': 'openai', 'gpt-image': 'openai' });

export function readModel(text: string): string | undefined {
  return family(text) ?? (/^[a-z0-9][\w.:/@-]{0,127}$/i.test(text) ? text.toLowerCase() : undefined);
}

function readReferences(text: string): string[] | undefined {
  const digests = text
    .toLowerCase()
    // Enough to show that there are too many, even with a separator at each end.
    .split(/[, ]+/, MAX_REFERENCES + 3)
    .filter((digest) => digest !== '');
  return digests.length <= MAX_REFERENCES && digests.every((digest) => SHA256_HEX.test(digest)) ? digests : undefined;
}

const side = { group: 'rendition', allowed: `1 to ${MAX_SIDE} pixels, after \`dpr\``, read: pixels } as const;

/** The one table behind parsing, the OpenAPI description and the reference page. */
export const PARAMETERS = {
  prompt: {
    group: 'recipe',
    aliases: [],
    allowed: `1 to ${MAX_PROMPT_LENGTH} characters`,
    default: 'required',
    about: 'What to draw. Case matters; runs of white space do not.',
    example: 'a fox in snow',
    read: (text: string) => ([...text].length <= MAX_PROMPT_LENGTH ? text : undefined),
  },
  model: {
    group: 'recipe',
    aliases: ['provider'],
    allowed:
      '`auto`, `flux` (`bfl`), `openai` (`dalle`, `dall-e`, `gpt-image`), an id from `/models`, or `placeholder`',
    default: '`auto`',
    about: 'Who draws it. The key holds the name that you ask for, never the model that answers.',
    example: 'flux',
    read: readModel,
  },
  seed: {
    group: 'recipe',
    aliases: [],
    allowed: `a whole number from 0 to ${MAX_SEED}`,
    default: '`0`',
    about: 'Names another picture of the same prompt, also on a model without seeds.',
    example: '7',
    read: integer(0, MAX_SEED),
  },
  ar: {
    group: 'recipe',
    aliases: ['aspect_ratio', 'aspect', 'ratio'],
    allowed: 'a ratio such as `16:9`, `16/9`, `16x9` or `1.78`',
    default: '`w`:`h` if both are given, else `1:1`',
    about: 'The shape. The model draws the nearest of 21:9, 16:9, 3:2, 4:3, 1:1, 3:4, 2:3, 9:16 and 9:21.',
    example: '16:9',
    read: ratio,
  },
  quality: {
    group: 'recipe',
    aliases: [],
    allowed: '`low`, `medium` (`standard`) or `high` (`hd`)',
    default: '`medium`',
    about: "The model's effort. A model without levels ignores it. A number here means `q`.",
    example: 'high',
    read: keyword(QUALITIES, { standard: 'medium', hd: 'high' }),
  },
  res: {
    group: 'recipe',
    aliases: [],
    allowed: '`1k` or `2k`',
    default: '`1k`',
    about: 'The size of the original: about 1 megapixel, or about 4.',
    example: '2k',
    read: keyword(RESOLUTIONS),
  },
  transparent: {
    group: 'recipe',
    aliases: [],
    allowed: '`true` or `false`',
    default: '`false`',
    about: 'Asks for a transparent background.',
    example: 'true',
    read: flag,
  },
  ref: {
    group: 'recipe',
    aliases: [],
    allowed: `up to ${MAX_REFERENCES} digests of stored images (64 hex digits each, never a URL), separated by commas`,
    default: 'none',
    about: 'Images to draw from, in order.',
    example: 'a'.repeat(64),
    read: readReferences,
  },
  w: {
    ...side,
    aliases: ['width'],
    default: "the original's",
    about: 'Width. Alone, `ar` gives the height.',
    example: '800',
  },
  h: {
    ...side,
    aliases: ['height'],
    default: "the original's",
    about: 'Height. Alone, `ar` gives the width.',
    example: '450',
  },
  size: {
    group: 'rendition',
    aliases: [],
    allowed: 'a width and a height, such as `800x600`',
    default: 'none',
    about: '`w` and `h` in one.',
    example: '800x450',
    read: size,
  },
  dpr: {
    group: 'rendition',
    aliases: [],
    allowed: 'a number from 1 to 4',
    default: '`1`',
    about: 'Multiplies `w` and `h`.',
    example: '2',
    read: decimal(1, 4),
  },
  fit: {
    group: 'rendition',
    aliases: [],
    allowed: '`cover`, `contain` or `inside`',
    default: '`cover`',
    about: 'Crop to the size; pad to it with transparency; or keep the shape and stay within it.',
    example: 'contain',
    read: keyword(FITS),
  },
  format: {
    group: 'rendition',
    aliases: ['fm', 'f'],
    allowed: '`auto`, `avif`, `webp`, `jpeg` (`jpg`), `png` or `original`',
    default: '`auto`',
    about: "`auto` follows the `Accept` header. `original` gives the provider's bytes, whatever the size asked.",
    example: 'webp',
    read: keyword(FORMATS, { jpg: 'jpeg' }),
  },
  q: {
    group: 'rendition',
    aliases: [],
    allowed: 'a whole number from 1 to 100',
    default: 'tuned for each format',
    about: "The encoder's quality. PNG is lossless and ignores it.",
    example: '70',
    read: integer(1, 100),
  },
  fallback: {
    group: 'request',
    aliases: [],
    allowed: '`true` or `false`',
    default: '`false`',
    about: 'On an error, the body is a plain SVG of the asked size, under the same status.',
    example: 'true',
    read: flag,
  },
  // A malformed `sig` or `exp` is judged on a miss alone, so that it cannot break a stored picture.
  sig: {
    group: 'request',
    aliases: [],
    allowed: '32 hex digits',
    default: 'none',
    about: 'Permits a miss where `SIGNING_SECRET` is set.',
    example: '0123456789abcdef0123456789abcdef',
    read: (text: string) => text.toLowerCase(),
  },
  exp: {
    group: 'request',
    aliases: [],
    allowed: 'a time in Unix seconds',
    default: 'never',
    about: 'When the signature ends.',
    example: '1893456000',
    read: (text: string) => text,
  },
} satisfies Record<string, Parameter>;

export type ParameterName = keyof typeof PARAMETERS;
export type Values = { [Name in ParameterName]?: NonNullable<ReturnType<(typeof PARAMETERS)[Name]['read']>> };
