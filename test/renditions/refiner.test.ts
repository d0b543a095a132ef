import { readdirSync, readFileSync } from 'node:fs';
import { getPriority } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import sharp from 'sharp';
import { expect, onTestFinished, test, vi } from 'vitest';
import { AS_ADMIN, bytesOf, startApp } from '../app.ts';
import { writeTheme } from '../theme/setup.ts';

const FOX = '/image?prompt=fox&model=placeholder';
const SLOW = `${FOX}&w=1400&format=avif`;
const LOGO = '<svg xmlns="http://www.w3.org/2000/svg" width="8" height="8"><path d="M0 0h8v8H0z"/></svg>';
const PATIENT = { timeout: 120_000, interval: 20 };
const onLinux = test.runIf(process.platform === 'linux');

/** A server whose clock stands still until `pass`. */
async function startRefining(raw = {}, timing = {}) {
  let time = 1e12;
  const app = await startApp(
    { REFINE: 'true', ...raw },
    { now: () => time, refineTiming: { pollMs: 5, restMs: 0, idleBelow: 2, rushAbove: 2, isNice: false, ...timing } },
  );
  const metric = async (name) => {
    const lines = (await (await app.get('/metrics', { headers: AS_ADMIN })).text()).split('\n');
    return Number(lines.find((line) => line.startsWith(`magicimg_${name} `))?.split(' ')[1] ?? 0);
  };
  const pass = (seconds) => {
    time += seconds * 1000;
  };
  const waiting = () => metric('queue_depth{queue="refine"}');
  return { ...app, metric, pass, waiting, settled: () => expect.poll(waiting, PATIENT).toBe(0) };
}

async function answerOf(app, path, init?) {
  const response = await app.get(path, init);
  const [etag, length] = [response.headers.get('etag'), Number(response.headers.get('content-length'))];
  return { etag, length, bytes: await bytesOf(response) };
}

const children = () =>
  readFileSync(`/proc/self/task/${process.pid}/children`, 'utf8')
    .split(' ')
    .filter((pid) => {
      try {
        return readFileSync(`/proc/${pid}/cmdline`, 'utf8').includes('refine/child');
      } catch {
        return false;
      }
    })
    .map(Number);

const filesOf = (app) =>
  readdirSync(join(app.folder, 'renditions'), { recursive: true }).filter((name) => /-q\d/.test(name));

test('every kind of rendition settles after ten seconds, most requested first, in each process', PATIENT, async () => {
  const preset = '{size: 240x126, format: jpeg, text: {}, logo: {file: logo.svg}}';
  const THEME_FILE = writeTheme(`presets:\n  og: ${preset}\n`, { 'logo.svg': LOGO });
  const app = await startRefining({ THEME_FILE });
  const paths = [
    `${FOX}&w=160&format=png&transparent=true`,
    `${FOX}&w=200&h=99&ar=1:1&gravity=top&format=webp`,
    `${FOX}&preset=og&text=Hello`,
    `${FOX}&w=200&format=avif`,
  ];
  const first = [];
  for (const path of paths) first.push(await answerOf(app, path));
  await app.service.folder.idle();
  const other = await startRefining({ THEME_FILE, CACHE_DIR: app.folder });
  for (const [at, path] of paths.entries()) {
    expect(await answerOf(other, path)).toEqual(first[at]);
    for (let hit = 0; hit < at; hit++) await answerOf(app, path);
  }
  const order = [];
  const { renditions } = app.service;
  const settle = renditions.settle.bind(renditions);
  renditions.settle = (id, bytes) => order.push(id.split('.').at(-1)) && settle(id, bytes);

  app.pass(9.9);
  await sleep(50);
  expect([await app.waiting(), filesOf(app).join().includes('refine')]).toEqual([4, false]);
  expect(readdirSync(join(app.folder, 'renditions'))).not.toContain('leases');
  app.pass(0.1);
  await app.settled();
  expect(order).toEqual(['avif', 'jpeg', 'webp', 'png']);
  other.pass(10);
  await other.settled();
  expect(await other.metric('refine_cpu_seconds_total')).toBe(0);

  let saved = 0;
  for (const [at, path] of paths.entries()) {
    const refined = await answerOf(app, path);
    const isSmaller = refined.length < first[at].length;
    expect([refined.length, refined.etag !== first[at].etag], path).toEqual([refined.bytes.length, isSmaller]);
    expect((await other.get(path, { headers: { 'if-none-match': first[at].etag } })).status).toBe(
      isSmaller ? 200 : 304,
    );
    expect([await answerOf(app, path), await answerOf(other, path)]).toEqual([refined, refined]);
    expect(await answerOf(other, path, { method: 'HEAD' })).toEqual({ ...refined, bytes: Buffer.alloc(0) });
    const [before, after] = await Promise.all([first[at], refined].map(({ bytes }) => sharp(bytes).raw().toBuffer()));
    expect(after.length).toBe(before.length);
    expect(after.reduce((sum, value, byte) => sum + Math.abs(value - before[byte]), 0) / after.length).toBeLessThan(8);
    saved += first[at].length - refined.length;
  }
  expect([saved > 0, await app.metric('refined_saved_bytes_total')]).toEqual([true, saved]);
  expect(filesOf(app).map((name) => name.endsWith('.refined'))).toEqual([true, true, true, true]);
});

