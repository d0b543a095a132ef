import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Api } from '../../src/api/client/api.ts';
import { NoAnswer } from '../../src/core/user-error.ts';
import { ADMIN_TOKEN, startOnline } from '../app.ts';
import { projectWith } from '../manifest/project.ts';
import { paidPicture, tinyPicture } from './stores.ts';

beforeEach(() => void vi.spyOn(process.stderr, 'write').mockReturnValue(true));
afterEach(() => void vi.restoreAllMocks());

const refusal = (status, code, retryAfter) =>
  Response.json({ error: code, message: code, code }, { status, headers: { 'retry-after': String(retryAfter) } });
const picture = () =>
  new Response('x', {
    headers: { 'content-type': 'image/png', 'x-image-key': 'k', 'x-image-digest': 'd', 'x-image-model': 'm' },
  });

/** An API whose server is `answer`, on a clock that only pauses move, and the second at which each request was sent. */
function apiWith(answer) {
  const seconds = [];
  const start = Date.now();
  let elapsed = 0;
  const sleep = async (ms) => {
    elapsed += ms;
  };
  const send = async (path) => answer(seconds.push(elapsed / 1000), path);
  const backend = { name: 'the server', send, close: async () => {} };
  return { api: new Api(backend, { now: () => start + elapsed, sleep }), seconds, sleep };
}

test.each([
  [429, 'rate_limited'],
  [503, 'busy'],
  [503, 'a_later_code'],
  [504, 'still_generating'],
])('a purchase waits as long as a %i %s says, more than four times', async (status, code) => {
  const { api, seconds } = apiWith((nth) => (nth > 5 ? picture() : refusal(status, code, nth === 1 ? 90 : 7)));
  await api.picture('prompt=fox');
  expect(seconds).toEqual([0, 90, 97, 104, 111, 118]);
});

test("a proxy's Retry-After may be a date", async () => {
  const headers = { 'retry-after': new Date(Date.now() + 55_000).toUTCString() };
  const { api, seconds } = apiWith((nth) => (nth > 1 ? picture() : new Response('', { status: 503, headers })));
  await api.request('models');
  expect(seconds).toEqual([0, expect.toSatisfy((second) => second > 20 && second <= 55)]);
});

test.each([
  ['a 504', async () => new Response('Gateway Timeout', { status: 504 })],
  ['a 499', async () => new Response('Client Closed Request', { status: 499 })],
  ['a broken connection', () => Promise.reject(new NoAnswer('The connection broke.'))],
])("an upload that ends in %s after a minute names Traefik's flag, and is not sent again", async (_, cut) => {
  const failAfter = async (ms, send) => {
    const { api, seconds, sleep } = apiWith(() => sleep(ms).then(cut));
    return [await send(api).catch(({ message }) => message.includes('readtimeout=300s')), seconds.length];
  };
  const upload = (api) => api.call('uploadImage', { body: Buffer.from('x') });
  expect(await failAfter(60_000, upload)).toEqual([true, 1]);
  expect((await failAfter(5000, upload))[0]).toBe(false);
  expect((await failAfter(60_000, (api) => api.request('models')))[0]).toBe(false);
});

test('five minutes without a purchase end the waiting for all pictures, and a later one waits anew', async () => {
  const { api, seconds, sleep } = apiWith(() => refusal(503, 'busy', 100));
  for (const prompt of ['fox', 'owl']) await expect(api.picture(`prompt=${prompt}`)).rejects.toThrow('busy');
  expect(seconds).toEqual([0, 100, 200, 300, 300]);
  await sleep(3_300_000);
  await expect(api.picture('prompt=bear')).rejects.toThrow('busy');
  expect(seconds.slice(5)).toEqual([3600, 3700, 3800, 3900]);
});

test.each([
  [503, 'busy', 3600],
  [402, 'budget_exhausted', 5],
  [502, 'provider_failed', 5],
])('a %i %s with a wait of %i seconds fails at once', async (status, code, wait) => {
  const { api, seconds } = apiWith(() => refusal(status, code, wait));
  await expect(api.picture('prompt=fox')).rejects.toThrow(code);
  expect(seconds).toEqual([0]);
});

test.each([
  ['bought nothing', 2],
  ['left a new version all the same', 1],
])('a regenerate whose 503 %s is sent %i times', async (_, expected) => {
  const { key, record } = await paidPicture('a fox', 2);
  const before = { ...record, current: record.versions[0].digest, versions: record.versions.slice(0, 1) };
  let posts = 0;
  const { api } = apiWith((_nth, path) => {
    if (path.endsWith('/activity')) return Response.json({ underWay: false });
    if (path.endsWith('/regenerate') && ++posts === 1) return refusal(503, 'busy', 20);
    return Response.json(posts >= expected ? record : before);
  });
  expect([await api.regenerate(key), posts]).toEqual([record, expected]);
});

test.each(['in-process', 'on a server'])("a build of 20 outwaits a provider's rate limit, %s", async (where) => {
  const { openai, url } = await startOnline({ PROVIDER_ORDER: 'openai' });
  const pictures = await Promise.all(Array.from({ length: 20 }, tinyPicture));
  const numbers = [...pictures.keys()];
  openai.script(({ prompt }) => ({ bytes: pictures[Number(prompt.split(' ')[1])] }));
  openai.limit(5, 300);
  const manifest = `loops: {n: [${numbers}]}\ntargets: {'[n].png': {prompt: 'fox [n]', width: 16}}`;
  const project = projectWith(manifest, {}, { ...openai.settings, ADMIN_TOKEN });
  const { code, stdout } = await project.run('build', '--yes', ...(where === 'in-process' ? [] : ['--server', url]));
  expect([code, stdout]).toEqual([0, expect.stringMatching(/^20 built.*Bought 20 pictures/)]);
  expect([openai.books.length, openai.limited > 0]).toEqual([20, true]);
});
