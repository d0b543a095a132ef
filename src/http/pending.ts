import type { Settings } from '../config/settings.ts';
import { sentRecipe } from '../generation/generation.ts';
import type { Miss } from '../pictures/pictures.ts';
import { GRIDS, type Size, sizeOn } from '../providers/sizes.ts';
import type { Rendition } from '../url/parse.ts';
import type { RequestContext } from './context.ts';
import { PUBLIC_HEADERS } from './headers.ts';

const RETRY_AFTER_SECONDS = 2;
const REVIEW_RETRY_AFTER_SECONDS = 60;

/** On every answer for a picture that waits for review: a visitor's stand-in, and the operator's private copy. */
export const IN_REVIEW = { 'X-Image-State': 'review' };

/** After how long this request would rather have a stand-in. Undefined if it waits for the picture. */
export function pendingAfterSeconds(
  c: RequestContext,
  wait: number | undefined,
  settings: Settings,
): number | undefined {
  const seconds = wait ?? (c.req.header('sec-fetch-dest') === 'image' ? settings.PENDING_AFTER_SECONDS : undefined);
  return seconds === undefined ? undefined : Math.min(seconds, settings.WAIT_SECONDS);
}

/** The size that the picture will have, if the first model draws it. `canvas` is the size of an edit by mask. */
export function expectedSize(miss: Miss, { width, height, fit, format }: Rendition, canvas?: Size): Size {
  const recipe = sentRecipe(miss);
  const original = canvas ?? miss.models[0]?.size?.(recipe) ?? sizeOn(GRIDS.by16, recipe);
  if (format === 'original') return original;
  if (width && height && fit !== 'inside') return { width, height };
  const scale =
    width || height ? Math.min((width ?? Infinity) / original.width, (height ?? Infinity) / original.height) : 1;
  const scaled = (side: number): number => Math.max(1, Math.round(side * scale));
  return { width: scaled(original.width), height: scaled(original.height) };
}

/** A translucent grey, which suits a light page and a dark one. It holds no text from the request, and does not move. */
function standIn({ width, height }: Size): string {
  return (
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" preserveAspectRatio="none">` +
    '<linearGradient id="a" x2="1" y2="1"><stop stop-color="#888" stop-opacity=".14"/>' +
    '<stop offset="1" stop-color="#888" stop-opacity=".26"/></linearGradient>' +
    '<rect width="100%" height="100%" fill="url(#a)"/></svg>'
  );
}

/** The 202 for a picture that is not ready. It has no `ETag`, and is never offered to the hit path. */
export function pendingResponse(c: RequestContext, key: string, size: Size, inReview = false): Response {
  c.set('outcome', 'pending');
  const headers = {
    ...PUBLIC_HEADERS,
    'Content-Type': 'image/svg+xml',
    'Cache-Control': 'no-store',
    'Retry-After': String(RETRY_AFTER_SECONDS),
    'Server-Timing': 'pending',
    'X-Cache': 'PENDING',
    'X-Image-Key': key,
    ...(inReview && { ...IN_REVIEW, 'Retry-After': String(REVIEW_RETRY_AFTER_SECONDS) }),
  };
  return new Response(standIn(size), { status: 202, headers });
}
