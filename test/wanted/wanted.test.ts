import { expect, test } from 'vitest';
import { ADMIN_TOKEN, AS_ADMIN, startApp, startOnline } from '../app.ts';
import { magicimg } from '../cli/run.ts';
import { tinyPicture } from '../cli/stores.ts';
import { makePicture } from '../fakes/index.ts';
import { breakableDisk, DAY, fakeClock, image, keyOf, outcome } from '../generation/setup.ts';
import { startReviewing } from '../review/setup.ts';

const SIGNED = { SIGNING_SECRET: 'x'.repeat(16), PROVIDER_ORDER: 'flux' };
const listOf = async (app, name) => (await (await app.admin('GET', name)).json())[name];
const summary = async (app) =>
  (await listOf(app, 'wanted')).map(({ recipe, count, reason }) => `${recipe.prompt} ${count} ${reason}`);

test('refused misses are listed with their price, in other processes too, until they are bought or dismissed', async () => {
  const app = await startOnline(SIGNED, fakeClock());
  for (const url of [image('owl'), image('fox'), image('fox', '&h=16'), image('junk')]) await outcome(app.get(url));
  await app.get(image('only checked'), { method: 'HEAD' });
  expect((await listOf(app, 'wanted'))[0]).toEqual({
    key: keyOf('fox'),
    recipe: expect.objectContaining({ prompt: 'fox' }),
    count: 2,
    lastAt: expect.stringMatching(/^2030-06-15T12:00/),
    reason: 'bad_signature',
    estimateUsd: 0.03,
  });

  const raw = { CACHE_DIR: app.folder, PROVIDER_ORDER: 'flux', ALLOWED_REFERERS: 'a.test', DAILY_BUDGET_USD: '0.03' };
  const other = await startOnline(raw, { now: app.service.now });
  await expect.poll(() => summary(other)).toHaveLength(3);
  const listed = { referer: 'https://a.test/' };
  await outcome(other.get(image('own limit'), { headers: { ...listed, 'x-max-cost-usd': '0' } }));
  expect(await outcome(app.get(image('fox'), { headers: AS_ADMIN }))).toBe('200 MISS');
  await app.admin('DELETE', `images/${keyOf('fox')}`);
  await app.admin('DELETE', `wanted/${keyOf('junk')}`);
  await outcome(other.get(image('owl')));
  await outcome(other.get(image('hare', '&wait=0'), { headers: listed }));
  expect(await outcome(other.get(image('by the operator'), { headers: AS_ADMIN }))).toBe('402 budget_exhausted');
  expect(await summary(other)).toEqual(['owl 2 bad_referer', 'hare 1 budget_exhausted']);
  await other.stop();
  expect(await summary(app)).toEqual(['owl 2 bad_referer', 'hare 1 budget_exhausted']);
});

test('one that cannot be bought, or would publish an upload, has a warning', async () => {
  const app = await startOnline({ ...SIGNED, PROVIDER_ORDER: 'openai' }, fakeClock());
  const { digest } = await (await app.admin('POST', 'uploads', await makePicture(64, 64, 'png'))).json();
  await outcome(app.get(image('lost', `&ref=${'a'.repeat(64)}`)));
  await outcome(app.get(image('wider', `&ref=${digest}&mask=outside&ar=16:9`)));
  expect(await listOf(app, 'wanted')).toMatchObject([
    { warning: expect.stringContaining('makes that upload public') },
    { estimateUsd: 0, warning: expect.stringContaining('not stored here') },
  ]);
});

test('one that draws from a picture in review has a warning, until that is approved', async () => {
  const app = await startReviewing({ ALLOWED_REFERERS: 'a.test' });
  const { key, digest } = await app.buy('fox', { headers: { referer: 'https://a.test/' } }, await makePicture(64, 64));
  for (const more of ['', '&mask=outside&ar=16:9']) await outcome(app.get(image('copy', `&ref=${digest}${more}`)));
  const warnings = async () => (await listOf(app, 'wanted')).map(({ warning }) => warning);
  expect(await warnings()).toEqual(Array(2).fill(expect.stringContaining('waits for review')));
  await app.approve(key);
  expect(await warnings()).toEqual([undefined, undefined]);
});

