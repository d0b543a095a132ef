// Records in bulk, without pictures. The benchmark uses this too: no vitest here.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { ImageRecord } from '../../src/records/record.ts';
import type { Files } from '../../src/storage/files.ts';
import { digestOf, Store } from '../../src/storage/store.ts';
import { keyOf, RECIPE_DEFAULTS } from '../../src/url/recipe.ts';

export type Write = (name: string, bytes: Buffer) => unknown;

const PICTURE = {
  format: 'png',
  bytes: 9,
  width: 8,
  height: 8,
  transparent: false,
  thumbhash: '',
  color: '#dfe6ee',
} as const;

export function recordOf(prompt: string, time: number, { style = '', model = 'flux-2-pro' } = {}): ImageRecord {
  const recipe = { ...RECIPE_DEFAULTS, prompt, ...(style && { style }) };
  const [digest, createdAt] = [digestOf(Buffer.from(prompt)), new Date(time).toISOString()];
  const note = style && { style: { prompt, fingerprint: '0123456789abcdef' } };
  const version = { ...PICTURE, digest, model, seed: 0, costUsd: 0.03, createdAt, durationMs: 9000, ...note };
  return { key: keyOf(recipe), recipe, createdAt, current: digest, versions: [version] };
}

/** Writes the two files that the list reads, and nothing to the change log, as release 0.1 does. */
export function writeUnlogged(write: Write, record: ImageRecord): Promise<void> {
  const ifListed = async (name: string, bytes: Buffer) => /(records|index)\//.test(name) && write(name, bytes);
  const files = { has: async () => false, write: ifListed, create: ifListed } as unknown as Files;
  return new Store(files).replaceRecord(record);
}

export function toFolder(root: string): Write {
  return (name, bytes) => {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), bytes);
  };
}
