import { FILE_NAME, GRAVITY, HEX_COLOR } from './appearance.ts';
import {
  BOOLEAN,
  decimal,
  digests,
  integer,
  keyword,
  MASK,
  pixels,
  ratio,
  size,
  THEME_NAME,
  textual,
  type ValueType,
} from './values.ts';

export const MAX_PROMPT_LENGTH = 4000;
export const MAX_TEXT_LENGTH = 200;
export const MAX_SEED = 4_294_967_295;
export const MAX_SIDE = 4096;
export const MAX_REFERENCES = 16;
export const FITS = ['cover', 'contain', 'inside'] as const;
export const FORMATS = ['auto', 'avif', 'webp', 'jpeg', 'png', 'original'] as const;

export type Fit = (typeof FITS)[number];
export type Format = (typeof FORMATS)[number];

/** A recipe parameter is part of the image key, a rendition parameter of the rendition id. The rest are in neither. */
export type Group = 'recipe' | 'rendition' | 'request';

export interface Parameter extends ValueType<unknown> {
  group: Group;
  aliases?: string[];
  required?: true;
  /** A new recipe parameter must have none, so that it is absent from the records that are already stored. */
  default?: unknown;
  /** For the docs: what happens without the parameter, if that is not a constant. */
  whenAbsent?: string;
  /** For a name that an earlier release ignored: the server still ignores a bad value, so that old URLs keep working. */
  lenient?: true;
  about: string;
  example: string;
}

const family = keyword(['flux', 'openai'], { bfl: 'flux', dalle: 'openai', 'dall-e': 'openai', 'gpt-image': 'openai' });

export function readModel(text: string): string | undefined {
  return family.read(text) ?? (/^[a-z0-9][\w.:/@-]{0,127}$/i.test(text) ? text.toLowerCase() : undefined);
}

const side = {
  group: 'rendition',
  read: pixels,
  schema: { type: 'integer', minimum: 1, maximum: MAX_SIDE },
  allowed: `1 to ${MAX_SIDE} pixels, after \`dpr\``,
  whenAbsent: "the original's",
} as const;

