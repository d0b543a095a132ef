import { expect, test } from 'vitest';
import { outcome, stateOf, tally, times } from '../generation/setup.ts';
import { startReplicas, thrice } from './fleet.ts';

test('50 misses sent to every replica, with budget for 10: all agree on which are pending, and see them arrive', async () => {
  const { bfl, each } = await startReplicas({
    PROVIDER_ORDER: 'flux',
    DAILY_BUDGET_USD: '0.3',
    MISSES_PER_MINUTE: '1000',
  });
  const release = bfl.hold();
  const outcomes = await each(({ get }) => times(50, (nth) => outcome(get(`/image?prompt=p${nth}&w=16&wait=0`))));
  expect(tally(outcomes[0])).toEqual({ '202 PENDING': 10, '402 budget_exhausted': 40 });
  expect(outcomes).toEqual(thrice(outcomes[0]));

  const pending = outcomes[0].flatMap((answer, nth) => (answer === '202 PENDING' ? `p${nth}` : []));
  const states = async () => tally((await each((app) => Promise.all(pending.map((one) => stateOf(app, one))))).flat());
  expect(await states()).toEqual({ generating: 30 });
  release();
  await expect.poll(states).toEqual({ ready: 30 });
  expect(bfl.books).toHaveLength(10);
  expect(await each(({ spentMicros }) => spentMicros())).toEqual(thrice(300_000));
});
