import PQueue from 'p-queue';
import type { Api } from '../../../api/client/api.ts';
import { type CONFLICTS, merge, newVersions } from '../../../records/merge.ts';
import type { ImageRecord, Version } from '../../../records/record.ts';
import { PLACEHOLDER } from '../../../records/record.ts';
import { lookUp } from '../../find-picture.ts';

/** What a copy must do with one picture or upload. */
export type Item =
  | { action: 'upload'; digest: string }
  | { action: 'add' | 'merge' | 'replace'; record: ImageRecord; versions: Version[] }
  | { action: 'conflict'; record: ImageRecord; reason: keyof typeof CONFLICTS }
  | { action: 'unreadable'; key: string }
  | { action: 'would_publish'; key: string }
  | { action: 'unchanged' }
  | { action: 'placeholder' };

/** Enough requests at once to hide latency, and too few to slow the server for its visitors. */
export const CONCURRENCY = 4;

async function compare(record: ImageRecord, target: Api, replace: boolean): Promise<Item> {
  if (record.recipe.model === PLACEHOLDER) return { action: 'placeholder' };
  const { record: stored, error } = await lookUp(target, record.key);
  const isDamaged = error?.code === 'store_damaged';
  if (isDamaged && !replace) return { action: 'conflict', record, reason: 'damaged_at_target' };
  const merged = merge(stored, record, replace);
  if (typeof merged === 'string') return { action: 'conflict', record, reason: merged };
  if (merged === stored) return { action: 'unchanged' };
  const action = !stored && !isDamaged ? 'add' : stored?.current === record.current ? 'merge' : 'replace';
  // Send only the versions that the merge keeps: an older server would add all that it is sent.
  const kept = new Set(merged.versions.map(({ digest }) => digest));
  const sent = { ...record, versions: record.versions.filter(({ digest }) => kept.has(digest)) };
  return { action, record: sent, versions: newVersions(stored, record, replace) };
}

/** A release without review would drop the mark, and show the picture. */
async function hasReview(target: Api): Promise<boolean> {
  return (await (await target.request('openapi.json')).text()).includes('"approveImage"');
}

/** Compares two stores, a page at a time, and changes neither. Uploads come first, since recipes draw from them. */
export async function* planCopy(source: Api, target: Api, replace: boolean): AsyncGenerator<Item[]> {
  const uploaded = new Set<string>();
  for await (const { digests } of target.pages('listUploads', { limit: 1000 }))
    for (const digest of digests) uploaded.add(digest);
  for await (const { digests } of source.pages('listUploads', { limit: 1000 }))
    yield digests.map((digest) => (uploaded.has(digest) ? { action: 'unchanged' } : { action: 'upload', digest }));

  const queue = new PQueue({ concurrency: CONCURRENCY });
  let keepsReview: Promise<boolean> | undefined;
  async function plan(record: ImageRecord): Promise<Item> {
    const item = await compare(record, target, replace);
    if (!record.review || !('versions' in item)) return item;
    keepsReview ??= hasReview(target);
    return (await keepsReview) ? item : { action: 'would_publish', key: record.key };
  }
  for await (const { images, damaged } of source.pages('listRecords', { limit: 200 })) {
    const comparisons = images.map((record) => () => plan(record));
    const items = await queue.addAll(comparisons).finally(() => queue.clear());
    yield [...items, ...damaged.map((key): Item => ({ action: 'unreadable', key }))];
  }
}
