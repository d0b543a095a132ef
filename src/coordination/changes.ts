import type { ImageRecord } from '../records/record.ts';
import type { RecordCache } from '../storage/record-cache.ts';
import type { Store } from '../storage/store.ts';
import type { Coordinator } from './coordinator.ts';

/** What a key had before a write. */
export type Earlier = Awaited<ReturnType<Store['recordToChange']>>;

interface Parts {
  store: Store;
  coordinator: Coordinator;
  recordCache: RecordCache;
  /** Removes what is cached of an original that has left the store. */
  onRemoved: (digest: string) => Promise<void>;
  /** Told of each record that this process writes through here. It must not fail. */
  onWritten?: ((record: ImageRecord, earlier: Earlier) => void) | undefined;
}

const RECHECK_AFTER_POLLS = 3;

/** Invalidates every process's cache when a record changes, so that a hit never has to ask the store. */
export class Changes {
  /** Whether the last poll reached the coordinator. */
  connected = true;
  readonly #parts: Parts;
  #cursor: string | undefined;
  #pollsSinceChange = Number.POSITIVE_INFINITY;
  #lastPoll: Promise<void> = Promise.resolve();
  /** The poll that waits for the one under way. Everyone who asks meanwhile shares it. */
  #nextPoll: Promise<void> | undefined;

  constructor(parts: Parts) {
    this.#parts = parts;
  }

  /** Stores a key's first record, which no cache can hold yet. False if there is one. */
  async create(record: ImageRecord): Promise<boolean> {
    const created = await this.#parts.store.createRecord(record);
    if (created) this.#parts.onWritten?.(record, {});
    return created;
  }

  /** For the holder of the key's lease. `dropped` are digests that the record had, and has no more. */
  async replace(record: ImageRecord, dropped: string[] = []): Promise<void> {
    const { store, coordinator, recordCache, onRemoved, onWritten } = this.#parts;
    const removed: string[] = [];
    const earlier = onWritten ? await store.recordToChange(record.key, record.recipe) : {};
    // Announced beforehand too, in case this process dies halfway.
    await coordinator.announce([]);
    try {
      for (const digest of dropped) if (await store.release(digest, record.key)) removed.push(digest);
      // The record is written last, so that after a failure it still lists what a retry must remove.
      await store.replaceRecord(record);
    } finally {
      recordCache.invalidate();
      for (const digest of removed) await onRemoved(digest);
    }
    await coordinator.announce(removed).finally(() => onWritten?.(record, earlier));
  }

  /**
   * Resolves once every change announced before the call has been carried out here. Never fails.
   * Polls run one at a time, since a removal is reported to only one of them.
   */
  poll(): Promise<void> {
    this.#nextPoll ??= this.#lastPoll.then(() => {
      this.#nextPoll = undefined;
      this.#lastPoll = this.#pollOnce();
      return this.#lastPoll;
    });
    return this.#nextPoll;
  }

  async #pollOnce(): Promise<void> {
    const { coordinator, recordCache, onRemoved } = this.#parts;
    try {
      const { cursor, removed } = await coordinator.changesSince(this.#cursor);
      this.connected = true;
      const changed = cursor !== this.#cursor;
      this.#pollsSinceChange = changed && this.#cursor !== undefined ? 0 : this.#pollsSinceChange + 1;
      this.#cursor = cursor;
      // Invalidate again a little later, in case a process announced a change, made it, and then died.
      if (changed || this.#pollsSinceChange === RECHECK_AFTER_POLLS) recordCache.invalidate();
      for (const digest of removed) await onRemoved(digest);
    } catch {
      this.connected = false;
    }
  }
}
