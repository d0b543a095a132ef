import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pino } from 'pino';
import { expect, test } from 'vitest';
import { bodyOf, RenditionFolder } from '../../src/renditions/cache.ts';
import { refinedId } from '../../src/renditions/plan.ts';
import { Backlog } from '../../src/renditions/refine/backlog.ts';
import { CpuBudget, MAX_ENCODE_CPU_MS } from '../../src/renditions/refine/cpu-budget.ts';
import { refiningBytes } from '../../src/renditions/refine/memory.ts';
import { ADMIN_TOKEN, AS_ADMIN, bytesOf, scratchFolder, startApp } from '../app.ts';
import { magicimg } from '../cli/run.ts';
import { stock } from '../cli/stores.ts';
import { projectWith } from '../manifest/project.ts';
import { siteWith } from '../site/project.ts';

const NOW = { headers: { ...AS_ADMIN, 'x-refine': 'now' } };
const FOX = '/image?prompt=fox&model=placeholder&w=64&format=png';
// zlib's header names the highest compression level.
const isRefined = (png) => png[png.indexOf('IDAT') + 5] >> 6 === 3;

test('a flood of one-off sizes neither outgrows the backlog nor pushes out a popular size', () => {
  const backlog = new Backlog(() => 0, 8);
  const offer = (id) => backlog.offer({ id, plan: {} });
  const [once, popular] = [offer('once'), offer('popular')];
  expect(backlog.next(() => true).id).toBe('once');
  expect(popular.mayRepeat()).toBe(true);
  for (let size = 0; size < 99; size++) offer(`flood-${size}`);
  expect([backlog.size <= 8, backlog.has('once'), backlog.next(() => true).id]).toEqual([true, false, 'popular']);

  // The hit path hands a dropped size back to the app only once the backlog has room for it.
  expect(once.mayRepeat()).toBe(true);
  backlog.removeAllOf('flood');
  expect([once.mayRepeat(), popular.mayRepeat()]).toEqual([false, true]);
  backlog.remove('popular', { failed: true });
  expect(popular.mayRepeat()).toBe(false);

  // A failed size stays out, but the hit path hands it back now and then, so that the failure is not for good.
  const failed = offer('popular');
  const repeats = Array.from({ length: 256 }, () => failed.mayRepeat());
  expect([backlog.has('popular'), repeats.indexOf(false)]).toEqual([false, 255]);
});

test('a waiting card keeps its words, and shares its fonts, which count towards the memory it needs', () => {
  const picture = { format: 'png', width: 8, height: 8 };
  const planWith = (fonts) => ({ ...picture, card: { id: 'card', text: { words: 'Hello', fonts } } });
  const plan = planWith([{ bytes: Buffer.alloc(1000) }]);
  const backlog = new Backlog(() => 0);
  backlog.offer({ id: 'card', picture, plan });
  const entry = backlog.next(() => true);
  expect(entry.plan).toEqual(plan);
  expect(entry.plan.card.text.fonts).toBe(plan.card.text.fonts);
  expect(refiningBytes(entry) - refiningBytes({ picture, plan: planWith([]) })).toBe(3000);
});

test.each([5000, MAX_ENCODE_CPU_MS])('processes on a volume share a quarter core, in encodes of %i ms', async (ms) => {
  const root = scratchFolder();
  let time = 1e12;
  const ends = [];
  for (const end = time + 15 * 60_000; time < end; ) {
    // Each turn is a new process's.
    const hasWorked = await new CpuBudget(root, () => time).spend(async () => {
      expect(await new CpuBudget(root, () => time).spend(expect.unreachable)).toBe(false);
      time += ms;
      ends.push(time);
      return ms;
    });
    if (!hasWorked) time += 15_000;
  }
  const most = Math.max(...ends.map((from) => ends.filter((end) => end >= from && end - ms < from + 600_000).length));
  expect(most * ms).toBeGreaterThan(100_000);
  expect(most * ms).toBeLessThanOrEqual(150_000);
  writeFileSync(join(root, 'refine-budget'), '9'.repeat(20));
  expect(await new CpuBudget(root, () => time).spend(async () => 0)).toBe(true);
});

test('a folder that cannot be written neither stops refining nor lifts its limit', async () => {
  const root = join(scratchFolder(), 'a-file');
  writeFileSync(root, '');
  const budget = new CpuBudget(root, () => 1e12);
  expect([await budget.spend(async () => 21_000), await budget.spend(expect.unreachable)]).toEqual([true, false]);
});

test.each([
  ['delete', (folder) => folder.remove('ab')],
  ['prune', (folder) => folder.prune(false)],
])("another process's %s leaves no file, whenever it meets a swap", async (_name, remove) => {
  const root = scratchFolder();
  const [one, other] = [1, 2].map(() => new RenditionFolder(root, 2 ** 30, pino({ level: 'silent' })));
  const after = async (turns, action) => {
    for (let turn = 0; turn < turns; turn++) await other.read('none');
    return action();
  };
  for (let lead = -8; lead < 12; lead++) {
    one.write('ab-size', bodyOf(Buffer.from('first')));
    await one.idle();
    const swap = () => one.replace('ab-size', bodyOf(Buffer.from('2nd')));
    await Promise.all([after(-lead, swap), after(lead, () => remove(other))]);
    expect(readdirSync(join(root, 'ab')), `${lead}`).toEqual([]);
  }
});

