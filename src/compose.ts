import { join } from 'node:path';
import type { Logger } from 'pino';
import { type Adapters, openAdapters } from './adapters.ts';
import { Transfer } from './admin/transfer.ts';
import { Operator } from './admin/versions.ts';
import type { Settings } from './config/settings.ts';
import { Changes } from './coordination/changes.ts';
import { Metrics } from './core/metrics.ts';
import { Budget, usd } from './generation/budget.ts';
import { ProviderHealth } from './generation/circuit-breaker.ts';
import { Buyer } from './generation/failover.ts';
import { Calls } from './generation/paid-call.ts';
import { Keeper } from './generation/persist.ts';
import { Slots } from './generation/provider-limits.ts';
import { References } from './generation/references.ts';
import { Flights } from './generation/single-flight.ts';
import { Upkeep } from './pictures/lifecycle.ts';
import { Images } from './pictures/pictures.ts';
import { createCatalogue } from './providers/catalogue.ts';
import type { Catalogue } from './providers/provider.ts';
import type { Timing } from './providers/timing.ts';
import { RenditionFolder } from './renditions/disk-cache.ts';
import { type QueueLimits, RenderQueue } from './renditions/queue.ts';
import { Renditions } from './renditions/renditions.ts';
import { Library } from './storage/library.ts';
import { Store } from './storage/store.ts';

export interface WireOptions {
  offline: boolean;
  log: Logger;
  /** The rest is for tests, which move the clock, shorten waits and break adapters. */
  now?: () => number;
  timing?: Partial<Timing>;
  leaseMs?: number;
  renderLimits?: Partial<QueueLimits>;
  wrap?: (adapters: Adapters) => Adapters;
}

/** All that the routes and commands need. */
export interface Service {
  settings: Settings;
  log: Logger;
  now: () => number;
  metrics: Metrics;
  catalogue: Catalogue;
  store: Store;
  folder: RenditionFolder;
  library: Library;
  images: Images;
  renditions: Renditions;
  references: References;
  operator: Operator;
  transfer: Transfer;
  budget: Budget;
  upkeep: Upkeep;
  /** The share of the memory cache that the short path has for its answers. */
  answerCacheBytes: number;
  /** Finishes and stores what is in flight, then lets go of everything. False if a paid picture could not be stored. */
  close(): Promise<boolean>;
}

const MB = 2 ** 20;

/** The one place where settings become a service. */
export async function wire(settings: Settings, options: WireOptions): Promise<Service> {
  const { offline, log, now = Date.now, timing = {}, wrap = (adapters: Adapters): Adapters => adapters } = options;
  const catalogue = createCatalogue(settings, { offline, timing });
  const { files, coordinator } = wrap(await openAdapters(settings, { now, log, leaseMs: options.leaseMs }));
  const signals = { stopping: new AbortController(), leaving: new AbortController() };
  const metrics = new Metrics();

  const store = new Store(files);
  const library = new Library(store);
  const queue = new RenderQueue(options.renderLimits);
  const folder = new RenditionFolder(join(settings.CACHE_DIR, 'renditions'), settings.RENDITION_CACHE_MB * MB, log);
  // Room for about as many URLs as the default disk cache has small renditions.
  const answerCacheBytes = settings.MEMORY_CACHE_MB * MB * 0.375;
  const renditions = new Renditions(library, queue, folder, settings.MEMORY_CACHE_MB * MB - answerCacheBytes);
  const budget = new Budget(coordinator.ledger, settings.DAILY_BUDGET_USD, now, log);
  const slots = new Slots(coordinator, signals.stopping.signal);
  const health = new ProviderHealth(now);
  const base = { log, now, catalogue, coordinator, store, library, queue, renditions, budget, slots, health };
  const references = new References(base);
  const changes = new Changes(base);
  const keeper = new Keeper({ ...base, changes, leaving: signals.leaving.signal });
  const calls = new Calls({ ...base, keeper, references, onCall: (report) => metrics.call(report) });
  const buyer = new Buyer({ ...base, references, calls });
  const flights = new Flights({ ...base, calls, buyer, keeper, stopping: signals.stopping.signal });
  const { WAIT_SECONDS: waitSeconds, MISSES_PER_MINUTE: missesPerMinute } = settings;
  const images = new Images({ ...base, flights, references, waitSeconds, missesPerMinute });
  const operator = new Operator({ ...base, images, keeper, changes });
  const transfer = new Transfer({ ...base, operator, keeper, changes, flights });
  const upkeep = new Upkeep({ ...base, ...signals, changes, flights, keeper });
  await changes.poll();

  metrics.gauge('magicimg_queue_depth', 'Work that is waiting or under way.', 'queue', () => ({
    render: queue.depth,
    provider: slots.waiting,
    flights: flights.size,
    held: library.held.size,
  }));
  metrics.gauge('magicimg_cache_bytes', 'Bytes in each cache.', 'cache', () => renditions.sizes);
  metrics.gauge('magicimg_budget_usd', "Today's budget, among all processes.", 'part', async () => ({
    limit: settings.DAILY_BUDGET_USD,
    spent: usd((await budget.spending(1))[0]?.micros ?? 0),
  }));

  async function close(): Promise<boolean> {
    const kept = await upkeep.finish();
    await Promise.all([folder.idle(), catalogue.close(), coordinator.close()]);
    await files.close();
    return kept;
  }

  return {
    settings,
    log,
    now,
    metrics,
    catalogue,
    store,
    folder,
    library,
    images,
    renditions,
    references,
    operator,
    transfer,
    budget,
    upkeep,
    answerCacheBytes,
    close,
  };
}
