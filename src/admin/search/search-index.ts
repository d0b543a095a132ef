import { setImmediate as yieldToRequests } from 'node:timers/promises';
import type { Logger } from 'pino';
import type { Files } from '../../storage/files.ts';
import type { Store } from '../../storage/store.ts';
import type { Entry } from './entry.ts';
import { Recent } from './recent.ts';
import { unpack } from './shard.ts';
import { emptySnapshot, loadSnapshot, type Snapshot, saveSnapshot } from './snapshot.ts';
import { IndexTooLarge, MAX_INDEX_MB, sweep } from './sweep.ts';

export interface IndexParts {
  files: Files;
  store: Store;
  now: () => number;
  log: Logger;
  /** A command exits before a sweep in the background could end, so it waits for one that is due. */
  isCommand?: boolean | undefined;
}

/** Fewer are read again in a moment, and get no snapshot. */
const MIN_SAVED_RECORDS = 200;
/** Sweeps are spaced by their cost: ten minutes for 100,000 records. */
const SWEEP_PAUSE_MS_PER_RECORD = 6;
const SHORTEST_SWEEP_PAUSE_MS = 5000;
const CHANGES_KEPT_MS = 86_400_000;
/** A small store's index is built in this time. For a large one it would be no use to wait longer. */
const BUILD_WAIT_MS = 1000;
const REFRESH_WAIT_MS = 5000;

/** The result of `work`, or false if it takes longer. */
function within<T>(ms: number, work: Promise<T>): Promise<T | false> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(resolve, ms, false);
    void work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

/** A copy in memory of what searches and filters read of each record. It is derived from the records, and may lag behind them. */
export class SearchIndex {
  readonly #parts: IndexParts;
  readonly #recent: Recent;
  readonly #closed = new AbortController();
  #snapshot: Snapshot = emptySnapshot();
  #loading: Promise<void> | undefined;
  #sweeping: Promise<void> | undefined;
  #saving: Promise<unknown> = Promise.resolve();
  #catchingUp: Promise<unknown> = Promise.resolve();
  #nextCatchUp: Promise<boolean> | undefined;
  #isTooLarge = false;

  constructor(parts: IndexParts) {
    this.#parts = parts;
    this.#recent = new Recent(parts.store, parts.now);
  }

  get bytes(): number {
    return this.#snapshot.shards.reduce((sum, { length }) => sum + length, 0);
  }

  get isSweeping(): boolean {
    return this.#sweeping !== undefined;
  }

  /** Whether the index could be brought up to date in time. If not, that work goes on. Never fails. */
  refresh(): Promise<boolean> {
    const ready = this.#refresh().catch((err: unknown) => {
      this.#parts.log.debug({ err }, 'the search index could not be refreshed');
      return false;
    });
    return this.#parts.isCommand ? ready : within(REFRESH_WAIT_MS, ready);
  }

  /** Visits every entry, in no order. Other requests are served between shards. */
  async forEach(visit: (entry: Entry) => void): Promise<void> {
    const recent = new Map(this.#recent.entries);
    for (const entry of recent.values()) visit(entry);
    for (const shard of this.#snapshot.shards.filter(({ length }) => length > 0)) {
      for (const entry of unpack(shard)) if (!recent.has(entry.key)) visit(entry);
      await yieldToRequests();
    }
  }

  /** Resolves once no background work is left. */
  async idle(): Promise<void> {
    await Promise.allSettled([this.#loading]);
    await this.#sweeping;
    await Promise.all([this.#catchingUp, this.#saving]);
  }

  /** Stops a sweep, and saves how far it got. */
  close(): Promise<void> {
    this.#closed.abort();
    return this.idle();
  }

  async #refresh(): Promise<boolean> {
    this.#loading ??= this.#load();
    await this.#loading;
    const { sweptAt, records } = this.#snapshot;
    const pauseMs = Math.max(SHORTEST_SWEEP_PAUSE_MS, records * SWEEP_PAUSE_MS_PER_RECORD);
    if (sweptAt === undefined || Math.abs(this.#parts.now() - sweptAt) > pauseMs) {
      const sweeping = this.#startSweep();
      if (sweptAt === undefined) await within(BUILD_WAIT_MS, sweeping);
      else if (this.#parts.isCommand) await sweeping;
    }
    if (this.#snapshot.sweptAt === undefined) return false;
    return (await this.#catchUp()) || this.#startSweep().then(() => this.#catchUp());
  }

  async #load(): Promise<void> {
    try {
      this.#snapshot = await loadSnapshot(this.#parts.files);
    } catch (error) {
      this.#loading = undefined;
      throw error;
    }
  }

  /** Callers share the next catch-up, never the running one, which may have begun before a change that they must see. */
  #catchUp(): Promise<boolean> {
    this.#nextCatchUp ??= this.#catchingUp.then(() => {
      this.#nextCatchUp = undefined;
      const { sweptAt } = this.#snapshot;
      return sweptAt !== undefined && this.#recent.catchUp(sweptAt, this.#closed.signal);
    });
    this.#catchingUp = this.#nextCatchUp.catch(() => {});
    return this.#nextCatchUp;
  }

  async #startSweep(): Promise<void> {
    if (this.#isTooLarge || this.#closed.signal.aborted) return;
    this.#sweeping ??= this.#sweep().finally(() => {
      this.#sweeping = undefined;
    });
    await this.#sweeping;
  }

  async #sweep(): Promise<void> {
    const { store, now, log } = this.#parts;
    const { shards } = this.#snapshot;
    const [startedAt, dropCovered] = [now(), this.#recent.mark()];
    let [records, isWorthSaving] = [0, false];
    try {
      await sweep(store, shards, this.#closed.signal, (count, changed) => {
        records += count;
        isWorthSaving ||= changed;
      });
      this.#snapshot = { shards, sweptAt: startedAt, records };
      dropCovered();
      isWorthSaving = true;
    } catch (err) {
      this.#isTooLarge = err instanceof IndexTooLarge;
      if (this.#isTooLarge) log.warn(`A search index would pass ${MAX_INDEX_MB} MB, so searches read every record.`);
      else if (!this.#closed.signal.aborted) log.warn({ err }, 'the search index could not read the store');
    }
    const snapshot = this.#snapshot;
    if (isWorthSaving) this.#saving = this.#saving.then(() => this.#save(snapshot, records >= MIN_SAVED_RECORDS));
    if (this.#isTooLarge) this.#snapshot = emptySnapshot();
  }

  async #save(snapshot: Snapshot, isLarge: boolean): Promise<void> {
    const { files, store, log } = this.#parts;
    try {
      if (isLarge) await saveSnapshot(files, snapshot);
      // Whoever starts from now on needs no earlier change.
      if (snapshot.sweptAt) await store.changeLog.removeBefore(snapshot.sweptAt - CHANGES_KEPT_MS, this.#closed.signal);
    } catch (err) {
      log.warn({ err }, 'the search index could not be saved, so the next process must read more records');
    }
  }
}
