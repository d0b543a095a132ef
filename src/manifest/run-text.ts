import type { SpendingLimit } from '../api/client/spending-limit.ts';
import { UserError } from '../core/user-error.ts';
import { PLACEHOLDER } from '../records/record.ts';
import type { TextVersion } from '../records/text.ts';
import { fileOfText } from './decide-text.ts';
import type { Build, Step } from './step.ts';

/** The texts of one build. Targets with one recipe share a purchase, so that its part of the limit is used once. */
export class TextPurchases {
  /** What each text that this build bought cost, by key. */
  readonly bought = new Map<string, number>();
  readonly #started = new Map<string, Promise<TextVersion>>();
  readonly #build: Build;
  readonly #limit: SpendingLimit;

  constructor(build: Build, limit: SpendingLimit) {
    this.#build = build;
    this.#limit = limit;
  }

  async make(step: Step, quotedKey: string): Promise<{ bytes: Buffer; model?: string | undefined }> {
    const { api, dependencies } = this.#build;
    const { target, action, key = '', text: body } = step;
    const fetched = action === 'fetch' && dependencies.buffered(target.name);
    if (fetched) return { bytes: fetched, model: step.model };
    if (!body) throw new UserError('The store changed during the build. Build again.');
    const purchase =
      this.#started.get(quotedKey) ??
      this.#limit.spend(quotedKey, (maxCostUsd) => api.buyText('writeText', { body }, maxCostUsd), 'text');
    this.#started.set(quotedKey, purchase);
    const { text, model, costUsd } = await purchase;
    if (model !== PLACEHOLDER) this.bought.set(key, costUsd);
    return { bytes: fileOfText(text), model };
  }
}
