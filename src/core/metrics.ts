import { Counter, collectDefaultMetrics, Gauge, Histogram, Registry } from 'prom-client';

type Reading = () => Record<string, number> | Promise<Record<string, number>>;

/** What one process has done since it started, for Prometheus. */
export class Metrics {
  /** Hits answered from memory, where a labelled counter would be too slow. They are added at each scrape. */
  readonly quick = { hit: 0, not_modified: 0 };
  readonly #registry = new Registry();
  readonly #requests = new Counter({
    name: 'magicimg_requests_total',
    help: 'Requests, by outcome: hit, not_modified, miss, pending, ok (no picture), hung_up or the error code.',
    labelNames: ['outcome'],
    registers: [this.#registry],
  });
  readonly #latency = new Histogram({
    name: 'magicimg_request_duration_seconds',
    help: 'Time to answer, by outcome. Of repeated hits, one in 64 is timed.',
    labelNames: ['outcome'],
    buckets: [0.0005, 0.002, 0.01, 0.05, 0.25, 1, 5, 15, 45, 120],
    registers: [this.#registry],
  });
  readonly #calls = new Counter({
    name: 'magicimg_provider_calls_total',
    help: 'Calls to providers, by model and outcome.',
    labelNames: ['model', 'outcome'],
    registers: [this.#registry],
  });
  readonly #callTime = new Histogram({
    name: 'magicimg_provider_duration_seconds',
    help: 'Time of a call to a provider, polling included.',
    labelNames: ['model'],
    buckets: [1, 2, 5, 10, 20, 40, 80, 180],
    registers: [this.#registry],
  });
  readonly #spent = new Counter({
    name: 'magicimg_spent_usd_total',
    help: 'Money settled by this process, by model.',
    labelNames: ['model'],
    registers: [this.#registry],
  });
  readonly #refined = new Counter({
    name: 'magicimg_refined_total',
    help: 'Renditions that were encoded again, by outcome: smaller, unchanged or failed.',
    labelNames: ['outcome'],
    registers: [this.#registry],
  });
  readonly #saved = new Counter({
    name: 'magicimg_refined_saved_bytes_total',
    help: 'Bytes by which refining has shrunk renditions, each counted once.',
    registers: [this.#registry],
  });
  readonly #refiningTime = new Counter({
    name: 'magicimg_refine_cpu_seconds_total',
    help: 'CPU time of the process that refines in the background.',
    registers: [this.#registry],
  });
  #scraped = false;

  request(outcome: string, seconds: number): void {
    this.#requests.inc({ outcome });
    this.time(outcome, seconds);
  }

  time(outcome: string, seconds: number): void {
    this.#latency.observe({ outcome }, seconds);
  }

  call({ model, outcome, seconds, usd }: { model: string; outcome: string; seconds: number; usd: number }): void {
    this.#calls.inc({ model, outcome });
    this.#callTime.observe({ model }, seconds);
    this.#spent.inc({ model }, usd);
  }

  refined(outcome: 'smaller' | 'unchanged' | 'failed', savedBytes = 0): void {
    this.#refined.inc({ outcome });
    this.#saved.inc(savedBytes);
  }

  refiningTime(seconds: number): void {
    this.#refiningTime.inc(seconds);
  }

  /** Read at each scrape. A reading that fails is left out, so that an outage does not hide the other metrics. */
  gauge(name: string, help: string, label: string, read: Reading): void {
    const gauge: Gauge = new Gauge({
      name,
      help,
      labelNames: [label],
      registers: [this.#registry],
      async collect(): Promise<void> {
        const values = await Promise.resolve(read()).catch(() => ({}));
        gauge.reset();
        for (const [key, value] of Object.entries(values)) gauge.set({ [label]: key }, value);
      },
    });
  }

  async scrape(): Promise<{ text: string; type: string }> {
    // Node's own figures need timers and observers, which a server that nobody scrapes can do without.
    if (!this.#scraped) collectDefaultMetrics({ register: this.#registry });
    this.#scraped = true;
    for (const outcome of ['hit', 'not_modified'] as const) {
      this.#requests.inc({ outcome }, this.quick[outcome]);
      this.quick[outcome] = 0;
    }
    return { text: await this.#registry.metrics(), type: this.#registry.contentType };
  }
}
