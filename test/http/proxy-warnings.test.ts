import { expect, test } from 'vitest';
import { startOnline } from '../app.ts';

/** What the log says after these requests. The budget refuses each, so nothing is drawn. */
async function warningsAfter(settings, requests: [url: string, address: string, forwardedFor?: string][]) {
  const { service, logs } = await startOnline({ DAILY_BUDGET_USD: '0', ...settings });
  for (const [url, address, forwardedFor] of requests)
    await service.app.fetch(new Request(url, { headers: forwardedFor ? { 'x-forwarded-for': forwardedFor } : {} }), {
      address,
    });
  return logs.filter(({ msg }) => /private address|%2F%2F/.test(msg));
}

const SITE = 'http://img.example.com/image?prompt=a+fox';
const PROXIED = { TRUSTED_PROXIES: '1' };
const dozen = (...requests) => Array(12).fill(requests).flat();
const through = (visitor: string) => [SITE, '10.0.1.3', visitor];

test.each([
  ['IPv6 visitors have the gateway as their address', PROXIED, dozen(through('172.18.0.1'), through('8.8.8.8'))],
  ['a proxy names no visitor', {}, dozen([SITE, '172.18.0.1'])],
  ['the miss rate is low', { ...PROXIED, MISSES_PER_MINUTE: '2' }, dozen(through('172.18.0.1')).slice(0, 3)],
])('it warns once when %s', async (_, settings, requests) => {
  expect(await warningsAfter(settings, requests)).toMatchObject([{ client: '172.18.0.1' }]);
});

test.each(['127.0.0.1', '::1'])('it warns once when a proxy on %s names no visitor', async (address) => {
  expect(await warningsAfter(PROXIED, dozen([SITE, address]))).toHaveLength(1);
});

test.each([
  ['a developer', {}, dozen(['http://localhost:3456/image?prompt=a+fox', '127.0.0.1'])],
  ["a developer's container", PROXIED, dozen(['http://127.0.0.1:3456/image?prompt=a+fox', '172.17.0.1'])],
  ['the visitors of a private network', PROXIED, dozen(through('192.168.0.7'), through('192.168.0.8'))],
  ['one busy visitor', PROXIED, dozen(through('8.8.8.8'))],
])('it does not warn of %s', async (_, settings, requests) => {
  expect(await warningsAfter(settings, requests)).toEqual([]);
});

test('it warns once of a prompt whose // Traefik would fold, even on localhost', async () => {
  const asking = (text: string) => [`http://localhost/prompt/see%20https:${text}x.test`, '127.0.0.1'];
  expect(await warningsAfter({}, [asking('%2F%2F')])).toEqual([]);
  expect(await warningsAfter({}, [asking('//'), asking('//')])).toHaveLength(1);
});
