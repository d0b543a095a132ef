import { setTimeout as sleep } from 'node:timers/promises';
import { LRUCache } from 'lru-cache';
import type { Logger } from 'pino';
import type { Coordinator, Lease, Task } from '../coordination/coordinator.ts';
import { busy, hasCode, MagicimgError } from '../errors.ts';
import type { Model } from '../providers/provider.ts';
import type { ImageRecord } from '../store/record.ts';
import type { Store } from '../store/store.ts';
import { type Buyer, refusalError } from './buyer.ts';
import type { Calls, Wish } from './calls.ts';
import type { Keeper } from './keeper.ts';

export interface Order extends Wish {
  models: Model[];
  /** For a regenerate: the time of the newest version that the operator had seen. A newer one answers the order. */
  newerThan?: string | undefined;
  /** Asked just before buying, so that joining another's work counts for nothing. */
  admit?: () => Promise<void>;
}

interface Flight {
  regenerate: boolean;
  /** Undefined if the flight only looked for a task to resume, and found none. */
  record: Promise<ImageRecord | undefined>;
  /** Later than `record` if the picture had to be held. */
  landed: Promise<void>;
}

interface Parts {
  store: Store;
  coordinator: Coordinator;
  calls: Calls;
  buyer: Buyer;
  keeper: Keeper;
  now: () => number;
  log: Logger;
  /** Nothing new is bought any more. */
  stopping: AbortSignal;
}

type OnHeld = (record: ImageRecord) => void;

const MAX_FLIGHTS = 512;
const LEASE_WAIT_MS = 20 * 60_000;

/** True if the task's process died after storing the picture, and before clearing its note. */
function isStored(task: Task, record: ImageRecord | undefined): boolean {
  return record?.versions.some(({ createdAt }) => Date.parse(createdAt) > task.startedAt) ?? false;
}

/** One flight a key in each process, and one lease a key among them. A flight outlives whoever asked for it. */
export class Flights {
  readonly #parts: Parts;
  readonly #flights = new Map<string, Flight>();
  readonly #failures = new LRUCache<string, MagicimgError>({ max: 1000, ttl: 60_000 });

  constructor(parts: Parts) {
    this.#parts = parts;
  }

  get size(): number {
    return this.#flights.size;
  }

  async isUnderWay(key: string): Promise<boolean> {
    const { coordinator } = this.#parts;
    return (
      this.#flights.has(key) || (await coordinator.isLeased(key)) || (await coordinator.tasks.get(key)) !== undefined
    );
  }

  /** Why this process's last flight for the key failed, for a minute: whoever asked may have stopped waiting by then. */
  lastFailure(key: string): MagicimgError | undefined {
    return this.#failures.get(key);
  }

  async fly(order: Order): Promise<ImageRecord> {
    for (;;) {
      const joined = this.#flights.get(order.key);
      // A visitor's flight may end in the very refusal, or the very picture, that the operator wants to replace.
      if (joined && order.regenerate && !joined.regenerate) {
        await joined.landed;
        continue;
      }
      try {
        const record = await (joined ?? this.#start(order.key, order)).record;
        if (record) return record;
      } catch (error) {
        // That was the other client's limit, not ours.
        if (!joined || !hasCode(error, 'rate_limited')) throw error;
      }
    }
  }

  /** Takes up accepted tasks whose process has died. Their results expire, so nobody has to ask. */
  async resumeOrphans(): Promise<void> {
    const { coordinator, calls, log, stopping } = this.#parts;
    for (const key of await coordinator.tasks.keys()) {
      if (this.#flights.has(key) || (await coordinator.isLeased(key))) continue;
      const task = await coordinator.tasks.get(key);
      if (!task || calls.isForAnother(task) || this.#flights.has(key) || stopping.aborted) continue;
      this.#start(key).record.then(
        (record) => record && log.info({ key, digest: record.current }, 'a resumed task gave its picture'),
        (err: unknown) => log.error({ err, key }, 'a resumed task failed'),
      );
    }
  }

  async landed(): Promise<void> {
    while (this.#flights.size > 0) await Promise.all([...this.#flights.values()].map((flight) => flight.landed));
  }

  #start(key: string, order?: Order): Flight {
    if (this.#flights.size >= MAX_FLIGHTS) throw busy('Too many new pictures are under way. Try again shortly.');
    this.#failures.delete(key);
    let landed = Promise.resolve();
    const record = new Promise<ImageRecord | undefined>((resolve, reject) => {
      // The outcome is told once the lease is free and the flight is gone, unless a held picture keeps them.
      const work = this.#underLease(key, order, resolve).finally(() => this.#flights.delete(key));
      landed = work.then(resolve, (error: unknown) => {
        if (error instanceof MagicimgError && error.code !== 'rate_limited') this.#failures.set(key, error);
        reject(error);
      });
    });
    const flight = { regenerate: order?.regenerate ?? false, record, landed };
    this.#flights.set(key, flight);
    return flight;
  }

  async #underLease(key: string, order: Order | undefined, onHeld: OnHeld): Promise<ImageRecord | undefined> {
    const { coordinator, store, stopping } = this.#parts;
    let turn = 0;
    for (const deadline = Date.now() + LEASE_WAIT_MS; Date.now() < deadline && !stopping.aborted; await sleep(150)) {
      const lease = await coordinator.lease(key);
      if (lease) return this.#work(key, order, lease, onHeld).finally(() => lease.release());
      if (!order) return undefined;
      // A free lease is the usual news. The store is asked less often, since a bucket bills each look.
      const record = order.regenerate || ++turn % 8 !== 0 ? undefined : await store.record(key);
      if (record) return record;
    }
    throw busy('This process cannot wait any longer for the picture. Try again shortly.');
  }

  async #work(key: string, order: Order | undefined, lease: Lease, onHeld: OnHeld): Promise<ImageRecord | undefined> {
    const { coordinator, store, buyer, keeper, now, log } = this.#parts;
    const [task, refusal] = await Promise.all([coordinator.tasks.get(key), coordinator.refusals.get(key)]);
    const record = await (order?.regenerate || task ? keeper.readableRecord(key) : store.record(key));
    const strikes = order?.regenerate ? 0 : (refusal?.strikes ?? 0);

    if (task && !isStored(task, record)) {
      log.info({ key, model: task.reservation.model }, 'resuming a task that another process paid for');
      return keeper.keep({ key, ...task }, await buyer.resume(key, task, strikes), record, lease, onHeld);
    }
    if (task) await coordinator.tasks.delete(key);
    if (!order) return undefined;
    if (record && (!order.regenerate || record.versions.at(-1)?.createdAt !== order.newerThan)) return record;
    if (refusal && refusal.until > now() && !order.regenerate) throw refusalError(refusal, now());

    await order.admit?.();
    await keeper.checkRoom();
    return keeper.keep(order, await buyer.buy(order, order.models, strikes, lease), record, lease, onHeld);
  }
}
