import { describe, expect, test } from 'vitest';
import { startApp, startOnline } from '../app.ts';
import {
  DAY,
  depthOf,
  fakeClock,
  HOUR,
  image,
  keyOf,
  MINUTE,
  outcome,
  spentBy,
  stateOf,
  tally,
  times,
  until,
} from './setup.ts';

const callsOf = ({ bfl, openai }) => [bfl.submits().length, openai.submits().length];
const modelShown = async (answer) => (await answer).headers.get('x-image-model');
const OPENAI_COST = { costMicros: 40_000 };

describe('after a failure of FLUX, auto', () => {
  test.each([
    // The fault, the answer, the calls to BFL and to OpenAI, and the money spent.
    ['rate-limited', '200 MISS', [2, 0], 0.03],
    ['bad-key', '200 MISS', [1, 1], 0.04],
    ['no-credit', '200 MISS', [1, 1], 0.04],
    ['unknown-model', '200 MISS', [1, 1], 0.04],
    ['task-error', '200 MISS', [1, 1], 0.07],
    ['server-error', '502 provider_failed', [1, 0], 0.03],
    ['reset', '502 provider_failed', [1, 0], 0.03],
    ['task-not-found', '502 provider_failed', [1, 0], 0.03],
    ['moderated', '422 moderated', [1, 0], 0.03],
  ])('%s: %s', async (fault, answer, calls, spent) => {
    const app = await startOnline();
    app.bfl.next(fault);
    app.openai.next(OPENAI_COST);
    expect([await outcome(app.get(image('fox'))), callsOf(app), await spentBy(app)]).toEqual([answer, calls, spent]);
  });

  test('gives up on a passing fault after three tries, and goes on to OpenAI', async () => {
    const app = await startOnline();
    app.bfl.script(() => 'unavailable');
    app.openai.next(OPENAI_COST);
    expect(await modelShown(app.get(image('fox')))).toBe('gpt-image-2.6-flare');
    expect([callsOf(app), await spentBy(app)]).toEqual([[3, 1], 0.04]);
  });

  test('names both causes when both providers fail, and may be asked again at once if neither billed', async () => {
    const app = await startOnline();
    app.bfl.next('bad-key');
    app.openai.next('no-credit');
    expect((await app.json(image('fox'))).message).toMatch(/Check BFL_API_KEY.*no credit left/);
    expect(await spentBy(app)).toBe(0);
    expect(await outcome(app.get(image('fox')))).toBe('200 MISS');
  });

  test("pauses the key when FLUX's task ended and OpenAI is no help", async () => {
    const app = await startOnline();
    app.bfl.next('task-failed');
    app.openai.next('no-credit');
    expect(await outcome(app.get(image('fox')))).toBe('502 provider_failed');
    expect(await outcome(app.get(image('fox')))).toBe('502 provider_failed');
    expect(callsOf(app)).toEqual([1, 1]);
  });
});

test('a URL that names a model never gets another', async () => {
  const app = await startOnline();
  app.bfl.next('no-credit', 'task-error');
  for (const _ of [1, 2]) expect(await outcome(app.get(image('fox', '&model=flux')))).toBe('502 provider_failed');
  expect(callsOf(app)).toEqual([2, 0]);
});

test.each(['server-error', 'cut-short', 'hang'])('an OpenAI %s is not repeated, and counts as spent', async (fault) => {
  const timing = fault === 'hang' ? { generateMs: 600 } : {};
  const app = await startOnline({ PROVIDER_ORDER: 'openai,flux' }, { timing });
  const { estimateUsd } = await app.json('/info?prompt=fox');
  app.openai.next(fault);
  expect(await outcome(app.get(image('fox')))).toBe('502 provider_failed');
  expect([callsOf(app), await spentBy(app)]).toEqual([[0, 1], estimateUsd]);
});

