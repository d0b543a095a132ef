import { randomInt } from 'node:crypto';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Listing } from '../../src/admin/listing.ts';
import { entryOf } from '../../src/admin/search/entry.ts';
import { pack, unpack } from '../../src/admin/search/shard.ts';
import { busy } from '../../src/core/errors.ts';
import { logTo } from '../../src/core/log.ts';
import { Store } from '../../src/storage/store.ts';
import { storeFull } from '../../src/storage/volume/disk.ts';
import { volumeFiles } from '../../src/storage/volume/files.ts';
import { keyOf } from '../../src/url/recipe.ts';
import { scratchFolder } from '../app.ts';
import { cutShort, fileOf } from '../cli/stores.ts';
import { all } from '../storage/files.contract.ts';
import { recordOf, toFolder, writeUnlogged } from './many-records.ts';

const START = Date.UTC(2030, 0, 1);
const HOUR = 3_600_000;
const COUNT = 210;

/** A store just large enough for a snapshot. Every 70th picture is an owl, and every third has a style. */
async function stocked() {
  const folder = scratchFolder();
  const clock = { time: START };
  const now = () => clock.time;
  const records = Array.from({ length: COUNT }, (_, n) =>
    recordOf(`${n % 70 ? 'fox' : 'Öwl'} ${n}`, START - (n + 1) * HOUR, { style: n % 3 === 1 ? 'blog' : '' }),
  );
  const unlogged = (record) => writeUnlogged(toFolder(folder), record);
  for (const record of records) await unlogged(record);

  /** Another process on that store. A command waits for its index however slow the machine is. */
  function open({ isCommand = true, ...faults } = {}) {
    const files = { ...volumeFiles(folder), ...faults };
    const [store, logs] = [new Store(files, now), []];
    const log = logTo({ write: (line) => void logs.push(line) }, 'warn');
    const listing = new Listing({ files, store, now, log, isCommand });
    onTestFinished(() => listing.close());
    const reads = vi.spyOn(store, 'recordIn');
    const page = (query, isStale = (_) => false) => listing.page({ limit: 50, ...query }, isStale);
    const find = async (query) => (await page(query)).images.map(({ recipe }) => recipe.prompt).join();
    /** Lets the index do its background work, and gives the number of records that were read since the last time. */
    async function settle() {
      await page({ q: 'nothing' });
      await listing.idle();
      await page({ q: 'nothing' });
      return reads.mock.calls.splice(0).length;
    }
    return { store, listing, logs, reads, page, find, settle };
  }
  return { folder, clock, records, unlogged, open, snapshot: join(folder, 'search', 'snapshot-1') };
}

const OWLS = 'Öwl 0,Öwl 70,Öwl 140';

test('a search reads only its page, also in a new process, and a plain list makes no index', async () => {
  const { open, records, snapshot } = await stocked();
  const first = open();
  await first.page({});
  await first.listing.idle();
  expect([first.listing.indexBytes, existsSync(snapshot)]).toEqual([0, false]);
  await first.settle();

  const { find, page, reads, listing } = open();
  expect([await find({ q: 'owl' }), reads.mock.calls.length]).toEqual([OWLS, 3]);
  expect(await listing.filters()).toEqual({ models: ['flux-2-pro'], styles: ['blog'], review: 0 });
  const styled = [];
  for (let cursor = ''; cursor !== null; ) {
    // What is stale is decided at each request, so an edit of the theme needs no new index.
    const { images, next } = await page({ state: 'stale', limit: 24, cursor }, ({ style }) => style === 'blog');
    styled.push(...images);
    cursor = next;
  }
  expect(styled).toEqual(records.filter(({ recipe }) => recipe.style));
});

test("another process's changes show in the next answer, which reads only them", async () => {
  const { open, records, clock, unlogged } = await stocked();
  const [ours, theirs] = [open(), open()];
  await ours.settle();
  const waiting = { ...recordOf('new', clock.time), review: true };
  await theirs.store.createRecord(waiting);
  expect(await all(theirs.store.changeLog.since(0))).toEqual([]);
  await theirs.store.createRecord({ ...recordOf('pushed', START - 999 * HOUR), review: true });
  await theirs.store.replaceRecord({ ...records[5], current: null, versions: [] });
  expect([await ours.find({ state: 'review' }), await ours.find({ state: 'deleted' })]).toEqual([
    'new,pushed',
    'fox 5',
  ]);
  await theirs.store.replaceRecord({ ...waiting, review: undefined });
  await unlogged(recordOf('an owl of release 0.1', clock.time));
  expect((await ours.listing.filters()).review).toBe(1);
  expect(await ours.find({ q: 'owl' })).toBe(`an owl of release 0.1,${OWLS}`);
  expect(ours.reads.mock.calls.length).toBe(12);

  clock.time += 25 * HOUR;
  expect(await ours.settle()).toBe(12 + 4);
  expect(await all(theirs.store.changeLog.since(0))).toEqual([]);
  expect(await open().find({ state: 'review' })).toBe('pushed');
});

