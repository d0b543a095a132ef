import type { Model } from '../providers/provider.ts';

const SICK_AFTER = 3;
const TRIAL_EVERY_MS = 30_000;

const nameOf = ({ family, id }: Model): string => `${family} ${id}`;

/**
 * Lets `auto` pass over a provider that keeps failing, until a trial request succeeds. Failures count by model:
 * otherwise a visitor could steer every `auto` picture, by naming a model that the provider does not offer here.
 */
export class ProviderHealth {
  readonly #now: () => number;
  readonly #failing = new Map<string, { failures: number; trialAt: number }>();

  constructor(now: () => number) {
    this.#now = now;
  }

  /** The models worth asking. If all are sick, they are all there is. */
  among(models: Model[]): Model[] {
    const well = models.filter((model) => {
      const state = this.#failing.get(nameOf(model));
      return !state || state.failures < SICK_AFTER || this.#now() >= state.trialAt;
    });
    return well.length > 0 ? well : models;
  }

  /** One request is the trial; the others go on passing the provider over. */
  asking(model: Model): void {
    const state = this.#failing.get(nameOf(model));
    if (state) state.trialAt = this.#now() + TRIAL_EVERY_MS;
  }

  /** The request said nothing of the provider's health, so the next one is the trial. */
  inconclusive(model: Model): void {
    const state = this.#failing.get(nameOf(model));
    if (state) state.trialAt = this.#now();
  }

  answered(model: Model): void {
    this.#failing.delete(nameOf(model));
  }

  failed(model: Model): void {
    const failures = (this.#failing.get(nameOf(model))?.failures ?? 0) + 1;
    this.#failing.set(nameOf(model), { failures, trialAt: this.#now() + TRIAL_EVERY_MS });
  }
}
