import { closeSync, openSync, readSync, statSync } from 'node:fs';

export const SMALL_BYTES = 128 * 1024;
const SLOW_READ_MS = 1;
// Lets a single pause, of the scheduler or the garbage collector, pass without the disk counting as slow.
const SLOW_CREDIT_MS = 300;

const clock = (): number => performance.now();

function readInto(path: string, into: Buffer): Buffer {
  const descriptor = openSync(path, 'r');
  try {
    return into.subarray(0, readSync(descriptor, into, 0, into.length, 0));
  } finally {
    closeSync(descriptor);
  }
}

/**
 * Reads small files on this thread, since from the page cache that costs far less than waking another. Slow reads may
 * take a tenth of the time. Past that it declines, so that a slow disk cannot hold up hits in memory.
 * It declines by returning undefined, as it does on any error. The caller then reads in the usual way.
 */
export class QuickReads {
  /** The time at which the slow reads so far will have taken only a tenth of the elapsed time. */
  #slowReadsRepaidAt = 0;

  /** As much of the file as fits. */
  into(path: string, buffer: Buffer, now = clock): Buffer | undefined {
    return this.#unlessSlow(() => readInto(path, buffer), now);
  }

  /** `bytes` is undefined if the file does not exist. */
  whole(path: string): { bytes: Buffer | undefined } | undefined {
    return this.#unlessSlow(() => {
      const size = statSync(path, { throwIfNoEntry: false })?.size;
      if (size === undefined) return { bytes: undefined };
      // The spare byte shows whether a longer file has just taken its place.
      const bytes = size < SMALL_BYTES ? readInto(path, Buffer.allocUnsafeSlow(size + 1)) : undefined;
      return bytes?.length === size ? { bytes } : undefined;
    }, clock);
  }

  #unlessSlow<T>(read: () => T, now: () => number): T | undefined {
    const started = now();
    if (this.#slowReadsRepaidAt > started + SLOW_CREDIT_MS) return undefined;
    try {
      return read();
    } catch {
      return undefined;
    } finally {
      const ms = now() - started;
      if (ms > SLOW_READ_MS) this.#slowReadsRepaidAt = Math.max(this.#slowReadsRepaidAt, started) + ms * 10;
    }
  }
}
