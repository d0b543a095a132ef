import { readFileSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { volumeCoordinator } from '../../src/coordination/volume/coordinator.ts';
import { scratchFolder } from '../app.ts';
import { coordinatorContract } from './coordinator.contract.ts';

coordinatorContract(async () => {
  const folder = scratchFolder();
  return async ({ now = Date.now, leaseMs } = {}) => {
    const coordinator = volumeCoordinator(folder, now, leaseMs);
    onTestFinished(() => coordinator.close());
    return coordinator;
  };
});

test('reservations that arrive together share one write, and only those that fit leave a line', async () => {
  const folder = scratchFolder();
  const { ledger, close } = volumeCoordinator(folder, Date.now);
  onTestFinished(close);
  const file = await open(import.meta.filename);
  const synced = vi.spyOn(Object.getPrototypeOf(file), 'datasync');
  onTestFinished(() => file.close().then(() => synced.mockRestore()));
  const call = (nth) => ({ id: `call ${nth}`, day: '2030-06-15', model: 'm', micros: 10 });
  const totals = await Promise.all(Array.from({ length: 100 }, (_, nth) => ledger.reserve(call(nth), 605)));
  expect(totals).toEqual([...Array(60).fill(600), ...Array(40).fill(undefined)]);
  expect(readFileSync(join(folder, 'ledger/2030-06-15.jsonl'), 'utf8').trim().split('\n')).toHaveLength(60);
  expect(synced).toHaveBeenCalledTimes(1);

  // A settlement makes room for the reservations behind it in the same write.
  const freed = ledger.settle(call(0), { micros: 0, pictures: 0 });
  const later = [100, 101].map((nth) => ledger.reserve(call(nth), 605));
  expect(await Promise.all([freed, ...later])).toEqual([undefined, 600, undefined]);
});