test('a new record is found although its cursor was seen before it was written', async () => {
  const { open, folder, clock, unlogged } = await stocked();
  const { settle, find } = open();
  const record = { ...recordOf('new', clock.time), review: true };
  await writeUnlogged((name, bytes) => (name.startsWith('index') ? toFolder(folder)(name, bytes) : undefined), record);
  await settle();
  await unlogged(record);
  expect(await find({ state: 'review' })).toBe('new');
});

test('a change that nothing logged never gives a wrong row, and the next sweep finds it', async () => {
  const { open, records, clock, unlogged, folder } = await stocked();
  const server = open({ isCommand: false });
  await server.settle();
  const deleted = records.slice(0, 40).map((record) => ({ ...record, current: null, versions: [] }));
  for (const record of deleted) await unlogged(record);
  cutShort(fileOf(folder, 'records', records[200].key));
  expect(await server.find({ state: 'ready', limit: 2 })).toBe('fox 40,fox 41');

  clock.time += HOUR;
  await server.settle();
  expect(await server.page({ state: 'deleted' })).toEqual({ images: deleted, damaged: [records[200].key], next: null });

  await unlogged(records[0]);
  clock.time += HOUR;
  expect(await open().find({ state: 'ready', limit: 1 })).toBe('Öwl 0');
});

test('a damaged snapshot is rebuilt, an outage rebuilds nothing, and a full disk costs only the snapshot', async () => {
  const { open, snapshot, folder } = await stocked();
  await open().settle();
  const saved = readFileSync(snapshot);

  const read = (name) => (name.startsWith('search') ? Promise.reject(busy('Down.')) : volumeFiles(folder).read(name));
  const stamps = vi.fn();
  expect(await open({ read, stamps }).find({ q: 'owl', limit: 1 })).toBe('Öwl 0');
  expect(stamps).not.toHaveBeenCalled();

  writeFileSync(snapshot, Buffer.from(saved).fill(7, 3000, 3010));
  expect(await open().settle()).toBeGreaterThanOrEqual(COUNT);
  expect(readFileSync(snapshot).equals(saved)).toBe(true);

  rmSync(snapshot);
  const full = open({ checkRoom: () => Promise.reject(storeFull()) });
  await full.settle();
  expect([await full.find({ q: 'owl' }), existsSync(snapshot)]).toEqual([OWLS, false]);
  expect(full.logs.join()).toMatch(/could not be saved/);
});

test('a build that is cut short is resumed, and until it ends the records are read', async () => {
  const { open, folder, unlogged } = await stocked();
  for (let n = 0; n < 90; n++) await unlogged(recordOf(`elk ${n}`, START - HOUR / 2));
  async function* stamps(prefix) {
    for await (const file of volumeFiles(folder).stamps(prefix)) {
      if (file.name.includes('records/e')) throw busy('Down.');
      yield file;
    }
  }
  const first = open({ stamps });
  expect(await first.find({ q: 'elk', limit: 1 })).toMatch(/^elk \d+$/);
  await first.listing.idle();
  const next = open();
  await next.page({ q: 'elk', limit: 1 });
  await next.listing.idle();
  expect(next.reads.mock.calls.length).toBeLessThan(100);
  expect(await next.find({ q: 'owl' })).toBe(OWLS);
});

test('a store too large for an index is searched without one, and none of it is read to learn that', async () => {
  const { open } = await stocked();
  async function* stamps(prefix) {
    const keys = Array.from({ length: 4001 }, (_, n) => String(n).padStart(64, '0'));
    for (const key of keys) yield { name: `${prefix}00/${key}.json`, stamp: 'a' };
  }
  const { find, listing, logs, reads } = open({ stamps });
  expect(await find({ q: 'owl', limit: 1 })).toBe('Öwl 0');
  await listing.idle();
  expect([listing.indexBytes, reads.mock.calls.length < COUNT, logs.join()]).toEqual([
    0,
    true,
    expect.stringMatching(/48 MB/),
  ]);
});

test('long prompts that fall in one shard do not cost a small store its index', async () => {
  const { open, unlogged } = await stocked();
  const long = () => String.fromCodePoint(...Array.from({ length: 3000 }, () => randomInt(0x4e00, 0x9fff)));
  for (let n = 0; n < 40; n++) {
    const { recipe, ...record } = recordOf(long(), START - HOUR / 2);
    while (!keyOf(recipe).startsWith('00')) recipe.seed++;
    await unlogged({ ...record, recipe, key: keyOf(recipe) });
  }
  const { settle, listing, logs } = open();
  await settle();
  expect([listing.indexBytes > (48 * 2 ** 20) / 256, logs]).toEqual([true, []]);
});

test("a pushed record's text cannot break a shard's lines", () => {
  const record = recordOf('fox', START, { style: 'blog' });
  record.versions[0].style.fingerprint = 'a\tb\nc';
  const entry = entryOf(record.key, record, 'stamp');
  expect(unpack(pack([entry]))).toEqual([{ ...entry, summary: { ...entry.summary, fingerprint: 'a b c' } }]);
});
