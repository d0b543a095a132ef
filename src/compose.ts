import { join } from 'node:path';
import type { Logger } from 'pino';
import { type Adapters, openAdapters } from './adapters.ts';
import { Failures } from './admin/failures.ts';
import { Listing } from './admin/listing.ts';
import { Transfer } from './admin/transfer.ts';
import { Versions } from './admin/versions.ts';
import { Wanted } from './admin/wanted.ts';
import type { Settings } from './config/settings.ts';
import { Changes } from './coordination/changes.ts';
import { MB } from './core/limits.ts';
import { Metrics } from './core/metrics.ts';
import { usd } from './core/money.ts';
import { Budget } from './generation/budget.ts';
import { CircuitBreaker } from './generation/circuit-breaker.ts';
import { Edits } from './generation/edits.ts';
import { createFailover } from './generation/failover.ts';
import { createPaidCall } from './generation/paid-call.ts';
import { createPersist } from './generation/persist.ts';
import { ProviderLimits } from './generation/provider-limits.ts';
import { References } from './generation/references.ts';
import { SingleFlight } from './generation/single-flight.ts';
import { styleDoubts } from './generation/style-checks.ts';
import { type AppParts, createApp } from './http/app.ts';
import type { ServerParts } from './node/server.ts';
import { startLifecycle } from './pictures/lifecycle.ts';
import { Pictures } from './pictures/pictures.ts';
import { createStatus } from './pictures/status.ts';
import { createCatalogue } from './providers/catalogue.ts';
import type { Timing } from './providers/timing.ts';
import { RenditionFolder } from './renditions/cache.ts';
import { type QueueLimits, RenderQueue } from './renditions/queue.ts';
import { Backlog } from './renditions/refine/backlog.ts';
import { Refiner, type RefineTiming } from './renditions/refine/refiner.ts';
import { Renditions } from './renditions/renditions.ts';
import { RecordCache } from './storage/record-cache.ts';
import { Store } from './storage/store.ts';
import { CurrentTheme, readTheme } from './theme/current.ts';
import { fontsOf } from './theme/theme.ts';
import { createWebhooks, type WebhookLimits, type Webhooks } from './webhooks/webhooks.ts';
import { createWriting } from './writing/service.ts';

export interface ComposeOptions {
  offline: boolean;
  /** The same for texts, if that differs: Mistral writes texts and draws no pictures. */
  textOffline?: boolean;
  log: Logger;
  basePath?: string;
  /** For a command, which exits before background work could finish. */
  isCommand?: boolean;
  /** The rest is for tests, which move the clock, shorten waits and break adapters. */
  now?: () => number;
  timing?: Partial<Timing>;
  leaseMs?: number;
  refineTiming?: Partial<RefineTiming>;
  renderLimits?: Partial<QueueLimits>;
  webhookLimits?: WebhookLimits;
  wrap?: (adapters: Adapters) => Adapters;
}

/** Everything that the handlers and the listener declare that they use. */
export type Service = AppParts & ServerParts & { webhooks: Webhooks | undefined };

