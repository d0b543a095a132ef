import { setTimeout as sleep } from 'node:timers/promises';
import { S3ServiceException } from '@aws-sdk/client-s3';
import PQueue from 'p-queue';
import { busy, hasCode, MagicimgError } from '../../core/errors.ts';

/** One try of a request. `allow` extends its timeout for a body of that many bytes. */
export type Attempt<T> = (options: { abortSignal: AbortSignal }, allow: (bytes: number) => void) => Promise<T>;

export const CONNECTIONS = 64;
const MAX_WAITING = 2000;
const ANSWER_MS = 4000;
const SLOWEST_BYTES_PER_MS = 500;
const PROBE_MS = 1000;
const RETRY_DELAYS_MS = [50, 200];
/** R2 answers 429 to a second write of one name within a second, so these waits are all longer than that. */
const THROTTLED_DELAYS_MS = [1100, 1100, 2200];

export function statusOf(error: unknown): number | undefined {
  return (error as Partial<S3ServiceException> | undefined)?.$metadata?.httpStatusCode;
}

const isTimeout = (error: unknown): boolean => hasCode(error, 'ETIMEDOUT');

/** 409 is Amazon's answer to two conditional writes at once. A request that broke halfway has 200, or no status. */
function isTransient(error: unknown): boolean {
  const status = statusOf(error) ?? 200;
  return !isTimeout(error) && (status === 200 || status === 409 || status === 429 || status >= 500);
}

/** How long to wait before the next try, or undefined if there is none. */
function retryDelay(error: unknown, tries: number): number | undefined {
  const throttled = statusOf(error) === 429;
  const delay = (throttled ? THROTTLED_DELAYS_MS : RETRY_DELAYS_MS)[tries];
  return delay && isTransient(error) ? delay * (throttled ? 1 + Math.random() / 2 : 0.5 + Math.random()) : undefined;
}

/** Only a status and a code: the server's own text may quote the access key or the signature. */
export type S3Fault = Error & { status?: number | undefined; reason?: string };

function failureOf(error: unknown): MagicimgError {
  const { name, code } = error as NodeJS.ErrnoException;
  const status = statusOf(error);
  const word = error instanceof S3ServiceException ? name : (code ?? name);
  const what = status ? `S3 answered ${status} ${word}` : `S3 did not answer (${word})`;
  const cause: S3Fault = Object.assign(new Error(what), { status, reason: word });
  if (status === 507 || /Quota|StorageFull|InsufficientCapacity/.test(name)) {
    const message = 'The bucket has no room for a new picture. The operator must free space or raise its quota.';
    return new MagicimgError('store_full', message, { cause });
  }
  return busy('The S3 bucket, where pictures are stored, is out of reach. Try again shortly.', cause);
}

async function timed<T>(attempt: Attempt<T>, answerMs = ANSWER_MS): Promise<T> {
  const controller = new AbortController();
  let deadline: NodeJS.Timeout | undefined;
  const allow = (bytes: number): void => {
    clearTimeout(deadline);
    deadline = setTimeout(() => controller.abort(), answerMs + bytes / SLOWEST_BYTES_PER_MS);
  };
  allow(0);
  try {
    return await attempt({ abortSignal: controller.signal }, allow);
  } catch (error) {
    throw controller.signal.aborted ? Object.assign(new Error('No answer in time'), { code: 'ETIMEDOUT' }) : error;
  } finally {
    clearTimeout(deadline);
  }
}

/**
 * Bounds every request to S3. One that times out is tried once more if the server answers a probe.
 * If it does not, all requests fail at once, until a probe is answered.
 */
export class S3Link {
  readonly #probe: Attempt<unknown>;
  readonly #queue = new PQueue({ concurrency: CONNECTIONS });
  #outage: unknown;
  #probing: Promise<boolean> | undefined;
  #closed = false;

  constructor(probe: Attempt<unknown>) {
    this.#probe = probe;
  }

  async send<T>(attempt: Attempt<T>): Promise<T> {
    if (this.#outage) throw failureOf(this.#outage);
    if (this.#queue.size >= MAX_WAITING) throw busy('Too many requests are waiting for the store. Try again shortly.');
    let timedOut = false;
    for (let tries = 0; ; tries++) {
      try {
        return await this.#queue.add(() => (this.#outage ? Promise.reject(this.#outage) : timed(attempt)));
      } catch (error) {
        if (isTimeout(error) && !this.#outage && (await this.#serverAnswers(error)) && !timedOut) {
          timedOut = true;
          continue;
        }
        const delay = retryDelay(error, tries);
        if (!delay) throw failureOf(error);
        await sleep(delay);
      }
    }
  }

  close(): void {
    this.#closed = true;
  }

  #serverAnswers(timeout: unknown): Promise<boolean> {
    this.#probing ??= timed(this.#probe, PROBE_MS)
      .then(() => false, isTimeout)
      .then((silent) => {
        this.#probing = undefined;
        if (silent) void this.#failFastUntilAnswered(timeout);
        return !silent;
      });
    return this.#probing;
  }

  async #failFastUntilAnswered(timeout: unknown): Promise<void> {
    this.#outage = timeout;
    while (!this.#closed && (await timed(this.#probe).then(() => false, isTimeout))) {
      await sleep(100, undefined, { ref: false });
    }
    this.#outage = undefined;
  }
}
