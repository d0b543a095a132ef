import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { ADMIN_TOKEN, AS_ADMIN, bytesOf, scratchFolder, startApp, startOnline } from '../app.ts';
import { magicimg } from '../cli/run.ts';
import { makePicture } from '../fakes/index.ts';
import {
  breakableDisk,
  DAY,
  depthOf,
  fakeClock,
  image,
  outcome,
  spentBy,
  stateOf,
  tally,
  times,
  until,
} from '../generation/setup.ts';

const FLUX = { PROVIDER_ORDER: 'flux' };
const AS_IMG = { headers: { 'Sec-Fetch-Dest': 'image' } };
const now = (prompt: string, more = '') => image(prompt, `&wait=0${more}`);
const TINY = await makePicture(8, 8, 'jpeg');
const callsAtOnce = (maxCalls: number) => ({ MODELS_FILE: JSON.stringify({ 'flux-2-pro': { maxCalls } }) });
const idle = ({ service }) => service.lifecycle.idle();

test('a stand-in has the size of its picture, is never kept, and the picture is bought once', async () => {
  const THEME_FILE = join(scratchFolder(), 'theme.yaml');
  writeFileSync(THEME_FILE, 'presets: {thumb: {w: 24, h: 10}}');
  const app = await startOnline({ ...FLUX, PENDING_AFTER_SECONDS: '0', THEME_FILE });
  const release = app.bfl.hold();
  const paths = ['w=32', 'h=9&dpr=2', 'w=20&h=20', 'preset=thumb', 'w=40&h=40&fit=inside', 'w=8&format=original'].map(
    (size) => `/image?prompt=fox&ar=16:9&${size}`,
  );
  const sizeOf = async (response) => {
    const { width, height } = await sharp(await bytesOf(response)).metadata();
    return [width, height];
  };
  const standIns = await Promise.all(paths.map((path) => app.get(path, AS_IMG)));
  for (const { status, headers } of standIns) {
    const names = ['x-cache', 'cache-control', 'retry-after', 'server-timing', 'timing-allow-origin', 'etag'];
    expect([status, ...names.map((name) => headers.get(name))]).toEqual([
      202,
      'PENDING',
      'no-store',
      '2',
      'pending',
      '*',
      null,
    ]);
  }
  // Without the header of an <img>, and with a wait that cannot be read, a request waits as before.
  const waiting = ['', '&wait=soon', '&wait=0&wait=1'].map((more) => outcome(app.get(paths[0] + more)));
  expect(await outcome(app.get('/prompt/fox?ar=16:9&wait=0'))).toBe('202 PENDING');
  expect((await app.json('/info/fox?ar=16:9')).state).toBe('generating');
  release();
  for (const each of await Promise.all(waiting)) expect(each).toMatch(/^200 /);
  for (const [nth, path] of paths.entries()) {
    const real = await app.get(path, AS_IMG);
    expect([real.status, real.headers.get('server-timing')]).toEqual([200, 'stored']);
    expect(await sizeOf(standIns[nth]), path).toEqual(await sizeOf(real));
  }
  expect(app.bfl.books).toHaveLength(1);
  expect(await (await app.get('/metrics', { headers: AS_ADMIN })).text()).toContain('total{outcome="pending"} 7');
  expect(await outcome(app.get(image('owl', '&wait=60'), AS_IMG))).toBe('200 MISS');
});

test('every refusal keeps its status with a wait of 0', async () => {
  const disk = breakableDisk();
  const app = await startOnline({ ...FLUX, MISSES_PER_MINUTE: '4', WAIT_SECONDS: '0' }, { wrap: disk.wrap });
  const ask = (path, init?) => outcome(app.get(path, init));
  disk.full = true;
  expect(await ask(now('a'))).toBe('507 store_full');
  disk.full = false;
  expect(await ask(now('b', `&ref=${'a'.repeat(64)}`))).toBe('400 invalid_request');
  expect(await ask(now('c'), { headers: { 'X-Max-Cost-Usd': '0' } })).toBe('402 budget_exhausted');

  const release = app.bfl.hold();
  app.bfl.next('content-moderated');
  expect(await ask(now('d'))).toBe('202 PENDING');
  release();
  await idle(app);
  expect(await app.json('/info?prompt=d')).toMatchObject({ state: 'refused', message: expect.any(String) });
  expect(app.logs).toContainEqual(expect.objectContaining({ msg: 'a generation failed after its request had ended' }));
  expect(await ask(now('d'))).toBe('422 moderated');
  expect(await ask(now('e'))).toBe('429 rate_limited');
  const signing = await startApp({ SIGNING_SECRET: 'x'.repeat(16) });
  expect(await outcome(signing.get(now('f')))).toBe('403 bad_signature');
});

