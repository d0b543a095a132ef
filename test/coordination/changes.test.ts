import { setImmediate as turn } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { Changes } from '../../src/coordination/changes.ts';

test('a poll waits for the removals that an earlier poll is carrying out, and those who wait share one', async () => {
  const unreported = ['a digest'];
  const removed = [];
  let [asked, finishRemoval] = [0, () => {}];
  const changes = new Changes({
    coordinator: { changesSince: async () => ({ cursor: String(++asked), removed: unreported.splice(0) }) },
    recordCache: { invalidate() {} },
    async onRemoved(digest) {
      await new Promise((resolve) => {
        finishRemoval = resolve;
      });
      removed.push(digest);
    },
  });

  changes.poll();
  await turn();
  const later = [1, 2, 3].map(() => changes.poll().then(() => [...removed]));
  await turn();
  finishRemoval();
  expect(await Promise.all(later)).toEqual(Array(3).fill(['a digest']));
  expect(asked).toBe(2);
});
