import { invalid } from '../core/errors.ts';
import type { ImageAttributesOptions, ImageOptions, Signing } from './image-url.ts';

// biome-ignore format: a list of words
const ATTRIBUTE_NAMES = [
  'alt', 'class', 'className', 'id', 'title', 'sizes', 'loading', 'decoding', 'fetchpriority', 'fetchPriority',
  'crossorigin', 'crossOrigin', 'referrerpolicy', 'referrerPolicy', 'role', 'draggable', 'hidden', 'lang', 'dir',
  'tabindex', 'tabIndex', 'usemap', 'useMap', 'ismap', 'isMap', 'itemprop', 'itemProp', 'elementtiming', 'slot', 'part',
  'key',
] as const;

/** The attributes of an `<img>` that pass through, as HTML or React spells them. */
export type TagAttributes = { [Name in (typeof ATTRIBUTE_NAMES)[number]]?: unknown } & {
  [name: `data-${string}` | `aria-${string}` | `on${string}`]: unknown;
};

export interface AttributesOptions extends Omit<ImageAttributesOptions, 'style'>, TagAttributes {
  /** A name is a style of the theme. CSS, as text or as an object, is the tag's own attribute. */
  style?: string | object | undefined;
}

export interface ClientOptions
  extends Partial<Signing>,
    Partial<Omit<ImageOptions, 'style'>>,
    Pick<AttributesOptions, 'style' | 'widths'>,
    TagAttributes {
  /** The server's URL, or a path such as `/img`. By default it is the page's own origin. */
  server?: string | undefined;
}

/** Options, sorted by where they go. */
export interface Sorted {
  parameters: Partial<ImageOptions>;
  attributes: Record<string, unknown>;
  widths?: readonly number[] | undefined;
}

function isAttribute(name: string, value: unknown): boolean {
  // These two are also parameters. A style's name has no colon, and a list of digests is no React ref.
  if (name === 'style') return typeof value !== 'string' || value.includes(':');
  if (name === 'ref') return typeof value !== 'string' && !Array.isArray(value);
  return (ATTRIBUTE_NAMES as readonly string[]).includes(name) || /^(?:data-|aria-|on[a-zA-Z:])/.test(name);
}

/** What is not a known attribute counts as a parameter, so that `imageUrl` throws on a typo. */
export function sortOptions(options: object): Sorted {
  if (typeof options !== 'object' || options === null) throw invalid('Give the options as an object.');
  const { widths, ...rest } = options as Pick<Sorted, 'widths'>;
  if (widths && !(Array.isArray(widths) && widths.length > 0 && widths.every((each) => each >= 1))) {
    throw invalid('widths must be a list of widths in pixels, each 1 or more.');
  }
  const given = Object.entries(rest).filter(([, value]) => value !== undefined && value !== null);
  // The short names become the long ones, so that either replaces a default.
  const longNames: Record<string, string> = { w: 'width', h: 'height' };
  const parameters = given
    .filter(([name, value]) => !isAttribute(name, value))
    .map(([name, value]) => [Object.hasOwn(longNames, name) ? longNames[name] : name, value]);
  return {
    parameters: Object.fromEntries(parameters),
    attributes: Object.fromEntries(given.filter(([name, value]) => isAttribute(name, value))),
    widths,
  };
}

/** The call's own options win. One side replaces the whole default size and keeps its shape, and so the picture. */
export function applyDefaults(defaults: Sorted, own: Sorted): Sorted {
  const { width, height, ...rest } = defaults.parameters;
  const hasSize = ['width', 'height', 'size'].some((name) => name in own.parameters);
  const shape = width && height ? { ar: `${width}:${height}` } : {};
  const size = hasSize || 'preset' in own.parameters ? {} : { width, height };
  return {
    parameters: { ...shape, ...size, ...rest, ...own.parameters },
    attributes: { ...defaults.attributes, ...own.attributes },
    widths: own.widths ?? defaults.widths,
  };
}
