import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from 'pino';
import { MB } from '../../core/limits.ts';
import type { Metrics } from '../../core/metrics.ts';
import type { Stored } from '../../storage/record-cache.ts';
import type { RenderQueue } from '../queue.ts';
import type { Renditions } from '../renditions.ts';
import type { Backlog, Entry } from './backlog.ts';
import { CpuBudget, MAX_ENCODE_CPU_MS } from './cpu-budget.ts';
import { EncoderProcess } from './encoder-process.ts';
import { CHILD_BYTES, refiningBytes, USUAL_ROOM_BYTES } from './memory.ts';

export interface RefineTiming {
  /** How long a rendition waits in the backlog at least. */
  delayMs: number;
  pollMs: number;
  /** How long after the last encode for a visitor the server has freed all the memory that it will. */
  restMs: number;
  /** The share of its time that the event loop may be busy while the server counts as idle. */
  idleBelow: number;
  /** The share above which an encode under way is given up, to be tried again later. */
  rushAbove: number;
  /** Whether the child has the lowest priority, at which a busy machine gives it almost no time. */
  isNice: boolean;
}

interface Parts {
  backlog: Backlog;
  renditions: Renditions;
  queue: RenderQueue;
  originals: { bytes(picture: Stored): Promise<Buffer> };
  /** The folder of renditions. */
  root: string;
  memoryCacheBytes: number;
  metrics: Metrics;
  log: Logger;
  now: () => number;
  timing?: Partial<RefineTiming> | undefined;
}

const TIMING: RefineTiming = {
  delayMs: 10_000,
  pollMs: 1000,
  restMs: 30_000,
  idleBelow: 0.7,
  rushAbove: 0.8,
  isNice: true,
};
/** With the default memory cache of 128 MB, this leaves 32 of the 512 MB for what happens between two checks. */
const BYTES_BESIDES_CACHE = 352 * MB;
/** Charged for a failure at least, so that a child that cannot start is not started again and again. */
const FAILURE_CPU_MS = 2000;
/** An encode that was given up waits this long, so that a slow one cannot keep all the others from their turn. */
const STOPPED_PAUSE_MS = 5 * 60_000;
/** How many entries one step may find to be evicted, or refined by another process. */
const CHECKS_PER_STEP = 32;

/** Works through the backlog while the server is idle, one rendition at a time. */
export class Refiner {
  readonly #parts: Parts;
  readonly #timing: RefineTiming;
  readonly #budget: CpuBudget;
  readonly #encoder: EncoderProcess;
  readonly #closed = new AbortController();
  /** What is being encoded. */
  #entry: Entry | undefined;
  /** The turn that holds the lease. */
  #turn = Promise.resolve(false);
  #isFailing = false;
  /** When it last saw an encode for a visitor. */
  #encodedMs = 0;
  /** The event loop's use at the last check on the child. */
  #loop = performance.eventLoopUtilization();

  constructor(parts: Parts) {
    this.#parts = parts;
    this.#timing = { ...TIMING, ...parts.timing };
    this.#budget = new CpuBudget(parts.root, parts.now);
    this.#encoder = new EncoderProcess(() => this.#mustStop(), this.#timing.isNice);
    void this.#run();
  }

  /** Kills the child. It waits only for the lease to be released. */
  async close(): Promise<void> {
    this.#closed.abort();
    this.#encoder.stop();
    await this.#turn.catch(() => {});
  }

  async #run(): Promise<void> {
    const { queue, log, now } = this.#parts;
    const { signal } = this.#closed;
    let [loop, jobs] = [performance.eventLoopUtilization(), queue.started];
    while (!signal.aborted) {
      // Idle since the last look: no encode for a visitor, and time to spare between hits.
      const isQuiet = queue.depth === 0 && queue.started === jobs;
      if (!isQuiet) this.#encodedMs = now();
      const isIdle = isQuiet && !(performance.eventLoopUtilization(loop).utilization > this.#timing.idleBelow);
      [loop, jobs] = [performance.eventLoopUtilization(), queue.started];
      const hasWorked = isIdle && (await this.#step().catch((err: unknown) => log.debug({ err }, 'refining paused')));
      if (!hasWorked) await sleep(this.#timing.pollMs, undefined, { signal, ref: false }).catch(() => {});
    }
  }

  /** False if there is nothing that it may do now. */
  async #step(): Promise<boolean> {
    const { backlog, renditions, now } = this.#parts;
    if (backlog.size === 0) return false;
    const hasRested = now() - this.#encodedMs >= this.#timing.restMs;
    const [dueMs, room] = [now() - this.#timing.delayMs, Math.max(this.#room(), hasRested ? USUAL_ROOM_BYTES : 0)];
    for (let checks = 0; checks < CHECKS_PER_STEP; checks++) {
      const entry = backlog.next((each) => each.addedMs <= dueMs && refiningBytes(each) <= room);
      const isNeeded = entry && (await renditions.needsRefining(entry.id));
      if (!entry || this.#closed.signal.aborted) break;
      if (isNeeded) {
        this.#turn = this.#budget.spend(() => this.#refine(entry));
        return this.#turn;
      }
      backlog.remove(entry.id);
    }
    return false;
  }

  /** Returns the CPU time that it took. */
  async #refine(entry: Entry): Promise<number> {
    const { backlog, renditions, originals, metrics, log } = this.#parts;
    const { id, picture, plan } = entry;
    if (this.#closed.signal.aborted) return 0;
    this.#entry = entry;
    this.#loop = performance.eventLoopUtilization();
    const task = { plan, maxCpuMs: MAX_ENCODE_CPU_MS };
    const result = await this.#encoder.encode(picture.digest, () => originals.bytes(picture), task);
    this.#entry = undefined;
    metrics.refiningTime(result.cpuMs / 1000);
    if ('stopped' in result) entry.addedMs = this.#parts.now() + STOPPED_PAUSE_MS;
    if ('stopped' in result || !backlog.has(id)) return result.cpuMs;
    if ('bytes' in result) {
      this.#isFailing = false;
      await renditions.settle(id, result.bytes);
      return result.cpuMs;
    }
    const message = 'a rendition could not be refined, so its first bytes stay';
    log[this.#isFailing ? 'debug' : 'warn']({ cause: result.error, digest: picture.digest }, message);
    this.#isFailing = true;
    metrics.refined('failed');
    backlog.remove(id, { failed: true });
    return Math.max(result.cpuMs, FAILURE_CPU_MS);
  }

  /** The memory that this process leaves for the child. */
  #room(): number {
    return this.#parts.memoryCacheBytes + BYTES_BESIDES_CACHE - process.memoryUsage.rss();
  }

  /**
   * The child ends when its picture is deleted, when visitors' encodes need its memory, and in a rush of hits: even at
   * the lowest priority it sometimes holds a core for milliseconds.
   */
  #mustStop(): boolean {
    const { backlog, queue } = this.#parts;
    const entry = this.#entry;
    if (entry && !backlog.has(entry.id)) return true;
    const { utilization } = performance.eventLoopUtilization(this.#loop);
    this.#loop = performance.eventLoopUtilization();
    if (entry && utilization > this.#timing.rushAbove) return true;
    return queue.depth > 0 && this.#room() < (entry ? refiningBytes(entry) : CHILD_BYTES);
  }
}
