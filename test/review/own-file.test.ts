import sharp from 'sharp';
import { expect, test } from 'vitest';
import { AS_ADMIN, bytesOf, startApp } from '../app.ts';
import { cutShort, fileOf, stock, tinyPicture } from '../cli/stores.ts';
import { digestShown, outcome } from '../generation/setup.ts';

const blank = (channels: 3 | 4 = 3) =>
  sharp({ create: { width: 40, height: 20, channels, background: { r: 200, g: 30, b: 30, alpha: 0.5 } } });

test('an own file is shown at once, upright, with no metadata and no mark of AI', async () => {
  const app = await startApp();
  const { key, url, record: before } = await stock(app, 'a fox');
  expect(await digestShown(app.get(url))).toBe(before.current);
  const photo = await blank()
    .withMetadata({ orientation: 6 })
    .withExifMerge({ IFD0: { Artist: 'A Private Name' } })
    .jpeg()
    .toBuffer();
  expect(photo.includes('A Private Name')).toBe(true);
  const record = await (await app.admin('POST', `images/${key}/versions`, photo)).json();
  const added = { digest: record.current, model: 'own-file', costUsd: 0, format: 'jpeg', width: 20, height: 40 };
  expect(record).toMatchObject({ createdAt: before.createdAt, versions: [before.versions[0], added] });
  for (const path of [url, `${url}&format=original`]) {
    const { width, height, exif, xmp, icc } = await sharp(await bytesOf(app.get(path))).metadata();
    expect([width, height, exif, xmp, icc]).toEqual([20, 40, undefined, undefined, undefined]);
  }
  // Sent again, as a form, it is the same version.
  const body = new FormData();
  body.set('file', new Blob([new Uint8Array(photo)]));
  expect(await app.json(`/admin/images/${key}/versions`, { method: 'POST', headers: AS_ADMIN, body })).toEqual(record);
});

test('an own file keeps its transparency, and brings back a deleted or damaged picture', async () => {
  const app = await startApp();
  const [deleted, damaged] = [await stock(app, 'deleted'), await stock(app, 'damaged')];
  await app.admin('DELETE', `images/${deleted.key}`);
  cutShort(fileOf(app.folder, 'records', damaged.key));
  for (const [{ key, url }, sent, format] of [
    [deleted, 'webp', 'webp'],
    [damaged, 'avif', 'png'],
  ] as const) {
    const file = await blank(4).toFormat(sent).toBuffer();
    const record = await (await app.admin('POST', `images/${key}/versions`, file)).json();
    expect(record.versions).toMatchObject([{ format, transparent: true }]);
    expect(await digestShown(app.get(`${url}&format=original`))).toBe(record.current);
  }
});

test('a bad file or key changes nothing, and a placeholder stays a placeholder', async () => {
  const app = await startApp();
  const { key, record } = await stock(app, 'a fox');
  const send = (to, body) => app.admin('POST', `images/${to}/versions`, body);
  const png = await tinyPicture();
  expect(await outcome(send(key, Buffer.from('<svg/>')))).toBe('400 invalid_request');
  expect(await outcome(send(key, png.subarray(0, -30)))).toBe('400 invalid_request');
  expect(await outcome(send('a'.repeat(64), png))).toBe('404 not_found');
  expect((await app.get(`/admin/images/${key}/versions`, { method: 'POST' })).status).toBe(401);
  expect(await (await app.admin('GET', `images/${key}`)).json()).toEqual(record);

  await app.get('/image?prompt=owl&w=8');
  await send((await app.json('/info?prompt=owl')).image.key, png);
  expect((await app.json('/info?prompt=owl')).image).toMatchObject({ width: 48, model: 'placeholder' });
});
