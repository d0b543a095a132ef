import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from 'pino';
import type { Changes } from '../coordination/changes.ts';
import type { Persist } from '../generation/persist.ts';
import type { SingleFlight } from '../generation/single-flight.ts';
import type { RecordCache } from '../storage/record-cache.ts';
import type { Pictures } from './pictures.ts';

/** A process's background jobs, its health and its shutdown. */
export interface Lifecycle {
  /** For a server. A command leaves orphaned tasks alone, since it would have to wait for them before it could exit. */
  resumeOrphans(): void;
  /** Looks now for records that other processes have changed. True if there were any. */
  catchUp(): Promise<boolean>;
  /** Whether a miss could be generated and stored. Hits are served either way. */
  isHealthy(): Promise<boolean>;
  /** Starts two timers: after the first nothing new is bought, and after the second unstored pictures are given up. */
  beginShutdown(): void;
  /** Resolves once no generation is running. */
  idle(): Promise<void>;
  /** Ends the background jobs and waits for every generation. False if a paid picture is still not stored. */
  finish(): Promise<boolean>;
}

interface Parts {
  changes: Changes;
  pictures: Pictures;
  singleFlight: SingleFlight;
  persist: Persist;
  recordCache: RecordCache;
  log: Logger;
  stopping: AbortController;
  exiting: AbortController;
}

// With 20 seconds of serving on and a provider call of 180, these fit a stop grace period of five minutes.
const LAST_START_MS = 30_000;
const LAST_WRITE_MS = 240_000;

export function startLifecycle(parts: Parts): Lifecycle {
  const { changes, pictures, singleFlight, persist, recordCache, log, stopping, exiting } = parts;
  const finished = new AbortController();
  const jobs = [everySecond(() => changes.poll())];
  let checkingRoom: Promise<boolean> | undefined;

  async function everySecond(job: () => Promise<void>): Promise<void> {
    while (!finished.signal.aborted) {
      await job().catch((err: unknown) => log.debug({ err }, 'a background check failed'));
      await sleep(1000, undefined, { signal: finished.signal, ref: false }).catch(() => {});
    }
  }

  function beginShutdown(): void {
    setTimeout(() => stopping.abort(), LAST_START_MS).unref();
    setTimeout(() => exiting.abort(), LAST_WRITE_MS).unref();
  }

  return {
    beginShutdown,
    idle: () => singleFlight.idle(),
    resumeOrphans: () => void jobs.push(everySecond(() => pictures.resumeOrphans())),

    async catchUp() {
      const { epoch } = recordCache;
      await changes.poll();
      return recordCache.epoch !== epoch;
    },

    async isHealthy() {
      checkingRoom ??= Promise.allSettled([persist.checkRoom()]).then(([{ status }]) => {
        checkingRoom = undefined;
        return status === 'fulfilled';
      });
      return changes.connected && Promise.race([checkingRoom, sleep(2000, false, { ref: false })]);
    },

    async finish() {
      beginShutdown();
      finished.abort();
      await Promise.all(jobs);
      await singleFlight.idle();
      for (const [key, { digest }] of recordCache.held)
        log.fatal({ key, digest }, 'stopping with a paid picture that is not stored');
      return recordCache.held.size === 0;
    },
  };
}
