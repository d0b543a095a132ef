import type { Logger } from 'pino';
import type { Coordinator } from '../coordination/coordinator.ts';
import { busy, MagicimgError } from '../errors.ts';
import type { Catalogue, Model } from '../providers/provider.ts';
import { referenceSize } from '../render/encode.ts';
import { currentVersion, type ImageRecord, type Version } from '../store/record.ts';
import { FUTURE_DIGEST, keyOf, type Recipe } from '../url/recipe.ts';
import { usd } from './budget.ts';
import type { Flights, Order } from './flights.ts';
import type { Library } from './library.ts';
import type { ProviderHealth } from './provider-health.ts';
import type { References } from './references.ts';

export interface Miss {
  record?: undefined;
  key: string;
  recipe: Recipe;
  models: Model[];
}

export interface Outlook {
  state: 'missing' | 'generating' | 'ready' | 'refused' | 'blocked';
  estimateUsd: number;
  model?: string | undefined;
  message?: string | undefined;
  record?: ImageRecord;
}

interface Parts {
  library: Library;
  catalogue: Catalogue;
  coordinator: Coordinator;
  flights: Flights;
  references: References;
  health: ProviderHealth;
  now: () => number;
  log: Logger;
  waitSeconds: number;
  missesPerMinute: number;
}

/** Well under the requests that the server keeps open, so that a crowd at a slow provider leaves room for hits. */
const MAX_WAITING = 2000;

export function shownVersion(record: ImageRecord): Version {
  const version = currentVersion(record);
  if (version) return version;
  throw new MagicimgError('blocked', 'The operator deleted this picture. Only a regenerate brings it back.');
}

/** From a recipe to its record: find it, else generate it once. */
export class Images {
  readonly #parts: Parts;
  readonly #logged = new WeakSet<ImageRecord | Error>();
  #waiting = 0;

  constructor(parts: Parts) {
    this.#parts = parts;
  }

  /**
   * Spends nothing. The catalogue is asked only on a miss, so a stored picture outlives its model.
   * Offline, the answer may be a placeholder's, which lives under a key of its own.
   */
  async find(key: string, recipe: Recipe): Promise<{ record: ImageRecord } | Miss> {
    const { library, catalogue } = this.#parts;
    const record = await library.record(key);
    if (record) return { record };
    const models = catalogue.choose(recipe);
    if (models[0].family !== 'placeholder' || recipe.model === 'placeholder') return { key, recipe, models };
    const standIn = { ...recipe, model: 'placeholder' };
    return this.find(keyOf(standIn), standIn);
  }

  /** For a miss that is permitted. `client` is whom the miss rate counts, and undefined for one who is exempt. */
  generate(miss: Miss, client: string | undefined): Promise<ImageRecord> {
    const { coordinator, missesPerMinute } = this.#parts;
    const admit = async (): Promise<void> => {
      const retryAfterSeconds = client === undefined ? 0 : await coordinator.countMiss(client, missesPerMinute);
      if (retryAfterSeconds === 0) return;
      const message = `One client may ask for ${missesPerMinute} new pictures a minute (MISSES_PER_MINUTE). Wait, or sign the URL.`;
      throw new MagicimgError('rate_limited', message, { retryAfterSeconds });
    };
    return this.order({ ...miss, seed: miss.recipe.seed, regenerate: false, admit });
  }

  /** Waits for a flight as long as a request may. The flight goes on regardless. */
  async order(order: Order): Promise<ImageRecord> {
    const { flights, waitSeconds } = this.#parts;
    if (this.#waiting >= MAX_WAITING) throw busy('Too many requests are waiting for new pictures. Try again shortly.');
    this.#waiting++;
    const record = flights.fly(order);
    let deadline: NodeJS.Timeout | undefined;
    const late = new Promise<undefined>((resolve) => {
      deadline = setTimeout(() => resolve(undefined), waitSeconds * 1000);
    });
    try {
      const inTime = await Promise.race([record, late]);
      if (inTime) return inTime;
    } finally {
      clearTimeout(deadline);
      this.#waiting--;
    }
    const logUnanswered = (outcome: ImageRecord | Error): void => this.#logUnanswered(order.key, outcome);
    record.then(logUnanswered, logUnanswered);
    const message = 'The picture is still being made. Ask again shortly: that joins the same work.';
    throw new MagicimgError('still_generating', message, { retryAfterSeconds: 2 });
  }

  /** What asking for the recipe would do. */
  async outlook(key: string, recipe: Recipe): Promise<Outlook> {
    const { coordinator, flights, library, references, health, now } = this.#parts;
    const stored = (record: ImageRecord): Outlook => ({
      state: record.current ? 'ready' : 'blocked',
      estimateUsd: 0,
      record,
    });
    const found = await this.find(key, recipe);
    if (found.record) return stored(found.record);
    if (await flights.isUnderWay(found.key)) return { state: 'generating', estimateUsd: 0 };
    // A flight may have landed between those two looks.
    const record = await library.record(found.key);
    if (record) return stored(record);
    const refusal = await coordinator.refusals.get(found.key);
    if (refusal && refusal.until > now()) return { state: 'refused', estimateUsd: 0, message: refusal.message };
    const [model] = health.among(found.models);
    const sizes = (await references.find(recipe.ref.filter((digest) => digest !== FUTURE_DIGEST))).map(referenceSize);
    // One that is not stored yet counts at the largest size that is sent.
    while (sizes.length < recipe.ref.length) sizes.push({ width: 2048, height: 2048 });
    const estimateUsd = usd(model?.price(recipe, sizes) ?? 0);
    return { state: 'missing', estimateUsd, model: model?.id, message: flights.lastFailure(found.key)?.message };
  }

  /** No response is left to carry this outcome into the log. Once is enough, however many had waited. */
  #logUnanswered(key: string, outcome: ImageRecord | Error): void {
    const { log } = this.#parts;
    if (this.#logged.has(outcome)) return;
    this.#logged.add(outcome);
    if ('versions' in outcome) {
      const { model, costUsd } = outcome.versions.at(-1) ?? {};
      log.info({ key, model, costUsd }, 'a generation finished after its request had ended');
    } else log.error({ err: outcome, key }, 'a generation failed after its request had ended');
  }
}