test('a server that is short of memory refines only after it has rested', PATIENT, async () => {
  const rss = vi.spyOn(process.memoryUsage, 'rss').mockReturnValue(470 * 2 ** 20);
  onTestFinished(() => rss.mockRestore());
  const app = await startRefining({}, { restMs: 30_000 });
  const lookAgain = async () => {
    rss.mockClear();
    await expect.poll(() => rss.mock.calls.length).toBeGreaterThan(3);
  };
  await answerOf(app, `${FOX}&w=64&format=png`);
  await lookAgain();
  app.pass(29);
  await lookAgain();
  expect([await app.waiting(), readdirSync(join(app.folder, 'renditions')).includes('leases')]).toEqual([1, false]);
  app.pass(1);
  await app.settled();
  expect(filesOf(app)).toEqual([expect.stringMatching(/refined$/)]);
});

onLinux('a shutdown and a delete end the child, and a restart refines what is asked for again', PATIENT, async () => {
  const app = await startRefining({}, { isNice: true });
  const { headers } = await app.get(SLOW);
  expect(children()).toEqual([]);
  app.pass(10);
  await expect.poll(() => children().map(getPriority), PATIENT).toEqual([19]);
  await app.stop();
  await expect.poll(children, PATIENT).toEqual([]);
  expect(filesOf(app)).toEqual([expect.stringMatching(/avif$/)]);

  const next = await startRefining({ CACHE_DIR: app.folder });
  expect((await answerOf(next, SLOW)).etag).toBe(headers.get('etag'));
  next.pass(600);
  await expect.poll(children, PATIENT).toHaveLength(1);
  await next.admin('DELETE', `images/${headers.get('x-image-key')}`);
  await expect.poll(children).toEqual([]);
  expect([filesOf(next), await next.waiting(), await next.metric('refined_saved_bytes_total')]).toEqual([[], 0, 0]);
});

onLinux('a rush ends the child, and other sizes then go first', PATIENT, async () => {
  const app = await startRefining({}, { rushAbove: 0.8 });
  await answerOf(app, SLOW);
  app.pass(10);
  await expect.poll(children, PATIENT).toHaveLength(1);
  const [first] = children();
  // Blocks the event loop, as a flood of hits does.
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1000);
  await expect.poll(children, { timeout: 3000 }).not.toContain(first);
  expect([await app.waiting(), app.logs.filter(({ cause }) => cause)]).toEqual([1, []]);

  await answerOf(app, `${FOX}&w=64&format=webp`);
  app.pass(200);
  await expect.poll(() => filesOf(app), PATIENT).toContainEqual(expect.stringMatching(/webp\.refined$/));
  expect(filesOf(app)).toContainEqual(expect.stringMatching(/avif$/));
});

onLinux('a child that dies costs one warning, and the first bytes stay', PATIENT, async () => {
  const app = await startRefining();
  const path = `${FOX}&w=600&format=avif`;
  const first = await answerOf(app, path);
  app.pass(10);
  await expect.poll(children, PATIENT).toHaveLength(1);
  process.kill(children()[0], 'SIGKILL');
  await app.settled();
  expect([await answerOf(app, path), await app.waiting()]).toEqual([first, 0]);
  expect(app.logs.filter(({ cause }) => cause)).toMatchObject([{ cause: 'The process ended with SIGKILL.' }]);
});

onLinux('a child that is signalled along with the server is no failure, and is tried again', PATIENT, async () => {
  const app = await startRefining();
  await answerOf(app, `${FOX}&w=400&format=avif`);
  app.pass(10);
  await expect.poll(children, PATIENT).toHaveLength(1);
  const [signalled] = children();
  process.kill(signalled, 'SIGINT');
  await expect.poll(children, PATIENT).not.toContain(signalled);
  // The pause starts when the server notices the exit, which may be only now.
  const waitingLater = () => {
    app.pass(600);
    return app.waiting();
  };
  await expect.poll(waitingLater, PATIENT).toBe(0);
  expect([filesOf(app), app.logs.filter(({ cause }) => cause)]).toEqual([[expect.stringMatching(/refined$/)], []]);
});
