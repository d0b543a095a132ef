import { NO_THEME, type Theme } from './theme.ts';

/** Reads a theme file. Without one, neither the YAML parser nor the theme's schema is loaded. */
export async function readTheme(path: string | undefined, beforeRead?: (path: string) => void): Promise<Theme> {
  return path ? (await import('./load.ts')).loadTheme(path, beforeRead) : NO_THEME;
}

/** Hands out the theme that is in force. Read `current` once for each request, since `pnpm dev` replaces it on an edit. */
export class CurrentTheme {
  #current: Theme;
  readonly #onChange: () => void;

  constructor(theme: Theme, onChange: () => void) {
    this.#current = theme;
    this.#onChange = onChange;
  }

  get current(): Theme {
    return this.#current;
  }

  replace(theme: Theme): void {
    this.#current = theme;
    this.#onChange();
  }
}
