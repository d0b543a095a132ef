import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { LEASE_MS } from '../../coordination/coordinator.ts';
import { volumeLeases } from '../../coordination/volume/leases.ts';
import { writeWhole } from '../../storage/volume/disk.ts';

// Ten minutes hold at most the burst, 90 seconds of refill and one last encode: 145 of the 150 that are a quarter core.
const BURST_MS = 20_000;
const SHARE_OF_A_CORE = 0.15;
export const MAX_ENCODE_CPU_MS = 35_000;
const LONGEST_DEBT_MS = (BURST_MS + 2 * MAX_ENCODE_CPU_MS) / SHARE_OF_A_CORE;
const NO_LEASE = { release: async (): Promise<void> => {} };

/**
 * A token bucket of CPU time. It is kept beside the renditions, so that it outlasts a restart and is shared by the
 * processes on one volume, which also take turns. Where that folder cannot be written, each process has its own.
 */
export class CpuBudget {
  readonly #root: string;
  readonly #now: () => number;
  readonly #leases: ReturnType<typeof volumeLeases>;
  /** When the bucket will be full again. */
  #fullAt = 0;

  constructor(root: string, now: () => number) {
    this.#root = root;
    this.#now = now;
    this.#leases = volumeLeases(root, LEASE_MS);
  }

  /** Runs work that returns its CPU time in milliseconds. False if the bucket is empty, or another process has the turn. */
  async spend(work: () => Promise<number>): Promise<boolean> {
    if (this.#isEmpty()) return false;
    const lease = await this.#leases.lease('refine').catch(() => NO_LEASE);
    if (!lease) return false;
    try {
      const path = join(this.#root, 'refine-budget');
      const shared = Number(await readFile(path, 'utf8').catch(() => 0));
      this.#fullAt = Math.max(this.#fullAt, this.#isPlausible(shared) ? shared : 0);
      if (this.#isEmpty()) return false;
      const cpuMs = await work();
      this.#fullAt = Math.max(this.#fullAt, this.#now()) + cpuMs / SHARE_OF_A_CORE;
      const text = String(Math.ceil(this.#fullAt));
      await writeWhole(join(this.#root, 'tmp'), path, text, { durable: false }).catch(() => {});
      return true;
    } finally {
      await lease.release();
    }
  }

  #isEmpty(): boolean {
    if (!this.#isPlausible(this.#fullAt)) this.#fullAt = 0;
    return this.#fullAt - this.#now() > BURST_MS / SHARE_OF_A_CORE;
  }

  /** False for a damaged file, and after the clock was set back. */
  #isPlausible(fullAt: number): boolean {
    return fullAt <= this.#now() + LONGEST_DEBT_MS;
  }
}
