import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inspect } from '../src/renditions/inspect.ts';
import { checkFormat } from '../src/storage/format.ts';
import { Store } from '../src/storage/store.ts';
import { volumeFiles } from '../src/storage/volume/files.ts';
import { keyOf, RECIPE_DEFAULTS } from '../src/url/recipe.ts';
import { startIpx } from './peers.ts';
import type { Rig, Running } from './rig.ts';

/** One of the pictures on which encoders are compared. */
export interface Sample {
  bytes: Buffer;
  /** Its URL on our server, without a size. */
  path: string;
  /** Its name for ipx. */
  file: string;
  /** 800, or its own width if that is less: ipx does not enlarge. */
  width: number;
  /** Its width divided by its height. */
  ratio: number;
}

const MAX_PICTURES = 50;

function read({ options: { pictures, source } }: Rig): Buffer[] {
  if (!pictures) return [source];
  const names = readdirSync(pictures).filter((name) => /\.(png|jpe?g|webp|avif)$/i.test(name));
  if (names.length === 0 || names.length > MAX_PICTURES)
    throw new Error(`${pictures} must hold 1 to ${MAX_PICTURES} PNG, JPEG, WebP or AVIF files.`);
  return names.sort().map((name) => readFileSync(join(pictures, name)));
}

/** Makes a store of that name, which holds the pictures of `--pictures`, or else the source. */
export async function stockSamples(rig: Rig, name: string): Promise<Sample[]> {
  const files = volumeFiles(join(rig.folder, name));
  await checkFormat(files, name);
  const store = new Store(files);
  const samples: Sample[] = [];
  for (const [number, bytes] of read(rig).entries()) {
    const { picture } = await inspect(bytes);
    const recipe = { ...RECIPE_DEFAULTS, prompt: `picture ${number}` };
    const createdAt = new Date().toISOString();
    const version = { ...picture, model: 'flux-2-pro', seed: 0, costUsd: 0.03, createdAt, durationMs: 9000 };
    await store.write('images', picture.digest, bytes);
    await store.createRecord({ key: keyOf(recipe), recipe, createdAt, current: picture.digest, versions: [version] });
    const [path, file] = [`/image?prompt=picture+${number}`, `${number}.${picture.format}`];
    samples.push({ bytes, path, file, width: Math.min(800, picture.width), ratio: picture.width / picture.height });
  }
  return samples;
}

/** The URL of the whole picture at this width, as ipx gives it. `w` alone would crop it to the recipe's square. */
export function uncropped({ path, ratio }: Sample, width: number): string {
  return `${path}&ar=1:1&w=${width}&h=${Math.max(1, Math.round(width / ratio))}`;
}

export function startIpxWith(rig: Rig, samples: Sample[]): Promise<Running> {
  mkdirSync(join(rig.folder, 'ipx'), { recursive: true });
  for (const { file, bytes } of samples) writeFileSync(join(rig.folder, 'ipx', file), bytes);
  return startIpx(rig);
}