test('a crowd gets as many stand-ins as the budget pays for, queued ones included, and each becomes a picture', async () => {
  const clock = fakeClock();
  // Ten pictures at $0.03.
  const app = await startOnline({ ...FLUX, ...callsAtOnce(8), DAILY_BUDGET_USD: '0.3' }, { now: clock.now });
  app.bfl.script(() => ({ bytes: TINY }));
  const release = app.bfl.hold();
  const outcomes = await times(50, (nth) => outcome(app.get(now(`p${nth}`))));
  expect(tally(outcomes)).toEqual({ '202 PENDING': 10, '402 budget_exhausted': 40 });
  await app.bfl.billed(8);
  await until(async () => expect(await depthOf(app, 'flights')).toBe(10));
  expect(await spentBy(app)).toBe(0.3);

  // The two queued calls are made after midnight, so they belong to the new day.
  clock.pass(DAY);
  release();
  await idle(app);
  const states = await times(50, (nth) => stateOf(app, `p${nth}`));
  expect(states).toEqual(outcomes.map((each) => (each === '202 PENDING' ? 'ready' : 'missing')));
  const { days } = await (await app.admin('GET', 'usage?days=2')).json();
  expect(days.map(({ spentUsd }) => spentUsd)).toEqual([0.06, 0.24]);
});

test('money reserved for a queued picture is given back if its call is never made', async () => {
  const disk = breakableDisk();
  const app = await startOnline({ ...FLUX, ...callsAtOnce(1) }, { wrap: disk.wrap });
  const release = app.bfl.hold();
  expect(await outcome(app.get(now('first')))).toBe('202 PENDING');
  await app.bfl.billed(1);
  expect(await outcome(app.get(now('second')))).toBe('202 PENDING');
  expect(await spentBy(app)).toBe(0.06);
  disk.full = true;
  release();
  await idle(app);
  expect([await spentBy(app), app.bfl.books.length]).toEqual([0.03, 1]);
  expect(await app.json('/info?prompt=second')).toMatchObject({ state: 'missing', message: expect.any(String) });
});

test("a request joins another process's generation, though that took the last of the budget", async () => {
  const raw = { ...FLUX, DAILY_BUDGET_USD: '0.03' };
  const first = await startOnline(raw);
  const second = await startApp({ ...first.settings, ...raw, CACHE_DIR: first.folder });
  const release = first.bfl.hold();
  const waiting = outcome(first.get(image('fox')));
  await first.bfl.billed(1);
  expect(await outcome(second.get(now('fox')))).toBe('202 PENDING');
  const both = [first, second].map(({ get }) => outcome(get(now('owl'))));
  expect(await Promise.all(both)).toEqual(['402 budget_exhausted', '402 budget_exhausted']);
  release();
  expect(await waiting).toBe('200 MISS');
  await idle(second);
  expect(first.bfl.books).toHaveLength(1);
});

test('a command waits for the real picture of a URL that has a wait', async () => {
  const app = await startOnline(FLUX);
  app.bfl.delayMs = 100;
  const args = ['get', now('fox'), '--server', app.url, '-o', '-'];
  const { code, bytes } = await magicimg(args, { env: { ADMIN_TOKEN } });
  expect([code, (await sharp(bytes).metadata()).format]).toEqual([0, expect.not.stringMatching('svg')]);
});

test('embed.js is under 2,000 bytes compressed, and any page may load it', async () => {
  const { get } = await startApp();
  const response = await get('/embed.js');
  expect(Object.fromEntries(response.headers)).toMatchObject({
    'content-encoding': 'gzip',
    'cross-origin-resource-policy': 'cross-origin',
  });
  expect(gzipSync(await bytesOf(response)).length).toBeLessThan(2000);
  expect((await get('/embed.js', { headers: { 'If-None-Match': response.headers.get('etag') } })).status).toBe(304);
});
