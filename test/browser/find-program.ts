import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** The path in `variable`, or else the first of `names` on PATH. */
export function findProgram(variable: string, names: string[]) {
  const found = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => names.map((name) => join(folder, name)))
    .find(existsSync);
  const path = process.env[variable] ?? found;
  if (!path) throw new Error(`${names[0]} is not on PATH. Install it, or set ${variable} to its executable.`);
  return path;
}
