import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { digestOf } from '../../src/storage/store.ts';
import { ADMIN_TOKEN, AS_ADMIN, bytesOf, scratchFolder, startApp, startOnline } from '../app.ts';
import { startProxy } from './proxy.ts';
import { magicimg } from './run.ts';
import { cutShort, fileOf, paidPicture, stock, tinyPicture } from './stores.ts';

const copy = (way, folder, server, ...flags) =>
  magicimg([way, '--server', server.url, ...flags], { env: { ADMIN_TOKEN, CACHE_DIR: folder } });
const records = async (app) => (await (await app.admin('GET', 'images')).json()).images;
const original = (app, { url }) => bytesOf(app.get(`${url}&format=original`));
const twoSides = () => Promise.all([startApp(), startApp()]);

test('there and back, every URL keeps its picture, with versions, uploads and blocked keys', async () => {
  const [laptop, server] = await twoSides();
  const [fox, owl] = [await stock(laptop, 'a fox', 3), await stock(laptop, 'an owl')];
  await laptop.admin('POST', `images/${fox.key}/restore`, { digest: fox.record.versions[1].digest });
  await laptop.admin('DELETE', `images/${owl.key}`);
  const upload = await tinyPicture();
  await laptop.admin('POST', 'uploads', upload);
  const paid = await records(laptop);
  await stock(laptop, 'a stand-in', 1, 'placeholder');

  const dry = await copy('push', laptop.folder, server, '--dry-run');
  expect(dry.stdout).toMatch(/add +\w{64} +"a fox"\nWould copy 2 pictures and 1 upload.*1 placeholder left out/);
  expect(await records(server)).toEqual([]);
  expect(await copy('push', laptop.folder, server)).toMatchObject({
    code: 0,
    stderr: expect.stringContaining('[3/3]'),
  });
  expect((await copy('push', laptop.folder, server, '--json')).json()).toMatchObject({ copied: [], unchanged: 3 });

  const folder = scratchFolder();
  expect((await copy('pull', `${folder}/new`, server, '--dry-run')).code).toBe(0);
  expect(readdirSync(folder)).toEqual([]);
  expect((await copy('pull', `${folder}/new`, server)).code).toBe(0);
  for (const app of [server, await startApp({ CACHE_DIR: `${folder}/new` })]) {
    expect(await records(app)).toEqual(paid);
    expect(await original(app, fox)).toEqual(fox.originals[1]);
    for (const bytes of fox.originals) expect(await bytesOf(app.get(`/images/${digestOf(bytes)}`))).toEqual(bytes);
    expect((await app.get(owl.url)).status).toBe(410);
    expect(await bytesOf(app.get(`/images/${digestOf(upload)}`, { headers: AS_ADMIN }))).toEqual(upload);
    expect((await app.get(`/images/${digestOf(upload)}`)).status).toBe(404);
  }
});

test('a conflict is listed and left alone, unless --replace, which loses no version', async () => {
  const [laptop, server] = await twoSides();
  const [ours, theirs] = [await stock(laptop, 'a fox'), await stock(server, 'a fox')];
  const owl = await stock(laptop, 'an owl');
  const first = await copy('push', laptop.folder, server);
  expect([first.code, first.stderr]).toEqual([1, expect.stringContaining('--replace')]);
  expect(first.stdout).toContain(`conflict  ${ours.key}  "a fox"`);
  expect(await original(server, theirs)).toEqual(theirs.originals[0]);
  expect(await server.service.store.has('images', ours.record.current)).toBe(false);
  expect(await original(server, owl)).toEqual(owl.originals[0]);

  expect((await copy('push', laptop.folder, server, '--replace')).code).toBe(0);
  expect(await original(server, ours)).toEqual(ours.originals[0]);
  expect((await copy('pull', laptop.folder, server, '--json')).json().copied).toMatchObject([{ action: 'merge' }]);
  const { versions } = await laptop.service.store.record(ours.key);
  expect(versions).toEqual([...ours.record.versions, ...theirs.record.versions]);
});

test('a deleted picture does not come back unasked, and a deletion never travels onto a picture', async () => {
  const [laptop, server] = await twoSides();
  const fox = await stock(laptop, 'a fox');
  await copy('push', laptop.folder, server);
  await server.admin('DELETE', `images/${fox.key}`);
  const reasons = async (...args) => (await copy(...args, '--json')).json().conflicts.map(({ reason }) => reason);
  expect(await reasons('push', laptop.folder, server)).toEqual(['deleted_at_target']);
  expect(await reasons('pull', laptop.folder, server, '--replace')).toEqual(['deleted_at_source']);
  expect(await reasons('push', laptop.folder, server, '--replace')).toEqual([]);
  expect(await original(server, fox)).toEqual(fox.originals[0]);
});

