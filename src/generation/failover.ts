import type { Logger } from 'pino';
import type { Coordinator, Refusal, Task } from '../coordination/coordinator.ts';
import { MagicimgError } from '../core/errors.ts';
import { usd } from '../core/money.ts';
import { type Model, ProviderFailure } from '../providers/provider.ts';
import type { CircuitBreaker } from './circuit-breaker.ts';
import { refusalAfter, refusalError } from './cooldown.ts';
import type { Edits } from './edits.ts';
import { type Generated, type Generation, sentRecipe } from './generation.ts';
import { isUnbilled, type PaidCall } from './paid-call.ts';
import type { ProviderLimits } from './provider-limits.ts';
import { priceOf, type References } from './references.ts';
import { callWithRetries } from './retry.ts';

export interface Failover {
  /** Tries the models in turn. No call that may have been billed is repeated, and all stay within `maxMicros`. */
  generate(generation: Generation): Promise<Generated>;
  resume(generation: Generation, task: Task): Promise<Generated>;
}

interface Parts {
  coordinator: Coordinator;
  paidCall: PaidCall;
  limits: ProviderLimits;
  breaker: CircuitBreaker;
  references: References;
  edits: Edits;
  now: () => number;
  log: Logger;
}

/** The next call would cost more than the request allowed. */
export class OverCostLimit extends MagicimgError {
  constructor(model: Model, priceMicros: number, leftMicros: number, earlier: string[]) {
    const cause = `${model.id} may cost $${usd(priceMicros)}, and the agreed limit leaves $${usd(Math.max(0, leftMicros))}, so it was not called.`;
    super('budget_exhausted', [...earlier, cause].join(' '));
  }
}

function noteCall(generation: Generation, model: string, failure: unknown): void {
  generation.lastCall = { model, failure: failure instanceof ProviderFailure ? failure.kind : undefined };
}

export function createFailover({
  coordinator,
  paidCall,
  limits,
  breaker,
  references,
  edits,
  now,
  log,
}: Parts): Failover {
  async function recordFailure(generation: Generation, failure: ProviderFailure): Promise<Refusal | undefined> {
    const { key } = generation;
    const refusal = refusalAfter(failure, generation, now());
    try {
      if (refusal) await coordinator.refusals.set(key, refusal);
      await coordinator.tasks.delete(key, generation.recipe);
    } catch (err) {
      log.error({ err, key }, refusal ? 'a billed failure was not noted' : 'a failed task was not cleared');
    }
    return refusal;
  }

  function errorOf(refusal: Refusal | undefined, message: string): MagicimgError {
    return refusal ? refusalError({ ...refusal, message }, now()) : new MagicimgError('provider_failed', message);
  }

  return {
    async generate(generation) {
      const { key, styled, requester } = generation;
      const recipe = sentRecipe(generation);
      const pictures = await references.find(recipe.ref, styled?.references);
      await edits.check(recipe, requester);
      const price = (model: Model): number => priceOf(model, recipe, pictures);
      const candidates = [...breaker.available(generation.models)];
      const paused = new Set<Model>();
      const messages: string[] = [];
      let failedMicros = 0;
      let refusal: Refusal | undefined;
      for (let model = candidates.shift(); model; model = candidates.shift()) {
        if (model.local) {
          generation.admission.checked();
          return paidCall.drawLocally(generation, model);
        }
        const leftMicros = (generation.maxMicros ?? Infinity) - failedMicros;
        if (price(model) > leftMicros) {
          if (candidates.some((next) => paused.has(next))) continue;
          throw new OverCostLimit(model, price(model), leftMicros, messages);
        }
        generation.admission.checked({ model: model.id, micros: price(model) });
        const hasAlternative = !paused.has(model) && candidates.some((next) => price(next) <= leftMicros);
        breaker.trying(model);
        try {
          const call = paidCall.make.bind(paidCall, generation, model, pictures);
          const generated = await callWithRetries(limits, { model, requester, hasAlternative }, call);
          if (!generated) {
            // Its pause is waited out after all if the other models fail.
            paused.add(model);
            candidates.push(model);
            continue;
          }
          breaker.succeeded(model);
          if (messages.length > 0) log.warn({ key, model: model.id }, `failed over: ${messages.join(' ')}`);
          return { ...generated, failedMicros };
        } catch (failure) {
          noteCall(generation, model.id, failure);
          if (failure instanceof ProviderFailure && !failure.causedByInput) breaker.failed(model);
          else breaker.inconclusive(model);
          // Clients take a 503 to mean that nothing was billed, and would send the request again with its whole limit.
          if (refusal && failure instanceof MagicimgError && failure.code === 'busy')
            throw errorOf(refusal, [...messages, failure.message].join(' '));
          if (!(failure instanceof ProviderFailure)) throw failure;
          messages.push(failure.message);
          if (isUnbilled(failure)) continue;
          failedMicros += failure.costMicros ?? 0;
          refusal = (await recordFailure(generation, failure)) ?? refusal;
          if (failure.kind !== 'ended') break;
        }
      }
      throw errorOf(refusal, messages.join(' '));
    },

    resume: (generation, task) =>
      paidCall.resume(task).catch(async (failure: unknown) => {
        noteCall(generation, task.reservation.model, failure);
        if (!(failure instanceof ProviderFailure)) throw failure;
        throw errorOf(await recordFailure(generation, failure), failure.message);
      }),
  };
}
