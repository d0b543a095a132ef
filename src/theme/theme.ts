import type { Preset } from './presets.ts';
import type { Style } from './styles.ts';

/** A theme file that has been read and checked, with the files that it names. It never changes: an edit makes a new one. */
export interface Theme {
  /** By their names in lower case. */
  styles: ReadonlyMap<string, Style>;
  presets: ReadonlyMap<string, Preset>;
  /** For `pnpm ship`: the file's text, and the bytes of each file that it names, by the path as it is written. */
  text: string;
  files: ReadonlyMap<string, Buffer>;
}

export const NO_THEME: Theme = { styles: new Map(), presets: new Map(), text: '', files: new Map() };

/** Every font file that the presets name, once, in the theme's order. */
export function fontsOf({ presets }: Theme): Buffer[] {
  return [...new Set([...presets.values()].flatMap(({ text }) => text?.fonts.map(({ bytes }) => bytes) ?? []))];
}
