import { LRUCache } from 'lru-cache';
import type { Coordinator, Ledger, Reservation, Spending, Task } from './coordinator.ts';

/** So many unbilled calls a day are ordinary, and each gives its money back at once. */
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
class ReusingLedger implements Ledger {
  readonly #ledger: Ledger;
  /** The ledger's own reservation for each call under way, by the call's id. */
  readonly #open = new LRUCache<string, { entry: Reservation; reusable: boolean }>({ max: 10_000 });
  /** Each with the timer that gives it back. There are no more than the calls that ran at once, for each model and price. */
  readonly #spares = new Map<Reservation, NodeJS.Timeout>();
  readonly #givingBack = new Set<Promise<void>>();
  /** How many unbilled reservations this process has settled, by day. */
  readonly #unbilled = new LRUCache<string, number>({ max: 4 });

  constructor(ledger: Ledger) {
    this.#ledger = ledger;
  }

  async reserve(call: Reservation, limit: number): Promise<number | undefined> {
    if (!this.#isFlooded(call.day)) return this.#reserveNew(call, call.micros, limit);
    const total = sum((await this.#ledger.spending(call.day)).values());
    const spares = this.#sparesOf(call.day);
    const needed = total - sum(spares) + call.micros;
    if (needed > limit) return undefined;
    const spare = spares.find(({ model, micros }) => model === call.model && micros >= call.micros);
    if (spare && total <= limit) {
      this.#take(spare);
      this.#open.set(call.id, { entry: spare, reusable: true });
      return needed;
    }
    const roomy = roundedUp(call.micros);
    // The margin is only taken far from the limit, where it cannot refuse another call.
    if (total + roomy <= limit / 2) return this.#reserveNew(call, roomy, limit);
    if (total + call.micros > limit) await this.#giveBackAll();
    return this.#reserveNew(call, call.micros, limit);
  }

  async settle(call: Reservation, spent: Spending): Promise<void> {
    const { entry = call, reusable = false } = this.#open.get(call.id) ?? {};
    this.#open.delete(call.id);
    if (spent.micros + spent.pictures > 0) return this.#ledger.settle(entry, spent);
    if (!reusable || !this.#isFlooded(entry.day)) return this.#settleUnbilled(entry);
    // A second longer for each one that was written, so that a slow drip of unbilled calls is bounded too.
    const keptMs = 1000 * (this.#unbilledOn(entry.day) - ORDINARY_UNBILLED + 1);
    this.#spares.set(entry, setTimeout(() => this.#giveBack(entry), keptMs).unref());
  }

  async spending(day: string): Promise<Map<string, Spending>> {
    const models = await this.#ledger.spending(day);
    for (const { model, micros } of this.#sparesOf(day)) {
      const spent = models.get(model);
      if (spent) models.set(model, { ...spent, micros: Math.max(0, spent.micros - micros) });
    }
    return models;
  }

  /** Another process may settle a task, so its note names the ledger's own reservation, and that is not reused. */
  forOthers(task: Task): Task {
    const open = this.#open.get(task.reservation.id);
    if (!open) return task;
    open.reusable = false;
    return { ...task, reservation: { ...task.reservation, id: open.entry.id } };
  }

  close(): Promise<void> {
    return this.#giveBackAll();
  }

  async #reserveNew(call: Reservation, micros: number, limit: number): Promise<number | undefined> {
    const entry = { ...call, micros };
    const total = await this.#ledger.reserve(entry, limit);
    if (total === undefined) return undefined;
    this.#open.set(call.id, { entry, reusable: true });
    return total - sum(this.#sparesOf(call.day));
  }

  #unbilledOn(day: string): number {
    return this.#unbilled.get(day) ?? 0;
  }

  #isFlooded(day: string): boolean {
    return this.#unbilledOn(day) >= ORDINARY_UNBILLED;
  }

  #sparesOf(day: string): Reservation[] {
    return [...this.#spares.keys()].filter((spare) => spare.day === day);
  }

  #take(spare: Reservation): void {
    clearTimeout(this.#spares.get(spare));
    this.#spares.delete(spare);
  }

  #settleUnbilled(entry: Reservation): Promise<void> {
    this.#unbilled.set(entry.day, this.#unbilledOn(entry.day) + 1);
    return this.#ledger.settle(entry, NOTHING);
  }

  /** If the write fails, the money stays counted, as for any settlement that fails. */
  #giveBack(spare: Reservation): void {
    this.#take(spare);
    const write = this.#settleUnbilled(spare)
      .catch(() => {})
      .finally(() => this.#givingBack.delete(write));
    this.#givingBack.add(write);
  }

  async #giveBackAll(): Promise<void> {
    for (const spare of [...this.#spares.keys()]) this.#giveBack(spare);
    await Promise.all(this.#givingBack);
  }
}

export function reusingReservations(coordinator: Coordinator): Coordinator {
  const ledger = new ReusingLedger(coordinator.ledger);
  return {
    ...coordinator,
    ledger: {
      reserve: (call, limit) => ledger.reserve(call, limit),
      settle: (call, spent) => ledger.settle(call, spent),
      spending: (day) => ledger.spending(day),
    },
    tasks: { ...coordinator.tasks, set: (key, task) => coordinator.tasks.set(key, ledger.forOthers(task)) },
    close: () => ledger.close().then(() => coordinator.close()),
  };
}
