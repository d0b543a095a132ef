import { hasCode } from '../../core/errors.ts';
import { type Area, areaOf } from '../../records/area.ts';
import type { ImageRecord } from '../../records/record.ts';
import { type Summary, summaryOf } from '../../records/summary.ts';
import { cursorOf, type Store } from '../../storage/store.ts';
import { foldForSearch } from './text.ts';

/** How many records are read at once. A bucket has 64 connections, so the rest stay free for visitors. */
export const READ_AHEAD = 8;

/** What the index knows of one record. */
export interface Entry {
  key: string;
  cursor: string;
  area: Area | undefined;
  /** Of the record's file when it was listed, or empty. */
  stamp: string;
  /** Undefined for a damaged record. */
  summary: Summary | undefined;
  /** The prompt, folded for search. */
  text: string;
}

export type Found = ImageRecord | 'damaged' | undefined;

export function readRecord(store: Store, key: string, area?: Area): Promise<Found> {
  return (area === undefined ? store.record(key) : store.recordIn(area, key)).catch((error: unknown) => {
    if (hasCode(error, 'store_damaged')) return 'damaged' as const;
    throw error;
  });
}

export function entryOf(key: string, record: ImageRecord | 'damaged', stamp = ''): Entry {
  if (record === 'damaged') {
    // It has no date, and goes last.
    const cursor = cursorOf({ key, createdAt: new Date(0).toISOString() });
    return { key, cursor, area: undefined, stamp, summary: undefined, text: '' };
  }
  const text = foldForSearch(record.recipe.prompt);
  return { key, cursor: cursorOf(record), area: areaOf(record.recipe), stamp, summary: summaryOf(record), text };
}

/** The results in order, with `READ_AHEAD` reads under way at a time. */
export async function* readAhead<Item, Result>(
  items: Iterable<Item> | AsyncIterable<Item>,
  read: (item: Item) => Promise<Result>,
): AsyncGenerator<Result> {
  const batch: Item[] = [];
  for await (const item of items)
    if (batch.push(item) === READ_AHEAD) yield* await Promise.all(batch.splice(0).map(read));
  yield* await Promise.all(batch.map(read));
}
