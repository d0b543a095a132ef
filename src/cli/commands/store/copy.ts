import PQueue from 'p-queue';
import type { Api } from '../../../api/client/api.ts';
import { hasCode, MagicimgError } from '../../../core/errors.ts';
import { explain } from '../../../core/user-error.ts';
import type { CONFLICTS } from '../../../records/merge.ts';
import { digestOf } from '../../../storage/store.ts';
import { titleOf } from '../../find-picture.ts';
import { startProgress } from '../../terminal/progress.ts';
import { CONCURRENCY, type Item, planCopy } from './copy-plan.ts';

type Work = Extract<Item, { action: 'upload' | 'add' | 'merge' | 'replace' }>;

export interface Report {
  dryRun: boolean;
  /** `id` is a key, or the digest of an upload. */
  copied: { id: string; action: Work['action']; title: string }[];
  conflicts: { id: string; reason: keyof typeof CONFLICTS; title: string }[];
  failed: { id: string; message: string }[];
  unchanged: number;
  placeholders: number;
  /** The size of the originals and uploads sent. A dry run counts only originals. */
  bytes: number;
}

/** The most records that wait in memory to be copied. */
const BATCH = 5000;
// These concern one picture. Anything else, such as a full disk or a lost connection, would fail them all.
const PER_PICTURE_ERRORS = ['conflict', 'invalid_request', 'not_found', 'store_damaged', 'too_large', 'busy'];

async function download(source: Api, path: string, digest: string): Promise<Buffer> {
  const bytes = Buffer.from(await (await source.request(path)).arrayBuffer());
  if (digestOf(bytes) === digest) return bytes;
  throw new MagicimgError('store_damaged', `What ${source.name} sent for ${digest} does not match that digest.`);
}

/** Returns the number of bytes sent. The record goes last, so an interrupted copy leaves none without its originals. */
async function copyItem(source: Api, target: Api, work: Work): Promise<number> {
  if (work.action === 'upload') {
    const body = await download(source, `images/${work.digest}`, work.digest);
    const { digest } = await target.call('uploadImage', { body });
    if (digest === work.digest) return body.length;
    throw new MagicimgError('store_damaged', `The upload was altered on its way to ${target.name}.`);
  }
  let sent = 0;
  for (const { digest } of work.versions) {
    const path = `admin/originals/${digest}`;
    if (await target.has(path)) continue;
    const body = await download(source, path, digest);
    await target.call('putOriginal', { digest, body });
    sent += body.length;
  }
  const query = { replace: work.action === 'replace' ? 'true' : 'false' } as const;
  await target.call('putRecord', { key: work.record.key, query, body: work.record });
  return sent;
}

function entryFor(work: Work): Report['copied'][number] {
  if (work.action === 'upload') return { id: work.digest, action: work.action, title: '' };
  return { id: work.record.key, action: work.action, title: titleOf(work.record) };
}

async function copyBatch(source: Api, target: Api, batch: Work[], report: Report): Promise<void> {
  if (batch.length === 0) return;
  const progress = startProgress('Copying', batch.length);
  const queue = new PQueue({ concurrency: CONCURRENCY });
  async function copyAndReport(work: Work): Promise<void> {
    const entry = entryFor(work);
    try {
      const sent = await copyItem(source, target, work);
      report.bytes += sent;
      report.copied.push(entry);
    } catch (error) {
      if (!hasCode(error, ...PER_PICTURE_ERRORS)) throw error;
      report.failed.push({ id: entry.id, message: explain(error) ?? String(error) });
    }
    progress.advance(entry.title || `upload ${entry.id}`);
  }
  try {
    await queue.addAll(batch.map((work) => () => copyAndReport(work)));
  } finally {
    queue.clear();
    await queue.onIdle();
    progress.stop();
  }
}

/** Copies what `target` lacks from `source`. Running it again resumes an interrupted copy. */
export async function copyStore(source: Api, target: Api, how: { dryRun: boolean; replace: boolean }): Promise<Report> {
  const { dryRun, replace } = how;
  const report: Report = { dryRun, copied: [], conflicts: [], failed: [], unchanged: 0, placeholders: 0, bytes: 0 };
  const batch: Work[] = [];
  function addItem(item: Item): void {
    if (item.action === 'unchanged') report.unchanged += 1;
    else if (item.action === 'placeholder') report.placeholders += 1;
    else if (item.action === 'unreadable')
      report.failed.push({
        id: item.key,
        message: `Its record in ${source.name} is damaged, or from a later release. Run \`magicimg verify\`.`,
      });
    else if (item.action === 'would_publish')
      report.failed.push({
        id: item.key,
        message: `It waits for review, and the release of ${target.name} would show it. Approve it, or upgrade that server.`,
      });
    else if (item.action === 'conflict')
      report.conflicts.push({ id: item.record.key, reason: item.reason, title: titleOf(item.record) });
    else if (!dryRun) batch.push(item);
    else {
      report.copied.push(entryFor(item));
      if (item.action !== 'upload') for (const { bytes } of item.versions) report.bytes += bytes;
    }
  }
  for await (const items of planCopy(source, target, replace)) {
    items.forEach(addItem);
    if (batch.length >= BATCH) await copyBatch(source, target, batch.splice(0), report);
  }
  await copyBatch(source, target, batch, report);
  return report;
}
