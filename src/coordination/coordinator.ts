import { z } from 'zod';
import { type Area, areaOf, areasOf, findInAreas } from '../records/area.ts';
import { recipeSchema, styleNoteSchema } from '../records/record.ts';
import type { Recipe } from '../url/recipe.ts';

/** A holder that has not renewed for this long is dead. */
export const LEASE_MS = 10_000;

/** Renews itself until it is released. */
export interface Lease {
  /** False once another process has taken over. */
  held(): Promise<boolean>;
  /** Never fails, and never frees another holder's lease. */
  release(): Promise<void>;
}

export const reservationSchema = z.object({
  id: z.string(),
  day: z.iso.date(),
  model: z.string(),
  micros: z.int().min(0),
});
export type Reservation = z.infer<typeof reservationSchema>;

export interface Spending {
  /** Settled amounts, and open reservations at their full size. */
  micros: number;
  pictures: number;
}

export interface Ledger {
  /** Takes the money unless the day's total would pass the limit. Gives that total, or undefined if refused. */
  reserve(reservation: Reservation, limitMicros: number): Promise<number | undefined>;
  /** Replaces the reserved amount, on the reservation's own day. If it is settled twice, the later amount counts. */
  settle(reservation: Reservation, spent: Spending): Promise<void>;
  /** By model, for one UTC day. */
  spending(day: string): Promise<Map<string, Spending>>;
}

/** A task that a provider has accepted and nobody has yet stored. */
export const taskSchema = z.object({
  recipe: recipeSchema,
  seed: z.int(),
  style: styleNoteSchema.optional(),
  /** With a mask: the part of the provider's picture that is used, as shares of its sides. */
  region: z.object({ left: z.number(), top: z.number(), width: z.number(), height: z.number() }).optional(),
  regenerate: z.boolean(),
  /** Whether its picture must wait for review. A process without REVIEW leaves it out. */
  review: z.boolean().optional(),
  startedAt: z.number(),
  reservation: reservationSchema,
  ticket: z.looseObject({ pollingUrl: z.string(), costMicros: z.int().optional() }),
});
export type Task = z.infer<typeof taskSchema>;

/** A failure that may have been billed, after which the picture is not retried for a while. Times are in Unix milliseconds. */
export const refusalSchema = z.object({
  recipe: recipeSchema,
  // A later release may have more codes, and its refusal still holds.
  code: z.enum(['moderated', 'provider_failed']).catch('provider_failed'),
  message: z.string(),
  strikes: z.int(),
  until: z.number(),
});
export type Refusal = z.infer<typeof refusalSchema>;

/** How long a refusal, and so its count of failures (`strikes`), is kept after it was written. */
export const REFUSAL_KEPT_MS = 7 * 86_400_000;

/** A refusal may have cost nothing, so the budget does not bound their number. Beyond this, the oldest are removed. */
export const MAX_REFUSALS = 1000;

/** Small documents by key, written only by the holder of that key's lease. The key's recipe saves a lookup. */
export interface KeyValue<T> {
  get(key: string, recipe?: Recipe): Promise<T | undefined>;
  set(key: string, note: T): Promise<void>;
  delete(key: string, recipe?: Recipe): Promise<void>;
}

/** Keeps each document in the area of its recipe. */
export function byArea<T extends { recipe: Recipe }>(documentsIn: (area: Area) => KeyValue<T>): KeyValue<T> {
  return {
    get: (key, recipe) => findInAreas(recipe, (area) => documentsIn(area).get(key)),
    set: (key, document) => documentsIn(areaOf(document.recipe)).set(key, document),
    delete: async (key, recipe) =>
      void (await Promise.all(areasOf(recipe).map((area) => documentsIn(area).delete(key)))),
  };
}

/** What processes that share a store must agree on. Failures are `store_full` (no room) or `busy` (out of reach). */
export interface Coordinator {
  /** Undefined while a live holder has it. Names are keys, or hold letters, digits, `.`, `_` and `-`. */
  lease(name: string): Promise<Lease | undefined>;
  isLeased(name: string): Promise<boolean>;
  ledger: Ledger;
  /** `get` fails with `busy` for a recent task that only a later release can finish, and `keys` leaves those out. */
  tasks: KeyValue<Task> & { keys(): Promise<string[]> };
  refusals: KeyValue<Refusal>;
  /** Counts one miss in the last minute. Gives 0, or the seconds to wait, in which case nothing was counted. */
  countMiss(client: string, perMinute: number): Promise<number>;
  /** Tells every process that an operator changed a record, and which digests left the store. */
  announce(removed: string[]): Promise<void>;
  /** The cursor differs from the given one if anything was announced since. `removed` may be empty on a shared volume. */
  changesSince(cursor: string | undefined): Promise<{ cursor: string; removed: string[] }>;
  close(): Promise<void>;
}
