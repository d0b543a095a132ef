import { expect, test } from 'vitest';
import { AS_ADMIN, startApp, startOnline } from '../app.ts';
import { tinyPicture } from '../cli/stores.ts';
import { unbilledContract } from '../coordination/unbilled.contract.ts';
import { digestOf } from '../fakes/index.ts';
import { image, outcome } from '../generation/setup.ts';
import { all } from '../storage/files.contract.ts';
import { filesOf, newDeployment } from './deployment.ts';
import { startRelay } from './relay.ts';

unbilledContract(async () => {
  const { settings, open } = await newDeployment();
  return { open, entries: async () => (await all(filesOf(settings).list('journal/'))).length };
});

/** A replica whose looks in the bucket are counted. */
async function watchedReplica() {
  const { redis, settings } = await newDeployment();
  const relay = await startRelay(settings.S3_ENDPOINT);
  const buyer = await startOnline(settings);
  const app = await startApp({ ...buyer.settings, ...settings, S3_ENDPOINT: relay.url });
  let looks = 0;
  relay.onRequest = (bytes) => {
    if (/^GET \S*(records|recipes|uses|uploads)/.test(bytes.toString('latin1'))) looks++;
  };
  async function looksFor(path, init?) {
    looks = 0;
    await (await app.get(path, init)).arrayBuffer();
    return looks;
  }
  return { redis, buyer, app, looksFor };
}

test('an unknown key, digest or upload is looked for once, and is found as soon as another replica stores it', async () => {
  const { buyer, app, looksFor } = await watchedReplica();
  const [bytes, upload] = [await tinyPicture(), await tinyPicture()];
  const paths = ['/info?prompt=owl', `/images/${digestOf(bytes)}`, `/images/${digestOf(upload)}`];
  const asked = { headers: AS_ADMIN };
  for (const path of paths) {
    expect(await looksFor(path, asked)).toBeGreaterThan(0);
    expect(await looksFor(path, asked)).toBe(0);
  }
  buyer.bfl.script(() => ({ bytes }));
  expect(await outcome(buyer.get(image('owl')))).toBe('200 MISS');
  await buyer.admin('POST', 'uploads', upload);
  for (const path of [image('owl'), ...paths.slice(1)]) expect(await outcome(app.get(path, asked))).toBe('200 HIT');
  expect(buyer.bfl.books).toHaveLength(1);
});

test.each([
  ['Redis is emptied', (redis) => redis.command('flushall')],
  ['Redis is down', (redis) => redis.kill()],
  [
    'a replica of a release that announces nothing has written its heartbeat',
    async (redis) => redis.command('hset', await redis.command('keys', '*:state'), 'wall', String(Date.now())),
  ],
])('an absence is not believed once %s', async (_name, spoil) => {
  const { redis, looksFor } = await watchedReplica();
  const path = `/images/${'ab'.repeat(32)}`;
  expect([await looksFor(path), await looksFor(path)]).toEqual([1, 0]);
  await spoil(redis);
  expect(await looksFor(path)).toBe(1);
});
