import type { Coordinator, Lease, Reservation } from '../coordination/coordinator.ts';
import type { Budget } from './budget.ts';

/** A lease by this name tells other processes that the key's generation has its money. */
export const admittedLease = (key: string): string => `admitted.${key}`;

/** What a generation's first call will reserve. */
interface FirstCall {
  model: string;
  micros: number;
}

/**
 * Whether one generation has passed every guard, so that a request may be told "pending" instead of waiting.
 * A call normally reserves its money only when its turn comes. `confirm` reserves it early, and the call takes it over.
 */
export class Admission {
  readonly #key: string;
  readonly #budget: Budget;
  readonly #coordinator: Coordinator;
  readonly #checked: Promise<FirstCall | undefined>;
  #resolveChecked: (call: FirstCall | undefined) => void = () => {};
  #first: Promise<Reservation> | undefined;
  #isFirstTaken = false;
  #announcement: Promise<Lease | undefined> | undefined;
  #isAwaited = false;
  #isClosed = false;

  constructor(key: string, budget: Budget, coordinator: Coordinator) {
    this.#key = key;
    this.#budget = budget;
    this.#coordinator = coordinator;
    this.#checked = new Promise((resolve) => {
      this.#resolveChecked = resolve;
    });
  }

  /** True while a request waits in `confirm` for the guards. */
  get isAwaited(): boolean {
    return this.#isAwaited;
  }

  /** Every guard but the budget has passed. Without a `call`, this process has nothing to pay. */
  checked(call?: FirstCall): void {
    this.#resolveChecked(call);
  }

  /** For a task that a dead process paid for. */
  alreadyPaid(): void {
    this.#announce();
    this.checked();
  }

  /** Resolves once the guards have passed and the money is reserved. It stays pending if another guard refuses. */
  async confirm(): Promise<void> {
    this.#isAwaited = true;
    const call = await this.#checked;
    this.#isAwaited = false;
    if (call && !this.#isClosed) await this.#reserveFirst(call);
  }

  /** The reservation for a call that is about to be made. The caller settles it. */
  async reserve(model: string, micros: number): Promise<Reservation> {
    if (this.#isFirstTaken) return this.#budget.reserve(model, micros);
    const first = await this.#reserveFirst({ model, micros });
    this.#isFirstTaken = true;
    if (first.model === model && first.micros === micros && this.#budget.isToday(first)) return first;
    await this.#giveBack(first);
    return this.#budget.reserve(model, micros);
  }

  /** Gives back money that no call has used. Never fails. */
  async close(): Promise<void> {
    this.#isClosed = true;
    const first = await this.#first?.catch(() => undefined);
    if (first && !this.#isFirstTaken) await this.#giveBack(first);
    await (await this.#announcement)?.release();
  }

  #reserveFirst({ model, micros }: FirstCall): Promise<Reservation> {
    this.#first ??= this.#budget.reserve(model, micros).then(
      (reservation) => {
        this.#announce();
        return reservation;
      },
      (error: unknown) => {
        // The budget may have room again when the call's turn comes.
        this.#first = undefined;
        throw error;
      },
    );
    return this.#first;
  }

  /** If this fails, other processes only answer "pending" a little later. */
  #announce(): void {
    this.#announcement = this.#coordinator.lease(admittedLease(this.#key)).catch(() => undefined);
  }

  #giveBack(reservation: Reservation): Promise<void> {
    return this.#budget.settle(reservation, { micros: 0, pictures: 0 });
  }
}
