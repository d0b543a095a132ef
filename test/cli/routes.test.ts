import { readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { digestOf } from '../../src/storage/store.ts';
import { bytesOf, startApp } from '../app.ts';
import { cutShort, fileOf, paidPicture, stock, tinyPicture } from './stores.ts';

async function send(app, { key, record, originals }, query = '') {
  for (const bytes of originals) await app.admin('PUT', `originals/${digestOf(bytes)}`, bytes);
  return app.admin('PUT', `images/${key}${query}`, record);
}

const refusal = async (response) => ({ status: (await response).status, ...(await (await response).json()) });
const shown = async (app, url) => (await app.get(`${url}&format=original`)).headers.get('x-image-digest');

test('every route needs the admin token', async () => {
  const app = await startApp();
  const hash = 'a'.repeat(64);
  const routes = `PUT images/${hash},GET images/${hash}/activity,GET originals/${hash},PUT originals/${hash},GET uploads,GET verify,GET renditions,DELETE renditions`;
  for (const [method, path] of routes.split(',').map((route) => route.split(' ')))
    expect((await app.get(`/admin/${path}`, { method })).status, path).toBe(401);
});

test('an original is private until its record arrives, and sending both twice changes nothing', async () => {
  const app = await startApp();
  const paid = await paidPicture('a fox', 2);
  const { current } = paid.record;
  await app.admin('PUT', `originals/${current}`, paid.originals[1]);
  expect((await app.get(`/images/${current}`)).status).toBe(404);
  expect(await bytesOf(app.admin('GET', `originals/${current}`))).toEqual(paid.originals[1]);
  for (const _ of [1, 2]) expect(await (await send(app, paid)).json()).toEqual(paid.record);
  expect(await bytesOf(app.get(`${paid.url}&format=original`))).toEqual(paid.originals[1]);
});

test('an original must match its digest, be a picture and be at most 50 MB', async () => {
  const app = await startApp();
  const put = (digest, bytes) => refusal(app.admin('PUT', `originals/${digest}`, bytes));
  expect(await put('a'.repeat(64), await tinyPicture())).toMatchObject({
    status: 400,
    message: expect.stringContaining('digest'),
  });
  const text = Buffer.from('<svg/>');
  expect((await put(digestOf(text), text)).message).toMatch(/not a PNG/);
  expect((await put('a'.repeat(64), Buffer.alloc(50 * 2 ** 20 + 1))).status).toBe(413);
  expect(readdirSync(app.folder)).not.toContain('images');
});

test('a record is checked against its bytes', async () => {
  const app = await startApp();
  const paid = await paidPicture('a fox');
  const edited = (change) => ({
    ...paid,
    record: { ...paid.record, versions: [{ ...paid.record.versions[0], ...change }] },
  });
  expect((await refusal(send(app, { ...paid, originals: [] }))).message).toMatch(/is not here/);
  expect((await refusal(send(app, edited({ width: 4000 })))).message).toMatch(/width 48, not 4000/);
  expect((await refusal(send(app, edited({ model: 'placeholder' })))).message).toMatch(/Placeholders/);
  expect((await refusal(send(app, { ...paid, key: 'b'.repeat(64) }))).message).toMatch(/key in the path/);
  expect((await app.admin('GET', `images/${paid.key}`)).status).toBe(404);

  const { versions } = await (await send(app, edited({ color: '#ffffff', createdAt: '2999-01-01T00:00:00Z' }))).json();
  expect(versions[0].color).toBe(paid.record.versions[0].color);
  expect(Date.parse(versions[0].createdAt)).toBeLessThanOrEqual(Date.now());
});

test('of two different pictures sent at once, one wins and the other is a conflict', async () => {
  const app = await startApp();
  const rivals = [await paidPicture('a fox'), await paidPicture('a fox')];
  const statuses = (await Promise.all(rivals.map((paid) => send(app, paid)))).map(({ status }) => status);
  expect(statuses.toSorted()).toEqual([200, 409]);
  expect(await shown(app, rivals[0].url)).toBe(rivals[statuses.indexOf(200)].record.current);
});

test('replace shows the incoming picture at once, keeps the other, and never deletes', async () => {
  const app = await startApp();
  const here = await stock(app, 'a fox');
  const other = await paidPicture('a fox');
  expect(await shown(app, here.url)).toBe(here.record.current);
  const { versions } = await (await send(app, other, '?replace=true')).json();
  expect(versions).toEqual([...here.record.versions, ...other.record.versions]);
  expect(await shown(app, here.url)).toBe(other.record.current);

  const blocked = { ...here, originals: [], record: { ...here.record, current: null, versions: [] } };
  expect(await refusal(send(app, blocked, '?replace=true'))).toMatchObject({ status: 409, code: 'conflict' });
  expect((await app.get(`/images/${here.record.current}`)).status).toBe(200);
});

test('verify pages through everything once, and names what is damaged or missing', async () => {
  const app = await startApp();
  const [a, b, c, d] = await Promise.all(['a', 'b', 'c', 'd', 'e'].map((prompt) => stock(app, prompt)));
  const upload = await (await app.admin('POST', 'uploads', await tinyPicture())).json();
  cutShort(fileOf(app.folder, 'images', a.record.current));
  rmSync(fileOf(app.folder, 'images', b.record.current));
  cutShort(fileOf(app.folder, 'records', c.key));
  rmSync(fileOf(app.folder, 'records', d.key));
  cutShort(fileOf(app.folder, 'uploads', upload.digest));
  writeFileSync(join(app.folder, 'images', 'Thumbs.db'), '');

  const pages = [];
  do pages.push(await (await app.admin('GET', `verify?limit=2&cursor=${pages.at(-1)?.next ?? ''}`)).json());
  while (pages.at(-1).next);
  const sum = (name) => pages.reduce((total, page) => total + page.checked[name], 0);
  expect(['records', 'originals', 'uploads'].map(sum)).toEqual([5, 4, 1]);
  expect(new Set(pages.flatMap((page) => page.faults))).toEqual(
    new Set([
      { kind: 'original', id: a.record.current, problem: 'damaged', keys: [a.key] },
      { kind: 'original', id: b.record.current, problem: 'missing', keys: [b.key] },
      { kind: 'record', id: c.key, problem: 'damaged', keys: [c.key] },
      { kind: 'record', id: d.key, problem: 'missing', keys: [d.key] },
      { kind: 'upload', id: upload.digest, problem: 'damaged', keys: [] },
    ]),
  );
});

test('uploads are listed in pages', async () => {
  const app = await startApp();
  const digests = [];
  for (const _ of [1, 2, 3])
    digests.push((await (await app.admin('POST', 'uploads', await tinyPicture())).json()).digest);
  const first = await (await app.admin('GET', 'uploads?limit=2')).json();
  const second = await (await app.admin('GET', `uploads?limit=2&cursor=${first.next}`)).json();
  expect([...first.digests, ...second.digests]).toEqual(digests.sort());
  expect(second.next).toBeNull();
});
