import { setImmediate as yieldToRequests } from 'node:timers/promises';
import { MB } from '../../core/limits.ts';
import type { RecordFile, Store } from '../../storage/store.ts';
import { type Entry, entryOf, readAhead, readRecord } from './entry.ts';
import { pack, SHARDS, shardOf, unpack } from './shard.ts';

export const MAX_INDEX_MB = 48;
/** Keys spread evenly, so the first shards already show that a store is too large. */
const MAX_SHARD_RECORDS = 4000;
const BYTES_PER_SHARD = (MAX_INDEX_MB * MB) / SHARDS;
/** How many shards' worth the size may run ahead. A few long prompts can fill one shard's share in a small store. */
const SLACK_SHARDS = 16;

export class IndexTooLarge extends Error {}

/** The store's record files, one list for each shard in turn. */
async function* filesByShard(store: Store): AsyncGenerator<RecordFile[]> {
  const files: RecordFile[] = [];
  let shard = 0;
  for await (const file of store.recordFiles()) {
    for (; shard < shardOf(file.key); shard++) yield files.splice(0);
    // A key that is in both areas counts in the first.
    if (file.key !== files.at(-1)?.key && files.push(file) > MAX_SHARD_RECORDS) throw new IndexTooLarge();
  }
  for (; shard < SHARDS; shard++) yield files.splice(0);
}

async function updated(shard: Buffer, files: RecordFile[], store: Store, signal: AbortSignal): Promise<Buffer> {
  const entries = new Map(unpack(shard).map((entry) => [entry.key, entry]));
  const changed = files.filter(({ key, stamp }) => entries.get(key)?.stamp !== stamp);
  if (changed.length === 0 && entries.size === files.length) return shard;
  const read = async ({ key, area, stamp }: RecordFile): Promise<[string, Entry | undefined]> => {
    const record = await readRecord(store, key, area);
    return [key, record && entryOf(key, record, stamp)];
  };
  for await (const [key, entry] of readAhead(changed, read)) {
    signal.throwIfAborted();
    if (entry) entries.set(key, entry);
    else entries.delete(key);
  }
  return pack(files.flatMap(({ key }) => entries.get(key) ?? []));
}

/**
 * Lists every record file, reads those whose stamp differs from the index's, and replaces the shards in place. So it builds
 * an index, resumes a build, and finds the changes that nothing logged. `onShard` is told each shard's number of records.
 */
export async function sweep(
  store: Store,
  shards: Buffer[],
  signal: AbortSignal,
  onShard: (records: number, changed: boolean) => void,
): Promise<void> {
  let [at, bytes] = [0, 0];
  for await (const files of filesByShard(store)) {
    signal.throwIfAborted();
    const before = shards[at] as Buffer;
    const after = await updated(before, files, store, signal);
    bytes += after.length;
    if (bytes > BYTES_PER_SHARD * Math.min(SHARDS, at + SLACK_SHARDS)) throw new IndexTooLarge();
    shards[at++] = after;
    onShard(files.length, after !== before);
    if (files.length > 0) await yieldToRequests();
  }
}
