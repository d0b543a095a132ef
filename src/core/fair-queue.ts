import type { FairLimit } from './fair-limit.ts';
import { Dropped, onAbort, type Requester } from './requester.ts';

export interface JobOptions {
  /** Roughly how long the job takes, in any unit. Every waiting client gets the same amount of it. Default 1. */
  cost?: number;
  /** At most one exclusive job runs at a time. */
  exclusive?: boolean;
  /** The job goes ahead of those that are not urgent, which still get every third turn. */
  urgent?: boolean;
  /** The limit under which the job holds a place while it waits, and the place's weight. */
  room?: { limit: FairLimit; weight: number };
  /** The job is refused once its client has had no turn for this long. */
  patience?: { ms: number; refusal: string } | undefined;
}

interface Job extends JobOptions {
  requester: Requester;
  start: () => void;
  timeout: NodeJS.Timeout | undefined;
}

const MAX_URGENT_IN_A_ROW = 2;

/** Shared work is queued for each client that waits for it, so that another client's backlog cannot hold it back. */
const clientsOf = ({ requester }: Job): string[] => [requester.client, ...(requester.waitingClients ?? [])];

/**
 * Runs a few jobs at a time, taking turns among clients (fair queuing), so that one client's backlog delays only
 * that client. A job leaves the queue when its requester's signal aborts. One that has started always finishes.
 */
export class FairQueue {
  readonly #concurrency: number;
  /** In order of arrival. */
  readonly #waiting = new Set<Job>();
  /** How much of its next job's cost each client has already waited for. */
  readonly #credit = new Map<string, number>();
  #running = 0;
  #exclusiveRunning = false;
  #urgentInARow = 0;

  constructor(concurrency: number) {
    this.#concurrency = concurrency;
  }

  /** Jobs that wait or run. */
  get depth(): number {
    return this.#waiting.size + this.#running;
  }

  run<T>(requester: Requester, work: () => Promise<T>, options: JobOptions = {}): Promise<T> {
    const { signal } = requester;
    const { room, patience, exclusive } = options;
    return new Promise((resolve, reject) => {
      signal.throwIfAborted();
      const leave = (): void => {
        this.#waiting.delete(job);
        clearTimeout(job.timeout);
        place?.release();
        stopListening();
      };
      const drop = (reason: unknown): void => {
        leave();
        reject(reason);
      };
      const start = (): void => {
        leave();
        resolve(this.#occupy(work, exclusive));
      };
      const place = room?.limit.take(requester, drop, room.weight);
      const timeout = patience && setTimeout(() => drop(new Dropped(patience.refusal)), patience.ms);
      const stopListening = onAbort(signal, () => drop(signal.reason));
      const job: Job = { ...options, requester, start, timeout };
      this.#waiting.add(job);
      this.#startWhatFits();
    });
  }

  async #occupy<T>(work: () => Promise<T>, exclusive = false): Promise<T> {
    this.#running++;
    if (exclusive) this.#exclusiveRunning = true;
    try {
      return await work();
    } finally {
      this.#running--;
      if (exclusive) this.#exclusiveRunning = false;
      this.#startWhatFits();
    }
  }

  #startWhatFits(): void {
    while (this.#running < this.#concurrency) {
      const runnable = [...this.#waiting].filter(({ exclusive }) => !(exclusive && this.#exclusiveRunning));
      const urgent = runnable.find((job) => job.urgent);
      const others = runnable.filter((job) => !job.urgent);
      const next = urgent && this.#urgentInARow < MAX_URGENT_IN_A_ROW ? urgent : (this.#fairest(others) ?? urgent);
      if (!next) return;
      this.#urgentInARow = next.urgent && others.length > 0 ? this.#urgentInARow + 1 : 0;
      for (const job of this.#waiting) if (job.requester.client === next.requester.client) job.timeout?.refresh();
      next.start();
    }
  }

  /** Credits every waiting client alike, until one can afford its oldest job. */
  #fairest(jobs: Job[]): Job | undefined {
    // A client keeps its credit for as long as it waits, also while an exclusive job blocks its own.
    const waiting = new Set([...this.#waiting].flatMap(clientsOf));
    for (const client of this.#credit.keys()) if (!waiting.has(client)) this.#credit.delete(client);
    const oldest = new Map<string, Job>();
    for (const job of jobs) {
      for (const client of clientsOf(job)) if (!oldest.has(client)) oldest.set(client, job);
    }
    const creditOf = (client: string): number => this.#credit.get(client) ?? 0;
    let next: { job: Job; shortfall: number } | undefined;
    for (const [client, job] of oldest) {
      const shortfall = Math.max(0, (job.cost ?? 1) - creditOf(client));
      if (!next || shortfall < next.shortfall) next = { job, shortfall };
    }
    if (!next) return undefined;
    for (const [client, job] of oldest) {
      if (job === next.job) this.#credit.delete(client);
      else this.#credit.set(client, creditOf(client) + next.shortfall);
    }
    return next.job;
  }
}
