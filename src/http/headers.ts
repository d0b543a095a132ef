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

/** A 304 repeats the headers of the 200, but for those that describe its body. */
export function withoutBody(headers: Record<string, string>): Record<string, string> {
  const { 'Content-Type': _type, 'Content-Length': _length, ...rest } = headers;
  return rest;
}
