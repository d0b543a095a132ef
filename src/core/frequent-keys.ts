/**
 * Counts an endless stream of hashes in bounded memory: the Misra–Gries heavy-hitters summary, decremented by the median.
 * A count is never too high, and is too low by at most 2 for every `capacity` that was added.
 */
export class FrequentKeys {
  readonly #capacity: number;
  readonly #counts = new Map<number, number>();

  constructor(capacity: number) {
    this.#capacity = capacity;
  }

  add(hash: string, count: number): void {
    const id = idOf(hash);
    this.#counts.set(id, (this.#counts.get(id) ?? 0) + count);
    if (this.#counts.size <= this.#capacity) return;
    const median = Float64Array.from(this.#counts.values()).sort()[this.#counts.size >> 1] ?? 1;
    for (const [each, counted] of this.#counts) {
      if (counted > median) this.#counts.set(each, counted - median);
      else this.#counts.delete(each);
    }
  }

  /** Gives the count, and forgets it. */
  take(hash: string): number {
    const id = idOf(hash);
    const count = this.#counts.get(id) ?? 0;
    this.#counts.delete(id);
    return count;
  }
}

/** 52 bits tell the hashes apart, in a fraction of the memory. */
function idOf(hash: string): number {
  return Number.parseInt(hash.slice(0, 13), 16);
}
