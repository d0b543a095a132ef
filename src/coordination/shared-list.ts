import { setTimeout as sleep } from 'node:timers/promises';
import PQueue from 'p-queue';
import type { Logger } from 'pino';
import { z } from 'zod';
import { busy } from '../core/errors.ts';
import { hashSchema } from '../records/record.ts';
import type { Files } from '../storage/files.ts';
import { parseJson } from '../storage/store.ts';
import type { Coordinator, Lease } from './coordinator.ts';
import { addTo, type Bounds, type Counted, fit, Tally } from './tally.ts';

export interface ListParts {
  files: Files;
  coordinator: Coordinator;
  now: () => number;
  log: Logger;
}

interface Options<Facts> extends Bounds {
  name: string;
  /** An entry that is not noted again for this long is dropped. */
  keptMs: number;
  schema: z.ZodType<Facts>;
}

/** Facts are checked only when they are listed, so that saving is cheap and keeps those of a later release. */
const fileSchema = z.object({
  entries: z.array(z.object({ key: hashSchema, count: z.int().positive(), lastAt: z.int(), facts: z.unknown() })),
  /** When each key was removed, so that what another process had noted before then does not bring it back. */
  removed: z.array(z.tuple([hashSchema, z.number()])),
});
type Content = z.infer<typeof fileSchema>;

const FIRST_SAVE_MS = 1000;
/** S3 bills each write. */
const BETWEEN_SAVES_MS = 5000;
const SAVED_BYTES_PER_MS = 100;
const LEASE_WAIT_MS = 3000;
const LAST_SAVE_MS = 5000;
const REMOVAL_KEPT_MS = 3_600_000;

/**
 * A bounded list that all processes add to, in one file of the store. Each counts in memory, and adds its counts to the
 * file a few seconds later, under a lease. A process that notes nothing never touches the file.
 */
export class SharedList<Facts> {
  readonly #parts: ListParts;
  readonly #options: Options<Facts>;
  readonly #file: string;
  readonly #tally: Tally<unknown>;
  readonly #removed = new Map<string, number>();
  /** Reads and saves take turns, so that a count is never seen both in memory and in the file. */
  readonly #turns = new PQueue({ concurrency: 1 });
  #timer: NodeJS.Timeout | undefined;
  #nextSaveAt = 0;
  #isClosed = false;
  #isFailing = false;

  constructor(parts: ListParts, options: Options<Facts>) {
    this.#parts = parts;
    this.#options = options;
    this.#file = `lists/${options.name}.json`;
    this.#tally = new Tally(options);
  }

  /** Touches only memory. */
  note(key: string, facts: Facts): void {
    this.#tally.add({ key, count: 1, lastAt: Math.floor(this.#parts.now()), facts });
    this.#saveSoon();
  }

  /** Removes a key, until it is noted again. Other processes see that after the next save. */
  remove(key: string): void {
    this.#tally.delete(key);
    this.#removed.set(key, this.#parts.now());
    this.#saveSoon();
  }

  /** What is saved, with what this process has noted since, in the list's order. */
  read(): Promise<Counted<Facts>[]> {
    return this.#turns.add(async () => {
      const { entries } = this.#merge(await this.#parts.files.read(this.#file), this.#tally.entries()).content;
      return entries.flatMap((entry) => {
        const facts = this.#options.schema.safeParse(entry.facts).data;
        return facts ? { ...entry, facts } : [];
      });
    });
  }

  /** Saves now. After a failure nothing is lost, and the next save tries again. */
  save(): Promise<void> {
    return this.#turns.add(async () => {
      if (!this.#hasChanges) return;
      const lease = await this.#lease();
      await this.#write().finally(() => lease.release());
    });
  }

  /** Saves what is left, unless that takes long. Never fails. */
  async close(): Promise<void> {
    this.#isClosed = true;
    clearTimeout(this.#timer);
    await Promise.race([this.#saveOrWarn(), sleep(LAST_SAVE_MS, undefined, { ref: false })]);
  }

  get #hasChanges(): boolean {
    return this.#tally.size + this.#removed.size > 0;
  }

  #saveSoon(): void {
    if (this.#timer || this.#isClosed) return;
    const save = async (): Promise<void> => {
      this.#nextSaveAt = performance.now() + BETWEEN_SAVES_MS;
      await this.#saveOrWarn();
      this.#timer = undefined;
      if (this.#hasChanges) this.#saveSoon();
    };
    this.#timer = setTimeout(save, Math.max(FIRST_SAVE_MS, this.#nextSaveAt - performance.now())).unref();
  }

  async #saveOrWarn(): Promise<void> {
    try {
      await this.save();
      this.#isFailing = false;
    } catch (err) {
      if (!this.#isFailing) this.#parts.log.warn({ err }, `${this.#file} could not be saved`);
      this.#isFailing = true;
    }
  }

  async #lease(): Promise<Lease> {
    for (const deadline = Date.now() + LEASE_WAIT_MS; Date.now() < deadline; await sleep(50)) {
      const lease = await this.#parts.coordinator.lease(`list.${this.#options.name}`);
      if (lease) return lease;
    }
    throw busy('Another process is saving this list. Try again shortly.');
  }

  async #write(): Promise<void> {
    const { files } = this.#parts;
    const before = await files.read(this.#file);
    const [noted, removed] = [this.#tally.drain(), [...this.#removed]];
    const { content, dropped } = this.#merge(before, noted);
    const bytes = Buffer.from(JSON.stringify(content));
    try {
      if (!before?.equals(bytes)) await files.write(this.#file, bytes);
    } catch (error) {
      for (const entry of noted) this.#tally.add(entry);
      throw error;
    }
    for (const [key, time] of removed) if (this.#removed.get(key) === time) this.#removed.delete(key);
    this.#tally.remember(dropped);
    this.#nextSaveAt = Math.max(this.#nextSaveAt, performance.now() + bytes.length / SAVED_BYTES_PER_MS);
  }

  /** A damaged file counts as empty: nothing in it was paid for. */
  #merge(file: Buffer | undefined, noted: Counted<unknown>[]): { content: Content; dropped: Counted<unknown>[] } {
    const { keptMs, maxEntries } = this.#options;
    const now = this.#parts.now();
    const saved = (file && parseJson(fileSchema, file)) ?? { entries: [], removed: [] };
    const removedAt = new Map([...saved.removed.filter(([, time]) => time > now - REMOVAL_KEPT_MS), ...this.#removed]);
    const entries = new Map<string, Counted<unknown>>();
    const stillSaved = saved.entries.filter(({ key }) => !this.#removed.has(key));
    const notedSince = noted.filter(({ key, lastAt }) => lastAt >= (removedAt.get(key) ?? 0));
    for (const entry of [...stillSaved, ...notedSince]) if (entry.lastAt > now - keptMs) addTo(entries, entry);
    const { kept, dropped } = fit(entries.values(), this.#options);
    return { content: { entries: kept, removed: [...removedAt].slice(-maxEntries) }, dropped };
  }
}
