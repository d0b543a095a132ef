import { randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, realpathSync, renameSync, rmdirSync, rmSync, statSync } from 'node:fs';
import { constants } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { UserError } from '../core/user-error.ts';
import { onStopSignal } from '../node/signals.ts';
import { isWithin } from './folder.ts';

/** Resolves links as far as the path exists. */
function realPath(path: string): string {
  return existsSync(path) ? realpathSync(path) : join(realPath(dirname(path)), basename(path));
}

/** The output folder's real path. Throws unless it can be written without touching the input or anything else. */
export function checkOutput(input: string, output: string): string {
  const path = realPath(resolve(output));
  if (isWithin(path, realpathSync(input)))
    throw new UserError(`--freeze never changes its input, and ${output} is within ${input}. Name a folder beside it.`);
  if (existsSync(path) && (!statSync(path).isDirectory() || readdirSync(path).length > 0))
    throw new UserError(`${output} is already there, and is not an empty folder. Remove it, or name another.`);
  return path;
}

/** Lets `fill` write a temporary folder, which becomes `path` only once it is whole. */
export async function writeFolder(path: string, fill: (temporary: string) => Promise<void>): Promise<void> {
  let parent = dirname(path);
  while (!existsSync(parent)) parent = dirname(parent);
  const temporary = join(parent, `.magicimg-${randomUUID()}.tmp`);
  const remove = (): void => rmSync(temporary, { recursive: true, force: true });
  const stopListening = onStopSignal((signal) => process.exit(128 + constants.signals[signal]));
  process.once('exit', remove);
  try {
    mkdirSync(temporary);
    await fill(temporary);
    mkdirSync(dirname(path), { recursive: true });
    // Windows renames nothing onto a folder, even an empty one.
    if (existsSync(path)) rmdirSync(path);
    renameSync(temporary, path);
  } finally {
    remove();
    process.off('exit', remove);
    stopListening();
  }
}
