import { LRUCache } from 'lru-cache';

type Write = () => Promise<unknown>;

/** Writes that record something that has already happened, so they are retried until Redis or S3 is back. Each is safe to repeat. */
export class Outbox {
  readonly #pending = new LRUCache<string, { write: Write; underWay?: Promise<void> | undefined }>({ max: 10_000 });

  /** Fails if the write fails now, and keeps it for `flush` to retry. A later write of the same name replaces it. */
  send(name: string, write: Write): Promise<void> {
    this.#pending.set(name, { write });
    return this.#try(name);
  }

  /** Never fails. */
  async flush(): Promise<void> {
    await Promise.allSettled([...this.#pending.rkeys()].map((name) => this.#try(name)));
  }

  async #try(name: string): Promise<void> {
    const entry = this.#pending.peek(name);
    if (!entry) return;
    entry.underWay ??= entry
      .write()
      .then(() => {
        if (this.#pending.peek(name) === entry) this.#pending.delete(name);
      })
      .finally(() => {
        entry.underWay = undefined;
      });
    return entry.underWay;
  }
}
