import { realpath } from 'node:fs/promises';
import { join } from 'node:path';
import { namesIn, writeWhole } from './disk.ts';

const SHARDED = ['images', 'uploads', 'records', 'recipes', 'uses'];
const OURS = new Set([
  ...SHARDED,
  ...'format.json README.txt changes damaged extended index leases ledger refusals renditions tasks tmp'.split(' '),
  ...'changed lists search texts webhooks'.split(' '),
]);
/** What file systems and desktops leave in any folder. */
const SYSTEM_FILES = new Set(['lost+found', '.DS_Store', 'Thumbs.db', 'desktop.ini']);

async function holdsOnlyTheStore(root: string): Promise<boolean> {
  const names = async (folder: string): Promise<string[]> =>
    (await namesIn(folder)).filter((name) => !SYSTEM_FILES.has(name));
  if (!(await names(root)).every((name) => OURS.has(name))) return false;
  // A site's own folder may have an `images` or `uploads` too.
  for (const folder of SHARDED) {
    if (!(await names(join(root, folder))).every((name) => /^[0-9a-f]{2}$/.test(name))) return false;
  }
  // The working folder is a project's, even while it is empty.
  return (await realpath(root)) !== (await realpath('.'));
}

/** Keeps `git add .` from committing the store. An existing `.gitignore` is left alone. Never fails. */
export async function ignoreInGit(root: string): Promise<void> {
  const text = '# A magicimg store. Back it up, but not in git. To commit it anyway, empty this file.\n*\n';
  try {
    if (await holdsOnlyTheStore(root))
      await writeWhole(join(root, 'tmp'), join(root, '.gitignore'), text, { exclusive: true });
  } catch {
    // A full or read-only store still has hits to serve.
  }
}
