import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { settingsToShip } from '../../deploy/ship/server-settings.ts';
import { inspectSettings } from '../../src/config/load.ts';
import { checkSettings } from '../../src/config/settings.ts';
import { scratchFolder, startApp } from '../app.ts';
import { stock } from '../cli/stores.ts';
import { QUICK, serve, WEBHOOK_SECRET } from './receiver.ts';

/** The manual's receiver, with `api` in place of Cloudflare's. */
async function manualsReceiver(api: string) {
  const [, code] = /```js\n(.*?)```/s.exec(readFileSync(new URL('../../docs/webhooks.md', import.meta.url), 'utf8'));
  const local = code
    .replace('https://api.cloudflare.com', api)
    .replace("'standardwebhooks'", JSON.stringify(createRequire(import.meta.url).resolve('standardwebhooks')));
  expect(local).not.toContain('https://');
  const file = join(scratchFolder(), 'route.mjs');
  writeFileSync(file, local);
  for (const [name, value] of Object.entries({ WEBHOOK_SECRET, CLOUDFLARE_ZONE_ID: 'z', CLOUDFLARE_API_TOKEN: 't' }))
    vi.stubEnv(name, value);
  onTestFinished(() => void vi.unstubAllEnvs());
  return serve((await import(file)).POST);
}

test("the manual's receiver purges every size of a changed or deleted picture from a CDN, and nothing else", async () => {
  const tagsByUrl = new Map();
  let isBusy = true;
  const api = await serve(async (request) => {
    const isRight = request.url.endsWith('/client/v4/zones/z/purge_cache');
    if (!isRight || request.headers.get('authorization') !== 'Bearer t') return new Response(null, { status: 403 });
    if (isBusy) {
      isBusy = false;
      return new Response(null, { status: 429 });
    }
    const { tags } = await request.json();
    for (const [url, tag] of tagsByUrl) if (tags.includes(tag)) tagsByUrl.delete(url);
    return Response.json({ success: true });
  });
  const WEBHOOK_URL = await manualsReceiver(api);
  const app = await startApp({ WEBHOOK_URL, WEBHOOK_SECRET, CACHE_TAG_HEADER: 'Cache-Tag' }, { webhookLimits: QUICK });
  const [fox, owl] = [await stock(app, 'fox', 2), await stock(app, 'owl')];
  const byDigest = fox.record.versions.map(({ digest }) => `/images/${digest}.webp?w=8`);
  for (const url of [`${fox.url}&w=8`, `${fox.url}&w=16`, ...byDigest, owl.url])
    tagsByUrl.set(url, (await app.get(url)).headers.get('cache-tag'));
  const cached = () => [...tagsByUrl.keys()];

  const forged = JSON.stringify({ type: 'picture.deleted', data: { key: owl.key, digests: [] } });
  expect((await fetch(WEBHOOK_URL, { method: 'POST', body: forged })).status).toBe(401);
  await app.admin('PATCH', `images/${fox.key}`, { focus: { x: 0, y: 0 } });
  await expect.poll(cached).toEqual([...byDigest, owl.url]);
  await app.admin('DELETE', `images/${fox.key}`);
  await expect.poll(cached).toEqual([owl.url]);
});

test('the tag is on a miss, the hit path, a 304 and a HEAD, and cannot replace a header of ours', async () => {
  const app = await startApp({ CACHE_TAG_HEADER: 'Surrogate-Key' });
  const url = '/image?prompt=fox&w=8';
  const miss = await app.get(url);
  const asked = [{}, {}, { headers: { 'if-none-match': miss.headers.get('etag') } }, { method: 'HEAD' }];
  const responses = [miss];
  for (const init of asked) responses.push(await app.get(url, init));
  expect(app.service.metrics.quick.hit).toBeGreaterThan(0);
  for (const { headers } of responses) expect(headers.get('surrogate-key')).toBe(miss.headers.get('x-image-key'));

  const names = new Set(responses.flatMap(({ headers }) => [...headers.keys()]));
  const tried = [...names, 'Cache-Tag', 'CDN-Tag', 'xkey', 'Cache Tag', 'a:b', 'Set-Cookie', 'CDN-Cache-Control'];
  const allowed = tried.filter((CACHE_TAG_HEADER) => checkSettings({ CACHE_TAG_HEADER }).faults.length === 0);
  expect(allowed).toEqual(['surrogate-key', 'Cache-Tag', 'CDN-Tag', 'xkey']);
});

test("another program's webhook settings stop no start, and ours are shipped as secrets", () => {
  const WEBHOOK_URL = 'https://example.test/hooks/a@b/';
  const inspect = (env) => inspectSettings({ offline: true, envOnly: true, env, folder: scratchFolder() });
  const faulty = [{ WEBHOOK_SECRET: 'hidden' }, { WEBHOOK_URL: 'https://me:hidden@example.test/', WEBHOOK_SECRET }];
  for (const env of [{ WEBHOOK_URL }, { WEBHOOK_URL, WEBHOOK_SECRET: 'hidden' }, ...faulty]) {
    const { faults, doubts, settings } = inspect(env);
    expect([faults, doubts, settings.WEBHOOK_URL]).toEqual([[], [expect.stringContaining('no webhook')], undefined]);
    expect(doubts[0]).not.toContain('hidden');
  }
  const { raw, doubts } = inspect({ WEBHOOK_URL, WEBHOOK_SECRET });
  const { environment, secrets } = settingsToShip(raw, 'site', '.');
  expect([doubts, environment, secrets.map(({ value }) => value)]).toEqual([[], {}, [WEBHOOK_URL, WEBHOOK_SECRET]]);
});
