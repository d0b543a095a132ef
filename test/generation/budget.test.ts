import { appendFileSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { volumeLedger } from '../../src/coordination/volume/ledger.ts';
import { scratchFolder, startApp, startOnline } from '../app.ts';
import { startOpenai } from '../fakes/index.ts';
import { DAY, fakeClock, filesIn, HOUR, image, keyOf, outcome, spentBy, tally, times, usageOf } from './setup.ts';

const warnings = ({ logs }, pattern) => logs.filter(({ level, msg }) => level === 40 && pattern.test(msg));

describe('the budget', () => {
  test('of $0.09 buys three of 40 pictures, and stored ones are still served in new sizes', async () => {
    const app = await startOnline({ DAILY_BUDGET_USD: '0.09' }, { now: fakeClock().now });
    const answers = await times(40, (nth) => outcome(app.get(image(`fox ${nth}`))));
    expect(tally(answers)).toEqual({ '200 MISS': 3, '402 budget_exhausted': 37 });
    expect([app.bfl.spentMicros(), app.openai.submits()]).toEqual([90_000, []]);

    const { prompt } = app.bfl.books[0];
    expect(await outcome(app.get(image(prompt, '&format=webp')))).toBe('200 HIT');
    expect(await outcome(app.admin('POST', `images/${keyOf(prompt)}/regenerate`))).toBe('402 budget_exhausted');
    expect((await app.get(image('more'))).headers.get('retry-after')).toBe(String((12 * HOUR) / 1000));
    expect(readFileSync(filesIn(app.folder, 'ledger')[0], 'utf8').trim().split('\n')).toHaveLength(6);
  });

  test('holds the price for that size while the call is under way', async () => {
    const app = await startOnline({ DAILY_BUDGET_USD: '0.1' });
    const release = app.bfl.hold();
    const large = app.get(image('large', '&res=2k'));
    const { costMicros } = await app.bfl.billed();
    expect([await spentBy(app), costMicros]).toEqual([0.075, 75_000]);
    expect(await outcome(app.get(image('small')))).toBe('402 budget_exhausted');
    release();
    expect(await outcome(large)).toBe('200 MISS');
  });

  test('holds an upper bound where tokens are billed, and settles at what was used', async () => {
    const app = await startOnline({ PROVIDER_ORDER: 'openai' });
    const release = app.openai.hold();
    const answer = app.get(image('fox'));
    const { costMicros } = await app.openai.billed();
    expect(await spentBy(app)).toBeGreaterThan(costMicros / 1e6);
    release();
    await outcome(answer);
    expect(await spentBy(app)).toBe(costMicros / 1e6);
  });

  test('records a higher settled price in full, to the micro-dollar, and logs it', async () => {
    const app = await startOnline({ DAILY_BUDGET_USD: '0.06' });
    app.bfl.next({ costMicros: 70_000 });
    expect(await outcome(app.get(image('dear')))).toBe('200 MISS');
    expect((await usageOf(app)).today).toMatchObject({ spentUsd: 0.07, remainingUsd: 0 });
    expect(warnings(app, /charged more/)).toMatchObject([{ reservedUsd: 0.03, settledUsd: 0.07 }]);
    expect(await outcome(app.get(image('next')))).toBe('402 budget_exhausted');
  });

  test('counts a failed task at the price that the provider named', async () => {
    const app = await startOnline();
    app.bfl.next({ fault: 'moderated', costMicros: 45_000 });
    await outcome(app.get(image('fox')));
    expect((await usageOf(app)).today).toMatchObject({ spentUsd: 0.045, pictures: 0 });
  });

  test('counts a model with no known price at $0.25, and at 0 stops even a free one', async ({ onTestFinished }) => {
    const server = await startOpenai({ key: null, models: ['sdxl'] });
    onTestFinished(server.close);
    const unpriced = await startApp(server.settings);
    expect([await outcome(unpriced.get(image('fox'))), await spentBy(unpriced)]).toEqual(['200 MISS', 0.25]);

    const MODELS_FILE = '{"sdxl": {"kind": "compatible", "price": 0}}';
    const fresh = await startApp({ ...server.settings, MODELS_FILE, DAILY_BUDGET_USD: '0' });
    expect(await outcome(fresh.get(image('owl')))).toBe('402 budget_exhausted');
  });

  test('starts clean on a new UTC day, and a call that spans midnight belongs to the old one', async () => {
    const { now, pass } = fakeClock();
    const app = await startOnline({ DAILY_BUDGET_USD: '0.03' }, { now });
    pass(12 * HOUR - 5000);
    const release = app.bfl.hold();
    const late = app.get(image('late'));
    await app.bfl.billed();
    expect(await outcome(app.get(image('early')))).toBe('402 budget_exhausted');
    pass(5000);
    release();
    expect([await outcome(late), await outcome(app.get(image('early')))]).toEqual(['200 MISS', '200 MISS']);
    expect((await usageOf(app, '?days=2')).days).toMatchObject([
      { day: '2030-06-16', spentUsd: 0.03, pictures: 1 },
      { day: '2030-06-15', spentUsd: 0.03, pictures: 1 },
    ]);
  });

  test('warns at 80%, once a day', async () => {
    const { now, pass } = fakeClock();
    const app = await startOnline({ DAILY_BUDGET_USD: '0.075' }, { now });
    app.bfl.script(({ prompt }) => ({ costMicros: prompt.startsWith('cheap') ? 1000 : undefined }));
    const warnedAfter = async (prompt) => (await outcome(app.get(image(prompt)))) && warnings(app, /80%/).length;
    expect([await warnedAfter('a'), await warnedAfter('cheap'), await warnedAfter('b')]).toEqual([0, 1, 1]);
    pass(DAY);
    expect([await warnedAfter('c'), await warnedAfter('d')]).toEqual([1, 2]);
  });
});

describe('the ledger', () => {
  const reservation = (id) => ({ id, day: '2030-06-15', model: 'flux-2-pro', micros: 30_000 });

  test('gives the last of the money to one of many processes that all saw room for it', async () => {
    const folder = scratchFolder();
    const totals = await times(8, (nth) => volumeLedger(folder).reserve(reservation(`call ${nth}`), 30_000));
    expect(totals.filter(Boolean)).toEqual([30_000]);
  });

  test('counts a line that was appended straight after a torn one', async () => {
    const folder = scratchFolder();
    await volumeLedger(folder).reserve(reservation('a'), 30_000);
    const [path] = filesIn(folder, 'ledger');
    writeFileSync(path, `{"type":"settle","id":"x${readFileSync(path)}`);
    expect(await volumeLedger(folder).reserve(reservation('b'), 30_000)).toBeUndefined();
  });

  test.each([
    ['half a line', '{"type":"reserve","id":"x","model":"flux-2-pro","mic'],
    ['zeros from a power cut', '\0'.repeat(40)],
  ])('survives a restart with %s at its end', async (_, tail) => {
    const first = await startOnline({ DAILY_BUDGET_USD: '0.06' });
    await outcome(first.get(image('a')));
    await first.stop();
    appendFileSync(filesIn(first.folder, 'ledger')[0], tail);

    const restart = () => startApp({ ...first.settings, DAILY_BUDGET_USD: '0.06', CACHE_DIR: first.folder });
    expect(await outcome((await restart()).get(image('b')))).toBe('200 MISS');
    const lines = readFileSync(filesIn(first.folder, 'ledger')[0], 'utf8').split('\n');
    expect(lines).toContain(tail);
    const third = await restart();
    expect([await outcome(third.get(image('c'))), await spentBy(third)]).toEqual(['402 budget_exhausted', 0.06]);
  });

  test('is read anew if it is removed while the server runs, as a restart would', async () => {
    const app = await startOnline();
    await outcome(app.get(image('a')));
    await spentBy(app);
    rmSync(filesIn(app.folder, 'ledger')[0]);
    expect([await outcome(app.get(image('b'))), await spentBy(app)]).toEqual(['200 MISS', 0.03]);
  });

  test('must take the reservation before a call, and cannot lose the picture after it', async () => {
    const broken = new Set(['reserve']);
    const wrap = ({ files, coordinator }) => {
      const step =
        (name) =>
        (...args) =>
          broken.has(name) ? Promise.reject(new Error('EIO')) : coordinator.ledger[name](...args);
      const ledger = { ...coordinator.ledger, reserve: step('reserve'), settle: step('settle') };
      return { files, coordinator: { ...coordinator, ledger } };
    };
    const app = await startOnline({}, { wrap });
    expect([(await app.get(image('fox'))).status, app.bfl.submits()]).toEqual([500, []]);
    broken.clear();
    broken.add('settle');
    expect([await outcome(app.get(image('fox'))), await spentBy(app)]).toEqual(['200 MISS', 0.03]);
  });
});
