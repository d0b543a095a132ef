import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from 'pino';
import type { Changes } from '../coordination/changes.ts';
import type { Keeper } from '../generation/persist.ts';
import type { Flights } from '../generation/single-flight.ts';
import type { Library } from '../storage/library.ts';

interface Parts {
  changes: Changes;
  flights: Flights;
  keeper: Keeper;
  library: Library;
  log: Logger;
  stopping: AbortController;
  leaving: AbortController;
}

// With a linger of 20 seconds and a call of 180, these fit a stop grace of five minutes.
const LAST_START_MS = 30_000;
const LAST_WRITE_MS = 240_000;

/** What a process does unasked, from its start to its end. */
export class Upkeep {
  readonly #parts: Parts;
  readonly #finished = new AbortController();
  readonly #chores: Promise<void>[] = [];
  #checkingRoom: Promise<boolean> | undefined;

  constructor(parts: Parts) {
    this.#parts = parts;
    this.#everySecond(() => parts.changes.poll());
  }

  /** For a server. A command leaves orphans alone, since it would have to wait for them before it could exit. */
  resumeOrphans(): void {
    this.#everySecond(() => this.#parts.flights.resumeOrphans());
  }

  /** Looks for changes now. True if there were any. */
  async catchUp(): Promise<boolean> {
    const { changes, library } = this.#parts;
    const { epoch } = library;
    await changes.poll();
    return library.epoch !== epoch;
  }

  /** Whether a miss could be taken on. Hits are served either way. */
  async isWell(): Promise<boolean> {
    this.#checkingRoom ??= this.#parts.keeper
      .checkRoom()
      .then(
        () => true,
        () => false,
      )
      .finally(() => {
        this.#checkingRoom = undefined;
      });
    return this.#parts.changes.inTouch && Promise.race([this.#checkingRoom, sleep(2000, false, { ref: false })]);
  }

  /** Starts the clocks of a shutdown: after one, nothing new is bought; after the other, held pictures are given up. */
  windDown(): void {
    setTimeout(() => this.#parts.stopping.abort(), LAST_START_MS).unref();
    setTimeout(() => this.#parts.leaving.abort(), LAST_WRITE_MS).unref();
  }

  /** Waits for every flight, watched or not. */
  landed(): Promise<void> {
    return this.#parts.flights.landed();
  }

  /** Ends the chores and the flights. False if a paid picture is still not stored. */
  async finish(): Promise<boolean> {
    const { library, log } = this.#parts;
    this.windDown();
    this.#finished.abort();
    await Promise.all(this.#chores);
    await this.landed();
    for (const [key, { digest }] of library.held)
      log.fatal({ key, digest }, 'stopping with a paid picture that is not stored');
    return library.held.size === 0;
  }

  #everySecond(chore: () => Promise<void>): void {
    const { signal } = this.#finished;
    const repeat = async (): Promise<void> => {
      while (!signal.aborted) {
        await chore().catch((err: unknown) => this.#parts.log.debug({ err }, 'a background check failed'));
        await sleep(1000, undefined, { signal, ref: false }).catch(() => {});
      }
    };
    this.#chores.push(repeat());
  }
}
