import { setTimeout as sleep } from 'node:timers/promises';
import { LRUCache } from 'lru-cache';
import type { Logger } from 'pino';
import type { Coordinator, Task } from '../coordination/coordinator.ts';
import { busy, hasCode, MagicimgError } from '../core/errors.ts';
import { FairLimit, type Place } from '../core/fair-limit.ts';
import { Dropped, detached, onAbort, unlessAborted } from '../core/requester.ts';
import { Waiters } from '../core/waiters.ts';
import type { ImageRecord } from '../records/record.ts';
import type { Store } from '../storage/store.ts';
import type { Recipe } from '../url/recipe.ts';
import { Admission, admittedLease } from './admission.ts';
import type { Budget } from './budget.ts';
import { OverCostLimit } from './failover.ts';
import type { Generation, GenerationRequest } from './generation.ts';

export interface Outcome {
  record: ImageRecord;
  /** False for a request that joined another's generation. */
  started: boolean;
}

/** Gives undefined if it only looked for a task to resume, and found none. */
type Work = (generation: Generation) => Promise<ImageRecord | undefined>;

interface Running {
  request: GenerationRequest;
  waiters: Waiters;
  place: Place;
  admission: Admission;
  record: Promise<ImageRecord | undefined>;
  /** Later than `record` if the picture had to be held in memory. */
  finished: Promise<void>;
  isOutcomeLogged?: boolean;
  /** A client was told that the work goes on, so even being dropped from a queue is a failure to report. */
  isPromised?: boolean;
}

interface Parts {
  store: Store;
  coordinator: Coordinator;
  budget: Budget;
  shouldLeaveToOthers: (task: Task) => boolean;
  waitSeconds: number;
  log: Logger;
  /** Aborts when a shutdown allows no new purchase. */
  stopping: AbortSignal;
}

const MAX_GENERATIONS = 512;
/** Well under the requests that the server keeps open, so that a crowd at a slow provider leaves room for hits. */
const MAX_WAITING = 2000;
const LEASE_WAIT_MS = 20 * 60_000;
/** How long the guards may take after a request's own wait has ended. */
const GUARDS_SECONDS = 10;
/** About five seconds, in which even a busy process has run its guards and reserved for a pending request. */
const TURNS_FOR_GUARDS = 32;

/** The request has stopped waiting as it asked. Every guard has passed, and the work goes on. */
export class Pending extends MagicimgError {}

/** Whether a generation failed on a limit of the request that started it, which says nothing about the picture. */
function isRequestersOwn(error: unknown): boolean {
  return error instanceof Dropped || error instanceof OverCostLimit || hasCode(error, 'rate_limited');
}

/** Whether a request that joined a generation should start its own, now that the first has failed. */
function shouldRetry({ request, waiters }: Running, joiner: GenerationRequest, error: unknown): boolean {
  if (error instanceof OverCostLimit) return (joiner.maxMicros ?? Infinity) > (request.maxMicros ?? Infinity);
  if (hasCode(error, 'rate_limited')) return joiner.requester.client !== waiters.client;
  return waiters.shouldRetry(joiner.requester, error);
}

/** The answer when a wait ends. A 202 or 504 promises that the work goes on, so the generation must keep its place. */
function timedOut(running: Running | undefined, Kind = MagicimgError): MagicimgError {
  if (!running?.place.pin())
    return new Dropped('The picture is not ready, and too many others are waiting. Try again shortly.');
  running.waiters.keepAlive();
  running.isPromised = true;
  const message = 'The picture is still being made. Ask again shortly: that joins the same work.';
  return new Kind('still_generating', message, { retryAfterSeconds: 2 });
}

