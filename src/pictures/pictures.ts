import type { Logger } from 'pino';
import type { Coordinator } from '../coordination/coordinator.ts';
import { MagicimgError } from '../core/errors.ts';
import { FairLimit } from '../core/fair-limit.ts';
import { Dropped, onAbort, type Requester, unlessAborted } from '../core/requester.ts';
import { usd } from '../generation/budget.ts';
import type { ProviderHealth } from '../generation/circuit-breaker.ts';
import { priceOf, type References } from '../generation/references.ts';
import type { Flight, Flights, Order } from '../generation/single-flight.ts';
import type { Catalogue, Model } from '../providers/provider.ts';
import { currentVersion, type ImageRecord, type Version } from '../records/record.ts';
import type { Library } from '../storage/library.ts';
import { FUTURE_DIGEST, keyOf, type Recipe } from '../url/recipe.ts';

export interface Miss {
  record?: undefined;
  key: string;
  recipe: Recipe;
  models: Model[];
}

/** What a request may do on a miss. */
export interface Permit {
  requester: Requester;
  /** Whether the miss rate applies. */
  counted: boolean;
  maxMicros?: number | undefined;
}

export interface Generated {
  record: ImageRecord;
  /** False for a request that joined another's generation. */
  began: boolean;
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

/** The answer once `WAIT_SECONDS` have passed. A 504 promises that the work goes on, so the flight must keep its place. */
function tooLate(flight: Flight | undefined): MagicimgError {
  if (!flight?.place.pin())
    return new Dropped('The picture is not ready, and too many others are waiting. Try again shortly.');
  flight.waiters.promise();
  const message = 'The picture is still being made. Ask again shortly: that joins the same work.';
  return new MagicimgError('still_generating', message, { retryAfterSeconds: 2 });
}

/** From a recipe to its record: find it, else generate it once. */
export class Images {
  readonly #parts: Parts;
  readonly #logged = new WeakSet<Flight>();
  readonly #waiting = new FairLimit(MAX_WAITING, 'Too many requests are waiting for new pictures. Try again shortly.');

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

  generate(miss: Miss, { requester, counted, maxMicros }: Permit): Promise<Generated> {
    const { coordinator, missesPerMinute } = this.#parts;
    const admit = async (): Promise<void> => {
      const retryAfterSeconds = counted ? await coordinator.countMiss(requester.client, missesPerMinute) : 0;
      if (retryAfterSeconds === 0) return;
      const message = `One client may ask for ${missesPerMinute} new pictures a minute (MISSES_PER_MINUTE). Wait, or sign the URL.`;
      throw new MagicimgError('rate_limited', message, { retryAfterSeconds });
    };
    return this.order({ ...miss, seed: miss.recipe.seed, regenerate: false, admit, maxMicros }, requester);
  }

  /** Waits for a flight as long as a request may. */
  order(order: Order, requester: Requester): Promise<Generated> {
    return this.#waiting.during(requester, async (waiter) => {
      let boarded: { flight: Flight; began: boolean } | undefined;
      const leave = new AbortController();
      const stopListening = onAbort(waiter.signal, () => leave.abort(waiter.signal.reason));
      const deadline = setTimeout(() => leave.abort(tooLate(boarded?.flight)), this.#parts.waitSeconds * 1000);
      try {
        const flying = this.#parts.flights.fly(order, { ...waiter, signal: leave.signal }, (flight, began) => {
          boarded = { flight, began };
        });
        return { record: await unlessAborted(flying, leave.signal), began: boarded?.began ?? false };
      } catch (error) {
        if (leave.signal.aborted && boarded) this.#logWhenDone(order.key, boarded.flight);
        throw error;
      } finally {
        clearTimeout(deadline);
        stopListening();
      }
    });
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
    const sizes: { width: number; height: number }[] = await references.find(
      recipe.ref.filter((digest) => digest !== FUTURE_DIGEST),
    );
    // One that is not stored yet counts at the largest size that is sent.
    while (sizes.length < recipe.ref.length) sizes.push({ width: 2048, height: 2048 });
    const estimateUsd = usd(model ? priceOf(model, recipe, sizes) : 0);
    return { state: 'missing', estimateUsd, model: model?.id, message: flights.lastFailure(found.key)?.message };
  }

  /** No response may be left to carry the flight's outcome into the log. Once is enough, however many had waited. */
  #logWhenDone(key: string, flight: Flight): void {
    const { log } = this.#parts;
    if (this.#logged.has(flight)) return;
    this.#logged.add(flight);
    flight.record.then(
      (record) => {
        const { model, costUsd } = record?.versions.at(-1) ?? {};
        if (record) log.info({ key, model, costUsd }, 'a generation finished after its request had ended');
      },
      (err: unknown) => {
        if (!(err instanceof Dropped)) log.error({ err, key }, 'a generation failed after its request had ended');
      },
    );
  }
}
