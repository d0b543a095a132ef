import type { Api } from '../api/client/api.ts';
import { InReview, isInReview } from '../api/client/in-review.ts';
import { limitHeader } from '../api/client/spending-limit.ts';
import { UserError } from '../core/user-error.ts';
import type { Picture } from './picture.ts';
import type { Place } from './site.ts';

export interface Size {
  bytes: Buffer;
  /** Such as `webp`. */
  format: string;
}

/** Places with one id get the same bytes. A card differs from a picture, since crawlers take fewer formats. */
export const sizeId = ({ path, isCard }: Pick<Place, 'path' | 'isCard'>): string => (isCard ? `card ${path}` : path);

/** One place for each size in which the site shows a picture. */
export const sizesOf = ({ places }: Picture): Place[] => [
  ...new Map(places.map((place) => [sizeId(place), place])).values(),
];

/** Asks for a stored picture by the page's own URL, so that the server makes what a visitor would get. It never spends. */
export async function fetchSize(api: Api, { path, isCard }: Place, wanted: Record<string, string>): Promise<Size> {
  const headers = { ...wanted, ...(isCard && { accept: '*/*' }), ...limitHeader(0) };
  // No CDN should answer for the server: it may hold a picture that has been replaced.
  const response = await api.request(`${path}${path.includes('?') ? '&' : '?'}t=${Date.now()}`, { headers });
  const bytes = Buffer.from(await response.arrayBuffer());
  if (isInReview(response)) throw new InReview();
  // Any other success is a temporary picture, sent while the real one is pending.
  if (response.status !== 200) throw new UserError(`${api.name} does not show this picture yet. Try again later.`);
  const format = /^image\/(avif|webp|jpeg|png)$/.exec(response.headers.get('content-type') ?? '')?.[1];
  if (!format) throw new UserError(`${api.name} did not answer with a picture.`);
  return { bytes, format };
}
