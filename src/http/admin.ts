import { forFirstCli, type Listing } from '../admin/listing.ts';
import type { Transfer } from '../admin/transfer.ts';
import { verifyPage } from '../admin/verify.ts';
import type { Versions } from '../admin/versions.ts';
import { FILTERS } from '../api/list-schemas.ts';
import type { ADMIN } from '../api/routes/admin.ts';
import type { Spending } from '../coordination/coordinator.ts';
import { invalid } from '../core/errors.ts';
import { MAX_PICTURE_MB } from '../core/limits.ts';
import type { Metrics } from '../core/metrics.ts';
import { usd } from '../core/money.ts';
import type { Budget } from '../generation/budget.ts';
import type { Status } from '../pictures/status.ts';
import type { Catalogue } from '../providers/provider.ts';
import { currentVersion } from '../records/record.ts';
import type { Summary } from '../records/summary.ts';
import type { RenditionFolder } from '../renditions/cache.ts';
import { notFound } from '../storage/record-cache.ts';
import type { Store } from '../storage/store.ts';
import { isStale } from '../theme/apply-style.ts';
import type { CurrentTheme } from '../theme/current.ts';
import { maxMicrosOf } from './access.ts';
import { readBody, readUpload, unreadableIn } from './input.ts';
import type { Handlers } from './router.ts';

export interface AdminParts {
  store: Store;
  listing: Listing;
  theme: CurrentTheme;
  catalogue: Catalogue;
  folder: RenditionFolder;
  versions: Versions;
  transfer: Transfer;
  status: Status;
  budget: Budget;
  metrics: Metrics;
}

/** The CLI of release 0.1 sent its HTTP library's default. Later ones name themselves, and Node's own `fetch` sends `node`. */
const FIRST_CLI_AGENT = 'undici';

const inDollars = ({ micros, pictures }: Spending): { spentUsd: number; pictures: number } => ({
  spentUsd: usd(micros),
  pictures,
});

export function adminHandlers(parts: AdminParts): Handlers<keyof typeof ADMIN> {
  const { store, listing, theme, catalogue, folder, versions, transfer, status, budget, metrics } = parts;
  // Once there is a provider, no URL shows the placeholders that were drawn offline.
  const needsRedrawing = (summary: Summary): boolean =>
    isStale(theme.current, summary) && (catalogue.offline || !summary.isPlaceholder);
  return {
    getRecord: (_c, { key }) => versions.show(key),
    deleteImage: (_c, { key }) => versions.delete(key),
    restoreImage: (_c, { key, body }) => versions.restore(key, body.digest),
    annotateImage: (_c, { key, body }) => versions.annotate(key, body),
    addVersion: async (c, { key }) => versions.addFile(key, await readUpload(c)),
    approveImage: (_c, { key }) => versions.approve(key),
    getActivity: (_c, { key }) => status.activity(key),
    uploadImage: async (c) => versions.receive('uploads', await readUpload(c)),
    putOriginal: async (c, { digest }) => transfer.receiveOriginal(digest, await readBody(c, MAX_PICTURE_MB)),
    verifyStore: (_c, { query }) => verifyPage(store, query),
    measureRenditions: () => folder.prune(true),
    pruneRenditions: () => folder.prune(false),

    getFilters: () => listing.filters(),

    async listRecords(c, { query }) {
      const ignored = unreadableIn(c, FILTERS);
      const unset = Object.fromEntries(ignored.map(({ name }) => [name, undefined]));
      const page = await listing.page({ ...query, ...unset }, needsRedrawing);
      if (ignored.length > 0) page.ignored = ignored;
      return c.req.header('user-agent') === FIRST_CLI_AGENT ? forFirstCli(page) : page;
    },

    async regenerateImage(c, { key }) {
      const record = await versions.regenerate(key, c.get('requester'), maxMicrosOf(c));
      const { model, costUsd } = currentVersion(record) ?? {};
      c.set('logged', { key: record.key, model, costUsd });
      return record;
    },

    putRecord(_c, { key, query, body }) {
      if (body.key !== key) throw invalid("The key in the path is not the record's.");
      return transfer.receiveRecord(body, query.replace === 'true');
    },

    async getOriginal(c, { digest }) {
      const bytes = await store.read('images', digest);
      if (!bytes) throw notFound(`the digest ${digest}`);
      // Not as an image, which a proxy might recompress.
      const headers = { 'Content-Type': 'application/octet-stream', 'Content-Length': String(bytes.length) };
      return c.body(bytes as Uint8Array<ArrayBuffer>, 200, headers);
    },

    async listUploads(_c, { query: { limit, cursor } }) {
      const found: string[] = [];
      for await (const digest of store.digests('uploads', cursor)) if (found.push(digest) > limit) break;
      const next = found.length > limit ? found[limit - 1] : undefined;
      return { digests: found.slice(0, limit), next: next ?? null };
    },

    async getUsage(_c, { query }) {
      const spending = await budget.spending(query.days);
      const [today = { day: '', micros: 0, pictures: 0 }] = spending;
      const limited = Number.isFinite(budget.limitMicros);
      return {
        today: {
          day: today.day,
          ...inDollars(today),
          budgetUsd: limited ? usd(budget.limitMicros) : null,
          remainingUsd: limited ? usd(Math.max(0, budget.limitMicros - today.micros)) : null,
        },
        days: spending.map((day) => ({
          day: day.day,
          ...inDollars(day),
          models: [...day.models]
            .filter(([, { micros, pictures }]) => micros + pictures > 0)
            .map(([model, spent]) => ({ model, ...inDollars(spent) })),
        })),
      };
    },

    async getMetrics(c) {
      const { text, type } = await metrics.scrape();
      return c.body(text, 200, { 'Content-Type': type });
    },
  };
}
