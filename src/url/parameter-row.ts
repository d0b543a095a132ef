import type { ValueType } from './values.ts';

/** A recipe parameter is part of the image key, a rendition parameter of the rendition id. The rest are in neither. */
export type Group = 'recipe' | 'rendition' | 'request';

export interface Parameter extends ValueType<unknown> {
  group: Group;
  aliases?: string[];
  required?: true;
  /** A new recipe parameter must have none, so that it is absent from the records that are already stored. */
  default?: unknown;
  /** For the docs: what happens without the parameter, if that is not a constant. */
  whenAbsent?: string;
  /** For a name that an earlier release ignored: the server still ignores a bad value, so that old URLs keep working. */
  lenient?: true;
  about: string;
  example: string;
}
