import { existsSync, readdirSync, readFileSync, realpathSync, type Stats, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, sep } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { MB } from '../core/limits.ts';
import { explain, UserError } from '../core/user-error.ts';
import { percentDecode } from '../url/decode.ts';
import { type Language, languageOf, MAX_BYTES, type Page, parsePage } from './page.ts';
import type { Site } from './site.ts';

/** Stands for the site's own host, which a folder does not tell. Nothing is ever sent to it. */
export const FOLDER_HOST = 'site.invalid';

const NOT_THE_SITE = /(^|\/)(node_modules|\.git)(\/|$)/;

export interface Entry {
  /** From the site's root, with forward slashes. */
  name: string;
  /** A `link` leads out of the site, in a circle, or nowhere. */
  kind: 'file' | 'folder' | 'link';
}

export function isWithin(path: string, folder: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}

export const isSitePage = (name: string): boolean => languageOf(name) !== undefined && !NOT_THE_SITE.test(name);

/** Everything below `root` in order of name, a folder before its content. Pipes and devices are left out. */
export function* walk(root: string, skips?: RegExp, under = '', above = [realpathSync(root)]): Generator<Entry> {
  const entries = readdirSync(join(root, under), { withFileTypes: true });
  for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    const name = under + entry.name;
    if (skips?.test(name)) continue;
    const path = join(root, name);
    let type: Pick<Stats, 'isFile' | 'isDirectory'> = entry;
    if (entry.isSymbolicLink()) {
      const target = existsSync(path) && realpathSync(path);
      if (!target || !isWithin(target, above[0] as string) || above.includes(target)) {
        yield { name, kind: 'link' };
        continue;
      }
      type = statSync(path);
    }
    if (type.isFile()) yield { name, kind: 'file' };
    else if (type.isDirectory()) {
      yield { name, kind: 'folder' };
      yield* walk(root, skips, `${name}/`, [...above, realpathSync(path)]);
    }
  }
}

/** Whether a URL names a file of the folder. */
export function isFileIn(root: string, url: URL): boolean {
  return url.host === FOLDER_HOST && existsSync(join(root, percentDecode(url.pathname)));
}

export function readPage(root: string, name: string, language: Language): Page {
  const file = join(root, name);
  const limit = MAX_BYTES[language];
  if (statSync(file).size > limit) throw new UserError(`It is larger than ${limit / MB} MB.`);
  const address = new URL(`https://${FOLDER_HOST}/${name.split('/').map(encodeURIComponent).join('/')}`);
  return parsePage(file, address, language, readFileSync(file));
}

function addFile(site: Site, root: string, name: string): void {
  // A file that was named outright may be a template, whatever its extension.
  const language = languageOf(name) ?? (/\.mdx$/i.test(name) ? 'markdown' : 'html');
  try {
    site.add(readPage(root, name, language), (url) => isFileIn(root, url));
  } catch (error) {
    const cause = explain(error);
    if (cause === undefined) throw error;
    site.skip({ file: join(root, name), line: 0 }, `The file was not read. ${cause}`);
  }
}

/** Adds a file, or the HTML, CSS and Markdown below a folder. `seen` keeps a file from being added twice. */
export async function addPath(site: Site, path: string, seen: Set<string>): Promise<void> {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats?.isFile() && !stats?.isDirectory())
    throw new UserError(`${path} is not a file or a folder. A page's URL starts with http:// or https://.`);
  const root = stats.isFile() ? dirname(path) : path;
  const realRoot = realpathSync(root);
  const entries: Iterable<Entry> = stats.isFile() ? [{ name: basename(path), kind: 'file' }] : walk(path, NOT_THE_SITE);
  for (const { name, kind } of entries) {
    if (kind === 'link')
      site.skip({ file: join(root, name), line: 0 }, 'The symbolic link leads to nothing new in this folder.', false);
    if (kind !== 'file' || !(stats.isFile() || languageOf(name)) || seen.has(join(realRoot, name))) continue;
    seen.add(join(realRoot, name));
    addFile(site, root, name);
    // Lets Ctrl-C through.
    await nextTurn();
  }
}
