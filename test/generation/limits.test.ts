import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { referenceSize } from '../../src/renditions/encode.ts';
import { AS_ADMIN, startOnline } from '../app.ts';
import { makePicture } from '../fakes/index.ts';
import { depthOf, filesIn, image, keyOf, outcome, spentBy, stateOf, tally, times, until } from './setup.ts';

const modelShown = async (answer) => (await answer).headers.get('x-image-model');
const waitFor = (seconds) => ({ fault: 'rate-limited', headers: { 'retry-after': String(seconds) } });
const atMost = (usd) => ({ headers: { 'x-max-cost-usd': String(usd) } });

describe("a provider's Retry-After", () => {
  test('is waited out, however often it comes', async () => {
    const { get, openai } = await startOnline({ PROVIDER_ORDER: 'openai' });
    openai.limit(2, 300);
    expect(tally(await times(10, (nth) => outcome(get(image(`fox ${nth}`)))))).toEqual({ '200 MISS': 10 });
    expect([openai.books.length, openai.limited > 0]).toEqual([10, true]);
  });

  test('holds back every other call to that model, until their clients leave', async () => {
    const app = await startOnline({ PROVIDER_ORDER: 'openai' });
    app.openai.next(waitFor(60));
    const visitors = new AbortController();
    for (const [nth, prompt] of ['fox', 'owl'].entries()) {
      app.get(image(prompt), { signal: visitors.signal }).catch(() => {});
      await until(async () =>
        expect([await depthOf(app, 'provider'), app.openai.submits().length]).toEqual([nth + 1, 1]),
      );
    }
    visitors.abort();
    await until(async () => expect(await depthOf(app, 'flights')).toBe(0));
    expect([app.openai.submits().length, await spentBy(app)]).toEqual([1, 0]);
  });

  test('sends auto to the next provider meanwhile, and a wait of hours is passed on', async () => {
    const { get, bfl } = await startOnline();
    bfl.next(waitFor(7200));
    for (const prompt of ['fox', 'owl']) expect(await modelShown(get(image(prompt)))).toBe('gpt-image-2.6-flare');
    const named = await get(image('elk', '&model=flux'));
    expect([await outcome(named), bfl.submits().length]).toEqual(['503 busy', 1]);
    expect(Number(named.headers.get('retry-after'))).toBeGreaterThan(7100);
  });

  test('is waited out after all if the next provider fails', async () => {
    const { get, bfl, openai } = await startOnline();
    bfl.next(waitFor(2.5));
    openai.next('no-credit');
    expect(await modelShown(get(image('fox')))).toBe('flux-2-pro');
  });
});

describe('X-Max-Cost-Usd', () => {
  const start = () =>
    startOnline({ MODELS_FILE: '{"flux-2-pro": {"price": 0.03}, "gpt-image-2.6-flare": {"price": 0.06}}' });

  test('stops a failover to a dearer model, and says why', async () => {
    const app = await start();
    app.bfl.script(() => 'no-credit');
    const response = await app.get(image('fox'), atMost(0.03));
    expect([response.status, response.headers.get('retry-after'), await spentBy(app)]).toEqual([402, null, 0]);
    expect((await response.json()).message).toMatch(/no credit.*gpt-image-2.6-flare may cost \$0.06.*leaves \$0.03/);
    expect(await outcome(app.get(image('fox'), atMost(0.06)))).toBe('200 MISS');
  });

  test('counts a billed failure, and holds for a regenerate', async () => {
    const app = await start();
    await outcome(app.get(image('fox'), atMost(0.03)));
    app.bfl.next('task-error');
    const headers = { ...AS_ADMIN, ...atMost(0.08).headers };
    const response = app.get(`/admin/images/${keyOf('fox')}/regenerate`, { method: 'POST', headers });
    expect([await outcome(response), app.openai.submits()]).toEqual(['402 budget_exhausted', []]);
  });

  test('does not answer 503 after a billed failure, since a repeat would spend the limit anew', async () => {
    const app = await start();
    app.bfl.next('task-error');
    app.openai.next(waitFor(7200));
    expect(await outcome(app.get(image('fox'), atMost(0.09)))).toBe('502 provider_failed');
  });

  test('is refused if it is no amount', async () => {
    const { get } = await start();
    for (const amount of ['$1', '-1', ''])
      expect(await outcome(get(image('fox'), atMost(amount)))).toBe('400 invalid_request');
  });
});

test("a visitor's own bad input does not count against the provider", async () => {
  const { get, bfl } = await startOnline();
  bfl.script(({ prompt }) => (prompt === 'good' ? undefined : 'bad-field'));
  for (const prompt of ['a', 'b', 'c', 'd']) await outcome(get(image(prompt, '&model=flux')));
  expect(await modelShown(get(image('good')))).toBe('flux-2-pro');
});

test('a free model that failed is asked again by the next request', async () => {
  const app = await startOnline({ PROVIDER_ORDER: 'openai', MODELS_FILE: '{"gpt-image-2.6-flare": {"price": 0}}' });
  app.openai.next('server-error');
  expect([await outcome(app.get(image('fox'))), await stateOf(app, 'fox')]).toEqual(['502 provider_failed', 'missing']);
  expect([filesIn(app.folder, 'refusals'), await outcome(app.get(image('fox')))]).toEqual([[], '200 MISS']);
});

test('four large references are scaled to what FLUX.2 takes, and priced so', async () => {
  const app = await startOnline();
  const { digest } = await (await app.admin('POST', 'uploads', await makePicture(2048, 2048, 'jpeg'))).json();
  const refs = `&model=flux&ref=${Array(4).fill(digest)}`;
  const { estimateUsd } = await app.json(`/info?prompt=fox${refs}`);
  expect(await outcome(app.get(image('fox', refs)))).toBe('200 MISS');
  const [call] = app.bfl.books;
  const sizes = await Promise.all(call.references.map((bytes) => sharp(bytes).metadata()));
  const pixels = [call, ...sizes].reduce((sum, { width, height }) => sum + width * height, 0);
  expect([pixels > 8e6, pixels <= 9 * 2 ** 20, estimateUsd]).toEqual([true, true, call.costMicros / 1e6]);
});

test('a reference keeps its shape and its shortest side within a limit on pixels', () => {
  expect(referenceSize({ width: 4000, height: 2000 }, 500_000)).toEqual({ width: 1000, height: 500 });
  expect(referenceSize({ width: 100, height: 2000 }, 400_000)).toEqual({ width: 256, height: 1562 });
});
