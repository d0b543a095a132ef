import { LRUCache } from 'lru-cache';
import type { Coordinator, Reservation, Spending, Task } from './coordinator.ts';

/** Up to this many unbilled calls a day, each reservation is settled at once and none is reused. */
const ORDINARY_UNBILLED = 50;
const NOTHING: Spending = { micros: 0, pictures: 0 };

/** Up to the next of 1.1, 1.21, 1.331…, so that prompts of slightly different prices fit one reservation. */
const roundedUp = (micros: number): number =>
  Math.max(micros, Math.ceil(1.1 ** Math.ceil(Math.log(micros) / Math.log(1.1))));
const sum = (amounts: Iterable<{ micros: number }>): number =>
  [...amounts].reduce((all, { micros }) => all + micros, 0);

/**
 * Keeps a flood of unbilled calls out of the ledger. Such a call's reservation stays open as a spare, and the next call
 * runs under it with no new entry. The ledger is never rewritten and always covers every call under way, so the budget
 * stays hard among processes of any release.
 */
export function reusingReservations(coordinator: Coordinator): Coordinator {
  const { ledger } = coordinator;
  /** The ledger's own reservation for each call under way, by the call's id. */
  const open = new LRUCache<string, { entry: Reservation; reusable: boolean }>({ max: 10_000 });
  /** Each with the timer that gives it back. There are no more than the calls that ran at once, for each model and price. */
  const spares = new Map<Reservation, NodeJS.Timeout>();
  const givingBack = new Set<Promise<void>>();
  /** How many unbilled reservations this process has settled, by day. */
  const unbilled = new LRUCache<string, number>({ max: 4 });

  const unbilledOn = (day: string): number => unbilled.get(day) ?? 0;
  const isFlooded = (day: string): boolean => unbilledOn(day) >= ORDINARY_UNBILLED;
  const sparesOf = (day: string): Reservation[] => [...spares.keys()].filter((spare) => spare.day === day);

  async function reserve(call: Reservation, limit: number): Promise<number | undefined> {
    if (!isFlooded(call.day)) return reserveNew(call, call.micros, limit);
    const total = sum((await ledger.spending(call.day)).values());
    const available = sparesOf(call.day);
    const needed = total - sum(available) + call.micros;
    if (needed > limit) return undefined;
    const spare = available.find(({ model, micros }) => model === call.model && micros >= call.micros);
    if (spare && total <= limit) {
      take(spare);
      open.set(call.id, { entry: spare, reusable: true });
      return needed;
    }
    const padded = roundedUp(call.micros);
    // The margin is only taken far from the limit, where it cannot refuse another call.
    if (total + padded <= limit / 2) return reserveNew(call, padded, limit);
    if (total + call.micros > limit) await giveBackAll();
    return reserveNew(call, call.micros, limit);
  }

  async function settle(call: Reservation, spent: Spending): Promise<void> {
    const { entry = call, reusable = false } = open.get(call.id) ?? {};
    open.delete(call.id);
    if (spent.micros + spent.pictures > 0) return ledger.settle(entry, spent);
    if (!reusable || !isFlooded(entry.day)) return settleUnbilled(entry);
    // A second longer for each one that was written, so that a slow drip of unbilled calls is bounded too.
    const keptMs = 1000 * (unbilledOn(entry.day) - ORDINARY_UNBILLED + 1);
    spares.set(entry, setTimeout(() => giveBack(entry), keptMs).unref());
  }

  async function spending(day: string): Promise<Map<string, Spending>> {
    const models = await ledger.spending(day);
    for (const { model, micros } of sparesOf(day)) {
      const spent = models.get(model);
      if (spent) models.set(model, { ...spent, micros: Math.max(0, spent.micros - micros) });
    }
    return models;
  }

  /** Another process may settle a task, so the stored task names the ledger's own reservation, and that is not reused. */
  function forOthers(task: Task): Task {
    const call = open.get(task.reservation.id);
    if (!call) return task;
    call.reusable = false;
    return { ...task, reservation: { ...task.reservation, id: call.entry.id } };
  }

  async function reserveNew(call: Reservation, micros: number, limit: number): Promise<number | undefined> {
    const entry = { ...call, micros };
    const total = await ledger.reserve(entry, limit);
    if (total === undefined) return undefined;
    open.set(call.id, { entry, reusable: true });
    return total - sum(sparesOf(call.day));
  }

  function take(spare: Reservation): void {
    clearTimeout(spares.get(spare));
    spares.delete(spare);
  }

  function settleUnbilled(entry: Reservation): Promise<void> {
    unbilled.set(entry.day, unbilledOn(entry.day) + 1);
    return ledger.settle(entry, NOTHING);
  }

  /** If the write fails, the money stays counted, as for any settlement that fails. */
  function giveBack(spare: Reservation): void {
    take(spare);
    const write = settleUnbilled(spare)
      .catch(() => {})
      .finally(() => givingBack.delete(write));
    givingBack.add(write);
  }

  async function giveBackAll(): Promise<void> {
    for (const spare of [...spares.keys()]) giveBack(spare);
    await Promise.all(givingBack);
  }

  return {
    ...coordinator,
    ledger: { reserve, settle, spending },
    tasks: { ...coordinator.tasks, set: (key, task) => coordinator.tasks.set(key, forOthers(task)) },
    close: () => giveBackAll().then(() => coordinator.close()),
  };
}
