import { join } from 'node:path';
import type { Logger } from 'pino';
import { type Adapters, openAdapters } from './adapters.ts';
import { Transfer } from './admin/transfer.ts';
import { Versions } from './admin/versions.ts';
import type { Settings } from './config/settings.ts';
import { Changes } from './coordination/changes.ts';
import { Metrics } from './core/metrics.ts';
import { usd } from './core/money.ts';
import { Budget } from './generation/budget.ts';
import { CircuitBreaker } from './generation/circuit-breaker.ts';
import { createFailover } from './generation/failover.ts';
import { createPaidCall } from './generation/paid-call.ts';
import { createPersist } from './generation/persist.ts';
import { ProviderLimits } from './generation/provider-limits.ts';
import { References } from './generation/references.ts';
import { SingleFlight } from './generation/single-flight.ts';
import { type Lifecycle, startLifecycle } from './pictures/lifecycle.ts';
import { Pictures } from './pictures/pictures.ts';
import { createStatus, type Status } from './pictures/status.ts';
import { createCatalogue } from './providers/catalogue.ts';
import type { Catalogue } from './providers/provider.ts';
import type { Timing } from './providers/timing.ts';
import { RenditionFolder } from './renditions/cache.ts';
import { type QueueLimits, RenderQueue } from './renditions/queue.ts';
import { Renditions } from './renditions/renditions.ts';
import { RecordCache } from './storage/record-cache.ts';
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
  recordCache: RecordCache;
  pictures: Pictures;
  status: Status;
  renditions: Renditions;
  references: References;
  operator: Versions;
  transfer: Transfer;
  budget: Budget;
  lifecycle: Lifecycle;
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
  const [stopping, exiting] = [new AbortController(), new AbortController()];
  const metrics = new Metrics();

  const store = new Store(files);
  const recordCache = new RecordCache(store);
  const queue = new RenderQueue(options.renderLimits);
  const folder = new RenditionFolder(join(settings.CACHE_DIR, 'renditions'), settings.RENDITION_CACHE_MB * MB, log);
  // Room for about as many URLs as the default disk cache has small renditions.
  const answerCacheBytes = settings.MEMORY_CACHE_MB * MB * 0.375;
  const renditions = new Renditions(recordCache, queue, folder, settings.MEMORY_CACHE_MB * MB - answerCacheBytes);
  const changes = new Changes({ store, coordinator, recordCache, onRemoved: (digest) => renditions.remove(digest) });

  const budget = new Budget(coordinator.ledger, settings.DAILY_BUDGET_USD, now, log);
  const limits = new ProviderLimits(coordinator, stopping.signal);
  const breaker = new CircuitBreaker(now);
  const references = new References({ store, recordCache, renditions, queue });
  const persist = createPersist({ store, recordCache, coordinator, changes, log, exiting: exiting.signal });
  const paidCall = createPaidCall({
    coordinator,
    catalogue,
    budget,
    persist,
    references,
    renditions,
    queue,
    metrics,
    now,
    log,
  });
  const failover = createFailover({ coordinator, paidCall, limits, breaker, references, now, log });
  const { shouldLeaveToOthers } = paidCall;
  const { WAIT_SECONDS: waitSeconds, MISSES_PER_MINUTE: missesPerMinute } = settings;
  const singleFlight = new SingleFlight({
    store,
    coordinator,
    shouldLeaveToOthers,
    waitSeconds,
    log,
    stopping: stopping.signal,
  });
  const pictures = new Pictures({
    recordCache,
    store,
    catalogue,
    coordinator,
    singleFlight,
    failover,
    persist,
    missesPerMinute,
    now,
    log,
  });
  const status = createStatus({ pictures, recordCache, coordinator, singleFlight, references, breaker, now });

  const operator = new Versions({
    store,
    recordCache,
    coordinator,
    catalogue,
    pictures,
    persist,
    changes,
    renditions,
    now,
  });
  const transfer = new Transfer({ store, coordinator, operator, persist, changes, renditions, now });
  const lifecycle = startLifecycle({ changes, pictures, singleFlight, persist, recordCache, log, stopping, exiting });
  await changes.poll();

  metrics.gauge('magicimg_queue_depth', 'Work that is waiting or under way.', 'queue', () => ({
    render: queue.depth,
    provider: limits.waiting,
    flights: singleFlight.size,
    held: recordCache.held.size,
  }));
  metrics.gauge('magicimg_cache_bytes', 'Bytes in each cache.', 'cache', () => renditions.sizes);
  metrics.gauge('magicimg_budget_usd', "Today's budget, among all processes.", 'part', async () => ({
    limit: settings.DAILY_BUDGET_USD,
    spent: usd((await budget.spending(1))[0]?.micros ?? 0),
  }));

  async function close(): Promise<boolean> {
    const kept = await lifecycle.finish();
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
    recordCache,
    pictures,
    status,
    renditions,
    references,
    operator,
    transfer,
    budget,
    lifecycle,
    answerCacheBytes,
    close,
  };
}
