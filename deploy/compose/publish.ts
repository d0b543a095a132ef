import { createHash } from 'node:crypto';
import { mkdir, readdir, readlink, rename, rm, symlink, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { Checked } from './settings.ts';

const LINK = 'current';

/** A secrets directory: one file for each setting, named in lower case. The theme is in a folder among them. */
function filesOf({ values, theme }: Checked, volume: string): Map<string, string | Buffer> {
  const files = new Map<string, string | Buffer>();
  for (const [name, value] of Object.entries(values)) if (value) files.set(name.toLowerCase(), value);
  if (!theme) return files;
  for (const [name, bytes] of theme.files) files.set(join('theme', name), bytes);
  return files.set('theme_file', join(volume, LINK, 'theme', theme.path));
}

/**
 * Writes the settings to a folder that is named for its content, and points the link `current` at it. So the server
 * never finds half of them, and restarts only if they differ. False if they are the current ones already.
 */
export async function publish(checked: Checked, volume: string): Promise<boolean> {
  const files = filesOf(checked, volume);
  const hash = createHash('sha256');
  for (const [name, content] of files) hash.update(`${name}\0${Buffer.byteLength(content)}\0`).update(content);
  const folder = hash.digest('hex');
  if ((await readlink(join(volume, LINK)).catch(() => undefined)) === folder) return false;

  for (const [name, content] of files) {
    const path = join(volume, folder, name);
    await mkdir(dirname(path), { recursive: true });
    // After a power cut, an empty file would switch a guard off.
    await writeFile(path, content, { flush: true });
  }
  const draft = join(volume, 'draft');
  await rm(draft, { force: true });
  await symlink(folder, draft);
  await rename(draft, join(volume, LINK));
  for (const name of await readdir(volume))
    if (name !== LINK && name !== folder) await rm(join(volume, name), { recursive: true });
  return true;
}
