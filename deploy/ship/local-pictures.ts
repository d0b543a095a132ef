import { resolve } from 'node:path';
import { PLACEHOLDER } from '../../src/records/record.ts';
import { Store } from '../../src/storage/store.ts';
import { volumeFiles } from '../../src/storage/volume/files.ts';

const MAX_RECORDS = 5000;

/** Whether the laptop's store has a picture that was paid for. Placeholders are never pushed. */
export async function holdsPictures(folder: string, cacheDir: string): Promise<boolean> {
  const files = volumeFiles(resolve(folder, cacheDir));
  const store = new Store(files);
  let read = 0;
  try {
    for await (const { key } of store.cursors()) {
      const record = await store.record(key).catch(() => undefined);
      if (record?.current && record.recipe.model !== PLACEHOLDER) return true;
      if (++read >= MAX_RECORDS) break;
    }
  } catch {
    // The release is live, and a store that cannot be read must not say otherwise.
  } finally {
    await files.close();
  }
  return false;
}
