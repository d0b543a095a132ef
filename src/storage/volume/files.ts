import { randomUUID } from 'node:crypto';
import { readdir, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import type { Files } from '../files.ts';
import { ifPresent, readIfPresent, removeOlderThan, roomIn, storeFull, writeWhole, writing } from './disk.ts';
import { QuickReads } from './quick-reads.ts';

const STATS_AT_ONCE = 16;

export function volumeFiles(root: string): Files {
  const scratch = join(root, 'tmp');
  const quickReads = new QuickReads();
  const tidied = removeOlderThan(scratch).catch(() => {});

  async function* walk(folder: string, prefix: string, after: string): AsyncGenerator<string> {
    const entries = (await ifPresent(readdir(join(root, folder), { withFileTypes: true }))) ?? [];
    const names = entries
      .filter((entry) => !entry.name.startsWith('.'))
      .map((entry) => folder + entry.name + (entry.isDirectory() ? '/' : ''));
    for (const name of names.filter((each) => each.startsWith(prefix)).sort()) {
      if (!name.endsWith('/')) {
        if (name > after) yield name;
      } else if (name > after || after.startsWith(name)) yield* walk(name, prefix, after);
    }
  }

  const list = (prefix: string, after = ''): AsyncGenerator<string> =>
    walk(prefix.slice(0, prefix.lastIndexOf('/') + 1), prefix, after);

  async function stampsOf(names: string[]): Promise<{ name: string; stamp: string }[]> {
    const stats = await Promise.all(names.map((name) => ifPresent(stat(join(root, name)))));
    return names.flatMap((name, at) => {
      const file = stats[at];
      return file ? { name, stamp: `${Math.floor(file.mtimeMs).toString(36)}.${file.size.toString(36)}` } : [];
    });
  }

  return {
    async read(name: string, forVisitor = false): Promise<Buffer | undefined> {
      const path = join(root, name);
      const quick = forVisitor ? quickReads.whole(path) : undefined;
      return quick ? quick.bytes : readIfPresent(path);
    },
    has: async (name) => (await ifPresent(stat(join(root, name)))) !== undefined,
    write: async (name, bytes) => void (await writeWhole(scratch, join(root, name), bytes)),
    create: (name, bytes) => writeWhole(scratch, join(root, name), bytes, { exclusive: true }),
    remove: (name) => writing(() => rm(join(root, name), { force: true })),
    list,
    async *stamps(prefix) {
      const names: string[] = [];
      for await (const name of list(prefix))
        if (names.push(name) === STATS_AT_ONCE) yield* await stampsOf(names.splice(0));
      yield* await stampsOf(names);
    },
    async checkRoom(): Promise<void> {
      if ((await roomIn(root)) < 1) throw storeFull();
      // Quotas, permissions and a file system without hard links show only in a real write.
      const probe = join(scratch, randomUUID());
      await writeWhole(scratch, probe, 'probe', { exclusive: true, durable: false });
      await rm(probe);
    },
    close: () => tidied,
  };
}
