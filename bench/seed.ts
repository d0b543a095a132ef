import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pino } from 'pino';
import { bodyOf, RenditionFolder } from '../src/renditions/cache.ts';
import { encode } from '../src/renditions/encode.ts';
import { inspect } from '../src/renditions/inspect.ts';
import { type Plan, planFor, refinedId, renditionId } from '../src/renditions/plan.ts';
import type { Files } from '../src/storage/files.ts';
import { checkFormat } from '../src/storage/format.ts';
import { digestOf, Store } from '../src/storage/store.ts';
import { volumeFiles } from '../src/storage/volume/files.ts';
import { keyOf, RECIPE_DEFAULTS } from '../src/url/recipe.ts';
import type { Rig } from './rig.ts';

export interface Seeded {
  store: string;
  /** With `%d` for the picture's number. */
  path: string;
  /** How many pictures, from number 0, have that rendition on disk. */
  rendered: number;
  renditionBytes: number;
}

/** Pictures below this number have the source as their original. The others have a stub, which is never read. */
export const REAL_ORIGINALS = 40;
// Ten times the default memory cache.
const WORKING_SET_BYTES = 10 * 128 * 2 ** 20;

/** Bytes after a picture's end change its digest, and nothing else. */
export const variantOf = (source: Buffer, label: string | number): Buffer =>
  Buffer.concat([source, Buffer.from(String(label))]);

/** The volume's layout, without a sync for each file. */
function hastyFiles(root: string): Files {
  const write = async (name: string, bytes: Buffer): Promise<void> => {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), bytes);
  };
  return {
    ...volumeFiles(root),
    write,
    create: (name, bytes) => write(name, bytes).then(() => true),
    has: async (name) => existsSync(join(root, name)),
  };
}

export async function fill(rig: Rig, pictures: number, renditionBytes = WORKING_SET_BYTES): Promise<Seeded> {
  const name = `store-${pictures}`;
  const files = hastyFiles(join(rig.folder, name));
  await checkFormat(files, name);
  // With this clock no record counts as pushed, so none is noted in the change log.
  const store = new Store(files, () => 0);
  const folder = new RenditionFolder(join(rig.folder, name, 'renditions'), 2 ** 40, pino({ level: 'silent' }));
  const { picture, source } = await inspect(rig.options.source);

  const planAt = (side: number): Plan =>
    planFor({ ...picture, model: 'flux-2-pro' }, { width: side, height: side, fit: 'cover', format: 'webp' }, 'webp');
  let side = 200;
  while ((await encode(source, planAt(side))).length < 24_500 && side < 2000) side += 16;
  const rendition = bodyOf(await encode(source, planAt(side)));
  const rendered = Math.min(pictures, Math.ceil(renditionBytes / rendition.bytes.length));

  for (let number = 0; number < pictures; number++) {
    const bytes = variantOf(number < REAL_ORIGINALS ? rig.options.source : Buffer.alloc(0), number);
    const digest = digestOf(bytes);
    const recipe = { ...RECIPE_DEFAULTS, prompt: `a fox in snow at dawn ${number}` };
    // One every ten seconds, up to now.
    const createdAt = new Date(Date.now() - (pictures - number) * 10_000).toISOString();
    const version = { ...picture, digest, model: 'flux-2-pro', seed: 0, costUsd: 0.03, createdAt, durationMs: 9000 };
    await store.write('images', digest, bytes);
    await store.createRecord({ key: keyOf(recipe), recipe, createdAt, current: digest, versions: [version] });
    if (number < rendered) folder.write(refinedId(renditionId(digest, planAt(side))), rendition);
    await folder.idle();
  }
  return {
    store: name,
    path: `/image?prompt=a+fox+in+snow+at+dawn+%d&w=${side}&f=webp`,
    rendered,
    renditionBytes: rendition.bytes.length,
  };
}

const made = new Map<number, Promise<Seeded>>();

/** A store of that many pictures, made once a run. */
export function seed(rig: Rig, pictures: number): Promise<Seeded> {
  const seeded = made.get(pictures) ?? fill(rig, pictures);
  made.set(pictures, seeded);
  return seeded;
}

export const numbered = (path: string, number: number): string => path.replace('%d', String(number));

/** For a server on a seeded store, whose renditions would not fit the default limit. */
export const ROOMY = { RENDITION_CACHE_MB: '16384' };
