import { resolve } from 'node:path';
import type { Service } from '../compose.ts';
import { DEFAULT_THEME_FILE } from '../config/settings.ts';
import { explain } from '../core/user-error.ts';
import { styleDoubts } from '../generation/style-checks.ts';
import type { Theme } from '../theme/theme.ts';
import { watchTheme } from '../theme/watch.ts';
import { tell } from './terminal/output.ts';

function isSame(before: Theme, after: Theme): boolean {
  return before.text === after.text && [...after.files].every(([name, bytes]) => before.files.get(name)?.equals(bytes));
}

/** Puts each edit of the theme into force. While the file has a fault, the last good theme stays. */
export function followTheme({ settings, theme, catalogue }: Service, isNamed: boolean): void {
  let shownFault: string | undefined;
  void watchTheme({
    path: settings.THEME_FILE ?? resolve(DEFAULT_THEME_FILE),
    isOptional: !isNamed,
    onTheme(edited: Theme): void {
      if (isSame(theme.current, edited) && !shownFault) return;
      shownFault = undefined;
      theme.replace(edited);
      tell('The theme was read again.');
      for (const doubt of styleDoubts(edited, catalogue)) tell(`Warning: ${doubt}`);
    },
    onFault(error: unknown): void {
      const fault = explain(error) ?? String(error);
      if (fault !== shownFault) tell(`${fault}\nThe last good theme stays in force.`);
      shownFault = fault;
    },
  });
}
