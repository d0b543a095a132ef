import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from 'pino';
import type { Coordinator, Refusal, Task } from '../coordination/coordinator.ts';
import { hasCode, MagicimgError } from '../core/errors.ts';
import { type Model, ProviderFailure } from '../providers/provider.ts';
import type { Stored } from '../storage/library.ts';
import { DAY_MS, usd } from './budget.ts';
import type { ProviderHealth } from './circuit-breaker.ts';
import { type Bought, type Calls, type Purchase, unbilled, type Wish } from './paid-call.ts';
import type { Slots } from './provider-limits.ts';
import { priceOf, type References } from './references.ts';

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
/** A provider's `Retry-After` is waited out within these bounds. With another provider to ask, only a brief one is. */
const PAUSES = { briefMs: 2000, longestMs: 300_000, totalMs: 900_000, tries: 30 };
const COOLING_MS = [60_000, 3_600_000, DAY_MS];

export function refusalError({ code, message, until }: Refusal, now: number): MagicimgError {
  if (code === 'moderated') return new MagicimgError(code, message);
  const pause = `Since each try may be billed, this picture rests until ${new Date(until).toISOString()}.`;
  return new MagicimgError(code, `${message} ${pause}`, { retryAfterSeconds: Math.ceil((until - now) / 1000) });
}

/** The next call would cost more than the request allowed. */
export class OverCostLimit extends MagicimgError {
  constructor(model: Model, priceMicros: number, leftMicros: number, earlier: string[]) {
    const cause = `${model.id} may cost $${usd(priceMicros)}, and the agreed limit leaves $${usd(Math.max(0, leftMicros))}, so it was not called.`;
    super('budget_exhausted', [...earlier, cause].join(' '));
  }
}

/** Decides what follows a failure: a retry, another provider or a pause. No call that may have been billed is repeated. */
export class Buyer {
  readonly #parts: Parts;

  constructor(parts: Parts) {
    this.#parts = parts;
  }

  /** `strikes` counts the key's earlier failures that were perhaps billed. All calls together stay within `maxMicros`. */
  async buy(purchase: Purchase, models: Model[], strikes: number, maxMicros = Infinity): Promise<Bought> {
    const { calls, health, references, now, log } = this.#parts;
    const pictures = await references.find(purchase.recipe.ref);
    const price = (model: Model): number => priceOf(model, purchase.recipe, pictures);
    const candidates = [...health.among(models)];
    const paused = new Set<Model>();
    const messages: string[] = [];
    let leftMicros = maxMicros;
    let refusal: Refusal | undefined;
    for (let model = candidates.shift(); model; model = candidates.shift()) {
      if (model.family === 'placeholder') return calls.draw(purchase, model);
      if (price(model) > leftMicros) {
        if (candidates.some((next) => paused.has(next))) continue;
        throw new OverCostLimit(model, price(model), leftMicros, messages);
      }
      const hasAlternative = !paused.has(model) && candidates.some((next) => price(next) <= leftMicros);
      health.asking(model);
      try {
        const bought = await this.#call(purchase, model, pictures, hasAlternative);
        if (!bought) {
          // It is waited for after all if the others fail.
          paused.add(model);
          candidates.push(model);
          continue;
        }
        health.answered(model);
        if (messages.length > 0) log.warn({ key: purchase.key, model: model.id }, `failed over: ${messages.join(' ')}`);
        return bought;
      } catch (failure) {
        if (failure instanceof ProviderFailure && !failure.causedByInput) health.failed(model);
        else health.inconclusive(model);
        // Clients take a 503 to mean that nothing was billed, and send the request again with its whole limit.
        if (refusal && failure instanceof MagicimgError && hasCode(failure, 'busy'))
          throw refusalError({ ...refusal, message: [...messages, failure.message].join(' ') }, now());
        if (!(failure instanceof ProviderFailure)) throw failure;
        messages.push(failure.message);
        if (unbilled(failure)) continue;
        leftMicros -= failure.costMicros ?? 0;
        refusal = (await this.#refuse(purchase, failure, strikes)) ?? refusal;
        if (failure.kind !== 'ended') break;
      }
    }
    const message = messages.join(' ');
    if (refusal) throw refusalError({ ...refusal, message }, now());
    throw new MagicimgError('provider_failed', message);
  }

  /** Repeats a call that failed unbilled and may pass. Undefined if the model is paused, and another should be asked. */
  async #call(
    purchase: Purchase,
    model: Model,
    pictures: Stored[],
    hasAlternative: boolean,
  ): Promise<Bought | undefined> {
    const { calls, slots } = this.#parts;
    const delays = [...RETRY_DELAYS_MS];
    const deadline = Date.now() + PAUSES.totalMs;
    // A pause may begin while this call waits for its slot.
    const callUnlessPaused = async (): Promise<Bought | undefined> => {
      if (slots.pauseLeftMs(model) > 0) return undefined;
      return calls.make(purchase, model, pictures).catch((failure: unknown) => {
        if (failure instanceof ProviderFailure && failure.retryAfterMs) slots.pause(model, failure.retryAfterMs);
        throw failure;
      });
    };
    for (let refused = 0; ; ) {
      const pauseMs = slots.pauseLeftMs(model);
      if (hasAlternative && (pauseMs > PAUSES.briefMs || (pauseMs > 0 && refused > RETRY_DELAYS_MS.length)))
        return undefined;
      if (pauseMs > 0 && (pauseMs > PAUSES.longestMs || Date.now() + pauseMs > deadline || refused >= PAUSES.tries)) {
        const retryAfterSeconds = Math.ceil(pauseMs / 1000);
        const message = `The provider of ${model.id} takes no more calls for ${retryAfterSeconds} seconds. Try again then.`;
        throw new MagicimgError('busy', message, { retryAfterSeconds });
      }
      await slots.waitOutPause(model, purchase.requester);
      try {
        const bought = await slots.within(model, purchase.requester, callUnlessPaused);
        if (bought) return bought;
      } catch (failure) {
        if (!(failure instanceof ProviderFailure) || failure.kind !== 'passing') throw failure;
        if (failure.retryAfterMs && refused++ < PAUSES.tries) continue;
        const delay = delays.shift();
        if (delay === undefined) throw failure;
        await sleep(delay * (0.5 + Math.random()));
      }
    }
  }

  async resume(key: string, task: Task, strikes: number): Promise<Bought> {
    try {
      return await this.#parts.calls.resume(task);
    } catch (failure) {
      if (!(failure instanceof ProviderFailure)) throw failure;
      const refusal = await this.#refuse({ key, ...task }, failure, strikes);
      throw refusal ? refusalError(refusal, this.#parts.now()) : new MagicimgError('provider_failed', failure.message);
    }
  }

  /** Otherwise one embedded URL that always fails would empty the budget. A failure that cost nothing is not noted. */
  async #refuse({ key, recipe }: Wish, failure: ProviderFailure, strikes: number): Promise<Refusal | undefined> {
    const { coordinator, now, log } = this.#parts;
    const moderated = failure.kind === 'moderated';
    if (failure.costMicros === 0 && !moderated) {
      await coordinator.tasks
        .delete(key)
        .catch((err: unknown) => log.error({ err, key }, 'a failed task was not cleared'));
      return undefined;
    }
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
