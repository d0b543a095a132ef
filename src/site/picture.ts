import type { Info } from '../api/schemas.ts';
import { PLACEHOLDER } from '../records/record.ts';
import type { Named } from './site.ts';

/** A picture of the site, with what the store says of it. */
export interface Picture extends Named, Pick<Info, 'key' | 'state' | 'estimateUsd' | 'message' | 'sig' | 'open'> {
  /** The model that drew it, or that would. */
  model: string | undefined;
}

export const isPlaceholder = ({ state, model }: Picture): boolean => state === 'ready' && model === PLACEHOLDER;
export const isReal = ({ state, model }: Picture): boolean => state === 'ready' && model !== PLACEHOLDER;
