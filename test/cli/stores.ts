import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { inspect } from '../../src/renditions/inspect.ts';
import { keyOf, RECIPE_DEFAULTS } from '../../src/url/recipe.ts';

let made = 0;

/** A small picture unlike any other. */
export function tinyPicture() {
  const background = { r: ++made % 256, g: Math.floor(made / 256), b: 90 };
  return sharp({ create: { width: 48, height: 32, channels: 3, background } })
    .png()
    .toBuffer();
}

/** A record as a purchase leaves it, with its originals. The last version is current. */
export async function paidPicture(prompt: string, takes = 1, model = 'auto') {
  const recipe = { ...RECIPE_DEFAULTS, prompt, model };
  const originals = await Promise.all(Array.from({ length: takes }, tinyPicture));
  const versions = [];
  for (const bytes of originals) {
    const createdAt = new Date(Date.UTC(2025, 0, 1, 0, made++)).toISOString();
    const { picture } = await inspect(bytes);
    versions.push({ ...picture, model: 'flux-2-pro', seed: 0, costUsd: 0.03, createdAt, durationMs: 900 });
  }
  const key = keyOf(recipe);
  const record = { key, recipe, createdAt: versions[0].createdAt, current: versions.at(-1).digest, versions };
  return { key, record, originals, url: `/image?prompt=${encodeURIComponent(prompt)}` };
}

/** Puts a paid picture straight into a running app's store. */
export async function stock({ service }, prompt: string, takes = 1, model = 'auto') {
  const paid = await paidPicture(prompt, takes, model);
  for (const [at, bytes] of paid.originals.entries())
    await service.store.write('images', paid.record.versions[at].digest, bytes);
  await service.store.createRecord(paid.record);
  return paid;
}

export const fileOf = (folder: string, collection: string, hash: string) =>
  join(folder, collection, hash.slice(0, 2), collection === 'records' ? `${hash}.json` : hash);

export function cutShort(path: string) {
  writeFileSync(path, readFileSync(path).subarray(0, -9));
}
