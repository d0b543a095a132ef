import { expect, test, vi } from 'vitest';
import { RecordCache } from '../../src/storage/record-cache.ts';
import { deferred, times } from '../generation/setup.ts';

test('a crowd shares two reads, and a latecomer sees a record that was stored during the first', async () => {
  const slow = deferred();
  const stored = { key: 'k', recipe: { prompt: 'a fox', ref: [] }, versions: [] };
  const record = vi.fn().mockReturnValueOnce(slow.promise).mockResolvedValue(stored);
  const cache = new RecordCache({ record, unlessAbsent: (_kind, _hash, look) => look() });
  const first = cache.record('k');
  const crowd = times(2500, () => cache.record('k'));
  slow.resolve(undefined);
  expect([await first, await crowd]).toEqual([undefined, Array(2500).fill(stored)]);
  expect(record).toHaveBeenCalledTimes(2);
});
