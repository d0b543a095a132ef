import { randomUUID } from 'node:crypto';
import { utimesSync } from 'node:fs';
import { rename, rm, rmdir, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { hasCode } from '../../core/errors.ts';
import { ifPresent, makeFolder, namesIn, writing } from '../../storage/volume/disk.ts';
import type { Coordinator, Lease } from '../coordinator.ts';

/**
 * A lease is a folder that holds one file, named for its holder, whose time is the heartbeat.
 * Renaming a folder onto another fails unless that one is empty, so one claim wins. A takeover removes the dead
 * holder's file by its unique name, so it can never remove a newer holder's.
 */
export function volumeLeases(root: string, leaseMs: number): Pick<Coordinator, 'lease' | 'isLeased'> {
  const folderOf = (name: string): string => join(root, 'leases', name);

  /** The files of dead holders, or undefined if one is alive. */
  async function deadHolders(folder: string): Promise<string[] | undefined> {
    const files = (await namesIn(folder)).map((holder) => join(folder, holder));
    for (const file of files) {
      // Read the clock before the file, or a stall of our own would make a live holder seem dead.
      const oldest = Date.now() - leaseMs;
      const stats = await ifPresent(stat(file));
      // A heartbeat far in the future is from before the clock was set back.
      if (stats && stats.mtimeMs > oldest && stats.mtimeMs < Date.now() + leaseMs) return undefined;
    }
    return files;
  }

  function hold(folder: string, file: string): Lease {
    // Synchronous, so that busy threads cannot make a live holder look dead.
    const renew = (): boolean => {
      try {
        utimesSync(file, new Date(), new Date());
        return true;
      } catch {
        return false;
      }
    };
    renew();
    const heartbeat = setInterval(renew, leaseMs / 10).unref();
    return {
      held: async () => renew(),
      async release(): Promise<void> {
        clearInterval(heartbeat);
        await rm(file, { force: true })
          .then(() => rmdir(folder))
          .catch(() => {});
      },
    };
  }

  async function lease(name: string): Promise<Lease | undefined> {
    const folder = folderOf(name);
    const dead = await deadHolders(folder);
    if (!dead) return undefined;
    for (const file of dead) await rm(file, { force: true });
    const holder = randomUUID();
    const claim = join(root, 'tmp', holder);
    try {
      await Promise.all([makeFolder(claim), makeFolder(folderOf(''))]);
      await writeFile(join(claim, holder), '');
      // Windows renames onto no folder, even an empty one.
      if (process.platform === 'win32') await rmdir(folder).catch(() => {});
      await rename(claim, folder);
      return hold(folder, join(folder, holder));
    } catch (error) {
      await rm(claim, { recursive: true, force: true });
      if (hasCode(error, 'ENOTEMPTY', 'EEXIST') || (await namesIn(folder)).length > 0) return undefined;
      throw error;
    }
  }

  return {
    lease: (name) => writing(() => lease(name)),
    isLeased: async (name) => (await deadHolders(folderOf(name))) === undefined,
  };
}