/** Ends a wait at `time` or, if later, when the guards have passed. Returns the function that cancels this. */
function leaveAsPending(running: Running, time: number, leave: AbortController): () => void {
  let isWaiting = true;
  const end = (reason: () => unknown): void => {
    if (isWaiting && !leave.signal.aborted) leave.abort(reason());
  };
  const confirm = (): Promise<void> =>
    running.admission.confirm().then(
      () => end(() => timedOut(running, Pending)),
      (refusal: unknown) => end(() => refusal),
    );
  const timer = time === Infinity ? undefined : setTimeout(confirm, Math.max(0, time - Date.now()));
  return () => {
    isWaiting = false;
    clearTimeout(timer);
  };
}

/**
 * One generation for a key in each process, and one lease for a key among them. A generation that nobody waits for is
 * dropped while it is still queued. Once its call has begun, or a client was told that it would go on, it finishes.
 */
export class SingleFlight {
  readonly #parts: Parts;
  readonly #running = new Map<string, Running>();
  readonly #limit = new FairLimit(MAX_GENERATIONS, 'Too many new pictures are under way. Try again shortly.');
  readonly #waiting = new FairLimit(MAX_WAITING, 'Too many requests are waiting for new pictures. Try again shortly.');
  readonly #failures = new LRUCache<string, MagicimgError>({ max: 1000, ttl: 60_000 });

  constructor(parts: Parts) {
    this.#parts = parts;
  }

  get size(): number {
    return this.#running.size;
  }

  async isUnderWay(key: string, recipe?: Recipe): Promise<boolean> {
    const { coordinator } = this.#parts;
    return (
      this.#running.has(key) || (await coordinator.isLeased(key)) || Boolean(await coordinator.tasks.get(key, recipe))
    );
  }

  /** Why this process's last generation of the key failed. It is kept a minute, for whoever had stopped waiting. */
  lastFailure(key: string): MagicimgError | undefined {
    return this.#failures.get(key);
  }

