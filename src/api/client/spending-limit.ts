import { hasCode, MagicimgError } from '../../core/errors.ts';
import { dollars, toMicros } from '../../core/money.ts';
import { UserError } from '../../core/user-error.ts';

/** Formats a limit, rounded up so that "at most" stays true. */
export function atMost(usd: number): string {
  return `at most ${dollars(Math.ceil(toMicros(usd) / 100) / 1e4)}`;
}

/** The header that bounds what one request may spend, over every provider that it tries. */
export function limitHeader(maxCostUsd: number | undefined): Record<string, string> {
  return maxCostUsd === undefined ? {} : { 'x-max-cost-usd': maxCostUsd.toFixed(6) };
}

/** The daily budget's 402 says when to come back. That of a request's own limit does not. */
export function isOverLimit(error: unknown): error is MagicimgError {
  return error instanceof MagicimgError && hasCode(error, 'budget_exhausted') && error.retryAfterSeconds === undefined;
}

/**
 * The total that a person agreed to, divided among pictures: each gets its quote, and an equal part of what
 * `--max-cost` adds. A share is never reused, since a failed call may still have been billed.
 */
export class SpendingLimit {
  readonly totalUsd: number;
  readonly #quotes: Map<string, number>;
  readonly #extra: number;
  #left: number;

  /** `quotesUsd` is by image key. Throws if they add up to more than `maxCostUsd`. */
  constructor(quotesUsd: ReadonlyMap<string, number>, maxCostUsd: number | undefined) {
    this.#quotes = new Map([...quotesUsd].map(([key, usd]) => [key, toMicros(usd)]));
    const quoted = [...this.#quotes.values()].reduce((sum, quote) => sum + quote, 0);
    this.#left = maxCostUsd === undefined || quotesUsd.size === 0 ? quoted : toMicros(maxCostUsd);
    if (this.#left < quoted) {
      const cause = `This would cost ${atMost(quoted / 1e6)}, and --max-cost is ${dollars(this.#left / 1e6)}.`;
      throw new UserError(`${cause} Nothing was bought. Raise it, or name fewer pictures.`);
    }
    this.totalUsd = this.#left / 1e6;
    this.#extra = Math.floor((this.#left - quoted) / Math.max(1, quotesUsd.size));
  }

  /** Buys one picture. `buy` must send its limit to the server, and may return the actual cost. */
  async spend<T extends object>(
    key: string,
    buy: (maxCostUsd: number) => Promise<T & { costUsd?: number }>,
    what = 'picture',
  ): Promise<T> {
    const quote = this.#quotes.get(key);
    this.#quotes.delete(key);
    if (quote !== undefined && quote > Math.max(0, this.#left)) {
      const cause = `Earlier pictures cost more than their quotes, and the agreed ${dollars(this.totalUsd)} is used up.`;
      throw new UserError(`${cause} Run the command again to agree to the rest.`);
    }
    const limit = quote === undefined ? 0 : Math.max(0, Math.min(quote + this.#extra, this.#left));
    this.#left -= limit;
    const bought = await buy(limit / 1e6).catch((error: unknown) => {
      if (!isOverLimit(error)) throw error;
      const cure = `You agreed to ${atMost(limit / 1e6)} for this ${what}. To allow a dearer model, give a higher total with --max-cost <dollars>.`;
      throw new MagicimgError(error.code, `${error.message} ${cure}`);
    });
    // An older server ignores the limit, and a provider may charge more than its listed price.
    this.#left -= Math.max(0, toMicros(bought.costUsd ?? 0) - limit);
    return bought;
  }
}
