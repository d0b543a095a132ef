import { randomUUID } from 'node:crypto';
import type { Logger } from 'pino';
import type { Ledger, Reservation, Spending } from '../coordination/coordinator.ts';
import { MagicimgError } from '../core/errors.ts';
import { toMicros, usd } from '../core/money.ts';
import type { Webhooks } from '../webhooks/webhooks.ts';

export const DAY_MS = 86_400_000;

const dayOf = (time: number): string => new Date(time).toISOString().slice(0, 10);

export interface DaySpending extends Spending {
  day: string;
  models: Map<string, Spending>;
}

/** The daily budget, by UTC day, in whole micro-dollars. */
export class Budget {
  readonly limitMicros: number;
  readonly #ledger: Ledger;
  readonly #now: () => number;
  readonly #log: Logger;
  readonly #onLow: Webhooks['budgetLow'] | undefined;
  #warnedOn: string | undefined;

  constructor(ledger: Ledger, dailyUsd: number, now: () => number, log: Logger, onLow?: Webhooks['budgetLow']) {
    this.limitMicros = toMicros(dailyUsd);
    this.#ledger = ledger;
    this.#now = now;
    this.#log = log;
    this.#onLow = onLow;
  }

  async reserve(model: string, micros: number, what = 'picture'): Promise<Reservation> {
    const now = this.#now();
    const reservation = { id: randomUUID(), day: dayOf(now), model, micros };
    // A budget of 0 stops a free model too: it means stored pictures only.
    const total = this.limitMicros > 0 ? await this.#ledger.reserve(reservation, this.limitMicros) : undefined;
    if (total === undefined) {
      this.#onLow?.('budget.exhausted', reservation.day);
      const cure = 'Try again after midnight UTC, or have the operator raise DAILY_BUDGET_USD.';
      throw new MagicimgError('budget_exhausted', `Today's budget has no room for this ${what}. ${cure}`, {
        retryAfterSeconds: Math.ceil((DAY_MS - (now % DAY_MS)) / 1000),
      });
    }
    if (total < this.limitMicros * 0.8) return reservation;
    this.#onLow?.('budget.warning', reservation.day);
    if (this.#warnedOn !== reservation.day) {
      this.#warnedOn = reservation.day;
      this.#log.warn({ spentUsd: usd(total), budgetUsd: usd(this.limitMicros) }, "80% of today's budget is used");
    }
    return reservation;
  }

  isToday({ day }: Reservation): boolean {
    return day === dayOf(this.#now());
  }

  /** Reserves nothing, so the answer may be out of date at once. */
  async hasRoomFor(micros: number): Promise<boolean> {
    const [today] = await this.spending(1);
    return this.limitMicros > 0 && (today?.micros ?? 0) + micros <= this.limitMicros;
  }

  /** Never fails: a reservation that cannot be settled stays spent at its full size, and its picture goes on. */
  async settle(reservation: Reservation, spent: Spending): Promise<void> {
    const amounts = { model: reservation.model, reservedUsd: usd(reservation.micros), settledUsd: usd(spent.micros) };
    if (spent.micros > reservation.micros) {
      this.#log.warn(amounts, 'the provider charged more than was reserved; correct the price in MODELS_FILE');
    }
    await this.#ledger
      .settle(reservation, spent)
      .catch((err: unknown) => this.#log.error({ err, ...amounts }, 'the ledger did not take a settlement'));
  }

  /** Today and the days before it. */
  async spending(days: number): Promise<DaySpending[]> {
    const now = this.#now();
    const result: DaySpending[] = [];
    for (let ago = 0; ago < days; ago++) {
      const day = dayOf(now - ago * DAY_MS);
      const models = await this.#ledger.spending(day);
      const sum = (part: keyof Spending): number => [...models.values()].reduce((total, each) => total + each[part], 0);
      result.push({ day, models, micros: sum('micros'), pictures: sum('pictures') });
    }
    return result;
  }
}
