import type { Logger } from 'pino';
import type { Coordinator, Task } from '../coordination/coordinator.ts';
import { TASK_EXPIRED_MS } from '../coordination/stored-task.ts';
import { busy, MagicimgError } from '../core/errors.ts';
import type { Metrics } from '../core/metrics.ts';
import { usd } from '../core/money.ts';
import { type Catalogue, type Delivery, type Model, ProviderFailure, type Ticket } from '../providers/provider.ts';
import type { Version } from '../records/record.ts';
import { effortOf } from '../renditions/encode.ts';
import { NotAPicture } from '../renditions/inspect.ts';
import type { RenderQueue } from '../renditions/queue.ts';
import type { Renditions } from '../renditions/renditions.ts';
import type { Stored } from '../storage/record-cache.ts';
import type { Budget } from './budget.ts';
import type { Edits, Prepared } from './edits.ts';
import { type Generated, type Generation, sentRecipe } from './generation.ts';
import type { Persist } from './persist.ts';
import { priceOf } from './references.ts';

/** One call to one model, between its reservation and its settlement. */
export interface PaidCall {
  /** A `ProviderFailure` from here has what the call was settled at in `costMicros`. */
  make(generation: Generation, model: Model, references: Stored[]): Promise<Generated>;
  /** Finishes a task that another process paid for. */
  resume(task: Task): Promise<Generated>;
  /** True if this process lacks the task's model or API key, and another process could still fetch the result. */
  shouldLeaveToOthers(task: Task): boolean;
  /** For a `local` model, which needs no reservation and waits for an encoder instead of a provider. */
  drawLocally(generation: Generation, model: Model): Promise<Generated>;
}

interface Parts {
  coordinator: Coordinator;
  catalogue: Catalogue;
  budget: Budget;
  persist: Persist;
  edits: Edits;
  renditions: Renditions;
  queue: RenderQueue;
  metrics: Metrics;
  now: () => number;
  log: Logger;
}

/** A call is a task from the moment when the provider accepts it and gives a ticket. */
type Call = Omit<Task, 'ticket'> & { ticket?: Ticket };

export const isUnbilled = ({ kind }: ProviderFailure): boolean => kind === 'passing' || kind === 'rejected';

export function createPaidCall(parts: Parts): PaidCall {
  const { coordinator, catalogue, budget, persist, edits, renditions, queue, metrics, now, log } = parts;

  async function describe(
    bytes: Buffer,
    made: Pick<Version, 'model' | 'seed' | 'costUsd' | 'style'>,
    startedAt: number,
  ): Promise<Generated> {
    const picture = await renditions.inspect(bytes, false);
    const endedAt = now();
    const durationMs = Math.max(0, Math.round(endedAt - startedAt));
    return { bytes, version: { ...picture, ...made, createdAt: new Date(endedAt).toISOString(), durationMs } };
  }

  function failureOf(error: unknown, { reservation: { model }, ticket }: Call): ProviderFailure {
    if (error instanceof NotAPicture) return new ProviderFailure('lost', `The reply of ${model} is ${error.message}.`);
    // Whatever goes wrong after acceptance, the task was billed.
    if (error instanceof ProviderFailure)
      return ticket && isUnbilled(error) ? new ProviderFailure('lost', error.message) : error;
    log.error({ err: error, model }, 'a provider call failed');
    const message = `The call to ${model} failed in an unforeseen way. The server's log has the cause.`;
    return new ProviderFailure('lost', message);
  }

  /** Waits for the call, checks its picture and settles its price. Fails only with a `ProviderFailure`. */
  async function complete(call: Call, deliver: () => Promise<Delivery>): Promise<Generated> {
    const { reservation, seed, style, startedAt } = call;
    const { model } = reservation;
    const settle = async (outcome: 'picture' | ProviderFailure['kind'], micros: number): Promise<void> => {
      await budget.settle(reservation, { micros, pictures: outcome === 'picture' ? 1 : 0 });
      metrics.call({ model, outcome, seconds: (now() - startedAt) / 1000, usd: usd(micros) });
    };
    let delivery: Delivery | undefined;
    const price = (named = delivery?.costMicros): number => named ?? call.ticket?.costMicros ?? reservation.micros;
    try {
      delivery = await deliver();
      const generated = await describe(delivery.bytes, { model, seed, costUsd: usd(price()), style }, startedAt);
      await settle('picture', price());
      return generated;
    } catch (error) {
      const failure = failureOf(error, call);
      const costMicros = isUnbilled(failure) ? 0 : price(failure.costMicros);
      await settle(failure.kind, costMicros);
      throw new ProviderFailure(failure.kind, failure.message, { ...failure, costMicros });
    }
  }

  function shouldLeaveToOthers({ reservation, startedAt }: Task): boolean {
    return !catalogue.find(reservation.model)?.resume && now() - startedAt < TASK_EXPIRED_MS;
  }

  return {
    shouldLeaveToOthers,

    async make(generation, model, pictures) {
      const { key, recipe, styled, seed, regenerate = false, review, requester, lease, admission } = generation;
      const sent = sentRecipe({ recipe, styled });
      // Checked again, since the disk may have filled during the wait for a slot.
      await persist.checkRoom();
      const reservation = await admission.reserve(model.id, priceOf(model, sent, pictures));
      let prepared: Prepared;
      try {
        prepared = await edits.prepare(model, sent, pictures, requester);
        // A process that stalled during that wait may have lost its lease.
        if (!(await lease.held())) throw busy('Another process has taken over this picture. Try again shortly.');
      } catch (error) {
        await budget.settle(reservation, { micros: 0, pictures: 0 });
        throw error;
      }
      const { request, region } = prepared;
      const call: Call = {
        recipe,
        seed,
        style: styled?.note,
        region,
        regenerate,
        review,
        reservation,
        startedAt: now(),
      };
      const onAccepted = async (ticket: Ticket): Promise<void> => {
        call.ticket = ticket;
        await coordinator.tasks.set(key, { ...call, ticket }).catch((err: unknown) => {
          log.error({ err, key }, 'an accepted task was not noted, and would not survive a crash');
        });
      };
      const generated = await complete(call, () => model.generate({ ...request, seed }, onAccepted));
      return edits.finish(recipe, generated, region);
    },

    async resume(task) {
      const model = catalogue.find(task.reservation.model);
      const resume = model?.resume?.bind(model);
      if (resume) return edits.finish(task.recipe, await complete(task, () => resume(task.ticket)), task.region);
      const what = `A task for ${task.reservation.model} is paid for`;
      if (!shouldLeaveToOthers(task)) throw new ProviderFailure('lost', `${what}, and expired before it was fetched.`);
      const cure = 'The operator must give this server that model and its key.';
      throw new MagicimgError('provider_failed', `${what}, and cannot be fetched. ${cure}`);
    },

    async drawLocally({ recipe: asked, styled, seed, requester }, model) {
      // A placeholder shows its prompt to visitors, who must not see the style's template.
      const recipe = { ...(styled?.recipe ?? asked), prompt: asked.prompt };
      const startedAt = now();
      const side = recipe.res === '2k' ? 2048 : 1024;
      const size = { width: side, height: side, format: 'png' } as const;
      const { bytes } = await queue.prepare(requester, effortOf(size, size), () =>
        model.generate({ recipe, seed, references: [] }, async () => {}),
      );
      return edits.finish(
        asked,
        await describe(bytes, { model: model.id, seed, costUsd: 0, style: styled?.note }, startedAt),
      );
    },
  };
}
