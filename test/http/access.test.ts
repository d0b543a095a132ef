import { createHmac } from 'node:crypto';
import { describe, expect, test, vi } from 'vitest';
import { clientOf } from '../../src/http/client-address.ts';
import { ADMIN_TOKEN, AS_ADMIN, startApp, startOnline } from '../app.ts';
import { deferred, fakeClock, image, keyOf, MINUTE, outcome, tally, times, until } from '../generation/setup.ts';

const SECRET = 'the-current-signing-secret';
const OLD_SECRET = 'the-earlier-signing-secret';
const hmac = (text, secret = SECRET) => createHmac('sha256', secret).update(text).digest('hex').slice(0, 32);

/** Every call fails unbilled, so `PERMITTED` shows that a request got past the guards, and it can be sent again. */
async function startGuarded(raw, options = {}) {
  const app = await startOnline({ PROVIDER_ORDER: 'flux', ...raw }, options);
  app.bfl.script(() => 'no-credit');
  return app;
}
const PERMITTED = '502 provider_failed';

describe('with SIGNING_SECRET', () => {
  test('a miss needs the signature of its own recipe, unexpired, from any of the secrets', async () => {
    const { now } = fakeClock();
    const { get, bfl } = await startGuarded({ SIGNING_SECRET: `${SECRET}, ${OLD_SECRET}` }, { now });
    const key = keyOf('fox');
    const [past, future] = [-1, 60].map((seconds) => Math.floor(now() / 1000) + seconds);
    const refusals = {
      '': 'sig is missing',
      '&sig=abc': 'not 32 hex digits',
      [`&sig=${hmac(key)}00`]: 'not 32 hex digits',
      [`&sig=${hmac(keyOf('owl'))}`]: 'does not match',
      [`&sig=${hmac(key, 'some-other-long-secret')}`]: 'does not match',
      [`&sig=${hmac(key)}&seed=1`]: 'does not match',
      [`&sig=${hmac(key)}&exp=${future}`]: 'does not match',
      [`&sig=${hmac(`${key}:${past}`)}`]: 'does not match',
      [`&sig=${hmac(`${key}:${past}`)}&exp=${future}`]: 'does not match',
      [`&sig=${hmac(`${key}:${past}`)}&exp=${past}`]: 'has expired',
      [`&sig=${hmac(`${key}:NaN`)}&exp=NaN`]: 'not a time',
    };
    for (const [more, cause] of Object.entries(refusals)) {
      const response = await get(image('fox', more));
      const error = { code: 'bad_signature', message: expect.stringContaining(cause) };
      expect([response.status, await response.json()], more).toMatchObject([403, error]);
    }
    expect(await outcome(get('/prompt/fox'))).toBe('403 bad_signature');
    expect(bfl.submits()).toEqual([]);

    for (const more of [
      `&sig=${hmac(key)}`,
      `&SIG=${hmac(key).toUpperCase()}&format=webp&dpr=2&utm_source=x`,
      `&sig=${hmac(key, OLD_SECRET)}`,
      `&sig=${hmac(`${key}:${future}`)}&exp=${future}`,
    ])
      expect(await outcome(get(image('fox', more))), more).toBe(PERMITTED);
  });

  test('the admin token permits a miss and is told the signature, and a stored picture is public', async () => {
    const { get, json } = await startOnline({ SIGNING_SECRET: `${SECRET},${OLD_SECRET}` });
    const wrongToken = { headers: { authorization: `Bearer ${ADMIN_TOKEN}x` } };
    expect(await outcome(get(image('fox'), wrongToken))).toBe('403 bad_signature');
    expect((await json('/info?prompt=fox', wrongToken)).sig).toBeUndefined();
    expect((await json('/info?prompt=fox', { headers: AS_ADMIN })).sig).toBe(hmac(keyOf('fox')));
    expect(await outcome(get(image('fox'), { headers: AS_ADMIN }))).toBe('200 MISS');
    expect(await outcome(get(image('fox', '&format=png&sig=wrong&exp=1')))).toBe('200 HIT');
  });

  test('a listed referer is no substitute, and a signed miss needs none and is not counted', async () => {
    const { get } = await startGuarded({
      SIGNING_SECRET: SECRET,
      ALLOWED_REFERERS: 'example.com',
      MISSES_PER_MINUTE: '0',
    });
    expect(await outcome(get(image('fox'), { headers: { referer: 'https://example.com/' } }))).toBe(
      '403 bad_signature',
    );
    expect(await outcome(get(image('fox', `&sig=${hmac(keyOf('fox'))}`)))).toBe(PERMITTED);
  });

  test('a signature that works offline works with a provider, and no other does', async () => {
    const { get } = await startApp({ SIGNING_SECRET: SECRET });
    const placeholders = hmac(keyOf('fox', { model: 'placeholder' }));
    expect(await outcome(get(image('fox', `&sig=${placeholders}`)))).toBe('403 bad_signature');
    expect(await outcome(get(image('fox', `&sig=${hmac(keyOf('fox'))}`)))).toBe('200 MISS');
  });
});

