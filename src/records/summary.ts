import { currentVersion, type ImageRecord, PLACEHOLDER } from './record.ts';

export const STATES = ['ready', 'review', 'stale', 'deleted'] as const;

/** What the list's filters read of a record. A value that the record lacks is an empty string. */
export interface Summary {
  /** The UTC day of its `createdAt`. */
  day: string;
  /** Whether it is also stale depends on the theme. */
  state: 'ready' | 'review' | 'deleted';
  /** The model that drew the current version. */
  model: string;
  style: string;
  /** Of the style's definition when the current version was drawn. */
  fingerprint: string;
  isPlaceholder: boolean;
}

export interface Filter {
  model?: string | undefined;
  style?: string | undefined;
  from?: string | undefined;
  to?: string | undefined;
  state?: (typeof STATES)[number] | undefined;
}

export function summaryOf(record: ImageRecord): Summary {
  const version = currentVersion(record);
  const waiting = record.review ? 'review' : 'ready';
  return {
    day: record.createdAt.slice(0, 10),
    state: version ? waiting : 'deleted',
    model: version?.model ?? '',
    style: record.recipe.style ?? '',
    fingerprint: version?.style?.fingerprint ?? '',
    isPlaceholder: record.recipe.model === PLACEHOLDER,
  };
}

export function passes(summary: Summary, filter: Filter, isStale: (summary: Summary) => boolean): boolean {
  const { model, style, from, to, state } = filter;
  if ((model && summary.model !== model) || (style && summary.style !== style)) return false;
  if ((from && summary.day < from) || (to && summary.day > to)) return false;
  return !state || (state === 'stale' ? isStale(summary) : summary.state === state);
}
