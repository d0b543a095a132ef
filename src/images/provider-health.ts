import type { Model } from '../providers/provider.ts';

const SICK_AFTER = 3;
const TRIAL_EVERY_MS = 30_000;

/** Lets `auto` pass over a provider that keeps failing, until a trial request succeeds. */
export class ProviderHealth {
  readonly #now: () => number;
  readonly #failing = new Map<Model['family'], { failures: number; trialAt: number }>();

  constructor(now: () => number) {
    this.#now = now;
  }

  /** The models worth asking. If all are sick, they are all there is. */
  among(models: Model[]): Model[] {
    const well = models.filter(({ family }) => {
      const state = this.#failing.get(family);
      return !state || state.failures < SICK_AFTER || this.#now() >= state.trialAt;
    });
    return well.length > 0 ? well : models;
  }

  /** One request is the trial; the others go on passing the provider over. */
  asking({ family }: Model): void {
    const state = this.#failing.get(family);
    if (state) state.trialAt = this.#now() + TRIAL_EVERY_MS;
  }

  answered({ family }: Model): void {
    this.#failing.delete(family);
  }

  failed({ family }: Model): void {
    const failures = (this.#failing.get(family)?.failures ?? 0) + 1;
    this.#failing.set(family, { failures, trialAt: this.#now() + TRIAL_EVERY_MS });
  }
}
