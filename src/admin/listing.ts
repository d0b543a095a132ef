import type { z } from 'zod';
import type { filtersSchema } from '../api/list-schemas.ts';
import type { List, listQuerySchema } from '../api/schemas.ts';
import { type Area, areaOf, EXTENDED } from '../records/area.ts';
import { passes, type Summary } from '../records/summary.ts';
import { cursorOf, type Store } from '../storage/store.ts';
import { cleanText } from '../url/values.ts';
import { type Entry, entryOf, type Found, READ_AHEAD, readAhead, readRecord } from './search/entry.ts';
import { type IndexParts, SearchIndex } from './search/search-index.ts';
import { foldForSearch } from './search/text.ts';

/** After reading records for this long, a request returns what it has. */
const READING_MS = 2000;
/** An index that nobody has used for this long leaves memory. */
const INDEX_KEPT_MS = 30 * 60_000;

type Query = z.infer<typeof listQuerySchema>;
type Position = { cursor: string; key: string; area?: Area | undefined };
type Row = Position & { record: Found };
type Matcher = (entry: Entry) => boolean;

const byCursor = (a: Position, b: Position): number => (a.cursor < b.cursor ? -1 : 1);

/** A damaged record might match anything, so it always does. */
function matcherFor(query: Query, isStale: (summary: Summary) => boolean): Matcher {
  const words = [...new Set(foldForSearch(cleanText(query.q ?? '')).split(' '))];
  return ({ summary, text }) =>
    !summary ||
    (passes(summary, query, isStale) &&
      (query.stale !== 'true' || isStale(summary)) &&
      words.every((word) => text.includes(word)));
}

function rowsAt(store: Store, positions: AsyncIterable<Position>): AsyncGenerator<Row> {
  return readAhead(positions, async (at) => ({ ...at, record: await readRecord(store, at.key, at.area) }));
}

/** Eight digits match one key in four billion, so the matches are few enough to sort in memory. */
async function rowsByKey(store: Store, digits: string, after = ''): Promise<Row[]> {
  const found: Row[] = [];
  for (const key of await store.keysStartingWith(digits)) {
    const record = await readRecord(store, key);
    const { cursor } = entryOf(key, record ?? 'damaged');
    if (cursor > after) found.push({ cursor, key, record });
  }
  return found.sort(byCursor);
}

/** The index's matches, newest first. One pass over the index finds enough for a page, unless many are out of date. */
async function* matchesIn(index: SearchIndex, matches: Matcher, { cursor, limit }: Query): AsyncGenerator<Position> {
  const count = limit + 2 * READ_AHEAD;
  for (let after: string | undefined = cursor ?? ''; after !== undefined; ) {
    const from: string = after;
    const best: Entry[] = [];
    let worst: string | undefined;
    const trim = (): string | undefined => {
      best.sort(byCursor).splice(count);
      return best[count - 1]?.cursor;
    };
    await index.forEach((entry) => {
      if (entry.cursor <= from || (worst && entry.cursor > worst) || !matches(entry)) return;
      if (best.push(entry) === 2 * count) worst = trim();
    });
    after = trim();
    yield* best;
  }
}

/** The list of records, with its search and filters. The index only proposes keys: each row is read and checked again. */
export class Listing {
  readonly #parts: IndexParts;
  /** Made by the first search, so that a server which never searches has none. */
  #index: SearchIndex | undefined;
  #expiry: NodeJS.Timeout | undefined;

  constructor(parts: IndexParts) {
    this.#parts = parts;
  }

  get indexBytes(): number {
    return this.#index?.bytes ?? 0;
  }

  /** Records, newest first, that pass the filters, whose prompts hold every word of `q`, and whose keys start with `key`. */
  async page(query: Query, isStale: (summary: Summary) => boolean): Promise<List> {
    const { store } = this.#parts;
    const { q, key: digits, stale, model, style, from, to, state } = query;
    const matches = matcherFor(query, isStale);
    const isFiltered = stale === 'true' || [q, model, style, from, to, state].some(Boolean);
    const index = isFiltered && !digits ? await this.#freshIndex() : undefined;
    const rows = digits
      ? await rowsByKey(store, digits, query.cursor)
      : rowsAt(store, index ? matchesIn(index, matches, query) : store.cursors(query.cursor));
    let deadline: number | undefined;
    const page: List = { images: [], damaged: [], next: null };
    for await (const { cursor, key, record } of rows) {
      deadline ??= Date.now() + READING_MS;
      const wanted = record === 'damaged' || (record && cursorOf(record) === cursor && matches(entryOf(key, record)));
      const full = page.images.length + page.damaged.length >= query.limit;
      if ((wanted && full) || (page.next && Date.now() > deadline)) return page;
      if (record === 'damaged') page.damaged.push(key);
      else if (record && wanted) page.images.push(record);
      page.next = cursor;
    }
    return { ...page, next: null };
  }

  async filters(): Promise<z.infer<typeof filtersSchema>> {
    const [models, styles] = [new Set<string>(), new Set<string>()];
    let review = 0;
    const count = ({ summary }: Entry): void => {
      if (summary?.model) models.add(summary.model);
      if (summary?.style) styles.add(summary.style);
      if (summary?.state === 'review') review += 1;
    };
    const index = await this.#freshIndex();
    await index?.forEach(count);
    const isWhole = index !== undefined || (await this.#forNewest(count));
    return { models: [...models].sort(), styles: [...styles].sort(), review, ...(!isWhole && { partial: true }) };
  }

  /** For tests: resolves once the index has no background work left. */
  async idle(): Promise<void> {
    await this.#index?.idle();
  }

  async close(): Promise<void> {
    clearTimeout(this.#expiry);
    await this.#index?.close();
  }

  /** Visits as many records as it can read in time. True if that was all of them. */
  async #forNewest(visit: (entry: Entry) => void): Promise<boolean> {
    const { store } = this.#parts;
    const deadline = Date.now() + READING_MS;
    for await (const { cursor, key, record } of rowsAt(store, store.cursors())) {
      if (Date.now() > deadline) return false;
      if (typeof record === 'object' && cursorOf(record) === cursor) visit(entryOf(key, record));
    }
    return true;
  }

  /** Undefined while there is none to rely on. The records are then read one by one. */
  async #freshIndex(): Promise<SearchIndex | undefined> {
    const index = this.#index ?? new SearchIndex(this.#parts);
    this.#index = index;
    clearTimeout(this.#expiry);
    this.#expiry = setTimeout(() => {
      if (index.isSweeping) this.#expiry?.refresh();
      else this.#index = undefined;
    }, INDEX_KEPT_MS).unref();
    return (await index.refresh()) ? index : undefined;
  }
}

/** The CLI of release 0.1 rejects a whole page for one recipe with a new field. This way it names those, and handles the rest. */
export function forFirstCli({ images, damaged, next }: List): List {
  // It would also drop `review` from a record that it pulls, and so approve the picture.
  const tooNew = images.filter(({ recipe, review }) => review || areaOf(recipe) === EXTENDED);
  const rest = images.filter((record) => !tooNew.includes(record));
  return { images: rest, damaged: [...damaged, ...tooNew.map(({ key }) => key)], next };
}
