import type { Api } from '../api/client/api.ts';
import { buyPicture } from '../api/client/buy.ts';
import { InReview } from '../api/client/in-review.ts';
import type { SpendingLimit } from '../api/client/spending-limit.ts';
import { explain, Interrupted } from '../core/user-error.ts';
import { PLACEHOLDER } from '../records/record.ts';
import { buildImageQuery } from '../url/build.ts';
import { inParallel } from './parallel.ts';
import type { Picture } from './picture.ts';
import { signatureFault } from './signatures.ts';
import type { Place } from './site.ts';
import { fetchSize, sizesOf } from './sizes.ts';

/** What today's browsers send, as far as it decides the format. */
const AS_A_BROWSER = { accept: 'image/avif,image/webp,*/*' };

export interface Outcome {
  picture: Picture;
  /** Set if a provider made it. */
  costUsd?: number;
  failures: { place: Place; cause: string }[];
}

export const isToBuy = ({ state }: Picture): boolean => state === 'missing' || state === 'generating';

/** The price of each picture that a provider would make, by key. */
export function quotesOf(pictures: Picture[]): Map<string, number> {
  const paid = pictures.filter(({ state, model }) => state === 'missing' && model !== PLACEHOLDER);
  return new Map(paid.map(({ key, estimateUsd }) => [key, estimateUsd]));
}

interface Purchase {
  api: Api;
  limit: SpendingLimit;
  /** This machine's signing secrets. */
  secrets: string[];
  makesSizes: boolean;
  onOutcome(outcome: Outcome): void;
}

/** Buys what is missing, and updates each picture's state. One that fails does not stop the others. */
export function buyPictures(pictures: Picture[], purchase: Purchase): Promise<void> {
  const { api, limit, secrets, makesSizes, onOutcome } = purchase;
  return inParallel(pictures, async (picture) => {
    const { key, recipe, places } = picture;
    const outcome: Outcome = { picture, failures: [] };
    const failAt = (place: Place) => (error: unknown) => {
      const cause = explain(error);
      if (cause === undefined || error instanceof Interrupted) throw error;
      outcome.failures.push({ place, cause });
    };
    if (recipe && isToBuy(picture)) {
      // A page's own signature permits the purchase where this machine has neither secret.
      const { sig, exp } = places.find((place) => !signatureFault(picture, place, secrets)) ?? {};
      const query = buildImageQuery({ recipe, rendition: { fit: 'cover', format: 'auto' }, sig, exp });
      await limit
        .spend(key, (maxCostUsd) => buyPicture(api, query, maxCostUsd))
        .then(
          ({ picture: { model }, costUsd }) => {
            if (model !== PLACEHOLDER && picture.state === 'missing') outcome.costUsd = costUsd;
            Object.assign(picture, { state: 'ready', estimateUsd: 0, message: undefined, model });
          },
          (error: unknown) => {
            if (error instanceof InReview) {
              // It is paid for. Its price is private until it is approved, so the quote stands for that.
              if (picture.model !== PLACEHOLDER && picture.state === 'missing') outcome.costUsd = picture.estimateUsd;
              Object.assign(picture, { state: 'review', estimateUsd: 0, message: undefined });
            }
            failAt(places[0] as Place)(error);
          },
        );
    }
    if (makesSizes && picture.state === 'ready')
      for (const place of sizesOf(picture)) await fetchSize(api, place, AS_A_BROWSER).catch(failAt(place));
    onOutcome(outcome);
  });
}
