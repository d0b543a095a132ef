import type { Logger } from 'pino';
import type { Coordinator, Lease, Task } from '../coordination/coordinator.ts';
import { busy, MagicimgError } from '../core/errors.ts';
import type { Requester } from '../core/requester.ts';
import {
  type Catalogue,
  type Delivery,
  type Model,
  ProviderFailure,
  type Reference,
  type Ticket,
} from '../providers/provider.ts';
import type { Version } from '../records/record.ts';
import { effortOf } from '../renditions/encode.ts';
import { NotAPicture } from '../renditions/inspect.ts';
import type { RenderQueue } from '../renditions/queue.ts';
import type { Renditions } from '../renditions/renditions.ts';
import type { Stored } from '../storage/library.ts';
import type { Recipe } from '../url/recipe.ts';
import { type Budget, usd } from './budget.ts';
import type { Keeper } from './persist.ts';
import { priceOf, type References } from './references.ts';

export interface Wish {
  key: string;
  recipe: Recipe;
  seed: number;
  regenerate: boolean;
}

/** A wish whose lease this process holds. */
export interface Purchase extends Wish {
  requester: Requester;
  lease: Lease;
}

export interface Bought {
  version: Version;
  bytes: Buffer;
}

export interface CallReport {
  model: string;
  outcome: 'picture' | ProviderFailure['kind'];
  seconds: number;
  usd: number;
}

interface Parts {
  coordinator: Coordinator;
  catalogue: Catalogue;
  budget: Budget;
  keeper: Keeper;
  references: References;
  renditions: Renditions;
  queue: RenderQueue;
  now: () => number;
  log: Logger;
  onCall: (report: CallReport) => void;
}

type Call = Omit<Task, 'ticket'> & { ticket?: Ticket };

/** Well past the ten minutes that a task may take, and the ten for which BFL keeps its result. */
const TASK_EXPIRED_MS = 3_600_000;

export const unbilled = ({ kind }: ProviderFailure): boolean => kind === 'passing' || kind === 'rejected';

/** One call to one model, between its reservation and its settlement. */
export class Calls {
  readonly #parts: Parts;

  constructor(parts: Parts) {
    this.#parts = parts;
  }

  /** A `ProviderFailure` from here has what the call was settled at in `costMicros`. */
  async make(purchase: Purchase, model: Model, pictures: Stored[]): Promise<Bought> {
    const { key, recipe, seed, regenerate, requester, lease } = purchase;
    const { budget, coordinator, keeper, references, now, log } = this.#parts;
    // Asked here, after the wait for a slot, in which the disk may have filled.
    await keeper.checkRoom();
    const reservation = await budget.reserve(model.id, priceOf(model, recipe, pictures));
    let copies: Reference[];
    try {
      copies = await references.copies(model, recipe, pictures, requester);
      // The wait for a slot can be long, and a process that stalled in it may have been taken for dead.
      if (!(await lease.held())) throw busy('Another process has taken over this picture. Try again shortly.');
    } catch (error) {
      await budget.settle(reservation, { micros: 0, pictures: 0 });
      throw error;
    }
    const call: Call = { recipe, seed, regenerate, reservation, startedAt: now() };
    const onAccepted = async (ticket: Ticket): Promise<void> => {
      call.ticket = ticket;
      await coordinator.tasks
        .set(key, { ...call, ticket })
        .catch((err: unknown) =>
          log.error({ err, key }, 'an accepted task was not noted, and would not survive a crash'),
        );
    };
    return this.#collect(call, () => model.generate({ recipe, seed, references: copies }, onAccepted));
  }

  /** True while a task that this process cannot fetch, for want of its model or key, is worth leaving to one that can. */
  isForAnother({ reservation, startedAt }: Task): boolean {
    const { catalogue, now } = this.#parts;
    return !catalogue.find(reservation.model)?.resume && now() - startedAt < TASK_EXPIRED_MS;
  }

  /** Finishes a task that another process paid for. */
  async resume(task: Task): Promise<Bought> {
    const model = this.#parts.catalogue.find(task.reservation.model);
    const resume = model?.resume?.bind(model);
    if (resume) return this.#collect(task, () => resume(task.ticket));
    const what = `A task for ${task.reservation.model} is paid for`;
    if (!this.isForAnother(task)) throw new ProviderFailure('lost', `${what}, and expired before it was fetched.`);
    const cure = 'The operator must give this server that model and its key.';
    throw new MagicimgError('provider_failed', `${what}, and cannot be fetched. ${cure}`);
  }

  /** A placeholder is free, and is sharp's work. */
  async draw({ recipe, seed, requester }: Purchase, model: Model): Promise<Bought> {
    const startedAt = this.#parts.now();
    const side = recipe.res === '2k' ? 2048 : 1024;
    const size = { width: side, height: side, format: 'png' } as const;
    const { bytes } = await this.#parts.queue.prepare(requester, effortOf(size, size), () =>
      model.generate({ recipe, seed, references: [] }, async () => {}),
    );
    return this.#describe(bytes, { model: model.id, seed, costUsd: 0 }, startedAt);
  }

  /** Waits for the call, checks what it gives and settles it. Fails only with a `ProviderFailure`. */
  async #collect(call: Call, deliver: () => Promise<Delivery>): Promise<Bought> {
    const { budget, now, onCall } = this.#parts;
    const { reservation, seed, startedAt } = call;
    const { model } = reservation;
    const settle = async (outcome: CallReport['outcome'], micros: number): Promise<void> => {
      await budget.settle(reservation, { micros, pictures: outcome === 'picture' ? 1 : 0 });
      onCall({ model, outcome, seconds: (now() - startedAt) / 1000, usd: usd(micros) });
    };
    let delivery: Delivery | undefined;
    const price = (named = delivery?.costMicros): number => named ?? call.ticket?.costMicros ?? reservation.micros;
    try {
      delivery = await deliver();
      const bought = await this.#describe(delivery.bytes, { model, seed, costUsd: usd(price()) }, startedAt);
      await settle('picture', price());
      return bought;
    } catch (error) {
      const failure = this.#failureOf(error, call);
      const costMicros = unbilled(failure) ? 0 : price(failure.costMicros);
      await settle(failure.kind, costMicros);
      throw new ProviderFailure(failure.kind, failure.message, { ...failure, costMicros });
    }
  }

  #failureOf(error: unknown, { reservation: { model }, ticket }: Call): ProviderFailure {
    if (error instanceof NotAPicture) return new ProviderFailure('lost', `The reply of ${model} is ${error.message}.`);
    // Whatever goes wrong after acceptance, the task was billed.
    if (error instanceof ProviderFailure)
      return ticket && unbilled(error) ? new ProviderFailure('lost', error.message) : error;
    this.#parts.log.error({ err: error, model }, 'a provider call failed');
    return new ProviderFailure(
      'lost',
      `The call to ${model} failed in an unforeseen way. The server's log has the cause.`,
    );
  }

  async #describe(
    bytes: Buffer,
    made: Pick<Version, 'model' | 'seed' | 'costUsd'>,
    startedAt: number,
  ): Promise<Bought> {
    const picture = await this.#parts.renditions.inspect(bytes, false);
    const now = this.#parts.now();
    const durationMs = Math.max(0, Math.round(now - startedAt));
    return { bytes, version: { ...picture, ...made, createdAt: new Date(now).toISOString(), durationMs } };
  }
}
