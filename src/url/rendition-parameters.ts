import { FILE_NAME, GRAVITY, HEX_COLOR } from './appearance.ts';
import type { Parameter } from './parameter-row.ts';
import { decimal, integer, keyword, pixels, size, THEME_NAME, textual } from './values.ts';

const MAX_TEXT_LENGTH = 200;
export const MAX_SIDE = 4096;
export const FITS = ['cover', 'contain', 'inside'] as const;
export const FORMATS = ['auto', 'avif', 'webp', 'jpeg', 'png', 'original'] as const;

export type Fit = (typeof FITS)[number];
export type Format = (typeof FORMATS)[number];

const side = {
  group: 'rendition',
  read: pixels,
  schema: { type: 'integer', minimum: 1, maximum: MAX_SIDE },
  allowed: `1 to ${MAX_SIDE} pixels, after \`dpr\``,
  whenAbsent: "the original's",
} as const;

/** The parameters that decide how a stored picture is resized and encoded. */
export const RENDITION_PARAMETERS = {
  preset: {
    group: 'rendition',
    ...THEME_NAME,
    about: "Takes rendition parameters from that preset of the server's theme. Those in the URL win.",
    example: 'thumb',
  },
  w: { ...side, aliases: ['width'], about: 'Width. Alone, `ar` gives the height.', example: '800' },
  h: { ...side, aliases: ['height'], about: 'Height. Alone, `ar` gives the width.', example: '450' },
  size: {
    group: 'rendition',
    ...textual('a width and a height, such as `800x600`', size),
    about: '`w` and `h` in one.',
    example: '800x450',
  },
  dpr: {
    group: 'rendition',
    ...decimal(1, 4),
    default: 1,
    about: 'Multiplies `w` and `h`.',
    example: '2',
  },
  fit: {
    group: 'rendition',
    ...keyword(FITS),
    default: 'cover',
    about: 'Crop to the size; pad to it with transparency; or keep the shape and stay within it.',
    example: 'contain',
  },
  gravity: {
    group: 'rendition',
    ...GRAVITY,
    lenient: true,
    whenAbsent: "the picture's focus, else `center`",
    about: 'What a crop keeps. A point is measured across and down, from 0 to 1.',
    example: 'top',
  },
  bg: {
    group: 'rendition',
    ...HEX_COLOR,
    lenient: true,
    about: 'Fills padding and transparency.',
    example: 'f5f0e6',
  },
  blur: {
    group: 'rendition',
    ...decimal(1, 100),
    lenient: true,
    about: 'A Gaussian blur with this sigma, in output pixels.',
    example: '20',
  },
  format: {
    group: 'rendition',
    aliases: ['fm', 'f'],
    ...keyword(FORMATS, { jpg: 'jpeg' }),
    default: 'auto',
    about: "`auto` follows the `Accept` header. `original` gives the provider's bytes, whatever the size asked.",
    example: 'webp',
  },
  q: {
    group: 'rendition',
    ...integer(1, 100),
    whenAbsent: 'tuned for each format',
    about: "The encoder's quality. PNG is lossless and ignores it.",
    example: '70',
  },
  dl: {
    group: 'rendition',
    ...FILE_NAME,
    lenient: true,
    about: "Makes it a download of that name. Unsafe characters are removed, and it ends in the format's extension.",
    example: 'fox',
  },
  text: {
    group: 'rendition',
    lenient: true,
    read: (text: string) => ([...text].length <= MAX_TEXT_LENGTH ? text : undefined),
    schema: { type: 'string', minLength: 1, maxLength: MAX_TEXT_LENGTH },
    allowed: `1 to ${MAX_TEXT_LENGTH} characters`,
    about: "A title for the preset's text slot, as on a social card. Without such a slot it is ignored.",
    example: 'Winter notes',
  },
} satisfies Record<string, Parameter>;
