import type { Model } from '../providers/provider.ts';

const OPEN_AFTER_FAILURES = 3;
const TRIAL_EVERY_MS = 30_000;

const nameOf = ({ family, id }: Model): string => `${family} ${id}`;

/**
 * Lets `auto` skip a provider that keeps failing, until a trial request succeeds. Failures count by model:
 * otherwise a visitor could steer every `auto` picture, by naming a model that the provider does not offer here.
 */
export class CircuitBreaker {
  readonly #now: () => number;
  readonly #failing = new Map<string, { failures: number; trialAt: number }>();

  constructor(now: () => number) {
    this.#now = now;
  }

  /** Skips models whose circuit breaker is open, unless that would leave none. */
  available(models: Model[]): Model[] {
    const closed = models.filter((model) => {
      const state = this.#failing.get(nameOf(model));
      return !state || state.failures < OPEN_AFTER_FAILURES || this.#now() >= state.trialAt;
    });
    return closed.length > 0 ? closed : models;
  }

  /** Makes this request the trial of an open breaker. Other requests still skip the model. */
  trying(model: Model): void {
    const state = this.#failing.get(nameOf(model));
    if (state) state.trialAt = this.#now() + TRIAL_EVERY_MS;
  }

  /** The request said nothing of the provider's health, so the next one is the trial. */
  inconclusive(model: Model): void {
    const state = this.#failing.get(nameOf(model));
    if (state) state.trialAt = this.#now();
  }

  succeeded(model: Model): void {
    this.#failing.delete(nameOf(model));
  }

  failed(model: Model): void {
    const failures = (this.#failing.get(nameOf(model))?.failures ?? 0) + 1;
    this.#failing.set(nameOf(model), { failures, trialAt: this.#now() + TRIAL_EVERY_MS });
  }
}
