import { PLACEHOLDER } from '../../records/record.ts';
import { parseImageQuery } from '../../url/parse.ts';
import type { Api, Fetched } from './api.ts';
import { InReview } from './in-review.ts';
import { infoOf } from './quote.ts';

/** Buys a picture that was missing, to publish it, and tells what it cost. Throws `InReview` if it must be approved first. */
export async function buyPicture(
  api: Api,
  query: string,
  maxCostUsd: number,
  headers?: Record<string, string>,
): Promise<{ picture: Fetched; costUsd: number }> {
  const picture = await api.picture(query, maxCostUsd, headers);
  // With the admin token too, if a visitor asked first.
  if (picture.review) throw new InReview();
  if (picture.model === PLACEHOLDER) return { picture, costUsd: 0 };
  // X-Cache does not show whether we paid: a picture that outlasts one request arrives as a hit.
  return { picture, costUsd: (await infoOf(api, parseImageQuery(query).recipe)).image?.costUsd ?? 0 };
}
