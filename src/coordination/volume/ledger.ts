import { open } from 'node:fs/promises';
import { join } from 'node:path';
import { LRUCache } from 'lru-cache';
import PQueue from 'p-queue';
import { z } from 'zod';
import { parseJson } from '../../storage/store.ts';
import { ifPresent, makeFolder, storeFull, writing } from '../../storage/volume/disk.ts';
import type { Ledger, Spending } from '../coordinator.ts';

const entrySchema = z.object({
  type: z.enum(['reserve', 'settle']),
  id: z.string(),
  model: z.string(),
  micros: z.int().min(0),
  pictures: z.int().min(0).default(0),
  /** Of a reservation: it counts only if the lines before it leave room under this. */
  limit: z.number().optional(),
});
type Entry = z.input<typeof entrySchema>;

interface Verdict {
  total: number;
  counted: Set<string>;
}

/** About 450 lines. Other requests are served between two reads, however long the file is. */
const READ_BYTES = 64 * 1024;

/** One day's file, replayed as far as `offset`. */
class Day {
  /** Calls that are open, or that cost or gave something. */
  readonly calls = new Map<string, Spending & { model: string }>();
  readonly models = new Map<string, Spending>();
  total = 0;
  offset = 0;
  /** The file ends in a partly written line. */
  torn = false;

  apply(line: string): void {
    // An entry may have been appended straight after a partly written one.
    const entry = parseJson(entrySchema, line.slice(Math.max(0, line.lastIndexOf('{"type":'))));
    if (!entry) return;
    const { id, model, micros, pictures, limit = Number.POSITIVE_INFINITY } = entry;
    if (entry.type === 'reserve' && (this.calls.has(id) || this.total + micros > limit)) return;
    const before = this.calls.get(id);
    if (before) this.#add(before.model, -before.micros, -before.pictures);
    this.#add(model, micros, pictures);
    if (entry.type === 'settle' && micros + pictures === 0) this.calls.delete(id);
    else this.calls.set(id, { model, micros, pictures });
  }

  /** Leaves out the reservations that have no room, so that a flood of refused ones cannot grow the file. */
  fitting(entries: Entry[]): Entry[] {
    let { total } = this;
    return entries.filter(({ id, micros, limit = Number.POSITIVE_INFINITY }) => {
      const after = total + micros - (this.calls.get(id)?.micros ?? 0);
      if (after > limit) return false;
      total = after;
      return true;
    });
  }

  #add(model: string, micros: number, pictures: number): void {
    const sum = this.models.get(model) ?? { micros: 0, pictures: 0 };
    this.models.set(model, { micros: sum.micros + micros, pictures: sum.pictures + pictures });
    this.total += micros;
  }
}

/**
 * One append-only file a day, and no lock. Appends are atomic and ordered, so a process appends its reservation and
 * then replays the file: every process reaches the same verdict on every line.
 */
export function volumeLedger(root: string): Ledger {
  const folder = join(root, 'ledger');
  const pathOf = (day: string): string => join(folder, `${day}.jsonl`);
  const days = new LRUCache<string, Day>({ max: 4, memoMethod: () => new Day() });
  const serial = new PQueue({ concurrency: 1 });
  /** By day, the entries that wait for the next write. */
  const batches = new Map<string, { entries: Entry[]; verdict: Promise<Verdict> }>();

  async function replay(date: string, known = days.memo(date)): Promise<Day> {
    const file = await ifPresent(open(pathOf(date), 'r'));
    try {
      const size = (await file?.stat())?.size ?? 0;
      // The file was removed, or put back from a backup. Our own next line would be before the offset, and never read.
      const day = size < known.offset ? days.memo(date, { forceRefresh: true }) : known;
      if (!file) return day;
      for (let more = true; more; ) {
        const unread = Buffer.alloc(Math.min(READ_BYTES, size - day.offset));
        const { bytesRead } = await file.read(unread, 0, unread.length, day.offset);
        const whole = unread.subarray(0, bytesRead).lastIndexOf('\n') + 1;
        for (const line of unread.toString('utf8', 0, whole).split('\n')) if (line) day.apply(line);
        more = bytesRead === READ_BYTES;
        // No entry is as long as a read, so that is debris, such as the zeros that a power cut leaves.
        day.offset += whole === 0 && more ? READ_BYTES / 2 : whole;
        day.torn = whole < bytesRead;
      }
      return day;
    } finally {
      await file?.close();
    }
  }

  function append(date: string, day: Day, entries: Entry[]): Promise<void> {
    const lines = entries.map((entry) => `${JSON.stringify({ ...entry, at: new Date() })}\n`);
    const bytes = Buffer.from(`${day.torn ? '\n' : ''}${lines.join('')}`);
    return writing(async () => {
      await makeFolder(folder);
      const file = await open(pathOf(date), 'a');
      try {
        if ((await file.write(bytes)).bytesWritten < bytes.length) throw storeFull();
        await file.datasync();
      } finally {
        await file.close();
      }
    });
  }

  /** Gives the day's total, and the ids of the calls that count in it. */
  async function commit(date: string, entries: Entry[]): Promise<Verdict> {
    const day = await replay(date);
    const fitting = day.fitting(entries);
    if (fitting.length > 0) await append(date, day, fitting);
    const { calls, total } = fitting.some(({ type }) => type === 'reserve') ? await replay(date, day) : day;
    return { total, counted: new Set(fitting.map(({ id }) => id).filter((id) => calls.has(id))) };
  }

  /**
   * Group commit: the entries that arrive during one write share the next. A write takes a dozen turns of the event
   * loop, so on a busy server one for each entry would limit it to a few new pictures a second.
   */
  function write(date: string, entry: Entry): Promise<Verdict> {
    const waiting = batches.get(date);
    if (waiting) {
      waiting.entries.push(entry);
      return waiting.verdict;
    }
    const entries = [entry];
    // Deferred, since an idle queue would start the write before the batch is in the map.
    const verdict = Promise.resolve().then(() =>
      serial.add(() => {
        batches.delete(date);
        return commit(date, entries);
      }),
    );
    batches.set(date, { entries, verdict });
    return verdict;
  }

  return {
    async reserve({ id, day: date, model, micros }, limit): Promise<number | undefined> {
      const entry: Entry = { type: 'reserve', id, model, micros, ...(Number.isFinite(limit) && { limit }) };
      const { counted, total } = await write(date, entry);
      return counted.has(id) ? total : undefined;
    },
    settle: async ({ id, day: date, model }, spent) =>
      void (await write(date, { type: 'settle', id, model, ...spent })),
    async spending(date: string): Promise<Map<string, Spending>> {
      return new Map((await (days.has(date) ? serial.add(() => replay(date)) : replay(date, new Day()))).models);
    },
  };
}
