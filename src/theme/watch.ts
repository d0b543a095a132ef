import { existsSync } from 'node:fs';
import { stat } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { readTheme } from './current.ts';
import type { Theme } from './theme.ts';

interface Options {
  path: string;
  /** The default file may come and go. One that `THEME_FILE` names must exist. */
  isOptional: boolean;
  onTheme: (theme: Theme) => void;
  onFault: (error: unknown) => void;
}

const POLL_MS = 150;

function stampOf(path: string): Promise<string> {
  return stat(path).then(
    ({ ino, size, mtimeMs, ctimeMs }) => `${ino} ${size} ${mtimeMs} ${ctimeMs}`,
    () => 'missing',
  );
}

/**
 * Gives a function that reads the theme if it, or a file that it names, has changed. Polling works where change
 * events do not: with editors that replace the file, and on Docker's and WSL's mounts.
 */
export function themeChecker({ path, isOptional, onTheme, onFault }: Options): () => Promise<void> {
  const paths = new Set([path]);
  let [lastSeen, lastRead] = ['', ''];
  return async () => {
    const stamps = (await Promise.all([...paths].map(stampOf))).join();
    // Two equal looks in a row, so that a half-saved style does not draw a picture.
    const isSettled = stamps === lastSeen;
    lastSeen = stamps;
    if (!isSettled || stamps === lastRead) return;
    // If the theme now names other files, the stamps differ next time, and it is read once more.
    lastRead = stamps;
    paths.clear();
    paths.add(path);
    await readTheme(isOptional && !existsSync(path) ? undefined : path, (each) => paths.add(each)).then(
      onTheme,
      onFault,
    );
  };
}

/** Runs for as long as the process does. */
export async function watchTheme(options: Options): Promise<never> {
  for (const check = themeChecker(options); ; await sleep(POLL_MS, undefined, { ref: false })) await check();
}
