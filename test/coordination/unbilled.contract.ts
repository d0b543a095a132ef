import { expect, test, vi } from 'vitest';
import type { Coordinator } from '../../src/coordination/coordinator.ts';
import { DAY, KEY, refusal, reservation, task } from './coordinator.contract.ts';

const NOTHING = { micros: 0, pictures: 0 };
const LIMIT = 1_000_000;

interface Deployment {
  /** One more process, as the server opens it. */
  open: () => Promise<Coordinator>;
  /** How many entries the lasting ledger has. */
  entries: () => Promise<number>;
}

const spent = async ({ ledger }) =>
  [...(await ledger.spending(DAY)).values()].reduce((all, { micros }) => all + micros, 0);

async function rejected({ ledger }, count: number, priceOf = (_nth: number) => 30_000) {
  for (let nth = 0; nth < count; nth++) {
    const call = reservation(priceOf(nth));
    expect(await ledger.reserve(call, LIMIT)).toBeDefined();
    await ledger.settle(call, NOTHING);
  }
}

/** Spares are given back only when the test lets their time pass. */
async function withTimersStopped(work: () => Promise<void>) {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  await work().finally(() => vi.useRealTimers());
}

/** What calls that cost nothing may leave behind, and what a later release's notes may expect, in every deployment. */
export function unbilledContract(create: () => Promise<Deployment>) {
  test('400 unbilled calls of rising prices leave about a hundred entries, and all the money comes back', async () => {
    const { open, entries } = await create();
    const [ours, theirs] = [await open(), await open()];
    await withTimersStopped(async () => {
      await rejected(ours, 400, (nth) => 30_000 + 10 * nth);
      expect(await spent(ours)).toBe(0);
      vi.advanceTimersByTime(1000);
    });
    await expect.poll(() => spent(theirs)).toBe(0);
    expect(await entries()).toBeLessThanOrEqual(106);
  });

  test('a call under a spare reservation counts for other processes, and settles at its own price', async () => {
    const { open } = await create();
    const [ours, theirs] = [await open(), await open()];
    await withTimersStopped(async () => {
      await rejected(ours, 60);
      const [call, second] = [reservation(30_000), reservation(30_000)];
      for (const each of [call, second]) await ours.ledger.reserve(each, LIMIT);
      expect(await theirs.ledger.reserve(reservation(LIMIT - 59_999), LIMIT)).toBeUndefined();
      await ours.ledger.settle(call, { micros: 25_000, pictures: 1 });
      await ours.ledger.settle(second, NOTHING);
      // The spare stands in the way of this one, and is given back for it.
      expect(await ours.ledger.reserve(reservation(LIMIT - 25_000, 'other'), LIMIT)).toBe(LIMIT);
      expect(await ours.ledger.reserve(reservation(1), LIMIT)).toBeUndefined();
    });
  });

  test('a task under a spare is counted once when another process settles it, and a stop gives spares back', async () => {
    const { open } = await create();
    const [ours, theirs] = [await open(), await open()];
    await withTimersStopped(async () => {
      await rejected(ours, 60);
      const paid = task();
      await ours.ledger.reserve(paid.reservation, LIMIT);
      await ours.tasks.set(KEY, paid);
      await rejected(ours, 1);
      await ours.close();
      await theirs.ledger.settle((await theirs.tasks.get(KEY)).reservation, { micros: 30_000, pictures: 1 });
    });
    expect(await spent(theirs)).toBe(30_000);
  });

  test('only the newest refusals are kept', async () => {
    const ours = await (await create()).open();
    const keys = Array.from({ length: 1100 }, (_, nth) => nth.toString(16).padStart(64, '0'));
    for (let at = 0; at < 1000; at += 50)
      await Promise.all(keys.slice(at, at + 50).map((key) => ours.refusals.set(key, refusal)));
    for (const key of keys.slice(1000)) await ours.refusals.set(key, refusal);
    const kept = await Promise.all(keys.map((key) => ours.refusals.get(key)));
    expect([kept.filter(Boolean).length, kept[0], kept.at(-1)]).toEqual([1000, undefined, refusal]);
  });

  test("a later release's task is left to it, and its refusal holds", async () => {
    const ours = await (await create()).open();
    const recipe = { ...refusal.recipe, negative: 'blur' };
    for (const later of [{ recipe }, { ticket: { jobId: 7 } }]) {
      await ours.tasks.set(KEY, { ...task(), startedAt: Date.now(), ...later } as never);
      expect(await ours.tasks.keys()).toEqual([]);
      await expect(ours.tasks.get(KEY)).rejects.toMatchObject({ code: 'busy' });
    }
    await ours.tasks.set(KEY, { ...task(), recipe, startedAt: Date.now() - 7_200_000 });
    expect(await ours.tasks.get(KEY)).toBeUndefined();
    await ours.refusals.set(KEY, { ...refusal, recipe, code: 'new_reason' } as never);
    expect(await ours.refusals.get(KEY)).toEqual({ ...refusal, recipe, code: 'provider_failed' });
  });
}
