import { FrequentKeys } from '../core/frequent-keys.ts';

/** Something that happened to an image key: how often, and when last, in Unix milliseconds. */
export interface Counted<Facts> {
  key: string;
  count: number;
  lastAt: number;
  facts: Facts;
}

export interface Bounds {
  maxEntries: number;
  /** Of the entries as JSON. */
  maxBytes: number;
  /** Sorts the entries to keep first. */
  order(a: Counted<unknown>, b: Counted<unknown>): number;
}

/** A key that is over one in 20,000 of all that are noted is sure to be counted, however long a flood lasts. */
const REMEMBERED_COUNTS = 40_000;
/** An entry's JSON without its facts, at most. */
const ENTRY_BYTES = 140;

/** Adds `entry` to the one of its key, if there is one. The later facts win. */
export function addTo<Facts>(entries: Map<string, Counted<Facts>>, entry: Counted<Facts>): void {
  const known = entries.get(entry.key);
  const later = known && known.lastAt > entry.lastAt ? known : entry;
  entries.set(entry.key, { ...later, count: entry.count + (known?.count ?? 0) });
}

/** Sorts entries, and divides them into those that fit the bounds and the rest. */
export function fit<Facts>(
  entries: Iterable<Counted<Facts>>,
  { maxEntries, maxBytes, order }: Bounds,
  bytesOf = ({ facts }: Counted<Facts>): number => Buffer.byteLength(JSON.stringify(facts)),
): { kept: Counted<Facts>[]; dropped: Counted<Facts>[]; bytes: number } {
  const result = { kept: [] as Counted<Facts>[], dropped: [] as Counted<Facts>[], bytes: 0 };
  for (const entry of [...entries].sort(order)) {
    const bytes = result.kept.length < maxEntries ? result.bytes + ENTRY_BYTES + bytesOf(entry) : Infinity;
    if (bytes <= maxBytes) result.bytes = bytes;
    result[bytes <= maxBytes ? 'kept' : 'dropped'].push(entry);
  }
  return result;
}

/**
 * What one process has noted and not saved yet. An entry that loses its place leaves its count in a heavy-hitters
 * summary, and starts from there when it is noted again. So a frequent key gets in however many one-offs lie between.
 */
export class Tally<Facts> {
  readonly #bounds: Bounds;
  readonly #dropped = new FrequentKeys(REMEMBERED_COUNTS);
  /** Facts are held as JSON, since a prompt may be a slice of a 64 KB URL, which it would keep in memory. */
  #entries = new Map<string, Counted<string>>();
  #bytes = 0;

  constructor(bounds: Bounds) {
    this.#bounds = bounds;
  }

  get size(): number {
    return this.#entries.size;
  }

  add({ key, count, lastAt, facts }: Counted<Facts>): void {
    const json = JSON.stringify(facts);
    if (!this.#entries.has(key)) this.#bytes += Buffer.byteLength(json);
    addTo(this.#entries, { key, count: count + this.#dropped.take(key), lastAt, facts: json });
    // Trimming only at twice the bounds spreads the cost of sorting over many calls.
    if (this.size < 2 * this.#bounds.maxEntries && this.#bytes < 2 * this.#bounds.maxBytes) return;
    const { dropped, bytes } = fit(this.#entries.values(), this.#bounds, (entry) => Buffer.byteLength(entry.facts));
    for (const entry of dropped) this.#entries.delete(entry.key);
    this.remember(dropped);
    this.#bytes = bytes;
  }

  /** Keeps the counts of entries that have lost their place. */
  remember(dropped: Counted<unknown>[]): void {
    for (const { key, count } of dropped) this.#dropped.add(key, count);
  }

  delete(key: string): void {
    this.#entries.delete(key);
    this.#dropped.take(key);
  }

  entries(): Counted<Facts>[] {
    return [...this.#entries.values()].map((entry) => ({ ...entry, facts: JSON.parse(entry.facts) as Facts }));
  }

  /** Gives the entries, and starts afresh. */
  drain(): Counted<Facts>[] {
    const entries = this.entries();
    this.#entries = new Map();
    this.#bytes = 0;
    return entries;
  }
}
