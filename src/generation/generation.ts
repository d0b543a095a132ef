import type { Lease } from '../coordination/coordinator.ts';
import type { Requester } from '../core/requester.ts';
import type { FailureKind, Model } from '../providers/provider.ts';
import type { ImageRecord, Version } from '../records/record.ts';
import type { Styled } from '../theme/apply-style.ts';
import type { Recipe } from '../url/recipe.ts';
import type { Admission } from './admission.ts';

/** What one request asks to have generated. */
export interface GenerationRequest {
  key: string;
  recipe: Recipe;
  /** If the recipe names a style: what the model gets in its place. */
  styled?: Styled | undefined;
  /** The recipe's seed, or a fresh one for a regenerate. */
  seed: number;
  /** The models to try, in order. None means: finish a task that is already paid for, and buy nothing. */
  models: Model[];
  requester: Requester;
  regenerate?: boolean;
  /** For a regenerate: the time of the newest version that the operator had seen. A newer one answers the request. */
  newerThan?: string | undefined;
  /** Whether it counts toward the client's `MISSES_PER_MINUTE`. */
  rateLimited?: boolean;
  /** The most that the request agreed to spend, over all the providers that it tries. */
  maxMicros?: number | undefined;
  /** After this long the request stops waiting with `Pending`, as soon as every guard has passed. */
  pendingAfterSeconds?: number | undefined;
}

/** A request whose key this process has leased. Its `requester` stands for every request that waits for it. */
export interface Generation extends GenerationRequest {
  lease: Lease;
  admission: Admission;
  /** How many earlier generations of this key failed and may have been billed. */
  strikes?: number | undefined;
  /** Whether the picture must wait for review. Undefined where REVIEW is off. */
  review?: boolean | undefined;
  /** The last model that was tried, and how it failed. */
  lastCall?: { model: string; failure: FailureKind | undefined };
  /** Answers the waiting requests now, while the generation goes on. */
  answerEarly(record: ImageRecord): void;
}

/** A picture that a model returned, and that is not stored yet. */
export interface Generated {
  version: Version;
  bytes: Buffer;
  /** For an edit by mask: the model's own picture, which is stored as the version before this one. */
  unpasted?: Generated;
  /** What the calls that failed before this one were billed. */
  failedMicros?: number;
}

/** The recipe to choose a model for, to price and to send. */
export function sentRecipe({ recipe, styled }: Pick<GenerationRequest, 'recipe' | 'styled'>): Recipe {
  return styled?.recipe ?? recipe;
}
