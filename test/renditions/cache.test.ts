import { setTimeout as sleep } from 'node:timers/promises';
import { pino } from 'pino';
import { expect, test, vi } from 'vitest';
import { bodyOf, RenditionFolder } from '../../src/renditions/cache.ts';
import { scratchFolder } from '../app.ts';

vi.mock('node:timers/promises', { spy: true });

const folderAt = (root) => new RenditionFolder(root, 2 ** 30, pino({ level: 'silent' }));

async function folderWith(id, body, root = scratchFolder()) {
  const folder = folderAt(root);
  folder.write(id, body);
  await folder.idle();
  return folder;
}

test('slow reads get a tenth of the main thread, and no more', async () => {
  const body = bodyOf(Buffer.from('small'));
  const folder = await folderWith('ab-small', body);
  const readBetween = (...times) => folder.readAtOnce('ab-small', 5, () => times.shift())?.bytes;
  expect([readBetween(0, 20), readBetween(20, 40)]).toEqual([body.bytes, body.bytes]);
  expect(readBetween(99, 99)).toBeUndefined();
  expect(readBetween(100, 100)).toEqual(body.bytes);
});

test('a large file is left to another thread', async () => {
  const body = bodyOf(Buffer.alloc(300_000));
  const folder = await folderWith('ab-large', body);
  const timeRead = vi.fn(() => 0);
  expect(folder.readAtOnce('ab-large', 300_000, timeRead)).toBeUndefined();
  expect(timeRead).not.toHaveBeenCalled();
  expect((await folder.read('ab-large')).checksum).toBe(body.checksum);
});

test('a sweep finds and removes more files than it takes at once', async () => {
  const body = bodyOf(Buffer.from('small'));
  const folder = await folderWith('ab-0', body);
  for (let number = 1; number < 40; number++) folder.write(`ab-${number}`, body);
  expect(await folder.prune(false)).toEqual({ files: 40, bytes: 40 * 4096 });
  expect(await folder.prune(true)).toEqual({ files: 0, bytes: 0 });
});

test('once 16 MB wait for the disk, further renditions are not written, though one of any size is', async () => {
  const small = bodyOf(Buffer.from('small'));
  const folder = await folderWith('ab-first', small);
  folder.write('ab-huge', bodyOf(Buffer.alloc(17 * 2 ** 20)));
  folder.write('ab-dropped', small);
  await folder.idle();
  folder.write('ab-later', small);
  await folder.idle();
  const written = await Promise.all(['ab-huge', 'ab-dropped', 'ab-later'].map((id) => folder.read(id)));
  expect(written.map((body) => body?.bytes.length)).toEqual([17 * 2 ** 20, undefined, 5]);
});

test.each([
  ['rests after every batch while nothing waits', () => {}, [[4], [4], [2]]],
  ['hurries for a delete', (folder) => folder.remove('cd'), []],
  ['hurries for a prune', (folder) => folder.prune(true), []],
  ['hurries for a shutdown', (folder) => folder.idle(), []],
  ['hurries once 2 MB wait for the disk', (folder) => folder.write('ab-big', bodyOf(Buffer.alloc(2 * 2 ** 20))), []],
])('a sweep %s', async (_, meanwhile, rests) => {
  const [body, root] = [bodyOf(Buffer.from('small')), scratchFolder()];
  const before = await folderWith('ab-0', body, root);
  for (let number = 1; number < 40; number++) before.write(`ab-${number}`, body);
  await before.idle();
  vi.mocked(sleep).mockClear();

  const restarted = folderAt(root);
  restarted.write('ab-new', body);
  await meanwhile(restarted);
  await expect.poll(() => restarted.read('ab-new')).toBeDefined();
  await restarted.idle();
  expect(vi.mocked(sleep).mock.calls).toEqual(rests);
});
