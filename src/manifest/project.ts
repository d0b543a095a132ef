import { createHash } from 'node:crypto';
import { constants, createReadStream, lstatSync, realpathSync, type Stats } from 'node:fs';
import { copyFile, mkdir } from 'node:fs/promises';
import { basename, dirname, isAbsolute, join, posix, relative, resolve, sep } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { hasCode } from '../core/errors.ts';
import { replaceFile } from '../core/replace-file.ts';
import { UserError } from '../core/user-error.ts';
import { digestOf } from '../storage/store.ts';

export const STATE_FILE = '.magicimg-state.json';
export const MANIFEST_NAME = /(?:^|\.)magicimg\.ya?ml$/i;

function statOf(path: string): Stats | undefined {
  try {
    return lstatSync(path, { throwIfNoEntry: false });
  } catch (error) {
    if (hasCode(error, 'ENOTDIR', 'ENAMETOOLONG')) return undefined;
    throw error;
  }
}

/** The manifest's folder. A name is a path inside it, with forward slashes and with symbolic links resolved. */
export class Project {
  readonly root: string;
  readonly #store: string;
  #archive = 'magicimg-archive';

  constructor(folder: string, store: string) {
    this.root = realpathSync(folder);
    this.#store = resolve(this.root, store);
    if (statOf(this.#store)) this.#store = realpathSync(this.#store);
  }

  useArchive(typed = this.#archive): void {
    const name = this.nameOf(typed);
    this.#refuseReserved(name);
    this.#refuseFileAbove(`${name}/file`);
    this.#archive = name;
  }

  pathOf(name: string): string {
    return join(this.root, name);
  }

  /** Throws unless the path stays inside the project. */
  nameOf(typed: string): string {
    if (/\p{Cc}/u.test(typed)) throw new UserError(`${typed} holds a control character. Remove it.`);
    if (sep === '/' && typed.includes('\\'))
      throw new UserError(`${typed} holds a backslash. Separate folders with /.`);
    let existing = resolve(this.root, typed);
    const rest: string[] = [];
    for (; !statOf(existing) && existing !== dirname(existing); existing = dirname(existing)) {
      rest.unshift(basename(existing));
    }
    let name: string;
    try {
      name = relative(this.root, join(realpathSync(existing), ...rest)).replaceAll(sep, '/');
    } catch (error) {
      if (!hasCode(error, 'ENOENT', 'ELOOP')) throw error;
      throw new UserError(`${typed} goes through a symbolic link that leads nowhere. Mend or remove the link.`);
    }
    if (name === '') throw new UserError(`"${typed}" is the project's folder itself. Name something inside it.`);
    if (/^\.\.(\/|$)/.test(name) || isAbsolute(name) || /^(~|[a-z]:)\//i.test(name)) {
      const how = resolve(this.root, typed).startsWith(this.root + sep) && name.startsWith('..') ? ' by a link' : '';
      throw new UserError(`${typed} leads outside the project${how}. Use a path inside the manifest's folder.`);
    }
    return name;
  }

  /** The same, for a file that the build may write. */
  outputName(typed: string): string {
    const name = this.nameOf(typed);
    const stats = statOf(resolve(this.root, typed));
    if (stats?.isSymbolicLink()) throw new UserError(`${typed} is a symbolic link. Remove it, or use another name.`);
    if (typed.endsWith('/') || (stats && !stats.isFile())) throw new UserError(`${typed} is not a file. Name one.`);
    if (name.split('/').some((part) => Buffer.byteLength(part) > 240))
      throw new UserError(`${name.slice(0, 40)}… is too long for a file's name. Shorten it.`);
    if (`${name}/`.toLowerCase().startsWith(`${this.#archive}/`.toLowerCase()))
      throw new UserError(`${name} lies in the archive. Use another name, or another archive_folder.`);
    this.#refuseReserved(name);
    this.#refuseFileAbove(name);
    return name;
  }

  isFile(name: string): boolean {
    return statOf(this.pathOf(name))?.isFile() ?? false;
  }

  /** Undefined where there is no such file. */
  async hashOf(name: string): Promise<string | undefined> {
    if (!this.isFile(name)) return undefined;
    const hash = createHash('sha256');
    await pipeline(createReadStream(this.pathOf(name)), hash);
    return hash.digest('hex');
  }

  /** Writes an output. A different file of that name is archived first, and its new name is returned. */
  async write(name: string, bytes: Buffer): Promise<string | undefined> {
    const before = await this.hashOf(this.outputName(name));
    if (before === digestOf(bytes)) return undefined;
    const archived = before && (await this.#copyToArchive(name));
    await replaceFile(this.pathOf(name), bytes);
    return archived;
  }

  async #copyToArchive(name: string): Promise<string> {
    const { dir, name: stem, ext } = posix.parse(name);
    const folder = this.nameOf(posix.join(this.#archive, dir));
    await mkdir(this.pathOf(folder), { recursive: true });
    for (let number = 1; ; number++) {
      const archived = `${folder}/${stem}.${String(number).padStart(2, '0')}${ext}`;
      try {
        await copyFile(this.pathOf(name), this.pathOf(archived), constants.COPYFILE_EXCL);
        return archived;
      } catch (error) {
        if (!hasCode(error, 'EEXIST')) throw error;
      }
    }
  }

  #refuseReserved(name: string): void {
    const lower = name.toLowerCase();
    if (`${this.pathOf(name)}${sep}`.toLowerCase().startsWith(`${this.#store}${sep}`.toLowerCase()))
      throw new UserError(`${name} lies in the store (CACHE_DIR). Use another name.`);
    const isManifest = !name.includes('/') && MANIFEST_NAME.test(name);
    if (isManifest || lower === STATE_FILE || lower === '.env' || lower.split('/').includes('.git'))
      throw new UserError(`${name} is not the build's to write. Use another name.`);
  }

  #refuseFileAbove(name: string): void {
    for (const { index } of name.matchAll(/\//g)) {
      const above = name.slice(0, index);
      if (this.isFile(above)) throw new UserError(`${above} is a file, where a folder is needed. Rename one.`);
    }
  }
}
