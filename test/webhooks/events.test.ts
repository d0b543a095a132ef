import { expect, test } from 'vitest';
import { startApp, startOnline } from '../app.ts';
import { magicimg } from '../cli/run.ts';
import { paidPicture, tinyPicture } from '../cli/stores.ts';
import { breakableDisk, DAY, digestShown, fakeClock, image, keyOf, outcome, times } from '../generation/setup.ts';
import { QUICK, startReceiver } from './receiver.ts';

test('each write of a record is one event from one process, and never has an unapproved digest', async () => {
  const { events, settings } = await startReceiver();
  const app = await startOnline({ ...settings, REVIEW: 'true' }, { webhookLimits: QUICK });
  const other = await startApp({ ...settings, CACHE_DIR: app.folder }, { webhookLimits: QUICK });
  const [fox, owl] = [keyOf('fox'), keyOf('owl')];
  async function sends(work, type, data) {
    const before = events.length;
    await work();
    await expect.poll(() => events.slice(before), { interval: 5 }).toMatchObject([{ type, data }]);
    return events.at(-1).data;
  }
  const changes = (method, path, body?) =>
    sends(() => app.admin(method, `images/${fox}${path}`, body), 'picture.changed', { key: fox, digests: [] });

  const hidden = { review: true, current: null, digests: [] };
  await sends(() => times(3, () => outcome(app.get(image('fox')))), 'picture.created', { key: fox, ...hidden });
  await sends(() => outcome(app.get(image('owl'))), 'picture.created', { key: owl });
  await sends(() => app.admin('DELETE', `images/${owl}`), 'picture.deleted', { key: owl });
  expect(await changes('POST', '/regenerate')).toMatchObject(hidden);
  const bought = app.bfl.books.map(({ digest }) => digest);
  for (const digest of bought) expect(JSON.stringify(events)).not.toContain(digest);

  expect(await changes('POST', '/approve')).toMatchObject({ review: false, current: bought[2] });
  expect((await changes('POST', '/restore', { digest: bought[0] })).current).toBe(bought[0]);
  await changes('PATCH', '', { focus: { x: 0, y: 0 }, alt: 'A fox' });
  const { current: own } = await changes('POST', '/versions', await tinyPicture());
  const record = await (await app.admin('GET', `images/${fox}`)).json();
  await changes('PUT', '?replace=true', { ...record, current: bought[2] });
  const digests = [bought[0], bought[2], own];
  await sends(() => other.admin('DELETE', `images/${fox}`), 'picture.deleted', { key: fox, current: null, digests });
  const { key, originals, record: pushed } = await paidPicture('pushed');
  await other.admin('PUT', `originals/${pushed.current}`, originals[0]);
  await sends(() => other.admin('PUT', `images/${key}`, pushed), 'picture.created', { key, current: pushed.current });

  await Promise.all([app.stop(), other.stop()]);
  expect([events.length, new Set(events.map(({ id }) => id)).size]).toEqual([11, 11]);
  expect(events[0].request.url).toBe('http://localhost/hook/?token=hidden');
  expect(Object.keys(JSON.parse(events[0].request.body))).toEqual(['type', 'timestamp', 'data']);
});

test('a new picture is told as created, also if the store fails halfway through its record', async () => {
  const { types, settings } = await startReceiver();
  const disk = breakableDisk();
  const app = await startOnline(settings, { webhookLimits: QUICK, wrap: disk.wrap });
  app.bfl.next({ bytes: await tinyPicture() });
  disk.failing = /^recipes/;
  expect(await outcome(app.get(image('fox')))).toBe('200 MISS');
  disk.failing = undefined;
  await app.stop();
  expect(types()).toEqual(['picture.created']);
});

test('each budget event is sent once a day, whichever processes meet it', async () => {
  const { events, settings } = await startReceiver();
  const clock = fakeClock();
  const raw = { ...settings, PROVIDER_ORDER: 'flux', DAILY_BUDGET_USD: '0.035' };
  const one = await startOnline(raw, clock);
  const apps = [one, await startOnline({ ...raw, CACHE_DIR: one.folder }, clock)];
  for (const day of [1, 2]) {
    await outcome(one.get(image(`first of ${day}`)));
    await times(4, (nth) => outcome(apps[nth % 2].get(image(`${day} ${nth}`))));
    clock.pass(DAY);
  }
  await Promise.all(apps.map(({ stop }) => stop()));
  const sent = events.filter(({ type }) => type.startsWith('budget'));
  expect(sent.map(({ type, data }) => `${data.day} ${type} ${data.spentUsd} of ${data.budgetUsd}`).sort()).toEqual([
    '2030-06-15 budget.exhausted 0.03 of 0.035',
    '2030-06-15 budget.warning 0.03 of 0.035',
    '2030-06-16 budget.exhausted 0.03 of 0.035',
    '2030-06-16 budget.warning 0.03 of 0.035',
  ]);
});

test("a command's change is sent before it exits, and after a server has seen it. A lost event is reported", async () => {
  const server = await startOnline();
  const shown = [];
  const { types, settings } = await startReceiver(async ({ type }) => {
    shown.push(await digestShown(server.get(image('fox'))));
    return type === 'picture.changed' ? 204 : 410;
  });
  await times(2, () => digestShown(server.get(image('fox'))));
  const env = { ...server.settings, ...settings, CACHE_DIR: server.folder };
  const fast = { ...env, PROVIDER_ORDER: 'openai' };
  const regenerated = await magicimg(['regenerate', keyOf('fox'), '--yes', '--json'], { env: fast });
  expect([types(), shown]).toEqual([['picture.changed'], [regenerated.json()[0].current]]);
  expect(regenerated.stderr).not.toContain('WEBHOOK_URL');

  const { code, stderr } = await magicimg(['get', 'owl', '-w', '16', '--offline'], { env });
  expect([code, stderr]).toEqual([0, expect.stringContaining('1 webhook event could not be delivered to WEBHOOK_URL')]);
});
