import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from 'pino';
import type { Coordinator, Lease, Refusal, Task } from '../coordination/coordinator.ts';
import { MagicimgError } from '../errors.ts';
import { type Model, ProviderFailure } from '../providers/provider.ts';
import { DAY_MS } from './budget.ts';
import { type Bought, type Calls, unbilled, type Wish } from './calls.ts';
import type { ProviderHealth } from './provider-health.ts';
import type { References } from './references.ts';
import type { Slots } from './slots.ts';

interface Parts {
  coordinator: Coordinator;
  calls: Calls;
  slots: Slots;
  health: ProviderHealth;
  references: References;
  now: () => number;
  log: Logger;
}

const RETRY_DELAYS_MS = [250, 750];
const COOLING_MS = [60_000, 3_600_000, DAY_MS];

export function refusalError({ code, message, until }: Refusal, now: number): MagicimgError {
  if (code === 'moderated') return new MagicimgError(code, message);
  const pause = `Since each try may be billed, this picture rests until ${new Date(until).toISOString()}.`;
  return new MagicimgError(code, `${message} ${pause}`, { retryAfterSeconds: Math.ceil((until - now) / 1000) });
}

async function withRetries(call: () => Promise<Bought>): Promise<Bought> {
  for (const delay of RETRY_DELAYS_MS) {
    try {
      return await call();
    } catch (failure) {
      if (!(failure instanceof ProviderFailure) || failure.kind !== 'passing') throw failure;
      await sleep(delay * (0.5 + Math.random()));
    }
  }
  return call();
}

/** Decides what follows a failure: a retry, another provider or a pause. No call that may have been billed is repeated. */
export class Buyer {
  readonly #parts: Parts;

  constructor(parts: Parts) {
    this.#parts = parts;
  }

  /** For the holder of the key's lease. `strikes` counts the key's earlier failures that were perhaps billed. */
  async buy(wish: Wish, models: Model[], strikes: number, lease: Lease): Promise<Bought> {
    const { calls, health, references, slots, now, log } = this.#parts;
    const pictures = await references.find(wish.recipe.ref);
    const messages: string[] = [];
    let refusal: Refusal | undefined;
    for (const model of health.among(models)) {
      if (model.family === 'placeholder') return calls.draw(wish, model);
      health.asking(model);
      try {
        const bought = await slots.within(model.caps, () =>
          withRetries(() => calls.make(wish, model, pictures, lease)),
        );
        health.answered(model);
        if (messages.length > 0) log.warn({ key: wish.key, model: model.id }, `failed over: ${messages.join(' ')}`);
        return bought;
      } catch (failure) {
        if (!(failure instanceof ProviderFailure)) throw failure;
        if (failure.kind === 'moderated') health.answered(model);
        else health.failed(model);
        messages.push(failure.message);
        if (unbilled(failure)) continue;
        refusal = await this.#refuse(wish, failure, strikes);
        if (failure.kind !== 'ended') break;
      }
    }
    const message = messages.join(' ');
    throw refusal ? refusalError({ ...refusal, message }, now()) : new MagicimgError('provider_failed', message);
  }

  async resume(key: string, task: Task, strikes: number): Promise<Bought> {
    try {
      return await this.#parts.calls.resume(task);
    } catch (failure) {
      if (!(failure instanceof ProviderFailure)) throw failure;
      throw refusalError(await this.#refuse({ key, ...task }, failure, strikes), this.#parts.now());
    }
  }

  /** Otherwise one embedded URL that always fails would empty the budget. */
  async #refuse({ key, recipe }: Wish, failure: ProviderFailure, strikes: number): Promise<Refusal> {
    const { coordinator, now, log } = this.#parts;
    const moderated = failure.kind === 'moderated';
    const refusal: Refusal = {
      recipe,
      code: moderated ? 'moderated' : 'provider_failed',
      message: failure.message,
      strikes: strikes + 1,
      until: now() + (moderated ? DAY_MS : (COOLING_MS[strikes] ?? DAY_MS)),
    };
    await coordinator.refusals
      .set(key, refusal)
      .then(() => coordinator.tasks.delete(key))
      .catch((err: unknown) => log.error({ err, key }, 'a billed failure was not noted'));
    return refusal;
  }
}
