import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { isJsonFile, type SettingName } from './settings.ts';

/** The settings that are paths, each with the files whose presence shows that the path is in use. */
const SIGNS_OF_USE: Partial<Record<SettingName, string[]>> = {
  CACHE_DIR: ['format.json', 'records', 'images'],
  SECRETS_DIR: [''],
  THEME_FILE: [''],
};

/**
 * Reads a leading `~` in a path as the home folder. Release 0.1 made a folder named `~` instead. One that is in use
 * is kept, since leaving a store behind would buy all its pictures again.
 */
export function expandHome(name: SettingName, value: string, folder: string, home: string | undefined): string {
  const signs = isJsonFile(name) ? [''] : SIGNS_OF_USE[name];
  if (!signs || !/^~([/\\]|$)/.test(value)) return value;
  if (signs.some((sign) => existsSync(resolve(folder, value, sign)))) return value;
  return join(home || homedir(), value.slice(1));
}
