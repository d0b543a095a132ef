import { setTimeout as sleep } from 'node:timers/promises';
import type { Coordinator, Lease } from '../coordination/coordinator.ts';
import { busy } from '../core/errors.ts';
import { FairQueue } from '../core/fair-queue.ts';
import type { Requester } from '../core/requester.ts';
import type { Model } from '../providers/provider.ts';

type Cap = Model['caps'][number];

const MIN_WAIT_MS = 300_000;
const POLL_MS = 100;
const NO_SLOT = 'The provider had no free place for this picture in time, and nothing was spent. Try again shortly.';

/**
 * Keeps to each provider's limits: its cap on calls in flight, and the pause that its `Retry-After` asks for.
 * A slot is a lease, so the cap holds between processes and outlives a crash.
 */
export class ProviderLimits {
  readonly #coordinator: Coordinator;
  readonly #stopping: AbortSignal;
  readonly #queues = new Map<string, FairQueue>();
  readonly #ours = new Set<string>();
  /** By model. */
  readonly #pausedUntil = new Map<string, number>();
  #paused = 0;

  constructor(coordinator: Coordinator, stopping: AbortSignal) {
    this.#coordinator = coordinator;
    this.#stopping = stopping;
  }

  get waiting(): number {
    return [...this.#queues.values()].reduce((sum, queue) => sum + queue.depth, this.#paused);
  }

  pause(model: Model, ms: number): void {
    this.#pausedUntil.set(model.id, Date.now() + Math.max(ms, this.pauseLeftMs(model)));
  }

  pauseLeftMs(model: Model): number {
    return Math.max(0, (this.#pausedUntil.get(model.id) ?? 0) - Date.now());
  }

  /** Resolves when the model's present pause has ended. */
  async waitOutPause(model: Model, requester: Requester): Promise<void> {
    const end = Date.now() + this.pauseLeftMs(model);
    this.#paused++;
    try {
      while (Date.now() < end) {
        this.#checkWanted(requester);
        await sleep(Math.min(POLL_MS, end - Date.now()));
      }
    } finally {
      this.#paused--;
    }
  }

  async within<T>(model: Model, requester: Requester, call: () => Promise<T>, caps = model.caps): Promise<T> {
    const [cap, ...wider] = caps;
    if (!cap) return call();
    // Only the head of the queue looks for a slot.
    const queue = this.#queues.get(cap.name) ?? new FairQueue(1);
    this.#queues.set(cap.name, queue);
    const patience = { ms: Math.max(MIN_WAIT_MS, 1.5 * model.timeoutMs), refusal: NO_SLOT };
    const { name, lease } = await queue.run(requester, () => this.#take(cap, requester, patience.ms), { patience });
    try {
      return await this.within(model, requester, call, wider);
    } finally {
      await lease.release();
      this.#ours.delete(name);
    }
  }

  async #take(cap: Cap, requester: Requester, waitMs: number): Promise<{ name: string; lease: Lease }> {
    for (const deadline = Date.now() + waitMs; Date.now() < deadline; await sleep(POLL_MS)) {
      this.#checkWanted(requester);
      for (let slot = 0; slot < cap.calls; slot++) {
        const name = `slot.${cap.name}.${slot}`;
        const lease = this.#ours.has(name) ? undefined : await this.#coordinator.lease(name);
        if (!lease) continue;
        this.#ours.add(name);
        return { name, lease };
      }
    }
    throw busy(NO_SLOT);
  }

  #checkWanted({ signal }: Requester): void {
    if (this.#stopping.aborted) throw busy(NO_SLOT);
    signal.throwIfAborted();
  }
}
