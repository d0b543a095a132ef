import { createHash } from 'node:crypto';
import { chmod, mkdir, readdir, stat, writeFile } from 'node:fs/promises';
import { basename, dirname, join, posix, sep, win32 } from 'node:path';
import type { Settings } from '../../src/config/settings.ts';
import { StartupError } from '../../src/core/errors.ts';
import { styleDoubts } from '../../src/generation/style-checks.ts';
import { createCatalogue } from '../../src/providers/catalogue.ts';
import { readTheme } from '../../src/theme/current.ts';
import type { Theme } from '../../src/theme/theme.ts';

/** The theme and the files that it names, as they were when they were checked. */
export interface ShippedTheme {
  /** Its name on this machine. */
  name: string;
  /** Its path among `files`. */
  path: string;
  files: Map<string, Buffer>;
  /** A hash of what each open style lets anyone buy. */
  openStyles: Record<string, string>;
}

const IN_IMAGE = '/app/theme';

function hashOpenStyles(styles: Theme['styles']): Record<string, string> {
  const hashes: Record<string, string> = {};
  for (const [name, { open }] of styles) {
    const set = open && JSON.stringify([[...open.prompts].sort(), [...open.shapes].sort(), open.seeds]);
    if (set) hashes[name] = createHash('sha256').update(set).digest('hex').slice(0, 16);
  }
  return hashes;
}

/** Keeps the folders above the theme that a path such as `../brand/logo.png` passes through, and no others. */
function layOut(themeFile: string, { text, files, styles }: Theme): ShippedTheme {
  const levelsUp = (name: string): number => posix.normalize(name).split('/').lastIndexOf('..') + 1;
  const depth = Math.max(0, ...[...files.keys()].map(levelsUp));
  const folder = depth === 0 ? '' : dirname(themeFile).split(sep).slice(1).slice(-depth).join('/');
  const path = posix.join(folder, 'magicimg.theme.yaml');
  const named = [...files].map(([name, bytes]): [string, Buffer] => [posix.join(folder, name), bytes]);
  return {
    name: basename(themeFile),
    path,
    files: new Map([[path, Buffer.from(text)], ...named]),
    openStyles: hashOpenStyles(styles),
  };
}

/** Adds what is wrong with the theme to `faults`. Undefined without a theme. */
export async function planTheme(settings: Settings, faults: string[]): Promise<ShippedTheme | undefined> {
  if (!settings.THEME_FILE) return undefined;
  try {
    const theme = await readTheme(settings.THEME_FILE);
    const shipped = layOut(settings.THEME_FILE, theme);
    for (const name of theme.files.keys()) {
      if (win32.isAbsolute(name) || posix.join(posix.dirname(shipped.path), name).startsWith('../'))
        faults.push(
          `${shipped.name} names ${name}, which the server will not have. Copy it next to the theme, and use a relative path.`,
        );
    }
    const catalogue = createCatalogue(settings, { offline: true });
    faults.push(...styleDoubts(theme, catalogue));
    await catalogue.close();
    return shipped;
  } catch (error) {
    if (!(error instanceof StartupError)) throw error;
    faults.push(...error.faults.filter((fault) => !faults.includes(fault)));
    return undefined;
  }
}

/** Fills an empty folder with a build that adds the theme to `image`. */
export async function writeThemeBuild(folder: string, image: string, { path, files }: ShippedTheme): Promise<void> {
  for (const [name, bytes] of files) {
    const file = join(folder, 'theme', name);
    await mkdir(dirname(file), { recursive: true });
    await writeFile(file, bytes);
  }
  // This machine's umask could hide the files from the user who runs the server.
  for (const name of await readdir(folder, { recursive: true }))
    await chmod(join(folder, name), (await stat(join(folder, name))).isDirectory() ? 0o755 : 0o644);
  const setting = JSON.stringify(`${IN_IMAGE}/${path}`).replaceAll('$', '\\$');
  await writeFile(join(folder, 'Dockerfile'), `FROM ${image}\nCOPY theme ${IN_IMAGE}\nENV THEME_FILE=${setting}\n`);
}
