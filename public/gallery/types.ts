import type { z } from 'zod';
import type { filtersSchema } from '../../src/api/list-schemas.ts';
import type { ImageRecord, List, Problem, Recipe } from '../types.ts';

export type { Failure, WantedPicture } from '../../src/api/routes/wanted.ts';

export type Filters = z.infer<typeof filtersSchema>;

/** The gallery's filter, as its address holds it. An empty value filters nothing. */
export type Filter = Record<'q' | 'state' | 'model' | 'style' | 'from' | 'to', string>;

/** The pages of one query that have been read so far. */
export interface Pages extends Partial<List> {
  query: string;
  damaged: string[];
  isLoading: boolean;
  problem?: Problem;
  /** Counts the loads, so that the answer to an earlier one is dropped. */
  turn: number;
}

/** Anything that names a picture: a record, a wanted picture or a failure. */
export interface Named {
  key: string;
  recipe: Recipe;
}

/** One picture's part of a batch. */
export interface Step extends Named {
  run: (maxUsd: number) => Promise<Problem | undefined>;
  /** A stored picture is shown in the question. */
  record?: ImageRecord;
  /** The price that was shown, which is also the request's cost limit. */
  usd?: number;
  problem?: Problem;
  isDone?: boolean;
}

export interface Action {
  verb: string;
  doing: string;
  done: string;
  /** What to know before agreeing. */
  warning: string;
  spends?: boolean;
  isDestructive?: boolean;
}

export interface Batch {
  action: Action;
  steps: Step[];
  phase: 'pricing' | 'asking' | 'running' | 'ended';
  /** No further step is started. */
  isStopped?: boolean;
}