test('X-Refine gives the small bytes at once, only with the admin token, and from then on to everyone', async () => {
  const app = await startApp({ REFINE: 'true' }, { now: () => 1e12 });
  const first = await app.get(FOX);
  const [etag, firstBytes] = [first.headers.get('etag'), await bytesOf(first)];
  expect(await bytesOf(app.get(FOX, { headers: { 'x-refine': 'now' } }))).toEqual(firstBytes);
  expect((await app.get(FOX, { headers: { 'if-none-match': etag } })).status).toBe(304);
  await app.get(`${FOX}&again`);

  const refined = await bytesOf(app.get(FOX, NOW));
  expect(refined.length).toBeLessThan(firstBytes.length);
  const later = await app.get(`${FOX}&again`, { headers: { 'if-none-match': etag } });
  expect([later.status, later.headers.get('etag') === etag, await bytesOf(later)]).toEqual([200, false, refined]);
  const metrics = await (await app.get('/metrics', NOW)).text();
  expect(metrics).toContain(`magicimg_refined_saved_bytes_total ${firstBytes.length - refined.length}\n`);
  expect(metrics).toContain('magicimg_queue_depth{queue="refine"} 0');

  // Turned off, it refines nothing more, and still serves what it has.
  const off = await startApp({ CACHE_DIR: app.folder, REFINE: 'false' });
  expect(await bytesOf(off.get(FOX))).toEqual(refined);
  expect(isRefined(await bytesOf(off.get(`${FOX}&h=48&ar=1:1`, NOW)))).toBe(false);
});

test.each(['avif', 'webp', 'jpeg'])('%s is refined at both ends of the range of q', async (format) => {
  const app = await startApp({ REFINE: 'true' }, { now: () => 1e12 });
  for (const q of [1, 100]) {
    const response = await app.get(`/image?prompt=fox&w=32&format=${format}&q=${q}`, NOW);
    expect([response.status, response.headers.get('content-type')]).toEqual([200, `image/${format}`]);
  }
});

test('a result that is not smaller leaves the bytes and the ETag, and is not tried again', async () => {
  const app = await startApp({ REFINE: 'true' }, { now: () => 1e12 });
  const first = await app.get(FOX);
  const bytes = await bytesOf(first);
  await app.service.folder.idle();
  const files = () => readdirSync(join(app.folder, 'renditions', first.headers.get('x-image-digest').slice(0, 2)));
  const [id] = files();
  await app.service.renditions.settle(id, Buffer.alloc(bytes.length));
  const later = await app.get(FOX, NOW);
  expect([later.headers.get('etag'), await bytesOf(later)]).toEqual([first.headers.get('etag'), bytes]);
  expect(files()).toEqual([refinedId(id)]);
});

test('a process that finds refined bytes in the middle of their swap leaves them on disk', async () => {
  const app = await startApp({ REFINE: 'true' }, { now: () => 1e12 });
  const { headers } = await app.get(FOX);
  const { folder, renditions } = app.service;
  await folder.idle();
  const files = () => readdirSync(join(app.folder, 'renditions', headers.get('x-image-digest').slice(0, 2))).sort();
  const [id] = files();
  // The other process has written its file. If the first one is gone when it unlinks that, it removes its own too.
  folder.write(refinedId(id), bodyOf(Buffer.from('refined')));
  await folder.idle();
  expect(await renditions.needsRefining(id)).toBe(false);
  expect([files(), String(await bytesOf(app.get(FOX)))]).toEqual([[id, refinedId(id)], 'refined']);
});

test('get, build and scan --freeze save refined files', async () => {
  const env = { REFINE: 'true' };
  const project = projectWith(
    'targets:\n  a.png: {prompt: fox, width: 64}\n  b.png: {prompt: fox, width: 72}\n',
    {},
    env,
  );
  expect(await project.run('build', '--offline', '--yes')).toMatchObject({ code: 0 });
  await magicimg(['get', 'fox', '--width', '80', '-o', 'c.png', '--offline'], project);
  expect(['a.png', 'b.png', 'c.png'].map(project.read).map(isRefined)).toEqual([true, true, true]);

  const app = await startApp(env, { now: () => 1e12 });
  await stock(app, 'fox');
  const site = siteWith({ 'index.html': '<img src="/image?prompt=fox&w=64">' }, { ADMIN_TOKEN });
  expect(await site.scan('dist', '--server', app.url, '--freeze', 'out')).toMatchObject({ code: 0 });
  expect(await (await app.get('/metrics', NOW)).text()).toMatch(/^magicimg_refined_total\S+ 1$/m);
});
