import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import sharp from 'sharp';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { RenderQueue } from '../../src/renditions/queue.ts';
import { AS_ADMIN, bytesOf, startApp, startOnline } from '../app.ts';
import { makePicture } from '../fakes/index.ts';
import { deferred, depthOf, image, keyOf, outcome, stateOf, tally, times, until } from '../generation/setup.ts';

const BEHIND_PROXY = { TRUSTED_PROXIES: '1', MISSES_PER_MINUTE: '10000' };
const ONE_CALL = { ...BEHIND_PROXY, MODELS_FILE: '{"flux-2-pro": {"maxCalls": 1}}' };
const from = (last) => ({ headers: { 'x-forwarded-for': `192.0.2.${last}` } });

/** Sends the requests down one connection, and reads nothing. */
function pipeline(url, paths, last) {
  const socket = connect(Number(new URL(url).port), '127.0.0.1').on('error', () => {});
  onTestFinished(() => void socket.destroy());
  socket.write(
    paths.map((path) => `GET ${path} HTTP/1.1\r\nHost: x\r\nX-Forwarded-For: 192.0.2.${last}\r\n\r\n`).join(''),
  );
  return socket;
}

/** From now on, encodes that have started do not finish until the returned function is called. */
function holdEncodes() {
  const gate = deferred();
  const { add } = RenderQueue.prototype;
  const started = [];
  const spy = vi.spyOn(RenderQueue.prototype, 'add').mockImplementation(function (who, effort, job) {
    return add.call(this, who, effort, () => started.push(effort.pixels) && gate.promise.then(job));
  });
  onTestFinished(() => {
    spy.mockRestore();
    gate.resolve();
  });
  return { release: gate.resolve, started, asked: () => spy.mock.calls.length };
}

describe('the encoder', () => {
  test('makes a page of 250 new thumbnails for one client', async () => {
    const { get } = await startApp();
    await outcome(get(image('fox')));
    const { release, asked } = holdEncodes();
    const page = times(250, (nth) =>
      outcome(get(`/image?prompt=fox&ar=1&w=${1 + (nth % 16)}&h=${1 + (nth >> 4)}&f=webp`)),
    );
    await until(() => expect(asked()).toBe(250));
    release();
    expect(tally(await page)).toEqual({ '200 HIT': 250 });
  });

  test('has room for a visitor when others have filled it, and drops their work when they hang up', async () => {
    const app = await startApp(BEHIND_PROXY, { renderLimits: { megapixels: 1 } });
    await outcome(app.get(image('fox')));
    const { release, started, asked } = holdEncodes();
    const sizes = (first) => Array.from({ length: 9 }, (_, nth) => `/image?prompt=fox&w=512&q=${first + nth}`);
    const rude = [pipeline(app.url, sizes(1), 1), pipeline(app.url, sizes(11), 2)];
    await until(() => expect(asked()).toBe(18));
    const polite = outcome(app.get('/image?prompt=fox&w=40', from(3)));
    await until(() => expect(asked()).toBe(19));
    for (const socket of rude) socket.destroy();
    await until(async () => expect(await depthOf(app, 'render')).toBe(started.length + 1));
    const before = [...started];
    release();
    expect([await polite, started]).toEqual(['200 HIT', [...before, 1600]]);
  });

  test('is not started by a HEAD of a costly size, which still tells the type', async () => {
    const { get } = await startApp();
    await outcome(get(image('fox')));
    const { asked } = holdEncodes();
    const { status, headers } = await get('/image?prompt=fox&w=4096&f=avif', { method: 'HEAD' });
    const told = ['content-type', 'x-cache', 'content-length'].map((name) => headers.get(name));
    expect([status, told, asked()]).toEqual([200, ['image/avif', 'HIT', null], 0]);
  });

  test('counts a picture that was just paid for, and the operator, apart from visitors', async () => {
    const { get } = await startOnline();
    const add = vi.spyOn(RenderQueue.prototype, 'add');
    onTestFinished(() => add.mockRestore());
    await outcome(get(image('fox')));
    await outcome(get(image('fox', '&q=1')));
    await outcome(get(image('fox', '&q=2'), { headers: AS_ADMIN }));
    expect(add.mock.calls.map(([{ privileged }]) => privileged)).toEqual([true, false, true]);
  });
});