describe('a key whose failure was perhaps billed', () => {
  test('rests for a minute, then an hour, then a day each time, in every process', async () => {
    const { now, pass } = fakeClock();
    const app = await startOnline({}, { now });
    const other = await startApp({ ...app.settings, CACHE_DIR: app.folder }, { now });
    app.bfl.script(() => 'server-error');
    for (const [nth, rest] of [MINUTE, HOUR, DAY, DAY].entries()) {
      const failed = await app.get(image('fox', '&model=flux'));
      expect([failed.status, failed.headers.get('retry-after')]).toEqual([502, String(rest / 1000)]);
      pass(rest - 1000);
      expect(await outcome(other.get(image('fox', '&model=flux')))).toBe('502 provider_failed');
      expect(await stateOf(other, 'fox', '&model=flux')).toBe('refused');
      expect(app.bfl.books).toHaveLength(nth + 1);
      pass(1000);
    }
  });

  test('is refused for a day if it was moderated', async () => {
    const { now, pass } = fakeClock();
    const app = await startOnline({}, { now });
    app.bfl.next('content-moderated');
    expect(await outcome(app.get(image('fox')))).toBe('422 moderated');
    pass(DAY - 1000);
    expect([await outcome(app.get(image('fox'))), callsOf(app)]).toEqual(['422 moderated', [1, 0]]);
    pass(1000);
    expect(await outcome(app.get(image('fox')))).toBe('200 MISS');
  });

  test('starts afresh with a regenerate', async () => {
    const { now, pass } = fakeClock();
    const { get, admin, bfl } = await startOnline({}, { now });
    bfl.next('reset', 'reset');
    await outcome(get(image('fox')));
    const failed = await admin('POST', `images/${keyOf('fox')}/regenerate`);
    expect([failed.status, failed.headers.get('retry-after')]).toEqual([502, '60']);
    pass(1000);
    expect(await outcome(admin('POST', `images/${keyOf('fox')}/regenerate`))).toBe('200 ok');
    expect(await outcome(get(image('fox')))).toBe('200 HIT');
  });
});

describe('a sick provider', () => {
  async function startSick(more = '') {
    const clock = fakeClock();
    const app = await startOnline({}, { now: clock.now });
    app.bfl.next('no-credit', 'no-credit', 'no-credit');
    for (const prompt of ['a', 'b', 'c']) await outcome(app.get(image(prompt, more)));
    return { ...app, ...clock };
  }

  test('is passed over after three failures in a row, until one trial succeeds', async () => {
    const { get, bfl, pass } = await startSick();
    expect([await modelShown(get(image('d'))), bfl.submits().length]).toEqual(['gpt-image-2.6-flare', 3]);

    pass(30_000);
    bfl.next('no-credit');
    for (const prompt of ['failed trial', 'e']) await outcome(get(image(prompt)));
    expect(bfl.submits()).toHaveLength(4);

    pass(30_000);
    const release = bfl.hold();
    const trial = get(image('trial'));
    await bfl.billed();
    expect(await modelShown(get(image('during the trial')))).toBe('gpt-image-2.6-flare');
    release();
    expect([await modelShown(trial), await modelShown(get(image('f')))]).toEqual(['flux-2-pro', 'flux-2-pro']);
  });

  test('is still asked by a URL that names it', async () => {
    const { get } = await startSick('&model=flux');
    expect(await modelShown(get(image('d', '&model=flux')))).toBe('flux-2-pro');
  });

  test('is not one that only rejects some other model, or a visitor could steer every auto picture', async () => {
    const { get } = await startSick('&model=flux-3.1-image');
    expect(await modelShown(get(image('d')))).toBe('flux-2-pro');
  });

  test('is not one that moderates', async () => {
    const { get, bfl } = await startOnline();
    bfl.next('moderated', 'moderated', 'moderated');
    await times(3, (nth) => outcome(get(image(`bad ${nth}`))));
    expect(await modelShown(get(image('good')))).toBe('flux-2-pro');
  });
});

describe('calls in flight', () => {
  test("stay below BFL's 24 across processes", async () => {
    const app = await startOnline({}, { timing: { pollMs: 100 } });
    const other = await startApp({ ...app.settings, CACHE_DIR: app.folder }, { timing: { pollMs: 100 } });
    app.bfl.script(() => ({ fault: 'moderated', bytes: Buffer.alloc(1) }));
    const release = app.bfl.hold();
    const answers = times(26, (nth) => outcome([app, other][nth % 2].get(image(`fox ${nth}`))));
    await app.bfl.billed(20);
    await until(async () => expect((await depthOf(app, 'provider')) + (await depthOf(other, 'provider'))).toBe(6));
    release();
    expect(tally(await answers)).toEqual({ '422 moderated': 26 });
    expect([app.bfl.peak, app.bfl.submits().length]).toEqual([20, 26]);
  });
});
