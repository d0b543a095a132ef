import { Dropped, HungUp, onAbort, type Requester } from './requester.ts';

export interface Place {
  /** Safe to call twice, and after an eviction. */
  release(): void;
  /** Protects the place from eviction. False if the client has too many protected places already. */
  pin(): boolean;
}

interface Holding {
  client: string;
  weight: number;
  evict: () => void;
}

interface Share {
  pinned: Set<Holding>;
  /** Oldest first. */
  evictable: Set<Holding>;
  weight: number;
  pinnedWeight: number;
}

/** A client may pin up to this many times the room that is left unpinned, so some always stays for a newcomer. */
const PINNED_TO_FREE = 3;

class Pool {
  used = 0;
  readonly #capacity: number;
  readonly #shares = new Map<string, Share>();
  #pinned = 0;

  constructor(capacity: number) {
    this.#capacity = capacity;
  }

  add(holding: Holding): boolean {
    const { client, weight } = holding;
    const share = this.#shares.get(client) ?? { pinned: new Set(), evictable: new Set(), weight: 0, pinnedWeight: 0 };
    while (this.used + weight > this.#capacity) {
      const victim = this.#newestOfLargestShare(share.weight + weight);
      if (!victim) return false;
      this.remove(victim);
      victim.evict();
    }
    this.#shares.set(client, share);
    share.evictable.add(holding);
    share.weight += weight;
    this.used += weight;
    return true;
  }

  remove(holding: Holding): void {
    const share = this.#shares.get(holding.client);
    if (share?.pinned.delete(holding)) {
      share.pinnedWeight -= holding.weight;
      this.#pinned -= holding.weight;
    } else if (!share?.evictable.delete(holding)) return;
    share.weight -= holding.weight;
    this.used -= holding.weight;
    if (share.pinned.size + share.evictable.size === 0) this.#shares.delete(holding.client);
  }

  pin(holding: Holding): boolean {
    const share = this.#shares.get(holding.client);
    if (share?.pinned.has(holding)) return true;
    if (!share || share.pinnedWeight >= PINNED_TO_FREE * (this.#capacity - this.#pinned - holding.weight)) return false;
    if (!share.evictable.delete(holding)) return false;
    share.pinned.add(holding);
    share.pinnedWeight += holding.weight;
    this.#pinned += holding.weight;
    return true;
  }

  #newestOfLargestShare(largerThan: number): Holding | undefined {
    let largest: Share | undefined;
    for (const share of this.#shares.values()) {
      if (share.evictable.size > 0 && share.weight > (largest?.weight ?? largerThan)) largest = share;
    }
    return largest && [...largest.evictable].at(-1);
  }
}

/**
 * A bound that clients share fairly. One client may use all of it while nobody else needs it. When it is full, the
 * client that holds the most gives up its newest place to one that holds less. Privileged requesters share a second
 * pool of the same size, by the same rule.
 */
export class FairLimit {
  readonly #visitors: Pool;
  readonly #privileged: Pool;
  readonly #refusal: string;

  /** `capacity` and all weights are whole numbers. `refusal` is the message of the 503. */
  constructor(capacity: number, refusal: string) {
    this.#visitors = new Pool(capacity);
    this.#privileged = new Pool(capacity);
    this.#refusal = refusal;
  }

  get used(): number {
    return this.#visitors.used + this.#privileged.used;
  }

  /** Throws `Dropped` if there is no room for this client. */
  take(holder: Pick<Requester, 'client' | 'privileged'>, onEvicted: (reason: Dropped) => void, weight = 1): Place {
    const pool = holder.privileged ? this.#privileged : this.#visitors;
    const holding = { client: holder.client, weight, evict: () => onEvicted(new Dropped(this.#refusal)) };
    if (!pool.add(holding)) throw new Dropped(this.#refusal);
    return { release: () => pool.remove(holding), pin: () => pool.pin(holding) };
  }

  /** Holds a place while `work` runs. The signal of the requester that `work` gets also aborts on an eviction. */
  async during<T>(requester: Requester, work: (requester: Requester) => Promise<T>): Promise<T> {
    const { client, privileged, signal } = requester;
    // Node makes a controller's signal when it is first read. That is costly, and a hit never reads it.
    const own = new AbortController();
    const place = this.take(requester, (reason) => own.abort(reason));
    const stopListening = onAbort(signal, () =>
      own.abort(signal.reason instanceof Dropped ? signal.reason : new HungUp()),
    );
    try {
      return await work({
        client,
        privileged,
        get signal(): AbortSignal {
          return own.signal;
        },
      });
    } finally {
      stopListening();
      place.release();
    }
  }
}
