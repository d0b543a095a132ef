import type { Values } from './parameters.ts';
import { type Rendition, readValues, renditionOf } from './parse.ts';
import type { Pair } from './query.ts';

/** Fills in what the URL leaves open from its preset's parameters. Throws if a side then comes out of range. */
export function withPreset(own: Values, presetPairs: Pair[]): Rendition {
  const given = Object.entries(own).filter(([, value]) => value !== undefined);
  return renditionOf({ ...readValues(presetPairs), ...Object.fromEntries(given) }, own.ar);
}
