import { randomUUID } from 'node:crypto';
import { expect, test, vi } from 'vitest';
import type { Coordinator } from '../../src/coordination/coordinator.ts';
import { parseImageQuery } from '../../src/url/parse.ts';

export type Open = (options?: { now?: () => number; leaseMs?: number }) => Promise<Coordinator>;

export const DAY = '2026-03-01';
export const KEY = 'ab'.repeat(32);
const { recipe } = parseImageQuery('prompt=a+%22fox%22+in+雪');

export const reservation = (micros, model = 'flux-2-pro', day = DAY) => ({ id: randomUUID(), day, model, micros });
export const spendingOf = async ({ ledger }: Coordinator, day = DAY) => Object.fromEntries(await ledger.spending(day));
export const task = (seed = 1) => ({
  recipe,
  seed,
  regenerate: false,
  startedAt: 1_772_323_200_000,
  reservation: reservation(30_000),
  ticket: { pollingUrl: 'https://api.bfl.ai/v1/get_result?id=1' },
});
export const refusal = { recipe, code: 'moderated', message: 'No.', strikes: 1, until: 1_772_409_600_000 } as const;

/** What is begun in here gets no heartbeat, as in a process that has stalled. */
export async function stalled<T>(begin: () => Promise<T>) {
  vi.useFakeTimers({ toFake: ['setInterval'] });
  return begin().finally(() => vi.useRealTimers());
}

/** What every `Coordinator` must do. `create` makes a new deployment, and gives the way to open a process of it. */
export function coordinatorContract(create: () => Promise<Open>) {
  async function two(options?: Parameters<Open>[0]) {
    const open = await create();
    return [await open(options), await open(options)];
  }

  test('of many who want a lease, one gets it, until it is released', async () => {
    const both = await two();
    const leases = (await Promise.all(Array.from({ length: 12 }, (_, n) => both[n % 2].lease(KEY)))).filter(Boolean);
    expect(leases).toHaveLength(1);
    expect(await leases[0].held()).toBe(true);
    expect([await both[1].isLeased(KEY), await both[1].isLeased('slot.bfl.0')]).toEqual([true, false]);
    await leases[0].release();
    expect([await leases[0].held(), await both[1].isLeased(KEY)]).toEqual([false, false]);
    const next = await both[1].lease(KEY);
    await leases[0].release();
    expect(await next.held()).toBe(true);
    await next.release();
  });

  test("a live holder keeps its lease; a stalled one loses it, and cannot renew or free its successor's", async () => {
    const open = await create();
    const [alive, other] = [await open({ leaseMs: 1000 }), await open({ leaseMs: 1000 })];
    const older = await alive.lease('older');
    const lost = await stalled(async () => (await open({ leaseMs: 1000 })).lease(KEY));
    expect(await other.lease(KEY)).toBeUndefined();
    const taken = await vi.waitUntil(() => other.lease(KEY), { timeout: 20_000 });
    expect(await other.lease('older')).toBeUndefined();
    expect(await lost.held()).toBe(false);
    await lost.release();
    expect([await taken.held(), await alive.lease(KEY)]).toEqual([true, undefined]);
    await Promise.all([taken.release(), older.release()]);
  });

  test('reservations made at once fill the budget and never pass it', async () => {
    const both = await two();
    const asked = Array.from({ length: 20 }, (_, n) => both[n % 2].ledger.reserve(reservation(30_000), 210_000));
    expect((await Promise.all(asked)).filter((total) => total !== undefined)).toHaveLength(7);
    expect(await spendingOf(both[1])).toEqual({ 'flux-2-pro': { micros: 210_000, pictures: 0 } });
  });

  test('a settlement replaces its reservation, from any process, and the last one counts', async () => {
    const [ours, theirs] = await two();
    const call = reservation(80);
    expect(await ours.ledger.reserve(call, 100)).toBe(80);
    expect(await theirs.ledger.reserve(reservation(21), 100)).toBeUndefined();
    await ours.ledger.settle(call, { micros: 0, pictures: 0 });
    await theirs.ledger.settle(call, { micros: 50, pictures: 1 });
    await theirs.ledger.settle(call, { micros: 50, pictures: 1 });
    expect(await ours.ledger.reserve(reservation(50, 'org/Odd.model:1'), 100)).toBe(100);
    expect(await spendingOf(theirs)).toEqual({
      'flux-2-pro': { micros: 50, pictures: 1 },
      'org/Odd.model:1': { micros: 50, pictures: 0 },
    });
  });

  test('each day has its own sum, and a budget may be unlimited', async () => {
    const [ours, theirs] = await two();
    expect(await ours.ledger.reserve(reservation(9e12 + 1), Number.POSITIVE_INFINITY)).toBe(9e12 + 1);
    expect(await ours.ledger.reserve(reservation(5, 'm', '2026-03-02'), 5)).toBe(5);
    expect(await spendingOf(theirs)).toEqual({ 'flux-2-pro': { micros: 9e12 + 1, pictures: 0 } });
    expect(await spendingOf(theirs, '2026-02-28')).toEqual({});
  });

  test.each([
    ['tasks', task(1), task(2)],
    ['refusals', refusal, { ...refusal, strikes: 2 }],
  ])('%s are set, replaced and deleted for all', async (kind, first, second) => {
    const [ours, theirs] = await two();
    expect(await theirs[kind].get(KEY)).toBeUndefined();
    await ours[kind].set(KEY, first);
    expect(await theirs[kind].get(KEY)).toEqual(first);
    await theirs[kind].set(KEY, second);
    expect(await ours[kind].get(KEY)).toEqual(second);
    expect(await ours.tasks.keys()).toEqual(kind === 'tasks' ? [KEY] : []);
    await Promise.all([ours[kind].delete(KEY), theirs[kind].delete(KEY)]);
    expect([await theirs[kind].get(KEY), await theirs.tasks.keys()]).toEqual([undefined, []]);
  });

  test('misses are counted for each client over the last minute, and a refused one is not', async () => {
    let time = Date.parse(DAY);
    const { countMiss } = await (await create())({ now: () => time });
    expect(await countMiss('192.0.2.1', 2)).toBe(0);
    time += 20_000;
    expect([await countMiss('192.0.2.1', 2), await countMiss('192.0.2.1', 2)]).toEqual([0, 40]);
    expect([await countMiss('2001:db8::', 2), await countMiss('192.0.2.9', 0)]).toEqual([0, 60]);
    time += 40_000;
    expect([await countMiss('192.0.2.1', 2), await countMiss('192.0.2.1', 2)]).toEqual([0, 20]);
  });

  test('the cursor moves with each announcement, and with nothing else', async () => {
    const [ours, theirs] = await two();
    const cursors = [(await theirs.changesSince(undefined)).cursor];
    await (await ours.lease(KEY)).release();
    expect(await theirs.changesSince(cursors[0])).toEqual({ cursor: cursors[0], removed: [] });
    for (const removed of [[], [KEY], []]) {
      await ours.announce(removed);
      cursors.push((await theirs.changesSince(cursors.at(-1))).cursor);
    }
    expect(new Set(cursors).size).toBe(4);
  });
}
