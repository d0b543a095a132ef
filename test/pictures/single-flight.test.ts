import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import sharp from 'sharp';
import { describe, expect, test, vi } from 'vitest';
import { bytesOf, startApp, startOnline } from '../app.ts';
import { makePicture } from '../fakes/index.ts';
import {
  deferred,
  depthOf,
  digestShown,
  fakeClock,
  filesIn,
  HOUR,
  image,
  jpegClaiming,
  keyOf,
  leasingAfter,
  MINUTE,
  outcome,
  requester,
  spentBy,
  stateOf,
  tally,
  times,
  until,
  windDown,
} from '../generation/setup.ts';

describe('one flight a key', () => {
  test('200 requests at five widths make one call and five encodes, and all get their picture', async () => {
    const { get, bfl, service } = await startOnline({}, { renderLimits: { megapixels: (5 * 24 * 24) / 2 ** 20 } });
    const joined = vi.spyOn(service.pictures, 'generate');
    const release = bfl.hold();
    const widths = times(200, async (nth) => {
      const response = await get(`/image?prompt=fox&w=${20 + (nth % 5)}`);
      expect(response.headers.get('x-image-digest')).toBe(bfl.books[0].digest);
      return (await sharp(await bytesOf(response)).metadata()).width;
    });
    await until(() => expect(joined).toHaveBeenCalledTimes(200));
    release();
    expect(await widths).toEqual(await times(200, (nth) => 20 + (nth % 5)));
    expect(bfl.submits()).toHaveLength(1);
  });

  test.each(['bfl', 'openai'])('a viewer who leaves does not cancel a call to %s', async (provider) => {
    const app = await startOnline({ PROVIDER_ORDER: provider });
    const release = app[provider].hold();
    const viewer = new AbortController();
    const left = app.get(image('fox'), { signal: viewer.signal }).catch(() => 'left');
    const { digest } = await app[provider].billed();
    viewer.abort();
    expect(await left).toBe('left');
    release();
    await until(async () => expect(await stateOf(app, 'fox')).toBe('ready'));
    expect(await digestShown(app.get(image('fox')))).toBe(digest);
    expect(app[provider].submits()).toHaveLength(1);
  });

  test('failed polls and downloads are tried again, and the task is never submitted again', async () => {
    const { get, bfl, openai } = await startOnline();
    bfl.next({ polls: [500, 'reset', 429, 'cut-short'], downloads: [503, 'cut-short'] });
    expect(await digestShown(get(image('fox')))).toBe(bfl.books[0].digest);
    expect([bfl.submits().length, openai.submits().length]).toEqual([1, 0]);
  });

  test('joiners share a failure, and do not each try in turn', async () => {
    const gate = deferred();
    const { get, bfl, service } = await startOnline(
      { PROVIDER_ORDER: 'flux' },
      { wrap: leasingAfter(() => gate.promise) },
    );
    const joined = vi.spyOn(service.pictures, 'generate');
    bfl.script(() => 'no-credit');
    const answers = times(5, () => outcome(get(image('fox'))));
    await until(() => expect(joined).toHaveBeenCalledTimes(5));
    gate.resolve();
    expect([tally(await answers), bfl.submits().length]).toEqual([{ '502 provider_failed': 5 }, 1]);
  });

  test('a process takes on 512 new pictures at once, and answers 503 to the next', async () => {
    const gate = deferred();
    const { get, service } = await startApp({}, { wrap: leasingAfter(() => gate.promise) });
    const permit = { requester: requester('127.0.0.1') };
    const order = (nth) => service.pictures.generate({ key: keyOf(`fox ${nth}`), recipe: {}, models: [], ...permit });
    const flights = Promise.allSettled(Array.from({ length: 512 }, (_, nth) => order(nth)));
    const next = await outcome(get(image('one too many')));
    gate.resolve(Promise.reject(new Error('These were never meant to fly.')));
    await flights;
    expect(next).toBe('503 busy');
  });

  test('past WAIT_SECONDS the answer is 504, the work goes on, and a retry joins it', async () => {
    const app = await startOnline({ WAIT_SECONDS: '0.05' });
    const release = app.bfl.hold();
    const first = await app.get(image('fox'));
    expect(first.headers.get('retry-after')).toBe('2');
    expect(await outcome(first)).toBe('504 still_generating');
    expect(await outcome(app.get(image('fox')))).toBe('504 still_generating');
    expect(await stateOf(app, 'fox')).toBe('generating');
    release();
    await until(async () => expect(await outcome(app.get(image('fox')))).toBe('200 HIT'));
    expect(app.bfl.submits()).toHaveLength(1);
  });
});

