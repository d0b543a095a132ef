import type { ImageRecord } from './record.ts';

/** Marks a record as waiting for review, or removes that mark. */
export function withReview({ review: _, ...record }: ImageRecord, waits: boolean | undefined): ImageRecord {
  return waits ? { ...record, review: true } : record;
}
