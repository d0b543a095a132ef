import type { z } from 'zod';
import type { filtersSchema } from '../api/list-schemas.ts';
import type { List, listQuerySchema } from '../api/schemas.ts';
import { hasCode } from '../core/errors.ts';
import { areaOf, EXTENDED } from '../records/area.ts';
import type { ImageRecord } from '../records/record.ts';
import { passes, type Summary, summaryOf } from '../records/summary.ts';
import { cursorOf, type Store } from '../storage/store.ts';
import { cleanText } from '../url/values.ts';
import { foldForSearch } from './search-text.ts';

/** A search reads records one by one, so after this long it returns what it has, with a cursor. */
const SEARCH_MS = 2000;
const READ_AHEAD = 8;

type Position = { cursor: string; key: string };
type Entry = Position & { record: ImageRecord | 'damaged' | undefined };

function readRecord(store: Store, key: string): Promise<Entry['record']> {
  return store.record(key).catch((error: unknown) => {
    if (hasCode(error, 'store_damaged')) return 'damaged' as const;
    throw error;
  });
}

async function* entries(store: Store, after: string | undefined): AsyncGenerator<Entry> {
  const read = async (at: Position): Promise<Entry> => ({ ...at, record: await readRecord(store, at.key) });
  const batch: Position[] = [];
  for await (const position of store.cursors(after)) {
    if (batch.push(position) === READ_AHEAD) yield* await Promise.all(batch.splice(0).map(read));
  }
  yield* await Promise.all(batch.map(read));
}

/** Eight digits match one key in four billion, so the matches are few enough to sort in memory. */
async function entriesByKey(store: Store, digits: string, after = ''): Promise<Entry[]> {
  const found: Entry[] = [];
  for (const key of await store.keysStartingWith(digits)) {
    const record = await readRecord(store, key);
    // A damaged record has no date, and goes last.
    const cursor = cursorOf(typeof record === 'object' ? record : { key, createdAt: new Date(0).toISOString() });
    if (cursor > after) found.push({ cursor, key, record });
  }
  return found.sort((a, b) => (a.cursor < b.cursor ? -1 : 1));
}

/** Records, newest first, whose prompts hold every word of `q`, and whose keys start with `key`. */
export async function listRecords(
  store: Store,
  query: z.infer<typeof listQuerySchema>,
  isStale: (summary: Summary) => boolean,
): Promise<List> {
  const words = foldForSearch(cleanText(query.q ?? '')).split(' ');
  const matches = (record: ImageRecord): boolean => {
    const prompt = foldForSearch(record.recipe.prompt);
    const summary = summaryOf(record);
    if (!passes(summary, query, isStale) || (query.stale === 'true' && !isStale(summary))) return false;
    return words.every((word) => prompt.includes(word));
  };
  const candidates = query.key ? await entriesByKey(store, query.key, query.cursor) : entries(store, query.cursor);
  const deadline = Date.now() + SEARCH_MS;
  const page: List = { images: [], damaged: [], next: null };
  for await (const { cursor, key, record } of candidates) {
    const wanted = record === 'damaged' || (record && cursorOf(record) === cursor && matches(record));
    const full = page.images.length + page.damaged.length >= query.limit;
    if ((wanted && full) || (page.next && Date.now() > deadline)) return page;
    if (record === 'damaged') page.damaged.push(key);
    else if (record && wanted) page.images.push(record);
    page.next = cursor;
  }
  return { ...page, next: null };
}

export async function filtersOf(store: Store): Promise<z.infer<typeof filtersSchema>> {
  const [models, styles] = [new Set<string>(), new Set<string>()];
  const deadline = Date.now() + SEARCH_MS;
  let review = 0;
  let partial = false;
  for await (const { cursor, record } of entries(store, undefined)) {
    partial = Date.now() > deadline;
    if (partial) break;
    if (typeof record !== 'object' || cursorOf(record) !== cursor) continue;
    const { model, style, state } = summaryOf(record);
    if (model) models.add(model);
    if (style) styles.add(style);
    if (state === 'review') review += 1;
  }
  return { models: [...models].sort(), styles: [...styles].sort(), review, ...(partial && { partial }) };
}

/** The CLI of release 0.1 rejects a whole page for one recipe with a new field. This way it names those, and handles the rest. */
export function forFirstCli({ images, damaged, next }: List): List {
  // It would also drop `review` from a record that it pulls, and so approve the picture.
  const tooNew = images.filter(({ recipe, review }) => review || areaOf(recipe) === EXTENDED);
  const rest = images.filter((record) => !tooNew.includes(record));
  return { images: rest, damaged: [...damaged, ...tooNew.map(({ key }) => key)], next };
}