/** The one place where settings become a service. */
export async function compose(settings: Settings, options: ComposeOptions): Promise<Service> {
  const { offline, log, now = Date.now, timing = {}, wrap = (adapters: Adapters): Adapters => adapters } = options;
  const firstTheme = await readTheme(settings.THEME_FILE);
  const catalogue = createCatalogue(settings, { offline, timing, placeholderFonts: () => fontsOf(theme.current) });
  for (const doubt of styleDoubts(firstTheme, catalogue)) log.warn(doubt);
  const { files, coordinator } = wrap(await openAdapters(settings, { now, log, leaseMs: options.leaseMs }));
  const [stopping, exiting] = [new AbortController(), new AbortController()];
  const metrics = new Metrics();

  const store = new Store(files, now);
  const listing = new Listing({ files, store, now, log, isCommand: options.isCommand });
  const recordCache = new RecordCache(store);
  // The hit path repeats an answer only until the record cache is invalidated.
  const theme = new CurrentTheme(firstTheme, () => recordCache.invalidate());
  const queue = new RenderQueue(options.renderLimits);
  const root = join(settings.CACHE_DIR, 'renditions');
  const folder = new RenditionFolder(root, settings.RENDITION_CACHE_MB * MB, log);
  const memoryCacheBytes = settings.MEMORY_CACHE_MB * MB;
  // The answers have room for about as many URLs as the default disk cache has small renditions. The last quarter is
  // for what both caches have dropped and V8 has not yet collected.
  const [renditionBytes, answerCacheBytes] = [memoryCacheBytes * 0.375, memoryCacheBytes * 0.375];
  const backlog = settings.REFINE && !options.isCommand ? new Backlog(now) : undefined;
  const refining = settings.REFINE ? { backlog, metrics } : undefined;
  const renditions = new Renditions(recordCache, queue, folder, renditionBytes, refining);
  const refinerParts = { renditions, queue, originals: recordCache, root, memoryCacheBytes, metrics, log, now };
  const refiner = backlog && new Refiner({ ...refinerParts, backlog, timing: options.refineTiming });
  const { ledger } = coordinator;
  const webhooks = createWebhooks({ settings, files, ledger, now, log, limits: options.webhookLimits });
  const changes = new Changes({
    store,
    coordinator,
    recordCache,
    onRemoved: (digest) => renditions.remove(digest),
    onWritten: webhooks?.recordWritten,
  });

  const budget = new Budget(ledger, settings.DAILY_BUDGET_USD, now, log, webhooks?.budgetLow);
  const limits = new ProviderLimits(coordinator, stopping.signal);
  const breaker = new CircuitBreaker(now);
  const references = new References({ store, recordCache, renditions, queue });
  const edits = new Edits({ references, renditions, queue, log });
  const persist = createPersist({ store, recordCache, coordinator, changes, log, exiting: exiting.signal });
  const writing = createWriting({
    settings,
    timing,
    files,
    store,
    coordinator,
    changes,
    budget,
    persist,
    references,
    recordCache,
    renditions,
    queue,
    now,
    log,
    offline: options.textOffline ?? offline,
    stopping: stopping.signal,
    exiting: exiting.signal,
  });
  const paidCall = createPaidCall({
    coordinator,
    catalogue,
    budget,
    persist,
    edits,
    renditions,
    queue,
    metrics,
    now,
    log,
  });
  const failover = createFailover({ coordinator, paidCall, limits, breaker, references, edits, now, log });
  const { shouldLeaveToOthers } = paidCall;
  const { WAIT_SECONDS: waitSeconds, MISSES_PER_MINUTE: missesPerMinute } = settings;
  const singleFlight = new SingleFlight({
    store,
    coordinator,
    budget,
    shouldLeaveToOthers,
    waitSeconds,
    log,
    stopping: stopping.signal,
  });
  const failures = new Failures({ files, coordinator, recordCache, now, log });
  const pictures = new Pictures({
    theme,
    recordCache,
    store,
    catalogue,
    coordinator,
    singleFlight,
    failover,
    persist: writing.altTexts.after(persist),
    onFailure: (generation, error) => failures.note(generation, error),
    missesPerMinute,
    isReviewOn: settings.REVIEW,
    now,
    log,
  });
  const status = createStatus({
    pictures,
    recordCache,
    coordinator,
    singleFlight,
    references,
    edits,
    altTexts: writing.altTexts,
    breaker,
    now,
  });

  const versions = new Versions({
    theme,
    store,
    recordCache,
    coordinator,
    catalogue,
    pictures,
    persist,
    changes,
    renditions,
    failures,
    now,
  });
  const transfer = new Transfer({ store, coordinator, operator: versions, persist, changes, renditions, now });
  const wanted = new Wanted({ files, coordinator, recordCache, status, edits, references, now, log });
  const lifecycle = startLifecycle({ changes, pictures, singleFlight, persist, recordCache, log, stopping, exiting });
  await changes.poll();

  metrics.gauge('magicimg_queue_depth', 'Work that is waiting or under way.', 'queue', () => ({
    render: queue.depth,
    refine: backlog?.size ?? 0,
    provider: limits.waiting,
    flights: singleFlight.size,
    held: recordCache.held.size,
    ...(webhooks && { webhooks: webhooks.sender.size }),
  }));
  metrics.gauge('magicimg_cache_bytes', 'Bytes in each cache.', 'cache', () => ({
    ...renditions.sizes,
    search: listing.indexBytes,
  }));
  metrics.gauge('magicimg_budget_usd', "Today's budget, among all processes.", 'part', async () => ({
    limit: settings.DAILY_BUDGET_USD,
    spent: usd((await budget.spending(1))[0]?.micros ?? 0),
  }));

  async function close(): Promise<boolean> {
    await refiner?.close();
    const allStored = await lifecycle.finish();
    const textsStored = await writing.close();
    await Promise.all([wanted.close(), failures.close(), webhooks?.close()]);
    await Promise.all([folder.idle(), listing.close(), catalogue.close(), coordinator.close()]);
    await files.close();
    return allStored && textsStored;
  }

  const parts = {
    settings,
    log,
    now,
    metrics,
    catalogue,
    theme,
    store,
    folder,
    recordCache,
    pictures,
    status,
    renditions,
    references,
    edits,
    versions,
    transfer,
    wanted,
    failures,
    webhooks,
    listing,
    writing,
    budget,
    lifecycle,
  };
  return { ...parts, app: createApp(parts, options.basePath), answerCacheBytes, close };
}
