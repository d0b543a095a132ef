import type { z } from 'zod';
import { type Failure, failureSchema } from '../api/routes/wanted.ts';
import { type ListParts, SharedList } from '../coordination/shared-list.ts';
import { type ErrorCode, MagicimgError } from '../core/errors.ts';
import { MB } from '../core/limits.ts';
import { Dropped } from '../core/requester.ts';
import { DAY_MS } from '../generation/budget.ts';
import { OverCostLimit } from '../generation/failover.ts';
import type { Generation } from '../generation/generation.ts';
import type { FailureKind } from '../providers/provider.ts';
import type { RecordCache } from '../storage/record-cache.ts';
import type { Recipe } from '../url/recipe.ts';
import { describeUnstored } from './unstored.ts';

const factsSchema = failureSchema.omit({ key: true, count: true, lastAt: true });

const UNFORESEEN = 'The server failed in an unforeseen way.';
const TRY_NOW = 'Since a try may be billed, the next one waits; `magicimg regenerate` with this key tries now.';

const PROVIDER_CURES: Record<FailureKind, string> = {
  passing:
    "Check the provider's status page and this server's network. A second provider in PROVIDER_ORDER would take over in an outage. The next request tries again.",
  rejected:
    'Correct the API key, account or model that the cause names, and check with `magicimg doctor`. The next request then tries again.',
  lost: `Check the provider's status page. If the model is only slow, raise its timeoutSeconds in MODELS_FILE. ${TRY_NOW}`,
  ended: `If it keeps failing, change the prompt or the model in the URL. ${TRY_NOW}`,
  moderated:
    'Reword the prompt in the URL, or change its reference images. If the refusal was a mistake, `magicimg regenerate` with this key tries again, and may be billed.',
};

/** Any other code is a fault of the request, or is on the wanted list. */
const CURES: Partial<Record<ErrorCode, string>> = {
  moderated: PROVIDER_CURES.moderated,
  provider_failed: PROVIDER_CURES.lost,
  busy: "The next request tries again. If this is frequent, raise the account's rate limit or add a provider, and check the store with `magicimg doctor`.",
  store_full: 'Free space in the store, or make it writable. `magicimg prune` removes renditions, which cost nothing.',
  store_damaged: 'Check that the store is mounted. `magicimg verify` names the files to restore from a backup.',
  internal_error: "Search the server's log for this key, and report the error that you find.",
};

/** The generations that failed lately, for pictures that still do not exist. */
export class Failures {
  readonly #recordCache: RecordCache;
  readonly #list: SharedList<z.infer<typeof factsSchema>>;

  constructor(parts: ListParts & { recordCache: RecordCache }) {
    this.#recordCache = parts.recordCache;
    this.#list = new SharedList(parts, {
      name: 'failures',
      schema: factsSchema,
      maxEntries: 200,
      maxBytes: MB / 2,
      keptMs: 7 * DAY_MS,
      order: (a, b) => b.lastAt - a.lastAt,
    });
  }

  note({ key, recipe, models, lastCall }: Generation, error: unknown): void {
    if (error instanceof Dropped) return;
    // Only our own messages are known to hold no secret.
    const { code: thrown, message } =
      error instanceof MagicimgError ? error : ({ code: 'internal_error', message: UNFORESEEN } as const);
    // A provider failed, and the next one was over the request's limit.
    const code = error instanceof OverCostLimit && lastCall?.failure ? 'provider_failed' : thrown;
    const cure = code === 'provider_failed' && lastCall?.failure ? PROVIDER_CURES[lastCall.failure] : CURES[code];
    const model = lastCall?.model ?? models[0]?.id ?? recipe.model;
    if (cure) this.#list.note(key, { recipe, model, code, message, cure });
  }

  list(): Promise<Failure[]> {
    return describeUnstored(this.#list, this.#recordCache, ({ key, count, lastAt, facts }) => ({
      key,
      ...facts,
      count,
      lastAt: new Date(lastAt).toISOString(),
    }));
  }

  /** A picture that only ever failed has its recipe nowhere else. */
  async recipeOf(key: string): Promise<Recipe | undefined> {
    return (await this.#list.read()).find((entry) => entry.key === key)?.facts.recipe;
  }

  close(): Promise<void> {
    return this.#list.close();
  }
}
