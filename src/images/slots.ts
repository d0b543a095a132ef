import { setTimeout as sleep } from 'node:timers/promises';
import PQueue from 'p-queue';
import type { Coordinator, Lease } from '../coordination/coordinator.ts';
import { busy } from '../errors.ts';
import type { Model } from '../providers/provider.ts';

type Cap = Model['caps'][number];

const WAIT_MS = 300_000;

/** Caps each provider's calls in flight. A slot is a lease, so the cap holds between processes and outlives a crash. */
export class Slots {
  readonly #coordinator: Coordinator;
  readonly #stopping: AbortSignal;
  readonly #maxWaiting: number;
  readonly #lines = new Map<string, PQueue>();
  readonly #ours = new Set<string>();

  constructor(coordinator: Coordinator, stopping: AbortSignal, maxWaiting = 200) {
    this.#coordinator = coordinator;
    this.#stopping = stopping;
    this.#maxWaiting = maxWaiting;
  }

  get waiting(): number {
    return [...this.#lines.values()].reduce((sum, line) => sum + line.size + line.pending, 0);
  }

  async within<T>([cap, ...wider]: Cap[], call: () => Promise<T>): Promise<T> {
    if (!cap) return call();
    // Only the head of the line looks for a slot.
    const line = this.#lines.get(cap.name) ?? new PQueue({ concurrency: 1 });
    this.#lines.set(cap.name, line);
    if (line.size + line.pending >= this.#maxWaiting)
      throw busy('Too many new pictures are waiting for the provider. Try again shortly.');
    const deadline = Date.now() + WAIT_MS;
    const { name, lease } = await line.add(() => this.#take(cap, deadline));
    try {
      return await this.within(wider, call);
    } finally {
      await lease.release();
      this.#ours.delete(name);
    }
  }

  async #take(cap: Cap, deadline: number): Promise<{ name: string; lease: Lease }> {
    while (Date.now() < deadline && !this.#stopping.aborted) {
      for (let slot = 0; slot < cap.calls; slot++) {
        const name = `slot.${cap.name}.${slot}`;
        const lease = this.#ours.has(name) ? undefined : await this.#coordinator.lease(name);
        if (!lease) continue;
        this.#ours.add(name);
        return { name, lease };
      }
      await sleep(100);
    }
    throw busy('The provider had no free place for this picture in time, and nothing was spent. Try again shortly.');
  }
}
