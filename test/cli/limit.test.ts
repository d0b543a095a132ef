import { describe, expect, test } from 'vitest';
import { ADMIN_TOKEN, startOnline } from '../app.ts';
import { projectWith } from '../manifest/project.ts';
import { startProxy } from './proxy.ts';
import { stock, tinyPicture } from './stores.ts';

const manifestOf = (pictures) => `defaults: {width: 16}
loops: {n: [${Array.from({ length: pictures }, (_, at) => at)}]}
targets:
  '[n].png': {prompt: 'fox [n]'}
  '[n].webp': {prompt: 'fox [n]'}
`;

/** A project of pictures with two files each, on a server whose first provider is cheaper than its second. */
async function start(pictures) {
  const app = await startOnline({ PROVIDER_ORDER: 'openai,flux', OPENAI_MODEL: 'gpt-image-2.5-flare' });
  const small = await Promise.all(Array.from({ length: pictures }, tinyPicture));
  app.bfl.script(() => ({ bytes: small.pop() }));
  app.openai.script(() => 'no-credit');
  const project = projectWith(manifestOf(pictures), {}, { ADMIN_TOKEN });
  const via =
    ({ url }) =>
    (...args) =>
      project.run(...args, '--server', url);
  return { app, via, run: via(app) };
}

describe('when the quoted provider has no credit', () => {
  test('build spends no more than its quote, until --max-cost allows the dearer one', async () => {
    const { app, run } = await start(2);
    const refused = await run('build', '--yes');
    expect([refused.code, app.bfl.books.length]).toEqual([1, 0]);
    expect(refused.stderr).toMatch(/Buying 2 pictures for at most \$0\.03.*flux-2-pro.*--max-cost/s);
    expect((await run('build', '--max-cost', '0.06')).stderr).toContain('Buy 2 pictures for at most $0.06?');
    expect((await run('build', '--yes', '--max-cost', '$0.06')).stdout).toContain('4 built');
    expect(app.bfl.spentMicros()).toBe(60_000);
  });

  test('a total that is a little short is not passed', async () => {
    const { app, run } = await start(2);
    expect((await run('build', '--yes', '--max-cost', '0.059')).code).toBe(1);
    expect(app.bfl.spentMicros()).toBeLessThanOrEqual(59_000);
  });

  test('regenerate holds to its quote', async () => {
    const { app, run } = await start(1);
    const { key } = await stock(app, 'an owl');
    expect([(await run('regenerate', key, '--yes')).stderr, app.bfl.books.length]).toEqual([
      expect.stringContaining('--max-cost'),
      0,
    ]);
    expect([(await run('regenerate', key, '--yes', '--max-cost', '0.03')).code, app.bfl.books.length]).toEqual([0, 1]);
  });

  test('get quotes nothing, and so is limited only by --max-cost', async () => {
    const { app, run } = await start(1);
    expect([(await run('get', 'an owl', '--max-cost', '0.02')).code, app.bfl.books.length]).toEqual([1, 0]);
    expect([(await run('get', 'an owl')).code, app.bfl.books.length]).toEqual([0, 1]);
  });

  test('a server too old to know the limit is asked for no more once the total is used up', async () => {
    const { app, via } = await start(2);
    const keys = [(await stock(app, 'an owl')).key, (await stock(app, 'a bear')).key];
    const older = await startProxy(app, undefined, ['authorization']);
    const { stderr } = await via(older)('regenerate', ...keys, '--yes');
    expect([stderr, app.bfl.books.length]).toEqual([expect.stringContaining('is used up'), 1]);
  });
});

test.each([
  ['0.01', /would cost at most \$0\.03.*Nothing was bought/],
  ['1,5', /must be an amount/],
])('--max-cost %s calls no provider', async (amount, cause) => {
  const { app, run } = await start(2);
  const { code, stderr } = await run('build', '--yes', '--max-cost', amount);
  expect([code, stderr, app.openai.submits()]).toEqual([1, expect.stringMatching(cause), []]);
});

test.each([
  ['is collected if the server has it', true, 0],
  ['is not bought again if the server has not', false, 1],
])('a picture whose answer was lost %s', async (_, arrives, code) => {
  const { app, via } = await start(1);
  let lost = false;
  const proxy = await startProxy(app, async (line, forward) => {
    if (lost || !line.startsWith('GET /image?')) return forward();
    lost = true;
    if (arrives) await forward();
    return 'reset';
  });
  expect((await via(proxy)('build', '--yes', '--max-cost', '1')).code).toBe(code);
  expect(app.bfl.books).toHaveLength(arrives ? 1 : 0);
});
