import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readFileSync,
  readlinkSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { brotliCompressSync, gzipSync } from 'node:zlib';
import type { Api } from '../api/client/api.ts';
import { AS_A_KEPT_FILE } from '../api/client/kept-file.ts';
import { explain, UserError } from '../core/user-error.ts';
import { nameFrom } from '../http/file-name.ts';
import { digestOf } from '../storage/store.ts';
import { percentDecode } from '../url/decode.ts';
import { isSitePage, readPage, walk } from './folder.ts';
import { writeFolder } from './output-folder.ts';
import { languageOf, MAX_BYTES, type Page } from './page.ts';
import { inParallel } from './parallel.ts';
import type { Picture } from './picture.ts';
import { type Rewriting, rewrite } from './rewrite.ts';
import { where } from './site.ts';
import { fetchSize, sizeId, sizesOf } from './sizes.ts';

const PICTURES_FOLDER = 'magicimg';
/** A static server cannot choose a format for each browser, and all of them show WebP. */
const AS_A_FILE = { ...AS_A_KEPT_FILE, accept: 'image/webp,*/*' };
const EMPTY_SCRIPT = Buffer.from('// In place of embed.js: the pictures of this site are plain files.\n');
/** Some servers send `page.html.gz` in place of `page.html`. */
const COMPRESSORS = { '.gz': gzipSync, '.br': brotliCompressSync };
const PICTURE_URL = /\/image(\.\w+)?\?[^\s"'<>]{0,200}?prompt=/;

export interface Freezing extends Pick<Rewriting, 'site' | 'input' | 'siteUrl' | 'warn'> {
  api: Api;
  /** From `checkOutput`. */
  output: string;
  onSaved(picture: Picture): void;
}

/** Writes a file whose name holds the hash of its content, and gives its path from the site's root. */
function save(folder: string, words: string, extension: string, bytes: Buffer): string {
  const ascii = nameFrom(words)
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .match(/[a-z0-9]+/g) ?? ['image'];
  const name = `${PICTURES_FOLDER}/${ascii.join('-').slice(0, 48)}-${digestOf(bytes).slice(0, 16)}.${extension}`;
  mkdirSync(join(folder, PICTURES_FOLDER), { recursive: true });
  writeFileSync(join(folder, name), bytes);
  return name;
}

async function savePictures(
  pictures: Picture[],
  folder: string,
  { api, onSaved }: Freezing,
): Promise<Map<string, string>> {
  const files = new Map<string, string>();
  await inParallel(pictures, async (picture) => {
    for (const place of sizesOf(picture)) {
      const { bytes, format } = await fetchSize(api, place, AS_A_FILE).catch((error: unknown) => {
        const cause = explain(error);
        throw cause === undefined ? error : new UserError(`${where(place)}: ${cause} Nothing was written.`);
      });
      files.set(sizeId(place), save(folder, picture.recipe?.prompt ?? '', format === 'jpeg' ? 'jpg' : format, bytes));
    }
    onSaved(picture);
  });
  return files;
}

/** Whether a script or a feed names a picture. Such URLs are not rewritten. */
function namesPictures(path: string, page: Page | undefined): boolean {
  if (page)
    return page.text
      .split(/<script\b/i)
      .some((part, at) => at > 0 && PICTURE_URL.test(part.split(/<\/script/i)[0] ?? ''));
  const isCode = /\.([cm]?js|json|webmanifest|xml|rss|atom)$/i.test(path) && statSync(path).size <= MAX_BYTES.html;
  return isCode && PICTURE_URL.test(readFileSync(path, 'utf8'));
}

async function copySite(folder: string, rewriting: Rewriting): Promise<void> {
  const { input, warn } = rewriting;
  const changed = new Set<string>();
  const hashedStylesheets = new Set<string>();
  for (const { name, kind } of walk(input)) {
    const [from, to] = [join(input, name), join(folder, name)];
    if (kind === 'folder') mkdirSync(to, { recursive: true });
    // It must lead to the same place from the new folder.
    if (kind === 'link') symlinkSync(resolve(dirname(from), readlinkSync(from)), to);
    if (kind !== 'file' || existsSync(to)) continue;
    const language = isSitePage(name) ? languageOf(name) : undefined;
    const page = language && statSync(from).size <= MAX_BYTES[language] ? readPage(input, name, language) : undefined;
    const text = page && rewrite(page, rewriting);
    if (page && text !== undefined && text !== page.text) {
      const bytes = page.encode(text);
      writeFileSync(to, bytes);
      changed.add(`/${name}`);
      for (const [extension, compress] of Object.entries(COMPRESSORS))
        if (existsSync(from + extension)) writeFileSync(to + extension, compress(bytes));
    } else copyFileSync(from, to);
    for (const { role, url } of page?.mentions ?? [])
      if (role === 'hashed-stylesheet')
        hashedStylesheets.add(percentDecode(URL.parse(url, page?.base.href)?.pathname ?? ''));
    if (language !== 'markdown' && namesPictures(from, page))
      warn(`${from}: a script or feed here names a picture, which still needs the server.`);
    // Lets Ctrl-C through.
    await nextTurn();
  }
  const broken = [...hashedStylesheets].find((name) => changed.has(name));
  if (broken) {
    const cause = `${join(input, broken)} names a picture, and browsers would refuse its changed copy for its integrity hash.`;
    throw new UserError(`${cause} Build without that attribute. Nothing was written.`);
  }
}

/** Writes a copy of the site in which these stored pictures are plain files. Gives the number of those files. */
export async function freeze(pictures: Picture[], freezing: Freezing): Promise<number> {
  let files = new Map<string, string>();
  await writeFolder(freezing.output, async (folder) => {
    files = await savePictures(pictures, folder, freezing);
    let script: string | undefined;
    const emptyScript = (): string => {
      script ??= save(folder, 'empty', 'js', EMPTY_SCRIPT);
      return script;
    };
    await copySite(folder, { ...freezing, files, emptyScript });
  });
  return new Set(files.values()).size;
}
