import { hasCode } from '../errors.ts';
import type { ImageRecord } from '../store/record.ts';
import { cursorOf, type Store } from '../store/store.ts';
import { cleanText } from '../url/values.ts';

export interface Page {
  images: ImageRecord[];
  damaged: string[];
  next: string | null;
}

/** A search reads records one by one, so it hands back a cursor rather than run on. */
const SEARCH_MS = 2000;
const READ_AHEAD = 8;

type Entry = { cursor: string; key: string; record: ImageRecord | 'damaged' | undefined };

async function* entries(store: Store, after: string | undefined): AsyncGenerator<Entry> {
  const read = async ({ cursor, key }: Omit<Entry, 'record'>): Promise<Entry> => {
    const record = await store.record(key).catch((error: unknown) => {
      if (hasCode(error, 'store_damaged')) return 'damaged' as const;
      throw error;
    });
    return { cursor, key, record };
  };
  const batch: Omit<Entry, 'record'>[] = [];
  for await (const place of store.cursors(after)) {
    if (batch.push(place) === READ_AHEAD) yield* await Promise.all(batch.splice(0).map(read));
  }
  yield* await Promise.all(batch.map(read));
}

/** Records, newest first, whose prompts hold every word of `q`. */
export async function listRecords(
  store: Store,
  query: { q?: string | undefined; limit: number; cursor?: string | undefined },
): Promise<Page> {
  const words = cleanText(query.q ?? '')
    .toLowerCase()
    .split(' ');
  const matches = ({ recipe }: ImageRecord): boolean =>
    words.every((word) => recipe.prompt.toLowerCase().includes(word));
  const deadline = Date.now() + SEARCH_MS;
  const page: Page = { images: [], damaged: [], next: null };
  for await (const { cursor, key, record } of entries(store, query.cursor)) {
    const wanted = record === 'damaged' || (record && cursorOf(record) === cursor && matches(record));
    const full = page.images.length + page.damaged.length >= query.limit;
    if ((wanted && full) || (page.next && Date.now() > deadline)) return page;
    if (record === 'damaged') page.damaged.push(key);
    else if (record && wanted) page.images.push(record);
    page.next = cursor;
  }
  return { ...page, next: null };
}
