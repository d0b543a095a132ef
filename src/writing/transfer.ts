import type { TextList } from '../api/routes/texts.ts';
import type { Coordinator } from '../coordination/coordinator.ts';
import { busy, hasCode } from '../core/errors.ts';
import { type TextRecord, withTextVersions } from '../records/text.ts';
import { StoreFault } from '../storage/store.ts';
import type { TextStore } from '../storage/text-store.ts';
import { textLease } from './texts.ts';

// Every record is read, so a page ends early rather than run into a proxy's timeout.
const PAGE_MS = 2000;

/** One page of the stored texts, and of those that cannot be read. */
export async function listTexts(store: TextStore, limit: number, cursor: string | undefined): Promise<TextList> {
  const page: TextList = { texts: [], faults: [], next: null };
  const deadline = Date.now() + PAGE_MS;
  for await (const key of store.keys(cursor)) {
    try {
      const record = await store.read(key);
      if (record) page.texts.push({ key, title: record.title });
    } catch (error) {
      if (error instanceof StoreFault)
        page.faults.push({ key, problem: error.problem === 'missing' ? 'missing' : 'damaged' });
      else if (hasCode(error, 'EACCES', 'EIO', 'EISDIR', 'EPERM')) page.faults.push({ key, problem: 'unreadable' });
      else throw error;
    }
    if (page.texts.length + page.faults.length >= limit || Date.now() > deadline) return { ...page, next: key };
  }
  return page;
}

/** Adds another store's versions. Only `replace` changes a current text or mends a damaged record. */
export async function receiveText(
  { textStore, coordinator }: { textStore: TextStore; coordinator: Coordinator },
  incoming: TextRecord,
  replace: boolean,
): Promise<TextRecord> {
  const { key } = incoming;
  const lease = await coordinator.lease(textLease(key));
  if (!lease) throw busy('This text is being written. Try again when that has finished.');
  try {
    const stored = await (replace ? textStore.readToReplace(key) : textStore.read(key));
    const current = replace ? (incoming.current ?? stored?.current) : (stored?.current ?? incoming.current);
    const record = { ...withTextVersions(stored ?? incoming, incoming.versions), current: current ?? null };
    await textStore.write(record);
    return record;
  } finally {
    await lease.release();
  }
}
