import { expect, test } from 'vitest';
import { digestOf } from '../../src/storage/store.ts';
import { ADMIN_TOKEN, AS_ADMIN, bytesOf, scratchFolder, startApp } from '../app.ts';
import { stock, tinyPicture } from '../cli/stores.ts';
import { runMagicimg } from '../process.ts';
import { newDeployment } from './deployment.ts';
import { startReplicas, thrice } from './fleet.ts';

const FLUX_CAP = 20;
const PROMISED = { timeout: 5000 };

test('300 requests for ten prompts make ten calls; then the cap on calls and one budget hold across all', async () => {
  const { bfl, replicas, each } = await startReplicas({ DAILY_BUDGET_USD: '1.2', MISSES_PER_MINUTE: '1000' });
  bfl.delayMs = 300;
  const answers = await Promise.all(Array.from({ length: 300 }, (_, n) => replicas[n % 3].ask(`fox+${n % 10}`)));
  expect(bfl.submits()).toHaveLength(10);
  for (const [n, { status, digest }] of answers.entries())
    expect([status, digest]).toEqual([200, bfl.books.find(({ prompt }) => prompt === `fox ${n % 10}`).digest]);

  const release = bfl.hold();
  const rush = Promise.all(Array.from({ length: 45 }, (_, n) => replicas[n % 3].ask(`owl+${n}`, 'w=32&model=flux')));
  await expect.poll(() => bfl.active).toBe(FLUX_CAP);
  await expect.poll(() => each(({ flights }) => flights())).toEqual(thrice(15));
  release();
  const statuses = (await rush).map(({ status }) => status).sort();
  expect(statuses).toEqual([...Array(30).fill(200), ...Array(15).fill(402)]);
  expect([bfl.peak, bfl.submits().length, bfl.spentMicros()]).toEqual([FLUX_CAP, 40, 1_200_000]);
  expect(await each(({ spentMicros }) => spentMicros())).toEqual(thrice(1_200_000));
});

test("changes reach every replica and its disk, and a killed replica's FLUX task is finished by another", async () => {
  const { bfl, replicas, start, each } = await startReplicas();
  const [first, second, third] = replicas;
  const shown = () => each(async ({ ask }) => (await ask('fox')).digest);
  expect(await shown()).toEqual(thrice(bfl.books[0].digest));
  const { key } = await first.ask('fox');
  expect((await first.admin('POST', `images/${key}/regenerate`)).status).toBe(200);
  await expect.poll(shown, PROMISED).toEqual(thrice(bfl.books[1].digest));
  const kept = () => each(({ keeps }) => bfl.books.slice(0, 2).filter(({ digest }) => keeps(digest)).length);
  await expect.poll(kept).toEqual(thrice(2));

  const release = bfl.hold();
  const polls = () => bfl.requests.length - bfl.submits().length;
  const before = polls();
  const cutOff = third.ask('owl').catch(() => 'cut off');
  await expect.poll(polls).toBeGreaterThan(before);
  await third.kill();
  expect(await cutOff).toBe('cut off');
  release();

  expect((await first.admin('DELETE', `images/${key}`)).status).toBe(200);
  await expect.poll(async () => (await second.ask('fox')).status, PROMISED).toBe(410);
  await expect.poll(kept).toEqual([0, 0, 2]);
  await start(third.folder);
  expect(await kept()).toEqual(thrice(0));

  await expect.poll(async () => (await second.json('/info?prompt=owl')).state).toBe('ready');
  expect((await first.ask('owl')).digest).toBe(bfl.books[2].digest);
  expect([bfl.books.length, await first.spentMicros()]).toEqual([3, bfl.spentMicros()]);
});

test('a volume goes into a cluster and back, with versions, uploads and blocked keys', async () => {
  const { settings } = await newDeployment();
  const [volume, replica, other] = [await startApp(), await startApp(settings), await startApp(settings)];
  const [fox, owl] = [await stock(volume, 'a fox', 3), await stock(volume, 'an owl')];
  const upload = await tinyPicture();
  await volume.admin('POST', `images/${fox.key}/restore`, { digest: fox.record.versions[1].digest });
  await volume.admin('DELETE', `images/${owl.key}`);
  await volume.admin('POST', 'uploads', upload);
  const records = async (app) => (await (await app.admin('GET', 'images')).json()).images;

  // The cluster's settings are in the operator's .env too, and must not redirect the local side.
  const copy = (way, CACHE_DIR) =>
    runMagicimg([way, '--server', replica.url], { env: { ...settings, ADMIN_TOKEN, CACHE_DIR } }).exited;
  const back = scratchFolder();
  const done = { code: 0, stdout: expect.stringContaining('Copied 2 pictures and 1 upload') };
  expect(await copy('push', volume.folder)).toMatchObject(done);
  expect(await copy('pull', back)).toMatchObject(done);

  for (const app of [other, await startApp({ CACHE_DIR: back })]) {
    expect(await records(app)).toEqual(await records(volume));
    expect(await bytesOf(app.get(`${fox.url}&format=original`))).toEqual(fox.originals[1]);
    for (const bytes of fox.originals) expect(await bytesOf(app.get(`/images/${digestOf(bytes)}`))).toEqual(bytes);
    expect((await app.get(owl.url)).status).toBe(410);
    expect(await bytesOf(app.get(`/images/${digestOf(upload)}`, { headers: AS_ADMIN }))).toEqual(upload);
  }
});
