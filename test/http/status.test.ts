import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { AS_ADMIN, startApp, startOnline } from '../app.ts';
import { requester } from '../generation/setup.ts';

test('/info follows a picture from missing to blocked, and never spends', async () => {
  const { get, json, admin, bfl } = await startOnline();
  const info = () => json('/info?prompt=a+fox&w=160&h=90');
  const missing = await info();
  expect(missing).toMatchObject({
    state: 'missing',
    estimateUsd: 0.03,
    model: 'flux-2-pro',
    image: null,
    recipe: { prompt: 'a fox', ar: '16:9' },
  });
  expect(bfl.requests).toEqual([]);

  const release = bfl.hold();
  const picture = get('/image?prompt=a+fox&w=160&h=90');
  const { digest, bytes } = await bfl.billed(1);
  expect(await info()).toMatchObject({ state: 'generating', estimateUsd: 0 });
  release();
  expect((await picture).headers.get('x-image-key')).toBe(missing.key);
  expect(await info()).toMatchObject({
    state: 'ready',
    image: {
      url: `images/${digest}`,
      digest,
      bytes: bytes.length,
      width: 1360,
      height: 768,
      costUsd: 0.03,
      thumbhash: expect.any(String),
      color: expect.any(String),
    },
  });

  await admin('DELETE', `images/${missing.key}`);
  expect(await info()).toMatchObject({ state: 'blocked', image: null });
});

test('/info tells of a refusal, and of a model that cannot answer', async () => {
  const { get, json, bfl } = await startOnline();
  bfl.next('moderated');
  await get('/image?prompt=no');
  expect(await json('/info?prompt=no')).toMatchObject({ state: 'refused', message: expect.any(String) });
  expect(await json('/info?prompt=a&model=flux&transparent')).toMatchObject({ code: 'invalid_request' });
});

test('/info gives a signature to the admin token alone', async () => {
  const { get, json } = await startApp({ SIGNING_SECRET: 'a-secret-of-sixteen' });
  expect(await json('/info?prompt=a')).not.toHaveProperty('sig');
  const { sig } = await json('/info?prompt=a', { headers: AS_ADMIN });
  expect((await get(`/image?prompt=a&w=8&sig=${sig}`)).status).toBe(200);
});

test('/models says what is usable here', async () => {
  const { json } = await startOnline({ BFL_API_KEY: undefined });
  const { models, ...rest } = await json('/models');
  expect(rest).toEqual({ offline: false, signing: false, admin: true });
  expect(models).toContainEqual(
    expect.objectContaining({ id: 'auto', usable: true, resolvesTo: 'gpt-image-2.6-flare' }),
  );
  expect(models).toContainEqual(
    expect.objectContaining({
      id: 'flux-2-pro',
      usable: false,
      priceUsd: 0.03,
      reason: expect.stringContaining('BFL_API_KEY'),
    }),
  );
});

test('/health names the release, calls no provider, and is degraded once the store is gone', async () => {
  const { get, json, folder, bfl, openai } = await startOnline({ RELEASE: 'r1' });
  expect(await json('/health')).toEqual({ status: 'ok', release: 'r1' });
  rmSync(join(folder, 'format.json'));
  const response = await get('/health');
  expect([response.status, (await response.json()).status]).toEqual([200, 'degraded']);
  expect([...bfl.requests, ...openai.requests]).toEqual([]);
});

test('/metrics needs the token, and counts the hit path too', async () => {
  const { get } = await startOnline();
  const etag = (await get('/image?prompt=fox&w=8')).headers.get('etag');
  for (let hit = 0; hit < 3; hit++) await get('/image?prompt=fox&w=8');
  await get('/image?prompt=fox&w=8', { headers: { 'if-none-match': etag } });
  expect((await get('/metrics')).status).toBe(401);
  await get('/metrics', { headers: AS_ADMIN });

  const lines = (await (await get('/metrics', { headers: AS_ADMIN })).text()).split('\n');
  expect(lines).toEqual(
    expect.arrayContaining([
      'magicimg_requests_total{outcome="miss"} 1',
      'magicimg_requests_total{outcome="hit"} 3',
      'magicimg_requests_total{outcome="not_modified"} 1',
      'magicimg_requests_total{outcome="unauthorized"} 1',
      'magicimg_request_duration_seconds_count{outcome="miss"} 1',
      'magicimg_provider_calls_total{model="flux-2-pro",outcome="picture"} 1',
      'magicimg_provider_duration_seconds_count{model="flux-2-pro"} 1',
      'magicimg_spent_usd_total{model="flux-2-pro"} 0.03',
      'magicimg_budget_usd{part="spent"} 0.03',
      'magicimg_queue_depth{queue="render"} 0',
      expect.stringMatching(/^magicimg_cache_bytes\{cache="memory"\} [1-9]/),
    ]),
  );
  expect((await (await startApp({ ADMIN_TOKEN: undefined })).get('/metrics')).status).toBe(404);
});

test('a picture that comes after the 504 is logged once, and a regenerate too, each with its cost', async () => {
  const { get, bfl, logs, folder, settings } = await startOnline({ WAIT_SECONDS: '0' });
  const release = bfl.hold();
  for (const width of [8, 9]) expect((await get(`/image?prompt=fox&w=${width}`)).status).toBe(504);
  release();
  const bought = { key: logs[0].key, model: 'flux-2-pro', costUsd: 0.03 };
  await expect.poll(() => logs.slice(2)).toMatchObject([bought]);

  const patient = await startApp({ ...settings, CACHE_DIR: folder });
  await patient.admin('POST', `images/${bought.key}/regenerate`);
  expect(patient.logs).toMatchObject([bought]);
});

test('a failure that comes after the 504 is logged, and told to whoever watches', async () => {
  const { get, json, admin, bfl, logs } = await startOnline({ WAIT_SECONDS: '0' });
  bfl.next('no-credit');
  expect((await get('/image?prompt=fox&model=flux')).status).toBe(504);
  const info = () => json('/info?prompt=fox&model=flux');
  await expect
    .poll(info, { timeout: 10_000 })
    .toMatchObject({ state: 'missing', message: expect.stringContaining('credit') });
  const { key } = await info();
  expect(await (await admin('GET', `images/${key}/activity`)).json()).toMatchObject({
    underWay: false,
    failure: { code: 'provider_failed' },
  });
  expect(logs.at(-1)).toMatchObject({ key, err: { message: expect.stringContaining('credit') } });

  await get('/image?prompt=fox&model=flux');
  await expect.poll(info, { timeout: 10_000 }).toMatchObject({ state: 'ready' });
  // The record lands before the lease is given up.
  await expect.poll(async () => (await admin('GET', `images/${key}/activity`)).json()).toEqual({ underWay: false });
});

test('a crowd that waits for one picture is bounded, and leaves room for hits', async () => {
  const { get, service, bfl } = await startOnline();
  await get('/image?prompt=stored&w=8');
  const release = bfl.hold();
  const { recipe, key } = await (await get('/info?prompt=slow')).json();
  const miss = await service.pictures.find(key, recipe);
  const crowd = Array.from({ length: 2000 }, () =>
    service.pictures.generate({ ...miss, requester: requester('127.0.0.1') }),
  );
  expect([(await get('/image?prompt=slow')).status, (await get('/image?prompt=stored&w=9')).status]).toEqual([
    503, 200,
  ]);
  release();
  await Promise.all(crowd);
  expect((await get('/image?prompt=another&w=8')).status).toBe(200);
});
