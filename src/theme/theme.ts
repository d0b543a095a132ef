import type { Preset } from './presets.ts';
import type { Style } from './styles.ts';

/** A theme file that has been read and checked, with the files that it names. It never changes: an edit makes a new one. */
export interface Theme {
  /** By their names in lower case. */
  styles: ReadonlyMap<string, Style>;
  presets: ReadonlyMap<string, Preset>;
}

export const NO_THEME: Theme = { styles: new Map(), presets: new Map() };

/** Every font file that the presets name, once, in the theme's order. */
export function fontsOf({ presets }: Theme): Buffer[] {
  return [...new Set([...presets.values()].flatMap(({ text }) => text?.fonts.map(({ bytes }) => bytes) ?? []))];
}
