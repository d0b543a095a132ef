import { readFile, rm, stat, unlink, utimes } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { crc32 } from 'node:zlib';
import { LRUCache } from 'lru-cache';
import type { Logger } from 'pino';
import { ifPresent, inFolder, namesIn, removeOlderThan, roomIn, writeWhole } from '../storage/volume/disk.ts';
import { QuickReads, SMALL_BYTES } from '../storage/volume/quick-reads.ts';
import { refinedId } from './plan.ts';

export interface Body {
  bytes: Buffer;
  checksum: number;
  /** The pooled buffer that `bytes` is a view of, if any. `recycle` returns it to the pool. */
  pooled?: Buffer;
}

interface File {
  id: string;
  size: number;
  usedMs: number;
}

const BLOCK = 4096;
const MAX_PENDING_BYTES = 16 * 2 ** 20;
// Each wait takes a turn of the event loop, which on a busy server is milliseconds: too long to spend on one file.
const FILES_AT_ONCE = 16;
// About ten times the CPU that a file takes, so that a sweep leaves the core to requests.
const PAUSE_MS_PER_FILE = 0.25;
// Shares of the limit. They leave room for two processes that write to the same folder between sweeps.
const KEPT_SHARE = 0.8;
const SWEEP_EVERY = 0.1;

const onDisk = (size: number): number => Math.ceil(size / BLOCK) * BLOCK;

export function bodyOf(bytes: Buffer): Body {
  return { bytes, checksum: crc32(bytes) };
}

function checked(file: Buffer | undefined): Body | undefined {
  if (!file || file.length <= 4) return undefined;
  const body = bodyOf(file.subarray(0, -4));
  return body.checksum === file.readUInt32BE(file.length - 4) ? body : undefined;
}

/**
 * Renditions on the local disk, within a limit. An id starts with its original's digest.
 * A file ends in its CRC-32, so a damaged one reads as absent and no write needs a sync.
 */
export class RenditionFolder {
  readonly #root: string;
  readonly #limitBytes: number;
  readonly #log: Logger;
  #sweptBytes = 0;
  /** Since the last sweep. Undefined before the first, which waits for a write so that start-up scans nothing. */
  #writtenBytes: number | undefined;
  #pendingBytes = 0;
  /** Read buffers for reuse. It never holds more than were in use at once. */
  readonly #pool: Buffer[] = [];
  readonly #quickReads = new QuickReads();
  #tasks: Promise<unknown> = Promise.resolve();
  #callersWaiting = 0;
  /** When each was last served. A hit from memory never touches its file, and most disks do not note reads. */
  readonly #usedMs = new LRUCache<string, number>({ max: 50_000 });

  constructor(root: string, limitBytes: number, log: Logger) {
    this.#root = root;
    this.#limitBytes = limitBytes;
    this.#log = log;
  }

  get bytes(): number {
    return this.#sweptBytes + (this.#writtenBytes ?? 0);
  }

  noteUse(id: string): void {
    this.#usedMs.set(id, Date.now());
  }