test('a failed picture takes a regenerate or an own file for as long as it is listed', async () => {
  const clock = fakeClock();
  const app = await startOnline({ PROVIDER_ORDER: 'flux' }, clock);
  app.bfl.next('task-error', 'bad-key', 'bad-key');
  for (const prompt of ['billed', 'unbilled', 'own']) await outcome(app.get(image(prompt)));
  await app.stop();
  clock.pass(2 * DAY);

  const next = await startApp({ ...app.settings, PROVIDER_ORDER: 'flux', CACHE_DIR: app.folder }, clock);
  const regenerate = (...prompts) =>
    magicimg(['regenerate', ...prompts.map((prompt) => keyOf(prompt)), '--yes', '--server', next.url], {
      env: { ADMIN_TOKEN },
    });
  app.bfl.next({ bytes: await tinyPicture() }, { bytes: await tinyPicture() });
  expect((await regenerate('billed', 'unbilled')).code).toBe(0);
  expect((await next.admin('POST', `images/${keyOf('own')}/versions`, await tinyPicture())).status).toBe(200);
  expect(await listOf(next, 'failures')).toEqual([]);
  expect((await regenerate('never asked')).stderr).toContain('Nothing is stored');
});

test('failures have a cause and a cure, hold no secret, outlive the process, and go once the picture exists', async () => {
  const disk = breakableDisk();
  const app = await startOnline({ PROVIDER_ORDER: 'flux' }, { ...fakeClock(), wrap: disk.wrap });
  app.bfl.next('moderated', 'bad-key', 'bad-key');
  // The second request for a refused picture calls no provider, and a bad request is no failure.
  for (const url of [image('rude'), image('rude'), image('fox'), image('fox'), image('x', `&ref=${'a'.repeat(64)}`)])
    await outcome(app.get(url));
  disk.full = true;
  await outcome(app.get(image('owl')));
  await app.stop();

  const next = await startOnline({ CACHE_DIR: app.folder }, { now: app.service.now });
  const failures = await listOf(next, 'failures');
  const has = (text) => expect.stringContaining(text);
  expect(failures).toMatchObject([
    { key: keyOf('owl'), code: 'store_full', count: 1, cure: has('Free space') },
    { model: 'flux-2-pro', code: 'provider_failed', count: 2, message: has('BFL_API_KEY'), cure: has('doctor') },
    { recipe: { prompt: 'rude' }, code: 'moderated', count: 1, cure: has('Reword') },
  ]);
  expect(JSON.stringify(failures)).not.toContain(app.bfl.key);
  await outcome(next.get(image('fox')));
  expect((await listOf(next, 'failures')).map(({ recipe }) => recipe.prompt)).toEqual(['owl', 'rude']);

  const { stdout } = await magicimg(['failures', '--server', next.url], { env: { ADMIN_TOKEN } });
  expect(stdout).toMatch(/picture {2}"rude"\n.*\nfailed {3}1 time, .*\(moderated\)\ncause .*policy.*\ncure {5}Reword/);
});

test("the command lists, buys after naming the price, and dismisses, and a stranger's prompt stays text", async () => {
  const app = await startOnline(SIGNED);
  const long = `a fox ${'in deep snow '.repeat(9)}and more`;
  for (const prompt of [long, long, 'evil \u001b[2J\u202e\nline', 'junk']) await outcome(app.get(image(prompt)));
  await app.stop();
  const env = { ...app.settings, ...SIGNED, CACHE_DIR: app.folder };
  const wanted = (...args) => magicimg(['wanted', ...args], { env });

  const { stdout } = await wanted();
  expect(stdout.split('\n')[1]).toMatch(/^[0-9a-f]{16} {2}2 .* bad_signature {2}\$0\.03 {2}"a fox .*…"$/);
  expect(stdout.trimEnd().split('\n')).toHaveLength(4);
  expect(stdout.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\u202e]/u);
  expect(JSON.stringify(app.logs)).not.toContain('evil');

  const unasked = await wanted('--buy', keyOf(long).slice(0, 8));
  expect([unasked.code, app.bfl.books.length]).toEqual([1, 0]);
  expect(unasked.stderr).toMatch(/and more".*at most \$0\.03.*--yes/s);
  expect((await wanted('--buy', '--all', '--yes')).code).toBe(1);
  expect((await wanted('--buy', image('never asked'), '--yes')).stderr).toContain('is not wanted');
  expect((await wanted('--buy', image(long), keyOf(long), '--yes')).stdout).toBe('Bought 1 of 1 picture for $0.03.\n');
  expect((await wanted('--dismiss', '--all', '--json')).json().dismissed).toHaveLength(2);
  expect([(await wanted('--json')).json(), app.bfl.books.length]).toEqual([[], 1]);
});
