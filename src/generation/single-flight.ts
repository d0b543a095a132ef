import { setTimeout as sleep } from 'node:timers/promises';
import { LRUCache } from 'lru-cache';
import type { Logger } from 'pino';
import type { Coordinator, Lease, Task } from '../coordination/coordinator.ts';
import { busy, hasCode, MagicimgError } from '../core/errors.ts';
import { FairLimit, type Place } from '../core/fair-limit.ts';
import { Dropped, detached, type Requester } from '../core/requester.ts';
import { Waiters } from '../core/waiters.ts';
import type { Model } from '../providers/provider.ts';
import type { ImageRecord } from '../records/record.ts';
import type { Store } from '../storage/store.ts';
import { type Buyer, OverCostLimit, refusalError } from './failover.ts';
import type { Calls, Wish } from './paid-call.ts';
import type { Keeper } from './persist.ts';

export interface Order extends Wish {
  models: Model[];
  /** For a regenerate: the time of the newest version that the operator had seen. A newer one answers the order. */
  newerThan?: string | undefined;
  /** Asked just before buying, so that joining another's work counts for nothing. */
  admit?: () => Promise<void>;
  /** The most that this request agreed to spend, over all the providers that it tries. */
  maxMicros?: number | undefined;
}

export interface Flight {
  order: Order | undefined;
  waiters: Waiters;
  place: Place;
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

interface Work {
  key: string;
  order: Order | undefined;
  requester: Requester;
  onHeld: (record: ImageRecord) => void;
}

const MAX_FLIGHTS = 512;
const LEASE_WAIT_MS = 20 * 60_000;

/** True if the task's process died after storing the picture, and before clearing its note. */
function isStored(task: Task, record: ImageRecord | undefined): boolean {
  return record?.versions.some(({ createdAt }) => Date.parse(createdAt) > task.startedAt) ?? false;
}

/** Whether a flight failed on a limit of the request that started it, which says nothing about the picture. */
function isPersonal(error: unknown): boolean {
  return error instanceof Dropped || error instanceof OverCostLimit || hasCode(error, 'rate_limited');
}

/** Whether a request that joined a flight should start its own, now that the flight has failed. */
function shouldRetry({ order: first, waiters }: Flight, order: Order, joiner: Requester, error: unknown): boolean {
  if (error instanceof OverCostLimit) return (order.maxMicros ?? Infinity) > (first?.maxMicros ?? Infinity);
  return hasCode(error, 'rate_limited') ? joiner.client !== waiters.client : waiters.spares(joiner, error);
}

/**
 * One flight a key in each process, and one lease a key among them. A flight that nobody waits for is dropped while it
 * is still queued. Once its call has begun, or a client was told that it would go on, it always finishes.
 */
export class Flights {
  readonly #parts: Parts;
  readonly #flights = new Map<string, Flight>();
  readonly #limit = new FairLimit(MAX_FLIGHTS, 'Too many new pictures are under way. Try again shortly.');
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

  /** `onBoard` is told of each flight that the request waits for, and whether it began that flight. */
  async fly(
    order: Order,
    requester: Requester,
    onBoard: (flight: Flight, began: boolean) => void,
  ): Promise<ImageRecord> {
    for (;;) {
      requester.signal.throwIfAborted();
      const joined = this.#flights.get(order.key);
      // A visitor's flight may end in the very refusal, or the very picture, that the operator wants to replace.
      if (joined && order.regenerate && !joined.order?.regenerate) {
        await joined.landed;
        continue;
      }
      const flight = joined ?? this.#start(order.key, order, requester);
      onBoard(flight, !joined);
      try {
        const record = await flight.waiters.wait(requester, flight.record);
        if (record) return record;
      } catch (error) {
        if (!joined || !shouldRetry(joined, order, requester, error)) throw error;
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
      this.#start(key, undefined, detached({ client: 'resumed', privileged: true })).record.then(
        (record) => record && log.info({ key, digest: record.current }, 'a resumed task gave its picture'),
        (err: unknown) => log.error({ err, key }, 'a resumed task failed'),
      );
    }
  }

  async landed(): Promise<void> {
    while (this.#flights.size > 0) await Promise.all([...this.#flights.values()].map((flight) => flight.landed));
  }

  #start(key: string, order: Order | undefined, requester: Requester): Flight {
    const waiters = new Waiters(requester);
    const place = this.#limit.take(requester, (reason) => waiters.evict(reason));
    this.#failures.delete(key);
    let landed = Promise.resolve();
    const record = new Promise<ImageRecord | undefined>((resolve, reject) => {
      // The outcome is told once the lease is free and the flight is gone, unless a held picture keeps them.
      const work = this.#underLease({ key, order, requester: waiters, onHeld: resolve }).finally(() => {
        this.#flights.delete(key);
        place.release();
      });
      landed = work.then(resolve, (error: unknown) => {
        if (error instanceof MagicimgError && !isPersonal(error)) this.#failures.set(key, error);
        reject(error);
      });
    });
    const flight = { order, waiters, place, record, landed };
    this.#flights.set(key, flight);
    return flight;
  }

  async #underLease(work: Work): Promise<ImageRecord | undefined> {
    const { coordinator, store, stopping } = this.#parts;
    const { key, order, requester } = work;
    const waitMs = Math.max(LEASE_WAIT_MS, ...(order?.models ?? []).map(({ timeoutMs }) => 2 * timeoutMs));
    let turn = 0;
    for (const deadline = Date.now() + waitMs; Date.now() < deadline && !stopping.aborted; await sleep(150)) {
      requester.signal.throwIfAborted();
      const lease = await coordinator.lease(key);
      if (lease) return this.#work(work, lease).finally(() => lease.release());
      if (!order) return undefined;
      // A free lease is the usual news. The store is asked less often, since a bucket bills each look.
      const record = order.regenerate || ++turn % 8 !== 0 ? undefined : await store.record(key);
      if (record) return record;
    }
    throw busy('This process cannot wait any longer for the picture. Try again shortly.');
  }

  async #work({ key, order, requester, onHeld }: Work, lease: Lease): Promise<ImageRecord | undefined> {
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
    const bought = await buyer.buy({ ...order, requester, lease }, order.models, strikes, order.maxMicros);
    return keeper.keep(order, bought, record, lease, onHeld);
  }
}