describe('generations', () => {
  test('go on for others and for the operator when 2,050 requests have joined one', async () => {
    const app = await startOnline(BEHIND_PROXY);
    await outcome(app.get(image('stored')));
    const joined = vi.spyOn(app.service.pictures, 'generate');
    const release = app.bfl.hold();
    const flood = await times(50, () => pipeline(app.url, Array(41).fill(image('slow')), 1));
    await until(() => expect(joined.mock.calls.length).toBe(2050));
    expect(await outcome(app.get(image('owl', '&model=openai'), from(2)))).toBe('200 MISS');
    const regenerated = app.admin('POST', `images/${keyOf('stored')}/regenerate`);
    await app.bfl.billed(3);
    for (const socket of flood) socket.destroy();
    await Promise.allSettled(joined.mock.results.slice(0, 2050).map(({ value }) => value));
    expect(await outcome(app.get(image('elk', '&model=openai'), from(1)))).toBe('200 MISS');
    release();
    expect(await outcome(regenerated)).toBe('200 ok');
    await until(async () => expect(await stateOf(app, 'slow')).toBe('ready'));
    expect(app.logs.filter(({ code }) => code === 'busy').length).toBeLessThan(100);
  });

  test('take turns at the provider, and a queued one is dropped unpaid when its client hangs up', async () => {
    const app = await startOnline(ONE_CALL);
    const release = app.bfl.hold();
    const gone = pipeline(app.url, [image('paid')], 1);
    await app.bfl.billed();
    const leaving = pipeline(app.url, [image('never 1'), image('never 2')], 1);
    const backlog = times(4, (nth) => outcome(app.get(image(`backlog ${nth}`), from(2))));
    await until(async () => expect(await depthOf(app, 'provider')).toBe(6));
    const newcomer = outcome(app.get(image('newcomer'), from(3)));
    for (const socket of [gone, leaving]) socket.destroy();
    await until(async () => expect([await depthOf(app, 'provider'), await depthOf(app, 'flights')]).toEqual([5, 6]));
    release();
    expect(tally([await newcomer, ...(await backlog)])).toEqual({ '200 MISS': 5 });
    const bought = app.bfl.books.map(({ prompt }) => prompt);
    expect([bought.length, bought.indexOf('newcomer') <= 3, await stateOf(app, 'paid')]).toEqual([6, true, 'ready']);
  });

  test('that were answered 504 go on, although they were still queued', async () => {
    const app = await startOnline({ ...ONE_CALL, WAIT_SECONDS: '0.05' });
    const release = app.bfl.hold();
    expect(tally(await times(3, (nth) => outcome(app.get(image(`fox${nth}`)))))).toEqual({ '504 still_generating': 3 });
    release();
    await until(async () => expect(tally(await times(3, (nth) => stateOf(app, `fox${nth}`)))).toEqual({ ready: 3 }));
  });
});

test('the address with the most connections gives one up to a newcomer', async () => {
  const { url, get } = await startApp({}, { maxConnections: 3 });
  const idle = await times(3, async () => {
    const socket = connect({ port: Number(new URL(url).port), host: '127.0.0.1', localAddress: '127.0.0.2' });
    onTestFinished(() => void socket.destroy());
    socket.write('GET /health HTTP/1.1\r\nHost: x\r\n\r\n');
    await once(socket, 'data');
    return socket;
  });
  expect((await get('/health')).status).toBe(200);
  await until(() => expect(idle.filter(({ destroyed }) => destroyed)).toHaveLength(1));
});

test('a size that is served often stays on disk among many new ones', async () => {
  const { get, service, folder } = await startApp({ RENDITION_CACHE_MB: '0.0625' });
  for (let width = 10; width < 50; width++) {
    for (const each of [7, width]) await bytesOf(get(`/image?prompt=fox&w=${each}&f=webp`));
    await service.folder.idle();
  }
  const names = readdirSync(join(folder, 'renditions'), { recursive: true }).join();
  expect([names.includes('-7x7-'), names.includes('-10x10-')]).toEqual([true, false]);
});

test('a panorama without a size keeps within 4096 pixels', async () => {
  const { get, admin } = await startApp();
  const { digest } = await (await admin('POST', 'uploads', await makePicture(17_000, 100, 'jpeg'))).json();
  const rendition = await bytesOf(get(`/images/${digest}.webp`, { headers: AS_ADMIN }));
  expect(await sharp(rendition).metadata()).toMatchObject({ width: 4096, height: 24 });
});
