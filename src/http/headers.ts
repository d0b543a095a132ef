import type { Picture } from '../store/record.ts';
import type { Format } from '../url/parameters.ts';

/** On every picture and public JSON answer: any page may embed it, read its headers and draw it on a canvas. */
export const PUBLIC_HEADERS = {
  'X-Content-Type-Options': 'nosniff',
  'Access-Control-Allow-Origin': '*',
  'Access-Control-Expose-Headers':
    'ETag, Retry-After, X-Cache, X-Image-Key, X-Image-Digest, X-Image-Model, X-Request-Id',
  'Cross-Origin-Resource-Policy': 'cross-origin',
};

export const IMMUTABLE = 'public, max-age=31536000, immutable';

export function cacheControl(seconds: number): string {
  return seconds === 0 ? 'no-cache' : `public, max-age=${seconds}, stale-while-revalidate=${seconds * 7}`;
}

/** The first of `formats` that `Accept` names with a weight above 0. Wildcards name nothing: old browsers send them too. */
export function negotiate(accept: string | undefined, formats: readonly Format[]): Format {
  const named = (accept ?? '')
    .toLowerCase()
    .split(',')
    .flatMap((range) => {
      const [type, ...parameters] = range.split(';').map((part) => part.trim());
      return parameters.some((parameter) => /^q\s*=\s*0(\.0*)?$/.test(parameter)) ? [] : type;
    });
  return formats.find((format) => named.includes(`image/${format}`)) ?? 'auto';
}

/** `If-None-Match` compares weakly, and proxies do add `W/`. */
export function matchesEtag(ifNoneMatch: string | undefined, etag: string): boolean {
  return ifNoneMatch !== undefined && (ifNoneMatch.includes(etag) || ifNoneMatch.trim() === '*');
}

/** What the headers of a picture are made from. It is small, because the short path remembers very many. */
export interface Answer {
  /** Names the bytes in the caches. */
  id: string;
  checksum: number;
  format: Picture['format'];
  etag: string;
  caching: string;
  negotiated: boolean;
  digest: string;
  key: string | undefined;
  model: string | undefined;
}

const PUBLIC_LIST = Object.entries(PUBLIC_HEADERS).flat();
const TYPES = { avif: 'image/avif', webp: 'image/webp', jpeg: 'image/jpeg', png: 'image/png' };

/** Names and values in turn. Without a length they are those of a 304. */
export function pictureHeaders(answer: Answer, cache: 'HIT' | 'MISS', length?: number): string[] {
  const { format, etag, caching, negotiated, digest, key, model } = answer;
  const headers = PUBLIC_LIST.slice();
  if (length !== undefined) headers.push('Content-Type', TYPES[format], 'Content-Length', String(length));
  headers.push('Cache-Control', caching, 'ETag', etag, 'X-Cache', cache, 'X-Image-Digest', digest);
  if (negotiated) headers.push('Vary', 'Accept');
  if (key) headers.push('X-Image-Key', key);
  if (model) headers.push('X-Image-Model', model);
  return headers;
}
