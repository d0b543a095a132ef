import type { Demand } from '../renditions/refine/backlog.ts';
import type { Format } from '../url/parameters.ts';

/** On every picture and public JSON answer: any page may embed it, read its headers and draw it on a canvas. */
export const PUBLIC_HEADERS = {
  'X-Content-Type-Options': 'nosniff',
  'Access-Control-Allow-Origin': '*',
  'Access-Control-Expose-Headers':
    'ETag, Retry-After, X-Cache, X-Image-Key, X-Image-Digest, X-Image-Model, X-Request-Id',
  'Cross-Origin-Resource-Policy': 'cross-origin',
  'Timing-Allow-Origin': '*',
};

/** Longer than Traefik's 90 seconds: if we closed first, it would send a request into a closing connection. */
export const KEEP_ALIVE_SECONDS = 95;

export const IMMUTABLE = 'public, max-age=31536000, immutable';

/** For an answer that needed the admin token. */
export const PRIVATE = 'private, no-store';

export function cacheControl(seconds: number): string {
  return seconds === 0 ? 'no-cache' : `public, max-age=${seconds}, stale-while-revalidate=${seconds * 7}`;
}

/** A browser's `Accept` is under 200 characters. The limit bounds the work that a long one causes. */
const MAX_ACCEPT_LENGTH = 1024;

/** The first of `formats` that `Accept` names with a weight above 0. Wildcards are ignored: old browsers send them too. */
export function negotiate(accept: string | undefined, formats: readonly Format[]): Format {
  const named = (accept ?? '')
    .slice(0, MAX_ACCEPT_LENGTH)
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

/** A picture's response, without its bytes, `X-Cache` and the public headers. */
export interface Answer {
  /** The rendition's id in the caches. */
  id: string;
  checksum: number;
  /** Set while the bytes wait to be refined. */
  demand?: Demand | undefined;
  /** For a 200 and a 304 alike. */
  headers: { ETag: string } & Record<string, string>;
  /** For a 200 alone. */
  content: Record<string, string>;
}
