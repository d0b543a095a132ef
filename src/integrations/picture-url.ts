import { encode } from '../url/build.ts';
import { type ParameterName, rowOf } from '../url/parameters.ts';
import { type ImageRequest, parameterNamed, parsePairs, renditionOf, withoutUnreadable } from '../url/parse.ts';
import { type Pair, splitQuery } from '../url/query.ts';
import { ratioOf, type Shape } from '../url/recipe.ts';
import { cleanText } from '../url/values.ts';

// Adapters edit a URL rather than build a new one, so that its signatures and a newer server's parameters survive.

/** A URL of `/image`, taken apart. */
export interface PictureUrl {
  /** All that comes before `/image`. */
  server: string;
  /** Such as `.jpg`, or empty. */
  extension: string;
  pairs: Pair[];
  request: ImageRequest;
}

export interface Size {
  width: number;
  height: number;
}

/** An undefined value removes the parameter. */
export type Changes = Partial<Record<ParameterName, string | number | undefined>>;

const IMAGE_ROUTE = /^([^?#]*)\/image(\.(?:jpe?g|png|webp|avif))?\?([^#]*)/;

/** The size of a `res=1k` original, which `2k` doubles. Some models draw a little more or less. */
const NOMINAL_SIZES: Record<Shape, [width: number, height: number]> = {
  '1:1': [1024, 1024],
  '4:3': [1152, 864],
  '3:4': [864, 1152],
  '3:2': [1248, 832],
  '2:3': [832, 1248],
  '16:9': [1360, 768],
  '9:16': [768, 1360],
  '21:9': [1536, 656],
  '9:21': [656, 1536],
};

/** Undefined for any other image, or for one whose server fails `isOurs`. Throws where the server would answer 400. */
export function readPictureUrl(url: string, isOurs = (_server: string): boolean => true): PictureUrl | undefined {
  const [, server, extension = '', query = ''] = IMAGE_ROUTE.exec(url.trim()) ?? [];
  const pairs = splitQuery(query);
  if (server === undefined || !isOurs(server) || !pairs.some(([name]) => name === 'prompt')) return undefined;
  return { server, extension, pairs, request: parsePairs(withoutUnreadable(pairs)) };
}

/** The URL with these parameters replaced, under whatever alias it had them. */
export function withChanges({ server, extension, pairs }: PictureUrl, changes: Changes): string {
  const unwritten = new Map(Object.entries(changes));
  const edited = pairs.flatMap(([spelling, raw]): [string, string | number | undefined][] => {
    const name = parameterNamed(spelling, cleanText(raw ?? ''));
    // Written back bare, a word could become part of the prompt.
    if (!name || !(name in changes)) return [[spelling, raw ?? (isFlag(name) ? 'true' : undefined)]];
    return unwritten.delete(name) ? [[name, changes[name]]] : [];
  });
  const query = [...edited, ...unwritten].flatMap(([name, value]) =>
    value === undefined ? [] : `${encode(cleanText(name))}=${encode(cleanText(String(value)))}`,
  );
  return `${server}/image${extension}?${query.join('&')}`;
}

function isFlag(name: ParameterName | undefined): boolean {
  return name !== undefined && rowOf(name).schema.type === 'boolean';
}

/** The changes that set or remove the size. They write `ar`, without which a new size would name another picture. */
export function sizeChanges({ request }: PictureUrl, size: Partial<Size>): Changes {
  return { ar: request.recipe.ar, w: size.width, h: size.height, size: undefined, dpr: undefined };
}

export function nominalSize({ request: { recipe } }: PictureUrl): Size {
  const [width, height] = NOMINAL_SIZES[recipe.ar];
  const scale = recipe.res === '2k' ? 2 : 1;
  return { width: width * scale, height: height * scale };
}

/** The size that the URL states. Beside a preset it takes both sides, since the theme may supply the other. */
export function statedSize({ request: { rendition } }: PictureUrl): Size | undefined {
  const { own } = rendition;
  const { width, height } = own?.w && own.h ? renditionOf(own, own.ar) : rendition;
  return width && height ? { width, height } : undefined;
}

/** Fills in a missing side, keeping the URL's own proportions. */
export function completeSize(picture: PictureUrl, { width, height }: Partial<Size>): Size {
  const stated = statedSize(picture);
  const ratio = stated ? stated.width / stated.height : ratioOf(picture.request.recipe.ar);
  const across = width ?? (height ? height * ratio : (stated ?? nominalSize(picture)).width);
  return { width: across, height: height ?? across / ratio };
}

/** Scales a size down to the largest that does not enlarge the original, and rounds it. */
export function withinNominal(picture: PictureUrl, { width, height }: Size): Size {
  const nominal = nominalSize(picture);
  const widest = Math.min(nominal.width, Math.round((nominal.height * width) / height));
  const across = Math.max(1, Math.min(widest, Math.round(width)));
  return { width: across, height: Math.max(1, Math.min(nominal.height, Math.round((across * height) / width))) };
}

/** True where the theme decides the size, which a client cannot know and `PRESETS_ONLY` may enforce. */
export function isSizedByPreset(picture: PictureUrl): boolean {
  return picture.request.rendition.preset !== undefined && !statedSize(picture);
}

/** The same picture at another size, never larger than its original. */
export function resize(picture: PictureUrl, asked: Partial<Size>, changes: Changes = {}): string {
  if (isSizedByPreset(picture)) return withChanges(picture, changes);
  const size = withinNominal(picture, completeSize(picture, asked));
  return withChanges(picture, { ...sizeChanges(picture, size), ...changes });
}