test.each([
  ['the server', 'pull', 'push'],
  ['the laptop', 'push', 'pull'],
])('a version deleted on %s stays deleted after a regenerate and copies both ways', async (_where, out, back) => {
  const [deleter, other, third] = await Promise.all([startOnline(), startApp(), startApp()]);
  const [folder, server] = out === 'pull' ? [other.folder, deleter] : [deleter.folder, other];
  const { key, record } = await stock(deleter, 'a fox');
  const holdsIt = async ({ service }) =>
    (await service.store.record(key)).versions.some(({ digest }) => digest === record.current);
  await copy(out, folder, server);
  await deleter.admin('DELETE', `images/${key}`);
  await deleter.admin('POST', `images/${key}/regenerate`);
  expect((await copy(back, folder, server, '--json')).json().conflicts).toMatchObject([
    { reason: 'deleted_at_target' },
  ]);
  expect((await copy(out, folder, server, '--replace')).code).toBe(0);
  expect((await copy(back, folder, server, '--replace', '--json')).json()).toMatchObject({ copied: [], unchanged: 1 });
  // An earlier release's command sends every version, and no list of deleted ones.
  const sent = { ...(await other.service.store.record(key)), deleted: undefined };
  expect((await deleter.admin('PUT', `images/${key}`, sent)).status).toBe(200);
  await copy('push', other.folder, third);
  expect(await Promise.all([deleter, other, third].map(holdsIt))).toEqual([false, true, false]);
  expect((await deleter.get(`/images/${record.current}`)).status).toBe(404);

  await other.admin('POST', `images/${key}/restore`, { digest: record.current });
  expect((await copy(back, folder, server, '--replace')).code).toBe(0);
  expect(await holdsIt(deleter)).toBe(true);
});

test('a push that is cut off resumes, and sends no original twice', async () => {
  const [laptop, server] = await twoSides();
  const fox = await stock(laptop, 'a fox', 2);
  let down = true;
  const proxy = await startProxy(server, (line, forward) =>
    down && line.startsWith('PUT /admin/images') ? new Response('', { status: 403 }) : forward(),
  );
  expect((await copy('push', laptop.folder, proxy)).code).toBe(1);
  expect(await records(server)).toEqual([]);
  down = false;
  expect((await copy('push', laptop.folder, proxy)).code).toBe(0);
  expect(await records(server)).toEqual([fox.record]);
  expect(proxy.seen.filter((line) => line.startsWith('PUT /admin/originals'))).toHaveLength(2);
});

test('bytes that are damaged, or altered on the way, are refused while the rest is copied', async () => {
  const server = await startApp();
  const [fox, owl, hare, elk] = await Promise.all(['fox', 'owl', 'hare', 'elk'].map((prompt) => stock(server, prompt)));
  cutShort(fileOf(server.folder, 'images', owl.record.current));
  cutShort(fileOf(server.folder, 'records', elk.key));
  const { originals } = await paidPicture('another');
  const proxy = await startProxy(server, (line, forward) =>
    line.endsWith(fox.record.current) ? new Response(originals[0]) : forward(),
  );
  const { code, json } = await copy('pull', scratchFolder(), proxy, '--json');
  expect(code).toBe(1);
  expect(json().copied.map(({ id }) => id)).toEqual([hare.key]);
  expect(new Set(json().failed.map(({ id }) => id))).toEqual(new Set([fox.key, owl.key, elk.key]));
});

test('--replace mends a damaged record', async () => {
  const [laptop, server] = await twoSides();
  const fox = await stock(laptop, 'a fox');
  await copy('push', laptop.folder, server);
  cutShort(fileOf(server.folder, 'records', fox.key));
  expect((await copy('push', laptop.folder, server)).stdout).toMatch(/damaged at target/);
  expect((await copy('push', laptop.folder, server, '--replace')).code).toBe(0);
  expect(await records(server)).toEqual([fox.record]);
});

test('this side is the folder, even where the settings name a cluster', async () => {
  const [laptop, server] = await twoSides();
  const fox = await stock(laptop, 'a fox');
  const bystander = await startProxy(server);
  const { host } = new URL(bystander.url);
  const cluster = {
    REDIS_URL: `redis://${host}`,
    S3_ENDPOINT: bystander.url,
    S3_BUCKET: 'pictures',
    S3_ACCESS_KEY_ID: 'id',
    S3_SECRET_ACCESS_KEY: 'secret',
  };
  await magicimg(['push', '--server', server.url], { env: { ...cluster, ADMIN_TOKEN, CACHE_DIR: laptop.folder } });
  expect([await records(server), bystander.seen]).toEqual([[fox.record], []]);
});
