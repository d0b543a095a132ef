import type { Logger } from 'pino';
import type { Coordinator, Task } from '../coordination/coordinator.ts';
import { MagicimgError } from '../core/errors.ts';
import { refusalError } from '../generation/cooldown.ts';
import type { Failover } from '../generation/failover.ts';
import type { Generation, GenerationRequest } from '../generation/generation.ts';
import type { Persist } from '../generation/persist.ts';
import type { Outcome, SingleFlight } from '../generation/single-flight.ts';
import type { Catalogue } from '../providers/provider.ts';
import { type ImageRecord, PLACEHOLDER } from '../records/record.ts';
import type { RecordCache } from '../storage/record-cache.ts';
import type { Store } from '../storage/store.ts';
import { applyStyle } from '../theme/apply-style.ts';
import type { CurrentTheme } from '../theme/current.ts';
import { keyOf, type Recipe } from '../url/recipe.ts';

export type Miss = Pick<GenerationRequest, 'key' | 'recipe' | 'styled' | 'seed' | 'models'> & { record?: undefined };

interface Parts {
  recordCache: RecordCache;
  store: Store;
  catalogue: Catalogue;
  theme: CurrentTheme;
  coordinator: Coordinator;
  singleFlight: SingleFlight;
  failover: Failover;
  persist: Persist;
  onFailure: (generation: Generation, error: unknown) => void;
  missesPerMinute: number;
  /** REVIEW. */
  isReviewOn: boolean;
  now: () => number;
  log: Logger;
}

/** From a recipe to its record: find it, else generate it once. */
export class Pictures {
  readonly #parts: Parts;

  constructor(parts: Parts) {
    this.#parts = parts;
  }

  /** Spends nothing. The theme and the catalogue are asked only on a miss, so a picture outlives its style and its model. */
  async find(key: string, recipe: Recipe): Promise<{ record: ImageRecord } | Miss> {
    const { recordCache, catalogue } = this.#parts;
    const record = await recordCache.record(key, recipe);
    if (record) return { record };
    const miss = this.asMiss(key, recipe);
    if (!catalogue.offline || recipe.model === PLACEHOLDER) return miss;
    // An offline placeholder has a key of its own, so that the real picture can still be bought later.
    const placeholder = { ...recipe, model: PLACEHOLDER };
    return this.find(keyOf(placeholder), placeholder);
  }

  /** How the recipe would be drawn now. Throws `invalid_request` if its style is unknown, or no model can draw it. */
  asMiss(key: string, recipe: Recipe): Miss {
    const { catalogue, theme } = this.#parts;
    const styled = applyStyle(theme.current, recipe);
    return { key, recipe, styled, seed: recipe.seed, models: catalogue.choose(styled?.recipe ?? recipe) };
  }

  /** All requests for one key, in every process, share one generation. */
  generate(request: GenerationRequest): Promise<Outcome> {
    return this.#parts.singleFlight.join(request, (generation) => this.#run(generation));
  }

  /** Finishes the paid tasks of processes that have died. Their results expire, so nobody has to ask first. */
  resumeOrphans(): Promise<void> {
    return this.#parts.singleFlight.adoptOrphans((generation) => this.#run(generation));
  }

  async #run(generation: Generation): Promise<ImageRecord | undefined> {
    const { coordinator, store, failover, persist, isReviewOn, now, log } = this.#parts;
    const { key, recipe, regenerate, newerThan } = generation;

    // Look again under the lease: another process may have got here first.
    const [task, refusal] = await Promise.all([
      coordinator.tasks.get(key, recipe),
      coordinator.refusals.get(key, recipe),
    ]);
    const record =
      regenerate || task ? (await store.recordToChange(key, recipe)).record : await store.record(key, recipe);
    generation.strikes = regenerate ? 0 : refusal?.strikes;

    // A task that a dead process paid for is fetched, not bought again.
    if (task && !isStored(task, record)) {
      log.info({ key, model: task.reservation.model }, 'resuming a task that another process paid for');
      generation.admission.alreadyPaid();
      // A task that does not say who bought it counts as a visitor's. Only the operator regenerates.
      const resumed = { ...generation, ...task, review: task.review ?? (isReviewOn && !task.regenerate) };
      return persist.save(resumed, await failover.resume(resumed, task).catch(this.#failed(resumed)), record);
    }
    if (task) await coordinator.tasks.delete(key, recipe);
    if (generation.models.length === 0) return undefined;
    if (record && (!regenerate || record.versions.at(-1)?.createdAt !== newerThan)) return record;

    // The guards that cost nothing. The budget is reserved later, for each call.
    if (refusal && refusal.until > now() && !regenerate) throw refusalError(refusal, now());
    if (generation.rateLimited) await this.#countMiss(generation.requester.client);
    await persist.checkRoom().catch(this.#failed(generation));

    // The request that started the generation is its buyer, whoever joins it later.
    if (isReviewOn) generation.review = !generation.requester.privileged;
    const generated = await failover.generate(generation).catch(this.#failed(generation));
    return persist.save(generation, generated, record);
  }

  /** Reports the error, and throws it on. */
  #failed(generation: Generation): (error: unknown) => never {
    return (error) => {
      this.#parts.onFailure(generation, error);
      throw error;
    };
  }

  async #countMiss(client: string): Promise<void> {
    const { coordinator, missesPerMinute } = this.#parts;
    const retryAfterSeconds = await coordinator.countMiss(client, missesPerMinute);
    if (retryAfterSeconds === 0) return;
    const message = `One client may ask for ${missesPerMinute} new pictures a minute (MISSES_PER_MINUTE). Wait, or sign the URL.`;
    throw new MagicimgError('rate_limited', message, { retryAfterSeconds });
  }
}

/** True if the task's process died after storing the picture, and before deleting the task. */
function isStored(task: Task, record: ImageRecord | undefined): boolean {
  return record?.versions.some(({ createdAt }) => Date.parse(createdAt) > task.startedAt) ?? false;
}