  async read(id: string): Promise<Body | undefined> {
    return checked(await readFile(this.#path(id)).catch(() => undefined));
  }

  /** As `read`, for a small file on a fast disk. Undefined if it cannot tell at once. */
  readIfQuick(id: string): { body: Body | undefined } | undefined {
    const file = this.#quickReads.whole(this.#path(id));
    return file && { body: checked(file.bytes) };
  }

  /** As `readIfQuick`, for the hit path, which knows the length and gives the memory back through `recycle`. */
  readAtOnce(id: string, length: number, now?: () => number): Body | undefined {
    if (length + 4 > SMALL_BYTES) return undefined;
    const pooled = this.#pool.pop() ?? Buffer.allocUnsafeSlow(SMALL_BYTES);
    const body = checked(this.#quickReads.into(this.#path(id), pooled, now));
    if (!body) this.#pool.push(pooled);
    return body && { bytes: body.bytes, checksum: body.checksum, pooled };
  }

  /** Lets a later read reuse the memory of this body, if `readAtOnce` gave it. Nothing may still refer to it. */
  recycle({ pooled }: Body): void {
    if (pooled) this.#pool.push(pooled);
  }

  /** Writes in the background, or not at all: no answer waits for the disk or fails with it. */
  write(id: string, body: Body): void {
    const size = onDisk(body.bytes.length + 4);
    if (size > this.#limitBytes * SWEEP_EVERY || this.#pendingBytes >= MAX_PENDING_BYTES) return;
    this.#pendingBytes += size;
    this.#enqueue(async () => (await this.#makeRoom(size)) && this.#put(id, body))
      .catch((err: unknown) => this.#log.debug({ err }, 'a rendition was not written to disk'))
      .finally(() => {
        this.#pendingBytes -= size;
      });
  }

  /**
   * Swaps a rendition's first file for its refined one. If any process removes the first before the swap is complete,
   * neither stays: a delete, a prune or an eviction wins. Never fails.
   */
  async replace(id: string, refined: Body): Promise<void> {
    await this.#enqueueAndHurry(async () => {
      if (!(await this.#makeRoom(onDisk(refined.bytes.length + 4)))) return;
      const first = await ifPresent(stat(this.#path(id)));
      if (!first) return;
      await this.#put(refinedId(id), refined);
      await this.#delete(id);
      this.#sweptBytes -= onDisk(first.size);
    }).catch((err: unknown) => this.#log.debug({ err }, 'a refined rendition was not written to disk'));
  }

  /** Removes every rendition of one original. */
  remove(digest: string): Promise<void> {
    return this.#enqueueAndHurry(async () => {
      const names = await namesIn(join(this.#root, digest.slice(0, 2)));
      for (const id of names.filter((name) => name.startsWith(digest))) await this.#delete(id);
    });
  }

  /** Removes them all, or with `dryRun` only counts them. */
  prune(dryRun: boolean): Promise<{ files: number; bytes: number }> {
    return this.#enqueueAndHurry(async () => {
      const files = dryRun ? await this.#scan() : await this.#sweep(0);
      return { files: files.length, bytes: files.reduce((sum, { size }) => sum + size, 0) };
    });
  }

  idle(): Promise<void> {
    return this.#enqueueAndHurry(async () => {});
  }

  #path(id: string): string {
    return `${this.#root}/${id.slice(0, 2)}/${id}`;
  }

  /** False if the disk is nearly full: the last free space is kept for originals. */
  async #makeRoom(size: number): Promise<boolean> {
    if ((this.#writtenBytes ?? Number.POSITIVE_INFINITY) + size > this.#limitBytes * SWEEP_EVERY)
      await this.#sweep(KEPT_SHARE);
    return (await inFolder(this.#root, () => roomIn(this.#root))) >= 2;
  }

  async #put(id: string, { bytes, checksum }: Body): Promise<void> {
    const file = Buffer.concat([bytes], bytes.length + 4);
    file.writeUInt32BE(checksum, bytes.length);
    await writeWhole(join(this.#root, 'tmp'), this.#path(id), file, { durable: false });
    this.#writtenBytes = (this.#writtenBytes ?? 0) + onDisk(file.length);
  }

  /** If the file is gone, this call has raced another process's swap or removal. Either way no refined file may stay. */
  async #delete(id: string): Promise<void> {
    const wasThere = await ifPresent(unlink(this.#path(id)).then(() => true));
    if (!wasThere) await rm(this.#path(refinedId(id)), { force: true });
  }

  // One task at a time, so that the byte count stays exact and a hit's read has little to wait behind.
  #enqueue<T>(task: () => Promise<T>): Promise<T> {
    const result = this.#tasks.then(task);
    this.#tasks = result.catch(() => {});
    return result;
  }

  /** For a task that a caller awaits: a sweep ahead of it stops pausing. */
  #enqueueAndHurry<T>(task: () => Promise<T>): Promise<T> {
    this.#callersWaiting++;
    return this.#enqueue(task).finally(() => this.#callersWaiting--);
  }

  /** Pauses between batches, unless a caller is waiting or writes are piling up. */
  async #inBatches<T>(items: T[], work: (item: T) => Promise<void>): Promise<void> {
    for (let at = 0; at < items.length; at += FILES_AT_ONCE) {
      const { length } = await Promise.all(items.slice(at, at + FILES_AT_ONCE).map(work));
      if (this.#callersWaiting === 0 && this.#pendingBytes < MAX_PENDING_BYTES / 8)
        await sleep(length * PAUSE_MS_PER_FILE);
    }
  }

  async #scan(): Promise<File[]> {
    const files: File[] = [];
    for (const prefix of (await namesIn(this.#root)).filter((name) => /^[0-9a-f]{2}$/.test(name))) {
      await this.#inBatches(await namesIn(join(this.#root, prefix)), async (id) => {
        const stats = await ifPresent(stat(this.#path(id)));
        if (!stats) return;
        const [fileMs, servedMs] = [Math.max(stats.atimeMs, stats.mtimeMs), this.#usedMs.peek(id) ?? 0];
        files.push({ id, size: onDisk(stats.size), usedMs: Math.max(fileMs, servedMs) });
        // Saved as the access time, so that other processes and later runs see it.
        if (servedMs > fileMs + 1) await utimes(this.#path(id), servedMs / 1000, stats.mtime).catch(() => {});
      });
    }
    return files;
  }

  /** Keeps the most recently used, up to that share of the limit. Returns what it removed. */
  async #sweep(share: number): Promise<File[]> {
    await removeOlderThan(join(this.#root, 'tmp'));
    const removed = [];
    let kept = 0;
    for (const file of (await this.#scan()).sort((a, b) => b.usedMs - a.usedMs)) {
      if (share > 0 && kept + file.size <= this.#limitBytes * share) kept += file.size;
      else removed.push(file);
    }
    await this.#inBatches(removed, ({ id }) => this.#delete(id));
    this.#sweptBytes = kept;
    this.#writtenBytes = 0;
    return removed;
  }
}
