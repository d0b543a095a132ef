import { expect, test } from 'vitest';
import { scratchFolder, startProviders } from '../app.ts';
import { digestShown, image, outcome, spentBy, tally, times } from '../generation/setup.ts';
import { startProcess } from '../process.ts';

// One pair of processes serves both halves, since starting them is most of the test's time.
test('two processes on one volume pay once for each prompt, and share one budget', async () => {
  const { bfl, settings } = await startProviders();
  const env = { ...settings, CACHE_DIR: scratchFolder(), DAILY_BUDGET_USD: '0.39' };
  const pair = await times(2, () => startProcess(env));

  const release = bfl.hold();
  const digests = times(200, (nth) => digestShown(pair[nth % 2].get(image(`fox ${Math.floor(nth / 2) % 10}`))));
  await bfl.billed(10);
  release();
  const bought = (nth) => bfl.books.find(({ prompt }) => prompt === `fox ${Math.floor(nth / 2) % 10}`).digest;
  expect(await digests).toEqual(await times(200, bought));
  expect([bfl.submits().length, await spentBy(pair[0])]).toEqual([10, 0.3]);

  const answers = await times(40, (nth) => outcome(pair[nth % 2].get(image(`owl ${nth}`))));
  expect(tally(answers)).toEqual({ '200 MISS': 3, '402 budget_exhausted': 37 });
  expect([bfl.spentMicros(), await spentBy(pair[1])]).toEqual([390_000, 0.39]);
});