describe('only pictures are stored', () => {
  const cutShort = async (format) => {
    const whole = await makePicture(512, 512, format);
    return whole.subarray(0, whole.length * 0.7);
  };

  test.each([
    ['HTML', () => Buffer.from('<html>Welcome</html>'), /not a PNG/],
    ['SVG', () => Buffer.from('<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>'), /not a PNG/],
    ['empty', () => Buffer.alloc(0), /not a PNG/],
    ['a PNG cut short', () => cutShort('png'), /cut short/],
    ['a JPEG cut short', () => cutShort('jpeg'), /cut short/],
    ['a WebP cut short', () => cutShort('webp'), /cut short/],
    ['over 50 MB', async () => Buffer.concat([await makePicture(8, 8)], 50 * 2 ** 20 + 1), /50 MB/],
    ['over 52 megapixels', () => jpegClaiming(10_000, 5201), /52 megapixels/],
  ])('a reply that is %s is a 502 that leaves no record, and counts as spent', async (_, reply, cause) => {
    const app = await startOnline();
    app.bfl.next({ bytes: await reply() });
    const response = await app.get(image('fox'));
    expect([response.status, (await response.json()).message]).toEqual([502, expect.stringMatching(cause)]);
    expect(['images', 'records', 'tasks'].flatMap((folder) => filesIn(app.folder, folder))).toEqual([]);
    expect(await spentBy(app)).toBe(0.03);
    expect([app.bfl.submits().length, app.openai.submits().length]).toEqual([1, 0]);
  });

  test("OpenAI's reply is checked in the same way", async () => {
    const { get, openai, folder } = await startOnline();
    openai.next({ bytes: await cutShort('png') });
    expect(await outcome(get(image('fox', '&model=openai')))).toBe('502 provider_failed');
    expect(filesIn(folder, 'records')).toEqual([]);
  });
});

describe('two servers on one volume', () => {
  /** The first server's leases lapse when `stall` is called, as if its process had been suspended. */
  async function startPair(raw = {}) {
    const leases = [];
    const wrap = ({ files, coordinator }) => {
      const lease = async (name) => {
        const taken = await coordinator.lease(name);
        if (taken && name === keyOf('fox')) leases.push(taken);
        return taken;
      };
      return { files, coordinator: { ...coordinator, lease } };
    };
    const first = await startOnline(raw, { wrap });
    const second = await startApp({ ...first.settings, ...raw, CACHE_DIR: first.folder });
    return { first, second, stall: () => leases.at(-1).release() };
  }

  test("a live holder's lease is never taken, however slow its provider", async () => {
    const first = await startOnline({}, { leaseMs: 500 });
    const second = await startApp({ ...first.settings, CACHE_DIR: first.folder }, { leaseMs: 500 });
    const release = first.openai.hold();
    const answers = [first.get(image('fox', '&model=openai'))];
    await first.openai.billed();
    answers.push(second.get(image('fox', '&model=openai')));
    // Nothing happening is what is tested, so there is no event to wait for.
    await sleep(1100);
    release();
    expect(await Promise.all(answers.map(digestShown))).toEqual(await times(2, () => first.openai.books[0].digest));
    expect(first.openai.books).toHaveLength(1);
  });

  test("a dead holder's lease is taken over", async () => {
    const { get, folder } = await startOnline({}, { leaseMs: 200 });
    const lease = join(folder, 'leases', keyOf('fox'));
    mkdirSync(lease, { recursive: true });
    writeFileSync(join(lease, 'a-holder-that-died'), '');
    expect(await outcome(get(image('fox')))).toBe('200 MISS');
  });

  test('one that lost its lease while it waited for the provider does not call it', async () => {
    const { first, second, stall } = await startPair({ MODELS_FILE: '{"flux-2-pro": {"maxCalls": 1}}' });
    const release = first.bfl.hold();
    const ahead = first.get(image('ahead'));
    await first.bfl.billed();
    const stalled = first.get(image('fox'));
    await until(async () => expect(await depthOf(first, 'provider')).toBe(1));
    await stall();
    release();
    expect([await outcome(ahead), await outcome(stalled)]).toEqual(['200 MISS', '503 busy']);
    expect(await outcome(second.get(image('fox')))).toBe('200 MISS');
    expect(first.bfl.books.map(({ prompt }) => prompt)).toEqual(['ahead', 'fox']);
    expect(await spentBy(first)).toBe(0.06);
  });

  test('where both have paid, the first record wins and the other picture is kept as a version', async () => {
    const { first, second, stall } = await startPair({ PROVIDER_ORDER: 'openai,flux' });
    const release = first.openai.hold();
    const late = first.get(image('fox'));
    await first.openai.billed();
    await stall();
    first.openai.next('no-credit');
    const winner = await digestShown(second.get(image('fox')));
    release();
    expect([winner, await digestShown(late)]).toEqual(await times(2, () => first.bfl.books[0].digest));
    const { versions } = await (await second.admin('GET', `images/${keyOf('fox')}`)).json();
    expect(versions.map(({ digest }) => digest)).toEqual([winner, first.openai.books[0].digest]);
  });
});