describe('with ALLOWED_REFERERS', () => {
  test("only listed sites and the server's own pages may cause a miss", async () => {
    const { get, url } = await startGuarded({ ALLOWED_REFERERS: 'Example.com,*.example.org,bücher.example' });
    const answerTo = (headers) => outcome(get(image('fox'), { headers }));
    for (const headers of [
      { referer: 'https://example.com/page?a=1' },
      { referer: 'http://EXAMPLE.com.:8080/' },
      { referer: 'https://a.b.example.org/' },
      { referer: 'https://xn--bcher-kva.example/' },
      { origin: 'https://example.com' },
      { referer: `${url}/demo` },
      { 'sec-fetch-site': 'same-origin' },
      AS_ADMIN,
    ])
      expect(await answerTo(headers), JSON.stringify(headers)).toBe(PERMITTED);
    for (const headers of [
      {},
      { origin: 'null' },
      { referer: 'example.com' },
      { referer: 'https://www.example.com/' },
      { referer: 'https://example.org/' },
      { referer: 'https://notexample.org/' },
      { referer: 'https://example.com.other.example/' },
      { referer: 'https://example.com@other.example/example.com' },
      { referer: 'https://other.example/', 'x-forwarded-host': 'other.example' },
      { 'sec-fetch-site': 'cross-site' },
    ])
      expect(await answerTo(headers), JSON.stringify(headers)).toBe('403 bad_referer');
  });

  test('X-Forwarded-Host, which any page can send, permits nothing; hits are for any site', async () => {
    const { get, url } = await startOnline({ ALLOWED_REFERERS: 'example.com', TRUSTED_PROXIES: '2' });
    const headers = { referer: 'https://other.example/', 'x-forwarded-host': 'other.example' };
    expect(await outcome(get(image('fox'), { headers }))).toBe('403 bad_referer');
    expect(await outcome(get(image('fox'), { headers: { referer: `${url}/demo` } }))).toBe('200 MISS');
    expect(await outcome(get(image('fox'), { headers: { referer: 'https://other.example/' } }))).toBe('200 HIT');
  });
});

test('ALLOWED_MODELS limits what a miss may name, and takes away no stored picture', async () => {
  const open = await startOnline();
  await outcome(open.get(image('fox', '&model=flux-2-max')));
  const { get } = await startApp({ ...open.settings, ALLOWED_MODELS: 'flux-2-klein-4b', CACHE_DIR: open.folder });
  for (const model of ['flux-2-max', 'openai', 'dall-e-3', 'placeholder'])
    expect(await outcome(get(image('owl', `&model=${model}`))), model).toBe('400 invalid_request');
  expect(await outcome(get(image('fox', '&model=flux-2-max')))).toBe('200 HIT');
  expect(await outcome(get(image('owl', '&model=FLUX-2-klein-4b')))).toBe('200 MISS');
  expect(open.bfl.books.map(({ model }) => model)).toEqual(['flux-2-max', 'flux-2-klein-4b']);
});

