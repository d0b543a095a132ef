import { availableParallelism } from 'node:os';
import { FairLimit } from '../core/fair-limit.ts';
import { FairQueue } from '../core/fair-queue.ts';
import { detached, type Requester } from '../core/requester.ts';

export interface QueueLimits {
  /** The pixels of all the sizes that may wait. */
  megapixels: number;
  /** How long a client's sizes wait without one of them starting. */
  waitMs: number;
}

/** What a job will take, known before it starts. */
export interface Effort {
  /** The pixels that it makes. */
  pixels: number;
  /** Its time, as the number of pixels that could be encoded as WebP meanwhile. */
  cost: number;
  /** Jobs that need much memory run one at a time. */
  hungry: boolean;
}

const LIMITS: QueueLimits = { megapixels: 256, waitMs: 30_000 };

/** sharp shares libuv's threads with file reads, so two always stay free for hits. */
function encoders(): number {
  return Math.max(1, Math.min(availableParallelism(), (Number(process.env.UV_THREADPOOL_SIZE) || 4) - 2));
}

/** All work for sharp waits here. Every client that waits gets the same share of the encoders' time. */
export class RenderQueue {
  readonly #queue = new FairQueue(encoders());
  readonly #limit: FairLimit;
  readonly #waitMs: number;

  constructor(limits: Partial<QueueLimits> = {}) {
    const { megapixels, waitMs } = { ...LIMITS, ...limits };
    const refusal = 'Too many new sizes are waiting to be encoded. Try again shortly.';
    this.#limit = new FairLimit(Math.ceil(megapixels * 2 ** 20), refusal);
    this.#waitMs = waitMs;
  }

  get depth(): number {
    return this.#queue.depth;
  }

  /** For a new size. */
  add<T>(requester: Requester, { pixels, cost, hungry }: Effort, job: () => Promise<T>): Promise<T> {
    const room = { limit: this.#limit, weight: pixels };
    const patience = { ms: this.#waitMs, refusal: 'The encoder is too busy to make this size now. Try again shortly.' };
    return this.#queue.run(requester, job, { cost, exclusive: hungry, room, patience });
  }

  /** For work that a generation needs before its call. It takes its turn, and is never refused: generations are bounded. */
  prepare<T>(requester: Requester, { cost, hungry }: Effort, job: () => Promise<T>): Promise<T> {
    return this.#queue.run(requester, job, { cost, exclusive: hungry });
  }

  /** For checking a picture that is paid for, or the operator's. It goes first, and is never refused or dropped. */
  urgent<T>(job: () => Promise<T>, hungry = false): Promise<T> {
    return this.#queue.run(detached({ client: '', privileged: true }), job, { urgent: true, exclusive: hungry });
  }
}
