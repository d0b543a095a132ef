import { randomUUID } from 'node:crypto';
import { link, mkdir, open, readdir, readFile, rename, rm, stat, statfs } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { hasCode, MagicimgError } from '../../core/errors.ts';

const HOUR_MS = 3_600_000;

/** Resolves to undefined where the file is not there. Any other failure stays a failure. */
export async function ifPresent<T>(attempt: Promise<T>): Promise<T | undefined> {
  try {
    return await attempt;
  } catch (error) {
    if (hasCode(error, 'ENOENT')) return undefined;
    throw error;
  }
}

export function readIfPresent(path: string): Promise<Buffer | undefined> {
  return ifPresent(readFile(path));
}

export async function namesIn(folder: string): Promise<string[]> {
  return (await ifPresent(readdir(folder))) ?? [];
}

export function storeFull(cause?: unknown): MagicimgError {
  const cure = hasCode(cause, 'EROFS', 'EACCES', 'EPERM')
    ? 'The store cannot be written. The operator must give the server write access to CACHE_DIR.'
    : 'The store has no room for a new picture. The operator must free some disk space.';
  return new MagicimgError('store_full', cure, { cause });
}

/** Runs a write, and reports a full or read-only disk as `store_full`. */
export async function writing<T>(work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw hasCode(error, 'ENOSPC', 'EDQUOT', 'EFBIG', 'EROFS', 'EACCES', 'EPERM') ? storeFull(error) : error;
  }
}

/** Makes a folder and its parents. Node's own `recursive` reports a full or read-only disk as ENOENT. */
export async function makeFolder(path: string, parentsToo = true): Promise<void> {
  try {
    await mkdir(path);
  } catch (error) {
    if (hasCode(error, 'EEXIST')) return;
    if (!parentsToo || !hasCode(error, 'ENOENT') || dirname(path) === path) throw error;
    await makeFolder(dirname(path));
    await makeFolder(path, false);
  }
}

/** Runs work that needs a folder, and makes the folder only if the work fails without it. */
export async function inFolder<T>(folder: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (!hasCode(error, 'ENOENT')) throw error;
    await makeFolder(folder);
    return work();
  }
}

/** Free bytes, in multiples of what is kept back for pictures in flight: 100 MB, or a tenth of a small volume. */
export async function roomIn(folder: string): Promise<number> {
  const { bavail, blocks, bsize } = await statfs(folder);
  // Some network file systems report no size at all.
  return blocks === 0 ? Number.POSITIVE_INFINITY : (bavail * bsize) / Math.min(100 * 2 ** 20, (blocks * bsize) / 10);
}

async function syncFolder(path: string): Promise<void> {
  if (process.platform === 'win32') return;
  const folder = await open(path, 'r');
  await folder.sync().finally(() => folder.close());
}

interface Mode {
  /** Leave an existing file as it is, and resolve to false. */
  exclusive?: boolean;
  /** False for what can be rebuilt. */
  durable?: boolean;
}

/** Readers see the whole file or none of it. `scratch` is a folder on the same file system. */
export function writeWhole(scratch: string, path: string, bytes: Buffer | string, mode: Mode = {}): Promise<boolean> {
  const { exclusive = false, durable = true } = mode;
  const temporary = join(scratch, randomUUID());
  return writing(async () => {
    const file = await inFolder(scratch, () => open(temporary, 'wx'));
    let moved = false;
    try {
      await file
        .writeFile(bytes)
        .then(() => (durable ? file.sync() : undefined))
        .finally(() => file.close());
      await inFolder(dirname(path), () => (exclusive ? link : rename)(temporary, path));
      moved = !exclusive;
      if (durable) await syncFolder(dirname(path));
      return true;
    } catch (error) {
      if (exclusive && hasCode(error, 'EEXIST')) return false;
      throw error;
    } finally {
      if (!moved) await rm(temporary, { force: true });
    }
  });
}

/** Removes old files, and all but the newest `maxCount`. A young temporary file may belong to another live process. */
export async function removeOlderThan(folder: string, ageMs = HOUR_MS, maxCount = Infinity): Promise<void> {
  const files: { path: string; time: number }[] = [];
  for (const path of (await namesIn(folder)).map((name) => join(folder, name))) {
    const stats = await ifPresent(stat(path));
    if (stats) files.push({ path, time: stats.mtimeMs });
  }
  for (const [rank, { path, time }] of files.sort((a, b) => b.time - a.time).entries()) {
    if (rank >= maxCount || Date.now() - time > ageMs) await rm(path, { recursive: true, force: true });
  }
}
