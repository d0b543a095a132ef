import { LRUCache } from 'lru-cache';
import type { Stored } from '../../storage/record-cache.ts';
import type { Plan } from '../plan.ts';

/** A rendition that has had only its first encode. */
export interface Unrefined {
  id: string;
  picture: Stored;
  plan: Plan;
}

export interface Entry extends Unrefined {
  demand: Demand;
  addedMs: number;
}

const MAX_ENTRIES = 4096;
/** A size that failed, or was dropped from a full backlog, is offered again after this many more requests. */
const REQUESTS_TO_RETURN = 256;

/** With copies of the strings that came from the URL: a slice keeps the whole URL in memory, which may be 64 KB. */
function compactCopy({ card, ...rest }: Plan): Plan {
  const { words, ...plan } = structuredClone({ ...rest, words: card?.text?.words ?? '' });
  return { ...plan, card: card && { ...card, text: card.text && { ...card.text, words } } };
}

/** Counts the requests for one unrefined rendition. The hit path holds it, so counting needs no look-up. */
export class Demand {
  requests = 0;
  #renewAt = Number.POSITIVE_INFINITY;
  #hasRoom: (() => boolean) | undefined;

  /** Counts a repeat of the first answer. False if the request must go through the app instead. */
  mayRepeat(): boolean {
    return ++this.requests < this.#renewAt && !this.#hasRoom?.();
  }

  /** The rendition has left the backlog for good, and its bytes may have changed. */
  end(): void {
    this.#renewAt = 0;
  }

  /** It is not in the backlog. It is offered again once it has proved popular, or once there is room. */
  drop(hasRoom?: () => boolean): void {
    this.#renewAt = this.requests + REQUESTS_TO_RETURN;
    this.#hasRoom = hasRoom;
  }
}

/** The renditions that wait to be refined, most requested first. It is only in memory: a request puts one back. */
export class Backlog {
  /** In order of arrival. */
  readonly #entries = new Map<string, Entry>();
  readonly #failed = new LRUCache<string, true>({ max: 1000, ttl: 3_600_000 });
  readonly #now: () => number;
  readonly #max: number;
  readonly #hasRoom = (): boolean => this.size < this.#max / 2;

  constructor(now: () => number, max = MAX_ENTRIES) {
    this.#now = now;
    this.#max = max;
  }

  get size(): number {
    return this.#entries.size;
  }

  /** Counts a request. A rendition whose refinement has failed is kept out for an hour. */
  offer(unrefined: Unrefined): Demand {
    if (this.#failed.has(unrefined.id)) {
      const waiting = new Demand();
      waiting.drop();
      return waiting;
    }
    const { demand } = this.#entries.get(unrefined.id) ?? this.#add(unrefined);
    demand.requests++;
    return demand;
  }

  /** The most requested of those that qualify, and of equals the oldest. */
  next(qualifies: (entry: Entry) => boolean): Entry | undefined {
    let best: Entry | undefined;
    for (const entry of this.#entries.values())
      if (entry.demand.requests > (best?.demand.requests ?? 0) && qualifies(entry)) best = entry;
    return best;
  }

  has(id: string): boolean {
    return this.#entries.has(id);
  }

  remove(id: string, { failed = false } = {}): void {
    this.#entries.get(id)?.demand.end();
    this.#entries.delete(id);
    if (failed) this.#failed.set(id, true);
  }

  removeAllOf(digest: string): void {
    for (const id of this.#entries.keys()) if (id.startsWith(digest)) this.remove(id);
  }

  #add(unrefined: Unrefined): Entry {
    if (this.size >= this.#max) this.#dropLeastRequested();
    const entry = { ...unrefined, plan: compactCopy(unrefined.plan), demand: new Demand(), addedMs: this.#now() };
    this.#entries.set(entry.id, entry);
    return entry;
  }

  /** A quarter at once, oldest first, so that a newcomer has time to be asked for again. */
  #dropLeastRequested(): void {
    const ranked = [...this.#entries.values()].sort((a, b) => a.demand.requests - b.demand.requests);
    for (const { id, demand } of ranked.slice(0, Math.ceil(this.#max / 4))) {
      this.#entries.delete(id);
      demand.drop(this.#hasRoom);
    }
  }
}
