import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { mkdir, statfs } from 'node:fs/promises';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { bytesOf, scratchFolder, startApp, startOnline } from '../app.ts';
import { digestOf } from '../fakes/index.ts';
import {
  breakableDisk,
  depthOf,
  digestShown,
  filesIn,
  image,
  keyOf,
  outcome,
  spentBy,
  until,
  windDown,
} from './setup.ts';

vi.mock('node:fs/promises', async (original) => {
  const real = await original<typeof import('node:fs/promises')>();
  return { ...real, mkdir: vi.fn(real.mkdir), statfs: vi.fn(real.statfs) };
});

describe('a full disk', () => {
  test.each([
    // Megabytes in all, megabytes free, and the answer.
    [10_000, 99, '507 store_full'],
    [10_000, 101, '200 MISS'],
    [100, 9, '507 store_full'],
    [100, 11, '200 MISS'],
  ])(
    'is one with less than 100 MB free, or a tenth of a small one: %i MB with %i free',
    async (blocks, bavail, answer) => {
      const { get } = await startOnline();
      onTestFinished(() => void vi.mocked(statfs).mockReset());
      vi.mocked(statfs).mockResolvedValue({ blocks, bavail, bsize: 2 ** 20 });
      expect(await outcome(get(image('fox')))).toBe(answer);
    },
  );

  test.each([
    ['ENOSPC', /free some disk space/],
    ['EROFS', /write access to CACHE_DIR/],
  ])('that refuses even a folder, with %s, is named for what it is', async (code, cure) => {
    const { get, bfl } = await startOnline();
    onTestFinished(() => void vi.mocked(mkdir).mockReset());
    // As Node 20 answers on a tmpfs that is out of inodes, or read-only.
    vi.mocked(mkdir).mockImplementation(async (_, options) => {
      throw Object.assign(new Error('mkdir'), { code: options?.recursive ? 'ENOENT' : code });
    });
    const response = await get(image('fox'));
    expect([response.status, (await response.json()).message]).toEqual([507, expect.stringMatching(cure)]);
    expect(bfl.submits()).toEqual([]);
  });

  test('is found before paying, while hits and new sizes are served', async () => {
    const disk = breakableDisk();
    const app = await startOnline({}, { wrap: disk.wrap });
    await outcome(app.get(image('fox')));
    disk.full = true;
    expect(await outcome(app.get(image('owl')))).toBe('507 store_full');
    expect(await outcome(app.admin('POST', `images/${keyOf('fox')}/regenerate`))).toBe('507 store_full');
    expect(await outcome(app.admin('POST', 'uploads', app.bfl.books[0].bytes))).toBe('507 store_full');
    expect(await outcome(app.get(image('fox', '&format=png')))).toBe('200 HIT');
    expect([app.bfl.submits().length, await spentBy(app)]).toEqual([1, 0.03]);
    expect((await app.json('/health')).status).toBe('degraded');
    disk.full = false;
    expect(await outcome(app.get(image('owl')))).toBe('200 MISS');
  });

  test('is found by a miss that was already waiting for the provider', async () => {
    const disk = breakableDisk();
    const app = await startOnline({ MODELS_FILE: '{"flux-2-pro": {"maxCalls": 1}}' }, { wrap: disk.wrap });
    const release = app.bfl.hold();
    const first = app.get(image('fox'));
    await app.bfl.billed();
    const waiting = app.get(image('owl'));
    await until(async () => expect(await depthOf(app, 'provider')).toBe(1));
    disk.full = true;
    release();
    expect([await outcome(first), await outcome(waiting)]).toEqual(['200 MISS', '507 store_full']);
    expect(await spentBy(app)).toBe(0.03);
  });

  test.each(['images', 'records'])(
    'that fails a write to %s leaves the picture served, held and stored later',
    async (folder) => {
      const disk = breakableDisk();
      const app = await startOnline({}, { wrap: disk.wrap });
      const other = await startApp({ ...app.settings, CACHE_DIR: app.folder });
      disk.failing = new RegExp(`^${folder}/`);
      expect(await outcome(app.get(image('fox')))).toBe('200 MISS');
      const { digest } = app.bfl.books[0];
      const elsewhere = other.get(image('fox'));
      expect(await outcome(app.get(image('fox', '&format=png')))).toBe('200 HIT');
      expect(digestOf(await bytesOf(app.get(`/images/${digest}`)))).toBe(digest);
      expect(await outcome(app.get(image('owl')))).toBe('507 store_full');
      expect(filesIn(app.folder, 'records')).toEqual([]);

      // A shutdown waits for it too.
      const stopped = app.stop();
      disk.failing = undefined;
      expect([await stopped, await digestShown(elsewhere)]).toEqual([true, digest]);
      expect(app.bfl.books).toHaveLength(1);
    },
  );
});

