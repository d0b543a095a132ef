import { availableParallelism } from 'node:os';
import PQueue from 'p-queue';
import { busy } from '../errors.ts';

export interface QueueLimits {
  /** A job takes one place for each megapixel that it makes. */
  places: number;
  placesPerClient: number;
  waitMs: number;
}

const LIMITS: QueueLimits = { places: 256, placesPerClient: 128, waitMs: 30_000 };

/** sharp shares libuv's threads with file reads, so two always stay free for hits. */
function encoders(): number {
  return Math.max(1, Math.min(availableParallelism(), (Number(process.env.UV_THREADPOOL_SIZE) || 4) - 2));
}

/** All work for sharp waits here. The less a client has waiting, the sooner its next job runs. */
export class RenderQueue {
  readonly #queue = new PQueue({ concurrency: encoders() });
  readonly #hungry = new PQueue({ concurrency: 1 });
  readonly #limits: QueueLimits;
  readonly #placesByClient = new Map<string, number>();
  #places = 0;

  constructor(limits: Partial<QueueLimits> = {}) {
    this.#limits = { ...LIMITS, ...limits };
  }

  get depth(): number {
    return this.#hungry.size + this.#queue.size + this.#queue.pending;
  }

  /** Jobs that are `hungry` for memory run one at a time. */
  async add<T>(client: string, pixels: number, job: () => Promise<T>, hungry = false): Promise<T> {
    const places = Math.ceil(pixels / 2 ** 20);
    const own = this.#placesByClient.get(client) ?? 0;
    if (this.#places + places > this.#limits.places || own + places > this.#limits.placesPerClient) {
      throw busy('Too many new sizes are waiting to be encoded. Try again shortly.');
    }
    const waiting = new AbortController();
    const giveUp = (): void => waiting.abort(busy('The encoder is too busy to make this size now. Try again shortly.'));
    const deadline = setTimeout(giveUp, this.#limits.waitMs);
    const run = (): Promise<T> => {
      clearTimeout(deadline);
      return job();
    };
    this.#count(client, places);
    try {
      const turn = { priority: -own, signal: waiting.signal };
      const enqueue = (): Promise<T> => this.#queue.add(run, turn);
      return await (hungry ? this.#hungry.add(enqueue, turn) : enqueue());
    } finally {
      this.#count(client, -places);
    }
  }

  /** For work that a generation or the operator waits on. It goes first and is never refused: its callers are bounded. */
  urgent<T>(job: () => Promise<T>): Promise<T> {
    return this.#queue.add(job, { priority: 1 });
  }

  #count(client: string, places: number): void {
    this.#places += places;
    const own = (this.#placesByClient.get(client) ?? 0) + places;
    if (own > 0) this.#placesByClient.set(client, own);
    else this.#placesByClient.delete(client);
  }
}
