import { LRUCache } from 'lru-cache';

type Write = () => Promise<unknown>;

/** Writes that tell of what has happened already, and so must land once Redis or S3 is back. Each is safe to repeat. */
export class Outbox {
  readonly #owed = new LRUCache<string, { write: Write; underWay?: Promise<void> | undefined }>({ max: 10_000 });

  /** Fails if the write fails now, and owes it from then on. A later write of the same name replaces it. */
  send(name: string, write: Write): Promise<void> {
    this.#owed.set(name, { write });
    return this.#try(name);
  }

  /** Never fails. */
  async flush(): Promise<void> {
    await Promise.allSettled([...this.#owed.rkeys()].map((name) => this.#try(name)));
  }

  async #try(name: string): Promise<void> {
    const entry = this.#owed.peek(name);
    if (!entry) return;
    entry.underWay ??= entry
      .write()
      .then(() => {
        if (this.#owed.peek(name) === entry) this.#owed.delete(name);
      })
      .finally(() => {
        entry.underWay = undefined;
      });
    return entry.underWay;
  }
}