test('a shutdown that cannot store a held picture in four minutes says which, and fails', async () => {
  const disk = breakableDisk();
  const app = await startOnline({}, { wrap: disk.wrap });
  disk.failing = /^images/;
  await outcome(app.get(image('fox')));
  windDown(app, 240_000);
  expect(await app.stop()).toBe(false);
  expect(app.logs.filter(({ level }) => level === 60)).toMatchObject([{ key: keyOf('fox') }]);
  // With its note, the next process can still fetch it.
  expect(filesIn(app.folder, 'tasks')).toHaveLength(1);
});

describe('damage is reported, and never bought again unasked:', () => {
  const flip = (path) =>
    writeFileSync(
      path,
      readFileSync(path).map((byte, at) => (at === 300 ? ~byte : byte)),
    );
  const ofAnotherKey = (path) => {
    const record = JSON.parse(readFileSync(path, 'utf8'));
    writeFileSync(path, JSON.stringify({ ...record, key: keyOf('owl'), recipe: { ...record.recipe, prompt: 'owl' } }));
  };

  async function startDamaged(folder, damage) {
    const first = await startOnline();
    await outcome(first.get(image('fox')));
    await first.stop();
    damage(filesIn(first.folder, folder)[0]);
    return { ...first, ...(await startApp({ ...first.settings, CACHE_DIR: first.folder })) };
  }

  test.each([
    ['a missing original', 'images', rmSync, /original \w{64} is missing/],
    ['an original with one wrong byte', 'images', flip, /original \w{64} is damaged/],
    ['a missing record', 'records', rmSync, /record of \w{64} is missing/],
    ['an empty record', 'records', (path) => writeFileSync(path, ''), /record of \w{64} is damaged/],
    ["another key's record", 'records', ofAnotherKey, /record of \w{64} is damaged/],
  ])('%s', async (_, folder, damage, message) => {
    const { get, admin, bfl, logs } = await startDamaged(folder, damage);
    const response = await get(image('fox', '&format=png'));
    expect([response.status, await response.json()]).toMatchObject([
      500,
      { code: 'store_damaged', message: expect.stringMatching(message) },
    ]);
    expect(logs.filter(({ level }) => level === 50)).toMatchObject([
      { key: keyOf('fox'), reason: expect.stringMatching(message) },
    ]);
    expect(bfl.submits()).toHaveLength(1);

    expect(await outcome(admin('POST', `images/${keyOf('fox')}/regenerate`))).toBe('200 ok');
    expect(await digestShown(get(image('fox')))).toBe(bfl.books[1].digest);
  });

  test('a damaged record is listed, and can be deleted without paying; a copy is kept', async () => {
    const { get, admin, folder } = await startDamaged('records', (path) => writeFileSync(path, '{"half":'));
    expect(await (await admin('GET', 'images')).json()).toEqual({ images: [], damaged: [keyOf('fox')], next: null });
    expect(await outcome(admin('DELETE', `images/${keyOf('fox')}`))).toBe('200 ok');
    expect(await outcome(get(image('fox')))).toBe('410 blocked');
    expect(filesIn(folder, 'damaged').map((path) => readFileSync(path, 'utf8'))).toEqual(['{"half":']);
  });

  test('a store that vanishes under the server is not bought all over again', async () => {
    const app = await startOnline();
    rmSync(app.folder, { recursive: true });
    expect([await outcome(app.get(image('fox'))), app.bfl.submits()]).toEqual(['500 store_damaged', []]);
  });
});

test.each([
  ['{"format":2}', /format 2, which is newer.*Upgrade/],
  ['', /format.json in .* is damaged/],
])('a start is refused where the format marker is %j', async (marker, message) => {
  const CACHE_DIR = scratchFolder();
  writeFileSync(join(CACHE_DIR, 'format.json'), marker);
  await expect(startApp({ CACHE_DIR })).rejects.toThrow(message);
});
