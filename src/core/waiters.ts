import { Dropped, HungUp, type Requester, unlessAborted } from './requester.ts';

/**
 * All the requests that wait for one piece of shared work, as the requester of that work. It is charged to the client
 * that started it, and its signal aborts when the last request has left.
 */
export class Waiters implements Requester {
  readonly client: string;
  readonly privileged: boolean;
  readonly #requests = new Set<Requester>();
  #wanted = new AbortController();
  #evicted = false;
  #keptAlive = false;

  constructor({ client, privileged }: Requester) {
    this.client = client;
    this.privileged = privileged;
  }

  get signal(): AbortSignal {
    return this.#wanted.signal;
  }

  get waitingClients(): string[] {
    return [...this.#requests].map(({ client }) => client);
  }

  /** Waits for the work's result, or until this request's own signal aborts. */
  async wait<T>(requester: Requester, result: Promise<T>): Promise<T> {
    // If every request had left but the work is still running, this request revives it.
    if (this.signal.aborted && !this.#evicted) this.#wanted = new AbortController();
    this.#requests.add(requester);
    try {
      return await unlessAborted(result, requester.signal);
    } finally {
      this.#requests.delete(requester);
      if (requester.signal.aborted && this.#requests.size === 0 && !this.#keptAlive) this.#wanted.abort(new HungUp());
    }
  }

  /** From now on the work continues even if every request leaves. */
  keepAlive(): void {
    this.#keptAlive = true;
  }

  evict(reason: Dropped): void {
    this.#evicted = true;
    this.#wanted.abort(reason);
  }

  /** Whether a request that joined should start the work anew, since it failed for a reason that is not that request's. */
  shouldRetry(joiner: Requester, error: unknown): boolean {
    if (joiner.signal.aborted || !(error instanceof Dropped)) return false;
    return error instanceof HungUp || joiner.client !== this.client || joiner.privileged !== this.privileged;
  }
}

/** Requests for the same id share one run of the work. */
export class SharedWork<T> {
  readonly #running = new Map<string, { waiters: Waiters; result: Promise<T> }>();

  has(id: string): boolean {
    return this.#running.has(id);
  }

  async run(id: string, requester: Requester, work: (waiters: Requester) => Promise<T>): Promise<T> {
    requester.signal.throwIfAborted();
    const joined = this.#running.get(id);
    const waiters = joined?.waiters ?? new Waiters(requester);
    const result = joined?.result ?? work(waiters).finally(() => this.#running.delete(id));
    this.#running.set(id, { waiters, result });
    try {
      return await waiters.wait(requester, result);
    } catch (error) {
      if (joined && waiters.shouldRetry(requester, error)) return this.run(id, requester, work);
      throw error;
    }
  }
}
