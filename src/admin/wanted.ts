import { z } from 'zod';
import { WANTED_REASONS, type WantedPicture } from '../api/routes/wanted.ts';
import { type ListParts, SharedList } from '../coordination/shared-list.ts';
import { hasCode } from '../core/errors.ts';
import { MB } from '../core/limits.ts';
import type { Requester } from '../core/requester.ts';
import { DAY_MS } from '../generation/budget.ts';
import { type Edits, showsUpload } from '../generation/edits.ts';
import { OverCostLimit } from '../generation/failover.ts';
import type { References } from '../generation/references.ts';
import type { Status } from '../pictures/status.ts';
import { recipeSchema } from '../records/record.ts';
import type { RecordCache } from '../storage/record-cache.ts';
import type { Recipe } from '../url/recipe.ts';
import { describeUnstored } from './unstored.ts';

interface Parts extends ListParts {
  recordCache: RecordCache;
  status: Status;
  edits: Edits;
  references: References;
}

const factsSchema = z.object({ recipe: recipeSchema, reason: z.enum(WANTED_REASONS) });
type Quote = Pick<WantedPicture, 'estimateUsd' | 'warning'>;

/** The pictures that visitors asked for and were refused, for the operator to buy or dismiss. */
export class Wanted {
  readonly #parts: Parts;
  readonly #list: SharedList<z.infer<typeof factsSchema>>;

  constructor(parts: Parts) {
    this.#parts = parts;
    this.#list = new SharedList(parts, {
      name: 'wanted',
      schema: factsSchema,
      maxEntries: 1000,
      maxBytes: 2 * MB,
      keptMs: 30 * DAY_MS,
      order: (a, b) => b.count - a.count || b.lastAt - a.lastAt,
    });
  }

  /** Notes a visitor's miss, if `error` is a refusal that the operator can overrule. */
  note(key: string, recipe: Recipe, error: unknown): void {
    const reason = WANTED_REASONS.find((code) => hasCode(error, code));
    // A request's own cost limit has the budget's error code.
    if (reason && !(error instanceof OverCostLimit)) this.#list.note(key, { recipe, reason });
  }

  list(requester: Requester): Promise<WantedPicture[]> {
    return describeUnstored(this.#list, this.#parts.recordCache, async ({ key, count, lastAt, facts }) => {
      const quote = await this.#quote(key, facts.recipe, requester).catch((error: Error): Quote => {
        // It names a reference, a style or a model that is not here. It stays listed, so that it can be dismissed.
        if (hasCode(error, 'invalid_request', 'store_damaged')) return { estimateUsd: 0, warning: error.message };
        throw error;
      });
      return quote && { key, ...facts, count, lastAt: new Date(lastAt).toISOString(), ...quote };
    });
  }

  async dismiss(key: string): Promise<void> {
    this.#list.remove(key);
    await this.#list.save();
  }

  close(): Promise<void> {
    return this.#list.close();
  }

  /** Undefined if it is being generated, or is shown as an offline placeholder. */
  async #quote(key: string, recipe: Recipe, requester: Requester): Promise<Quote | undefined> {
    const { state, estimateUsd, message } = await this.#parts.status.preview(key, recipe, requester);
    if (state === 'refused') return { estimateUsd, warning: message };
    if (state !== 'missing') return undefined;
    const warning = await this.#whatItPublishes(recipe);
    return warning ? { estimateUsd, warning } : { estimateUsd };
  }

  /** The admin token lifts the guards that keep a visitor from publishing a private picture. */
  async #whatItPublishes(recipe: Recipe): Promise<string | undefined> {
    const { edits, references } = this.#parts;
    const edit = await edits.find(recipe);
    if (showsUpload(edit)) return 'It is an edit of a private upload, and buying it makes that upload public.';
    return (await references.firstInReview(recipe))
      ? 'It is drawn from a picture that waits for review, and buying it can make that picture public.'
      : undefined;
  }
}