/** Every parameter of `/image`. The parser, URL builder, key, schemas, CLI flags and docs are derived from these rows. */
export const PARAMETERS = {
  prompt: {
    group: 'recipe',
    required: true,
    read: (text: string) => ([...text].length <= MAX_PROMPT_LENGTH ? text : undefined),
    schema: { type: 'string', minLength: 1, maxLength: MAX_PROMPT_LENGTH },
    allowed: `1 to ${MAX_PROMPT_LENGTH} characters`,
    about: 'What to draw. Case matters; runs of white space do not.',
    example: 'a fox in snow',
  },
  model: {
    group: 'recipe',
    aliases: ['provider'],
    ...textual(
      '`auto`, `flux` (`bfl`), `openai` (`dalle`, `dall-e`, `gpt-image`), another family or an id from `/models`, or `placeholder`',
      readModel,
    ),
    default: 'auto',
    about: 'The model to use. The image key holds the name that you ask for, never the model that answers.',
    example: 'flux',
  },
  seed: {
    group: 'recipe',
    ...integer(0, MAX_SEED),
    default: 0,
    about: 'Names another picture of the same prompt, also on a model without seeds.',
    example: '7',
  },
  ar: {
    group: 'recipe',
    aliases: ['aspect_ratio', 'aspect', 'ratio'],
    ...textual('a ratio such as `16:9`, `16/9`, `16x9` or `1.78`', ratio),
    whenAbsent: '`w`:`h` if both are given, else `1:1`',
    about: 'The shape. The model draws the nearest of 21:9, 16:9, 3:2, 4:3, 1:1, 3:4, 2:3, 9:16 and 9:21.',
    example: '16:9',
  },
  quality: {
    group: 'recipe',
    ...keyword(['low', 'medium', 'high'], { standard: 'medium', hd: 'high' }),
    default: 'medium',
    about: "The model's effort. A model without levels ignores it. A number here means `q`.",
    example: 'high',
  },
  res: {
    group: 'recipe',
    ...keyword(['1k', '2k']),
    default: '1k',
    about: 'The size of the original: about 1 megapixel, or about 4.',
    example: '2k',
  },
  transparent: {
    group: 'recipe',
    ...BOOLEAN,
    about: 'Asks for a transparent background.',
    example: 'true',
  },
  ref: {
    group: 'recipe',
    ...digests(MAX_REFERENCES),
    default: [],
    about: 'Images to draw from, in order.',
    example: 'a'.repeat(64),
  },
  mask: {
    group: 'recipe',
    ...MASK,
    about:
      'Redraws the first `ref` where this image is white, or transparent if it has transparency. `outside` extends it to `ar`.',
    example: 'outside',
  },
  preset: {
    group: 'rendition',
    ...THEME_NAME,
    about: "Takes rendition parameters from that preset of the server's theme. Those in the URL win.",
    example: 'thumb',
  },
  style: {
    group: 'recipe',
    ...THEME_NAME,
    about: "Draws it in that style of the server's theme. The image key holds its name, never its definition.",
    example: 'blog',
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
  fallback: {
    group: 'request',
    ...BOOLEAN,
    about: 'On an error, the body is a plain SVG of the asked size, under the same status.',
    example: 'true',
  },
  wait: {
    group: 'request',
    ...decimal(0, 3600),
    lenient: true,
    whenAbsent: '`PENDING_AFTER_SECONDS` for an `<img>`, else no stand-in',
    about: 'Seconds to wait for a new picture, at most `WAIT_SECONDS`. Then the answer is 202 with a stand-in.',
    example: '0',
  },
  // `sig` and `exp` are validated only on a miss, so that a malformed one cannot break a stored picture's URL.
  sig: {
    group: 'request',
    ...textual('32 hex digits', (text) => text.toLowerCase()),
    about: 'Permits buying a new picture where `SIGNING_SECRET` is set.',
    example: '0123456789abcdef0123456789abcdef',
  },
  exp: {
    group: 'request',
    ...textual('a time in Unix seconds', (text) => text),
    schema: { type: 'integer', format: 'int64', minimum: 0 },
    whenAbsent: 'never',
    about: 'When the signature ends.',
    example: '1893456000',
  },
  tsig: {
    group: 'request',
    lenient: true,
    ...textual('32 hex digits', (text) => (/^[0-9a-f]{32}$/i.test(text) ? text.toLowerCase() : undefined)),
    about: 'Permits `text` where `SIGNING_SECRET` is set.',
    example: 'fedcba9876543210fedcba9876543210',
  },
} satisfies Record<string, Parameter>;

type Rows = typeof PARAMETERS;
export type ParameterName = keyof Rows;
/** The names of the rows that match, such as `NameWith<{ group: 'recipe' }>`. */
export type NameWith<Match> = { [Name in ParameterName]: Rows[Name] extends Match ? Name : never }[ParameterName];
export type Values = { [Name in ParameterName]?: ReturnType<Rows[Name]['read']> | undefined };
/** These parameters after parsing: those with a default always have a value. */
export type Parsed<Names extends ParameterName> = Pick<Values, Names> & {
  [Name in Names & NameWith<{ default: unknown }>]: NonNullable<Values[Name]>;
};

export const PARAMETER_NAMES = Object.keys(PARAMETERS) as ParameterName[];

/** The only names that a new recipe parameter may take: they were never ignored, so no stored picture's key changes. */
export const EVER_RESERVED = ['style', 'preset', 'negative', 'negative_prompt', 'mask', 'steps'];
/** Those that have no row yet. They answer 400. */
export const RESERVED = EVER_RESERVED.filter((name) => !(name in PARAMETERS));

export function rowOf(name: ParameterName): Parameter {
  return PARAMETERS[name];
}

export function namesIn<G extends Group>(group: G): NameWith<{ group: G }>[] {
  return PARAMETER_NAMES.filter((name) => rowOf(name).group === group) as NameWith<{ group: G }>[];
}

/** The default as the docs give it, in Markdown. */
export function whenAbsent(name: ParameterName): string {
  const row = rowOf(name);
  const value = String(row.default ?? '');
  return row.required ? 'required' : (row.whenAbsent ?? (value ? `\`${value}\`` : 'none'));
}

/** Picks these parameters, filling in their defaults. One with neither a value nor a default is left out. */
export function withDefaults<Name extends ParameterName>(names: Name[], values: Values): Parsed<Name> {
  const entries = names.map((name) => [name, values[name] ?? rowOf(name).default]);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

/** Those of these parameters that have a value other than their default, as text. */
export function changedEntries<Name extends ParameterName>(
  names: Name[],
  values: Partial<Record<Name, unknown>>,
): [name: Name, value: string][] {
  const entries = names.map((name): [Name, string] => [name, String(values[name] ?? rowOf(name).default ?? '')]);
  return entries.filter(([name, value]) => value !== String(rowOf(name).default ?? ''));
}