  /** Starts the key's generation or joins it, and waits as long as a request may. */
  join(request: GenerationRequest, work: Work): Promise<Outcome> {
    return this.#waiting.during(request.requester, async (requester) => {
      let running: Running | undefined;
      const leave = new AbortController();
      const stopListening = onAbort(requester.signal, () => leave.abort(requester.signal.reason));
      const { pendingAfterSeconds } = request;
      const waitSeconds = Math.max(this.#parts.waitSeconds, (pendingAfterSeconds ?? -Infinity) + GUARDS_SECONDS);
      const deadline = setTimeout(() => leave.abort(timedOut(running)), waitSeconds * 1000);
      const pendingAt = Date.now() + (pendingAfterSeconds ?? Infinity) * 1000;
      const own = { ...request, requester: { ...requester, signal: leave.signal } };
      try {
        for (;;) {
          leave.signal.throwIfAborted();
          const joined = this.#running.get(own.key);
          // A visitor's generation may end in the very refusal, or the very picture, that the operator wants to replace.
          if (joined && own.regenerate && !joined.request.regenerate) {
            await unlessAborted(joined.finished, leave.signal);
            continue;
          }
          running = joined ?? this.#start(own, work);
          const record = await running.waiters
            .wait(own.requester, running.record)
            .finally(leaveAsPending(running, pendingAt, leave))
            .catch((error: unknown) => {
              if (!joined || !shouldRetry(joined, own, error)) throw error;
            });
          if (record) return { record, started: !joined };
        }
      } catch (error) {
        if (leave.signal.aborted && running && !hasCode(error, 'budget_exhausted')) this.#logOutcome(running);
        throw error;
      } finally {
        clearTimeout(deadline);
        stopListening();
      }
    });
  }

  /** Starts `work` for each accepted task that no live process holds. */
  async adoptOrphans(work: Work): Promise<void> {
    const { coordinator, shouldLeaveToOthers, log, stopping } = this.#parts;
    for (const key of await coordinator.tasks.keys()) {
      if (this.#running.has(key) || (await coordinator.isLeased(key))) continue;
      const task = await coordinator.tasks.get(key);
      if (!task || shouldLeaveToOthers(task) || this.#running.has(key) || stopping.aborted) continue;
      const requester = detached({ client: 'resumed', privileged: true });
      this.#start({ key, recipe: task.recipe, seed: task.seed, models: [], requester }, work).record.then(
        (record) => record && log.info({ key, digest: record.current }, 'a resumed task gave its picture'),
        (err: unknown) => log.error({ err, key }, 'a resumed task failed'),
      );
    }
  }

  /** Resolves once no generation is running, whether or not a request waits for it. */
  async idle(): Promise<void> {
    while (this.#running.size > 0) await Promise.all([...this.#running.values()].map(({ finished }) => finished));
  }

  #start(request: GenerationRequest, work: Work): Running {
    const { key } = request;
    const waiters = new Waiters(request.requester);
    const place = this.#limit.take(request.requester, (reason) => waiters.evict(reason));
    const admission = new Admission(key, this.#parts.budget, this.#parts.coordinator);
    this.#failures.delete(key);
    let finished = Promise.resolve();
    const record = new Promise<ImageRecord | undefined>((resolve, reject) => {
      // Requests are answered after the lease is released, so that their next request does not find it held.
      const leased = this.#underLease(
        { ...request, requester: waiters, admission, answerEarly: resolve },
        work,
      ).finally(() => {
        this.#running.delete(key);
        place.release();
      });
      finished = leased.then(resolve, (error: unknown) => {
        if (error instanceof MagicimgError && (running.isPromised || !isRequestersOwn(error)))
          this.#failures.set(key, error);
        reject(error);
      });
    });
    const running: Running = { request, waiters, place, admission, record, finished };
    this.#running.set(key, running);
    return running;
  }

  async #underLease(generation: Omit<Generation, 'lease'>, work: Work): Promise<ImageRecord | undefined> {
    const { coordinator, store, stopping } = this.#parts;
    const { key, models, regenerate, requester, admission } = generation;
    const deadline = Date.now() + Math.max(LEASE_WAIT_MS, ...models.map(({ timeoutMs }) => 2 * timeoutMs));
    for (let turn = 1; Date.now() < deadline && !stopping.aborted; turn++) {
      requester.signal.throwIfAborted();
      const lease = await coordinator.lease(key);
      if (lease) return work({ ...generation, lease }).finally(() => admission.close().finally(() => lease.release()));
      if (models.length === 0) return undefined;
      if (admission.isAwaited && (await this.#isAdmittedElsewhere(generation, turn))) admission.checked();
      // Poll the lease often and the store rarely: S3 bills every GET.
      const record = !regenerate && turn % 8 === 0 ? await store.record(key, generation.recipe) : undefined;
      if (record) return record;
      await sleep(150);
    }
    throw busy('This process cannot wait any longer for the picture. Try again shortly.');
  }

  /** The process that holds the lease runs the guards. It has no money yet while its call is queued for a request that waits. */
  async #isAdmittedElsewhere({ key, recipe, models }: GenerationRequest, turn: number): Promise<boolean> {
    const { coordinator, budget } = this.#parts;
    if (await coordinator.isLeased(admittedLease(key))) return true;
    return turn % TURNS_FOR_GUARDS === 0 && budget.hasRoomFor(models[0]?.price(recipe, []) ?? 0);
  }

  /** A request's log line usually has the outcome. This logs it once if the requests left before the end. */
  #logOutcome(running: Running): void {
    const { log } = this.#parts;
    const { key } = running.request;
    if (running.isOutcomeLogged) return;
    running.isOutcomeLogged = true;
    running.record.then(
      (record) => {
        const { model, costUsd } = record?.versions.at(-1) ?? {};
        if (record) log.info({ key, model, costUsd }, 'a generation finished after its request had ended');
      },
      (err: unknown) => {
        if (running.isPromised || !(err instanceof Dropped))
          log.error({ err, key }, 'a generation failed after its request had ended');
      },
    );
  }
}
