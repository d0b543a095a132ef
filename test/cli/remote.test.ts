import { expect, test } from 'vitest';
import { ADMIN_TOKEN, startApp, startOnline } from '../app.ts';
import { startProxy } from './proxy.ts';
import { magicimg } from './run.ts';
import { stock } from './stores.ts';

const against = ({ url }, args, env = { ADMIN_TOKEN }) => magicimg([...args, '--server', url], { env });

test('with only the signing secret it signs, and waits through 504s', async () => {
  const SIGNING_SECRET = 'a-signing-secret-for-tests';
  const app = await startOnline({ SIGNING_SECRET, WAIT_SECONDS: '0' });
  expect((await against(app, ['get', 'a fox'], {})).stderr).toMatch(/bad_signature/);
  const { json } = await against(app, ['get', 'prompt=a+fox&fallback=true', '--json'], { SIGNING_SECRET });
  expect(app.bfl.books.map(({ digest }) => digest)).toEqual([json().digest]);
});

test.each(['a 504', 'a lost answer'])('after %s, regenerate watches and does not ask again', async (trouble) => {
  const app = await startOnline(trouble === 'a 504' ? { WAIT_SECONDS: '0' } : {});
  const proxy = await startProxy(app, async (line, forward) => {
    const answer = await forward();
    return trouble === 'a lost answer' && line.startsWith('POST') ? 'reset' : answer;
  });
  const { key } = await stock(app, 'a fox');
  const [record] = (await against(proxy, ['regenerate', key, '--yes', '--json'])).json();
  expect(app.bfl.books.map(({ digest }) => digest)).toEqual([record.current]);
  expect(proxy.seen.filter((line) => line.startsWith('POST'))).toHaveLength(1);
});

test('a regenerate that fails after a 504 is reported with its cause', async () => {
  const app = await startOnline({ WAIT_SECONDS: '0' });
  const { key } = await stock(app, 'a fox');
  app.bfl.next('moderated');
  const { code, stderr } = await against(app, ['regenerate', key, '--yes']);
  expect([code, stderr, app.bfl.books.length]).toEqual([1, expect.stringContaining('(moderated)'), 1]);
});

test('a passing refusal is retried, a few times', async () => {
  let refusals = 2;
  const proxy = await startProxy(await startApp(), (_, forward) =>
    refusals-- > 0 ? new Response('slow down', { status: 429, headers: { 'retry-after': '0' } }) : forward(),
  );
  expect((await against(proxy, ['models'])).code).toBe(0);
  refusals = 100;
  expect((await against(proxy, ['models'])).stderr).toMatch(/429/);
  expect(proxy.seen).toHaveLength(3 + 5);
});

test('the token never follows a redirect', async () => {
  const app = await startApp();
  const elsewhere = await startProxy(app);
  const proxy = await startProxy(app, (line) => Response.redirect(elsewhere.url + line.split(' ')[1], 308));
  const { code, stderr } = await against(proxy, ['list']);
  expect([code, stderr, elsewhere.seen]).toEqual([1, expect.stringContaining(`redirects to ${elsewhere.url},`), []]);
});

test('a missing token, a wrong one and a stranger each get their own cure', async () => {
  const app = await startApp();
  expect((await against(app, ['list'], {})).stderr).toMatch(/needs the ADMIN_TOKEN/);
  expect((await against(app, ['list'], { ADMIN_TOKEN: 'another-token-altogether' })).stderr).toMatch(/does not accept/);
  const stranger = await startProxy(app, () => new Response('<html>\x1b[2J'));
  expect((await against(stranger, ['list'])).stderr).toMatch(/does not answer as this release/);
  expect((await against(app, ['list'], { ADMIN_TOKEN, PORT: 'only a server reads this' })).code).toBe(0);
});
