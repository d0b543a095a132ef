import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { volumeFiles } from '../../src/storage/volume/files.ts';
import { QuickReads, SMALL_BYTES } from '../../src/storage/volume/quick-reads.ts';
import { scratchFolder } from '../app.ts';

test('a quick read gives a whole small file or a sure absence, and leaves all else to the usual read', async () => {
  const root = scratchFolder();
  const contents = { empty: Buffer.alloc(0), small: Buffer.from('a record'), large: Buffer.alloc(SMALL_BYTES, 7) };
  for (const [name, bytes] of Object.entries(contents)) writeFileSync(join(root, name), bytes);
  const quick = (name: string) => new QuickReads().whole(join(root, name));
  expect(['empty', 'small', 'absent'].map(quick)).toEqual([
    { bytes: contents.empty },
    { bytes: contents.small },
    { bytes: undefined },
  ]);
  expect(['large', '.'].map(quick)).toEqual([undefined, undefined]);

  const files = volumeFiles(root);
  expect((await files.read('large', true)).equals(contents.large)).toBe(true);
  await expect(files.read('.', true)).rejects.toMatchObject({ code: 'EISDIR' });
});