describe('the miss rate', () => {
  const from = (address) => ({ headers: { 'x-forwarded-for': address } });

  test('counts the last minute, tells how long to wait, and spares the admin token', async () => {
    const { now, pass } = fakeClock();
    const { get, bfl } = await startGuarded({ MISSES_PER_MINUTE: '2' }, { now });
    await outcome(get(image('a')));
    pass(20_000);
    await outcome(get(image('b')));
    const refused = await get(image('c'));
    expect([await outcome(refused), refused.headers.get('retry-after')]).toEqual(['429 rate_limited', '40']);
    expect(bfl.submits()).toHaveLength(2);
    expect(await outcome(get(image('c'), { headers: AS_ADMIN }))).toBe(PERMITTED);
    pass(MINUTE - 20_000);
    expect([await outcome(get(image('c'))), await outcome(get(image('d')))]).toEqual([PERMITTED, '429 rate_limited']);
  });

  test('does not count hits, HEAD, /info, or joining a generation in this process or another', async () => {
    const limits = { MISSES_PER_MINUTE: '1', TRUSTED_PROXIES: '1' };
    const app = await startOnline(limits);
    const other = await startApp({ ...app.settings, ...limits, CACHE_DIR: app.folder });
    const asked = [app, other].map(({ service }) => vi.spyOn(service.pictures, 'generate'));
    const release = app.bfl.hold();
    const first = app.get(image('fox'), from('192.0.2.1'));
    await app.bfl.billed();
    const joiners = times(8, (nth) =>
      outcome([app, other][nth % 2].get(image('fox'), from(`192.0.2.${nth < 4 ? 1 : 2}`))),
    );
    await until(() => expect(asked.map(({ mock }) => mock.calls.length)).toEqual([5, 4]));
    release();
    expect(tally([await outcome(first), ...(await joiners)])).toEqual({ '200 MISS': 9 });

    expect(await outcome(app.get(image('fox', '&format=png'), from('192.0.2.1')))).toBe('200 HIT');
    await app.get(image('owl'), { ...from('192.0.2.2'), method: 'HEAD' });
    await app.json('/info?prompt=owl', from('192.0.2.2'));
    expect(await outcome(app.get(image('owl'), from('192.0.2.1')))).toBe('429 rate_limited');
    expect(await outcome(app.get(image('owl'), from('192.0.2.2')))).toBe('200 MISS');
    expect(await outcome(other.get(image('elk'), from('192.0.2.2')))).toBe('200 MISS');
  });

  test('of one client never refuses another who joined it', async () => {
    const verdict = deferred();
    const countMiss = async (client) => (client === '192.0.2.1' ? verdict.promise : 0);
    const wrap = ({ files, coordinator }) => ({ files, coordinator: { ...coordinator, countMiss } });
    const { get, service } = await startOnline({ TRUSTED_PROXIES: '1' }, { wrap });
    const asked = vi.spyOn(service.pictures, 'generate');
    const answers = [];
    for (const client of [1, 2]) {
      answers.push(outcome(get(image('fox'), from(`192.0.2.${client}`))));
      await until(() => expect(asked).toHaveBeenCalledTimes(client));
    }
    verdict.resolve(30);
    expect(await Promise.all(answers)).toEqual(['429 rate_limited', '200 MISS']);
  });

  test('ignores X-Forwarded-For unless a proxy is trusted, and says so once', async () => {
    const { get, logs } = await startGuarded({ MISSES_PER_MINUTE: '1' });
    expect(await outcome(get(image('a'), from('192.0.2.1')))).toBe(PERMITTED);
    expect(await outcome(get(image('b'), from('192.0.2.2')))).toBe('429 rate_limited');
    expect(logs.filter(({ msg }) => msg.includes('TRUSTED_PROXIES is 0'))).toHaveLength(1);
  });

  test.each([
    // The socket's address, X-Forwarded-For, TRUSTED_PROXIES, and the client.
    ['::ffff:192.0.2.7', undefined, 0, '192.0.2.7'],
    ['2001:db8:1:2:a:b:c:d', undefined, 0, '2001:db8:1:2::/64'],
    ['fe80::1%eth0', undefined, 0, 'fe80:0:0:0::/64'],
    ['10.0.0.1', '192.0.2.1', 0, '10.0.0.1'],
    ['10.0.0.1', '198.51.100.9, 192.0.2.1', 1, '192.0.2.1'],
    ['10.0.0.1', '198.51.100.9,192.0.2.1, 10.0.0.2', 2, '192.0.2.1'],
    ['10.0.0.1', '192.0.2.1:51234', 1, '192.0.2.1'],
    ['10.0.0.1', '[2001:DB8:1:2::9]:443', 1, '2001:db8:1:2::/64'],
    ['10.0.0.1', '2001:db8:1:3::9', 1, '2001:db8:1:3::/64'],
    ['10.0.0.1', '192.0.2.1', 2, '10.0.0.1'],
    ['10.0.0.1', 'unknown', 1, '10.0.0.1'],
    [undefined, undefined, 1, 'local'],
  ])('takes %s with %s behind %i proxies for %s', (address, forwardedFor, proxies, client) => {
    expect(clientOf(address, forwardedFor, proxies)).toBe(client);
  });
});

describe('the admin routes', () => {
  const key = keyOf('fox');
  const routes = ['GET images', `GET images/${key}`, `DELETE images/${key}`, `POST images/${key}/regenerate`];
  routes.push(`POST images/${key}/restore`, 'POST uploads', 'GET usage', 'GET ../metrics');
  const answers = async ({ get }, authorization) => {
    const send = ([method, path]) =>
      outcome(get(`/admin/${path}`, { method, headers: authorization && { authorization } }));
    return tally(await Promise.all(routes.map((route) => send(route.split(' ')))));
  };

  test('want the token, in the header and whole', async () => {
    const app = await startApp({ ADMIN_TOKEN: `${ADMIN_TOKEN},a-second-token-in-rotation` });
    for (const wrong of [
      undefined,
      'Bearer',
      ADMIN_TOKEN,
      `Basic ${ADMIN_TOKEN}`,
      `Bearer ${ADMIN_TOKEN.slice(0, -1)}`,
    ])
      expect(await answers(app, wrong), wrong).toEqual({ '401 unauthorized': routes.length });
    expect((await app.get('/admin/usage')).headers.get('www-authenticate')).toBe('Bearer');
    const allowed = await app.get('/admin/usage', { headers: { authorization: 'bearer a-second-token-in-rotation' } });
    expect([allowed.status, allowed.headers.get('cache-control')]).toEqual([200, 'no-store']);
  });

  test('do not exist without ADMIN_TOKEN', async () => {
    const app = await startApp({ ADMIN_TOKEN: undefined });
    expect(await answers(app, 'Bearer undefined')).toEqual({ '404 not_found': routes.length });
  });
});