describe('the note of an accepted task', () => {
  /** Leaves the store as a process would that died between storing a picture and clearing its note. */
  async function leaveNote(options = {}) {
    const wrap = ({ files, coordinator }) => ({
      files,
      coordinator: { ...coordinator, tasks: { ...coordinator.tasks, delete: async () => {} } },
    });
    const app = await startOnline({}, { wrap, ...options });
    await outcome(app.get(image('fox')));
    await app.stop();
    return app;
  }

  test('is cleared without a call if its picture is stored', async () => {
    const { bfl, folder, settings } = await leaveNote();
    const requests = bfl.requests.length;
    await startApp({ ...settings, CACHE_DIR: folder });
    await until(() => expect(filesIn(folder, 'tasks')).toEqual([]));
    expect(bfl.requests).toHaveLength(requests);
  });

  test('does not bring back a picture that the operator deletes', async () => {
    const { bfl, folder } = await leaveNote();
    const offline = await startApp({ CACHE_DIR: folder });
    expect(await outcome(offline.admin('DELETE', `images/${keyOf('fox')}`))).toBe('200 ok');
    expect([filesIn(folder, 'tasks'), bfl.books.length]).toEqual([[], 1]);
  });

  test('mends a damaged record at no cost', async () => {
    const { bfl, folder, settings } = await leaveNote();
    writeFileSync(filesIn(folder, 'records')[0], '');
    const next = await startApp({ ...settings, CACHE_DIR: folder });
    await until(async () => expect(await digestShown(next.get(image('fox')))).toBe(bfl.books[0].digest));
    expect([bfl.books.length, await spentBy(next)]).toEqual([1, 0.03]);
  });

  test('holds its key back from a server that cannot fetch it, but only until the result has expired', async () => {
    const { now, pass } = fakeClock();
    const { openai, folder } = await leaveNote({ now });
    for (const path of [...filesIn(folder, 'records'), ...filesIn(folder, 'recipes')]) rmSync(path);
    const next = await startApp({ ...openai.settings, CACHE_DIR: folder }, { now });
    expect((await next.json(image('fox'))).message).toMatch(/flux-2-pro is paid for, and cannot be fetched/);
    pass(HOUR);
    await until(async () => expect(await stateOf(next, 'fox')).toBe('refused'));
    pass(MINUTE);
    expect(await digestShown(next.get(image('fox')))).toBe(openai.books[0].digest);
  });
});

test('30 seconds into a shutdown, a miss that still waits for the provider is given up unpaid', async () => {
  const app = await startOnline({ MODELS_FILE: '{"flux-2-pro": {"maxCalls": 1}}' });
  const release = app.bfl.hold();
  const paid = app.get(image('paid'));
  await app.bfl.billed();
  const waiting = app.get(image('waiting'));
  await until(async () => expect(await depthOf(app, 'provider')).toBe(1));
  windDown(app, 30_000);
  release();
  expect([await outcome(paid), await outcome(waiting), await spentBy(app)]).toEqual(['200 MISS', '503 busy', 0.03]);
});

test('closing waits for a flight that nobody watches any more', async () => {
  const { get, bfl, service, folder } = await startOnline({ WAIT_SECONDS: '0' });
  const release = bfl.hold();
  expect(await outcome(get(image('fox')))).toBe('504 still_generating');
  await bfl.billed();
  const closed = service.close();
  release();
  expect([await closed, filesIn(folder, 'records').length]).toEqual([true, 1]);
});
