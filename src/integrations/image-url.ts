import { invalid } from '../core/errors.ts';
import { buildImageQuery } from '../url/build.ts';
import { type Fit, type Format, MAX_SIDE, PARAMETERS, RESERVED, type Values } from '../url/parameters.ts';
import { type ImageRequest, parameterNamed, parsePairs, renditionOf } from '../url/parse.ts';
import type { Pair } from '../url/query.ts';
import { keyOf } from '../url/recipe.ts';
import { sign, signText } from '../url/sign.ts';

/** The parameters of `/image`. */
export interface ImageOptions extends Omit<Values, 'ar' | 'ref' | 'w' | 'h' | 'size' | 'sig' | 'exp' | 'tsig'> {
  prompt: string;
  /** Such as `'16:9'` or `1.78`. Without it, `width` and `height` together choose the shape, and so the picture. */
  ar?: string | number | undefined;
  /** Digests of stored images to draw from. */
  ref?: readonly string[] | undefined;
  width?: number | undefined;
  height?: number | undefined;
}

export interface ImageAttributesOptions extends Omit<ImageOptions, 'dpr' | 'fit' | 'format'> {
  fit?: Exclude<Fit, 'inside'> | undefined;
  format?: Exclude<Format, 'original'> | undefined;
  /** The widths to offer, for a tag with `sizes`. Without them, `srcset` offers 1x and 2x. */
  widths?: readonly number[] | undefined;
}

export interface ImageAttributes {
  src: string;
  srcset: string;
  width: number;
  height: number;
}

export interface Signing {
  /** The server's `SIGNING_SECRET`. Undefined or empty leaves the URL unsigned. Never send it to a browser. */
  secret: string | undefined;
  /** A date, or Unix seconds. After it the URL still shows a stored picture, and no longer buys one. */
  expires?: Date | number | undefined;
}

function endpointOf(server: string): string {
  const base = typeof server === 'string' ? server.trim() : undefined;
  if (base === undefined || !/^(?:https?:\/\/[^/\s?#][^\s?#]*|[./][^\s?#]*|)$/i.test(base)) {
    throw invalid('The server must be a URL such as https://img.example.com, or a path such as /pictures.');
  }
  return `${base.replace(/\/+$/, '')}/image`;
}

// The server ignores unknown names, but in code an unknown name is a typo, so it throws.
function pairsOf(options: ImageOptions): Pair[] {
  return Object.entries(options).flatMap(([name, value]): Pair[] => {
    if (value === undefined || value === null) return [];
    if (!parameterNamed(name) && !RESERVED.includes(name)) throw invalid(`${name} is not a parameter of /image.`);
    return [[name, String(value)]];
  });
}

function signed(request: ImageRequest, signing: Signing | undefined): ImageRequest {
  if (signing !== undefined && typeof signing !== 'object') throw invalid('Give the secret as { secret }.');
  // As on the server, the first of several secrets signs.
  const secret = signing?.secret?.split(',').find((each) => each.trim() !== '');
  if (!secret) return request;
  const { expires } = signing ?? {};
  const exp = expires === undefined ? undefined : Math.floor(expires instanceof Date ? +expires / 1000 : expires);
  if (exp !== undefined && !(exp >= 1e9 && exp < 1e11)) {
    throw invalid('expires must be a Date or a time in Unix seconds: not milliseconds, and not a duration.');
  }
  const key = keyOf(request.recipe);
  const tsig = signText(secret.trim(), key, request.rendition);
  return { ...request, exp: exp?.toString(), sig: sign(secret.trim(), key, exp), tsig };
}

function urlOf(server: string, request: ImageRequest, options: ImageOptions): string {
  const fallback = PARAMETERS.fallback.read(String(options.fallback));
  return `${endpointOf(server)}?${buildImageQuery(request)}${fallback ? '&fallback=true' : ''}`;
}

/**
 * The URL of a picture. Throws, naming the parameter, where the server would answer 400 to the URL's form.
 *
 * @example
 * imageUrl('https://img.example.com', { prompt: 'a fox in snow', ar: '16:9', width: 800 });
 */
export function imageUrl(server: string, options: ImageOptions, signing?: Signing): string {
  return urlOf(server, signed(parsePairs(pairsOf(options)), signing), options);
}

/**
 * The attributes of an `<img>`. All its sizes are one picture, paid for once, and no side passes 4096.
 *
 * @example
 * const { src, srcset, width, height } = imageAttributes('/pictures', { prompt: 'a fox', ar: '5:4', width: 400 });
 */
export function imageAttributes(
  server: string,
  { widths, ...options }: ImageAttributesOptions,
  signing?: Signing,
): ImageAttributes {
  const request = signed(parsePairs(pairsOf(options)), signing);
  const { own, fit, format } = request.rendition;
  if (own && !(own.w && own.h))
    throw invalid(
      "With a preset, give both width and height, since only the server knows the preset's. Or use imageUrl.",
    );
  const { width, height } = own ? renditionOf(own, own.ar) : request.rendition;
  if (!width || !height) throw invalid('width or height is required: the size of the tag, in CSS pixels.');
  if (fit === 'inside' || format === 'original') {
    throw invalid('With fit=inside or format=original the size is not known beforehand. Use imageUrl.');
  }
  if (widths && (widths.length === 0 || !widths.every((each) => each >= 1))) {
    throw invalid('widths must be a list of widths in pixels, each 1 or more.');
  }
  const widest = Math.floor((MAX_SIDE * width) / Math.max(width, height));
  const offered = new Set((widths ?? [width, width * 2]).map((each) => Math.min(widest, Math.round(each))));
  const candidates = [...offered]
    .sort((a, b) => a - b)
    .map((each) => {
      const rendition = { ...request.rendition, width: each, height: Math.max(1, Math.round((each * height) / width)) };
      const descriptor = widths ? `${each}w` : `${Number((each / width).toFixed(4))}x`;
      return `${urlOf(server, { ...request, rendition }, options)} ${descriptor}`;
    });
  return { src: urlOf(server, request, options), srcset: candidates.join(', '), width, height };
}
