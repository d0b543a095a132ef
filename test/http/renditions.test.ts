import { readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { expect, onTestFinished, test, vi } from 'vitest';
import { RenderQueue } from '../../src/renditions/queue.ts';
import { bytesOf, startApp, startOnline } from '../app.ts';

const renditionsIn = (folder) =>
  readdirSync(join(folder, 'renditions'), { recursive: true })
    .map((name) => join(folder, 'renditions', name))
    .filter((path) => statSync(path).isFile());

function countEncodes() {
  const spy = vi.spyOn(RenderQueue.prototype, 'add');
  onTestFinished(() => spy.mockRestore());
  return () => spy.mock.calls.length;
}

test('identical renditions in flight share one encode and one place in the queue', async () => {
  const encodes = countEncodes();
  const { get } = await startOnline({}, { renderLimits: { megapixels: 0.1 } });
  const responses = await Promise.all(Array.from({ length: 40 }, (_, n) => get(`/image?prompt=fox&w=300&t=${n}`)));
  expect(new Set(responses.map(({ status }) => status))).toEqual(new Set([200]));
  expect(encodes()).toBe(1);
});

test('a full queue answers 503 at once, while hits go on', async () => {
  const { get } = await startApp({}, { renderLimits: { megapixels: 1 } });
  await get('/image?prompt=fox&w=8');
  const [tooMuch, hit] = await Promise.all([get('/image?prompt=fox&w=2000'), get('/image?prompt=fox&w=8')]);
  expect([tooMuch.status, tooMuch.headers.get('retry-after'), hit.status]).toEqual([503, '5', 200]);
});

test('a restart serves renditions from disk, and without them makes the same bytes again', async () => {
  const encodes = countEncodes();
  const first = await startOnline();
  const fetchAll = async ({ get }) => {
    const responses = await Promise.all(
      ['avif', 'webp', 'jpeg', 'png'].map((format) => get(`/image?prompt=fox&w=90&f=${format}`)),
    );
    return Promise.all(responses.map(async (response) => [response.headers.get('etag'), await bytesOf(response)]));
  };
  const before = await fetchAll(first);
  await first.stop();

  const second = await startApp({ CACHE_DIR: first.folder });
  expect([await fetchAll(second), encodes()]).toEqual([before, 4]);
  rmSync(join(first.folder, 'renditions'), { recursive: true });
  expect([await fetchAll(await startApp({ CACHE_DIR: first.folder })), encodes()]).toEqual([before, 8]);
});

test.each([
  ['empty', () => Buffer.alloc(0)],
  ['cut short', (file) => file.subarray(0, -9)],
  ['zeroed', (file) => Buffer.alloc(file.length)],
  ['changed in one bit', (file) => file.map((byte, index) => (index === 300 ? byte ^ 1 : byte))],
])('a rendition that is %s is rebuilt', async (_name, damage) => {
  const { get, folder, service } = await startOnline({ MEMORY_CACHE_MB: '0' });
  const whole = await bytesOf(get('/image?prompt=fox&w=90'));
  await service.folder.idle();
  const [path] = renditionsIn(folder);
  const file = readFileSync(path);
  writeFileSync(path, damage(file));
  expect(await bytesOf(get('/image?prompt=fox&w=90'))).toEqual(whole);
  await service.folder.idle();
  expect(readFileSync(path)).toEqual(file);
});

test('endless new sizes stay within both caches, also from two processes, and never evict the original', async () => {
  const limits = { RENDITION_CACHE_MB: '0.125', MEMORY_CACHE_MB: '0.02' };
  const one = await startOnline(limits);
  const two = await startApp({ ...limits, CACHE_DIR: one.folder });
  for (let width = 10; width < 100; width++) {
    const { get, service } = width % 2 === 0 ? one : two;
    await bytesOf(get(`/image?prompt=fox&w=${width}&f=webp`));
    await service.folder.idle();
    expect(renditionsIn(one.folder).length * 4096).toBeLessThanOrEqual(2 ** 17);
    expect(service.renditions.sizes.memory).toBeLessThanOrEqual(0.02 * 2 ** 20);
  }
  expect(renditionsIn(one.folder).join()).toContain('-99x99-');
  expect(await bytesOf(one.get('/image?prompt=fox&format=original'))).toEqual(one.bfl.books[0].bytes);
});

test('renditions are served where their folder cannot be written', async () => {
  const { get, folder } = await startOnline();
  writeFileSync(join(folder, 'renditions'), 'a file in the way');
  expect((await get('/image?prompt=fox&w=20')).status).toBe(200);
});

test('/images/<digest> gives the original or a rendition, for a year', async () => {
  const { get, bfl } = await startOnline();
  await get('/image?prompt=fox&ar=16:9&w=8');
  const [{ digest, bytes }] = bfl.books;
  const response = await get(`/images/${digest.toUpperCase()}?utm_source=x`, { headers: { accept: 'image/webp' } });
  expect([response.headers.get('cache-control'), response.headers.get('vary')]).toEqual([
    'public, max-age=31536000, immutable',
    null,
  ]);
  expect(await bytesOf(response)).toEqual(bytes);
  expect(await sharp(await bytesOf(get(`/images/${digest}.webp?w=170`))).metadata()).toMatchObject({
    format: 'webp',
    width: 170,
    height: 96,
  });

  const statuses = {
    [`${digest}?h=4096`]: 400,
    [`${digest}.gif`]: 400,
    [`${digest}.png?f=webp`]: 400,
    '..%2fformat.json': 400,
    ['0'.repeat(64)]: 404,
  };
  for (const [path, status] of Object.entries(statuses))
    expect((await get(`/images/${path}`)).status, path).toBe(status);
});
