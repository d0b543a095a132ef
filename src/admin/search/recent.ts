import { cursorOf, LATE_MS, type Store } from '../../storage/store.ts';
import { type Entry, entryOf, readAhead, readRecord } from './entry.ts';

/** How far before the last look the next one begins, since clocks differ and writes take time. */
const OVERLAP_MS = 2 * LATE_MS;
const MAX_ENTRIES = 5000;

/** The records that were created or changed since the last sweep. These override the shards. */
export class Recent {
  readonly entries = new Map<string, Entry>();
  readonly #store: Store;
  readonly #now: () => number;
  #lookedAt = 0;
  /** Names in the overlap whose records were already read. */
  #seen = new Set<string>();

  constructor(store: Store, now: () => number) {
    this.#store = store;
    this.#now = now;
  }

  /** Reads what is new. False if that is too much, and needs a sweep. Only one call may run at a time. */
  async catchUp(sweptAt: number, signal: AbortSignal): Promise<boolean> {
    const started = this.#now();
    const since = Math.min(started, Math.max(sweptAt, this.#lookedAt)) - OVERLAP_MS;
    const names = (await Promise.all([this.#created(since), this.#changed(since)])).flat();
    const keys = new Set(names.filter((name) => !this.#seen.has(name)).map((name) => name.slice(-64)));
    if (Math.max(names.length, this.entries.size + keys.size) > MAX_ENTRIES) return false;
    const absent = new Set<string>();
    const read = async (key: string): Promise<void> => {
      const record = await readRecord(this.#store, key);
      if (record) this.entries.set(key, entryOf(key, record));
      // A cursor is written before its record, so this one is tried again.
      else absent.add(key);
    };
    for await (const _ of readAhead(keys, read)) signal.throwIfAborted();
    this.#seen = new Set(names.filter((name) => !absent.has(name.slice(-64))));
    this.#lookedAt = started;
    return true;
  }

  /** Call it as a sweep begins, and its result once that has completed: it drops what the shards then hold. */
  mark(): () => void {
    const covered = [...this.entries];
    return () => {
      for (const [key, entry] of covered) if (this.entries.get(key) === entry) this.entries.delete(key);
    };
  }

  /** Every release writes a cursor for a new record, so a miss needs no write for the index. */
  async #created(since: number): Promise<string[]> {
    const last = cursorOf({ key: '', createdAt: new Date(since).toISOString() });
    const names: string[] = [];
    for await (const { cursor } of this.#store.cursors()) if (cursor > last || names.push(cursor) > MAX_ENTRIES) break;
    return names;
  }

  async #changed(since: number): Promise<string[]> {
    const names: string[] = [];
    for await (const name of this.#store.changeLog.since(since)) if (names.push(name) > MAX_ENTRIES) break;
    return names;
  }
}
