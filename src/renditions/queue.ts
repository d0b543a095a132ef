import { availableParallelism } from 'node:os';
import { FairLimit } from '../core/fair-limit.ts';
import { FairQueue } from '../core/fair-queue.ts';
import { detached, type Requester } from '../core/requester.ts';

export interface QueueLimits {
  /** The total output size of the jobs that may wait. */
  megapixels: number;
  /** How long a client's jobs may wait while none of them starts. */
  waitMs: number;
}

/** An estimate of a job, made before it starts. */
export interface Effort {
  /** The output size. */
  pixels: number;
  /** Its time, as the number of pixels that could be encoded as WebP meanwhile. */
  cost: number;
  /** Jobs that need much memory run one at a time. */
  exclusive: boolean;
}

/** sharp shares libuv's threads with file reads, so two always stay free for hits. */
function encoders(): number {
  return Math.max(1, Math.min(availableParallelism(), (Number(process.env.UV_THREADPOOL_SIZE) || 4) - 2));
}

/** All work for sharp waits here. Every client that waits gets the same share of the encoders' time. */
export class RenderQueue {
  /** How many renditions have been asked of it. */
  started = 0;
  readonly #queue = new FairQueue(encoders());
  readonly #limit: FairLimit;
  readonly #waitMs: number;

  constructor({ megapixels = 256, waitMs = 30_000 }: Partial<QueueLimits> = {}) {
    const refusal = 'Too many new sizes are waiting to be encoded. Try again shortly.';
    this.#limit = new FairLimit(Math.ceil(megapixels * 2 ** 20), refusal);
    this.#waitMs = waitMs;
  }

  get depth(): number {
    return this.#queue.depth;
  }

  /** For a visitor's rendition. It is refused when the queue is full or, unless it is privileged, too slow. */
  add<T>(requester: Requester, { pixels, cost, exclusive }: Effort, job: () => Promise<T>): Promise<T> {
    this.started++;
    const room = { limit: this.#limit, weight: pixels };
    const refusal = 'The encoder is too busy to make this size now. Try again shortly.';
    const patience = requester.privileged ? undefined : { ms: this.#waitMs, refusal };
    return this.#queue.run(requester, job, { cost, exclusive, room, patience });
  }

  /** For a generation's reference images. It waits its turn and is never refused, since generations have their own limit. */
  prepare<T>(requester: Requester, { cost, exclusive }: Effort, job: () => Promise<T>): Promise<T> {
    return this.#queue.run(requester, job, { cost, exclusive });
  }

  /** For inspecting a paid-for picture or an upload. It goes first, and is never refused or dropped. */
  urgent<T>(job: () => Promise<T>, exclusive = false): Promise<T> {
    return this.#queue.run(detached({ client: '', privileged: true }), job, { urgent: true, exclusive });
  }
}
