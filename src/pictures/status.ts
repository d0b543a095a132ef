import type { Info } from '../api/schemas.ts';
import type { Coordinator } from '../coordination/coordinator.ts';
import type { ErrorCode } from '../core/errors.ts';
import { usd } from '../core/money.ts';
import type { Requester } from '../core/requester.ts';
import type { CircuitBreaker } from '../generation/circuit-breaker.ts';
import type { Edits } from '../generation/edits.ts';
import { sentRecipe } from '../generation/generation.ts';
import { priceOf, type References } from '../generation/references.ts';
import type { SingleFlight } from '../generation/single-flight.ts';
import { type ImageRecord, PLACEHOLDER } from '../records/record.ts';
import type { RecordCache } from '../storage/record-cache.ts';
import { FUTURE_DIGEST, type Recipe } from '../url/recipe.ts';
import type { Pictures } from './pictures.ts';

export type Preview = Pick<Info, 'state' | 'estimateUsd' | 'model' | 'message'> & { record?: ImageRecord };

export interface Status {
  /** What asking for the recipe would do, and cost. */
  preview(key: string, recipe: Recipe, requester: Requester): Promise<Preview>;
  /** For a client whose regenerate went unanswered, and who must not ask twice. */
  activity(key: string): Promise<{ underWay: boolean; failure?: { code: ErrorCode; message: string } }>;
}

interface Parts {
  pictures: Pictures;
  recordCache: RecordCache;
  coordinator: Coordinator;
  singleFlight: SingleFlight;
  references: References;
  edits: Edits;
  altTexts: { addedMicros(): number; withLatestAlt(cached: ImageRecord): Promise<ImageRecord> };
  breaker: CircuitBreaker;
  now: () => number;
}

function stored(record: ImageRecord): Preview {
  if (!record.current) return { state: 'blocked', estimateUsd: 0 };
  // Without the record, so that nothing of the picture reaches the answer.
  return record.review ? { state: 'review', estimateUsd: 0 } : { state: 'ready', estimateUsd: 0, record };
}

/** Reports a picture's state, and never spends. */
export function createStatus(parts: Parts): Status {
  const { pictures, recordCache, coordinator, singleFlight, references, edits, altTexts, breaker, now } = parts;
  return {
    async preview(key, recipe, requester) {
      const found = await pictures.find(key, recipe);
      if (found.record) return stored(await altTexts.withLatestAlt(found.record));
      if (await singleFlight.isUnderWay(found.key, recipe)) return { state: 'generating', estimateUsd: 0 };
      // A generation may have finished between those two lookups.
      const record = await recordCache.record(found.key, recipe);
      if (record) return stored(record);
      const refusal = await coordinator.refusals.get(found.key, recipe);
      if (refusal && refusal.until > now()) return { state: 'refused', estimateUsd: 0, message: refusal.message };
      await references.checkApproved(recipe, requester);
      const [model] = breaker.available(found.models);
      const sent = sentRecipe(found);
      const known = await references.find(
        sent.ref.filter((digest) => digest !== FUTURE_DIGEST),
        found.styled?.references,
      );
      // A reference that is not stored yet counts at the largest size that is sent.
      const sizes = sent.ref.map((ref) => known.find(({ digest }) => digest === ref) ?? { width: 2048, height: 2048 });
      await edits.checkQuoted(sent, requester);
      const estimateUsd = usd(
        model && model.id !== PLACEHOLDER ? priceOf(model, sent, sizes) + altTexts.addedMicros() : 0,
      );
      return { state: 'missing', estimateUsd, model: model?.id, message: singleFlight.lastFailure(found.key)?.message };
    },

    async activity(key) {
      const underWay = await singleFlight.isUnderWay(key);
      const refusal = await coordinator.refusals.get(key);
      const failure = singleFlight.lastFailure(key) ?? (refusal && refusal.until > now() ? refusal : undefined);
      return failure ? { underWay, failure: { code: failure.code, message: failure.message } } : { underWay };
    },
  };
}
