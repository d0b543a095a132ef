import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { openAdapters } from '../../src/adapters.ts';
import { parseSettings } from '../../src/config/settings.ts';
import { volumeLedger } from '../../src/coordination/volume/ledger.ts';
import { logTo } from '../../src/core/log.ts';
import { scratchFolder } from '../app.ts';
import { DAY } from './coordinator.contract.ts';
import { unbilledContract } from './unbilled.contract.ts';

const ledgerIn = (folder) => join(folder, 'ledger', `${DAY}.jsonl`);

unbilledContract(async () => {
  const CACHE_DIR = scratchFolder();
  return {
    async open() {
      const log = logTo({ write() {} }, 'error');
      const { coordinator } = await openAdapters(parseSettings({ CACHE_DIR }), { now: Date.now, log });
      onTestFinished(() => coordinator.close());
      return coordinator;
    },
    entries: async () => readFileSync(ledgerIn(CACHE_DIR), 'utf8').trim().split('\n').length,
  };
});

test('a long ledger, with debris longer than a read, is replayed whole and a little at each turn of the event loop', async () => {
  const folder = scratchFolder();
  const lines = (from) =>
    Array.from({ length: 5000 }, (_, nth) => `{"type":"reserve","id":"${from + nth}","model":"雪","micros":1}\n`).join(
      '',
    );
  mkdirSync(join(folder, 'ledger'));
  writeFileSync(ledgerIn(folder), lines(0) + '\0'.repeat(200_000) + lines(5000));
  const parse = vi.spyOn(JSON, 'parse');
  onTestFinished(() => parse.mockRestore());
  let most = 0;
  let turn = setImmediate(function count() {
    most = Math.max(most, parse.mock.calls.length);
    parse.mockClear();
    turn = setImmediate(count);
  });
  const spending = await volumeLedger(folder).spending(DAY);
  clearImmediate(turn);
  expect([...spending]).toEqual([['雪', { micros: 10_000, pictures: 0 }]]);
  expect(Math.max(most, parse.mock.calls.length)).toBeLessThan(4000);
});
