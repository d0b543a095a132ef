import { rm, rmdir } from 'node:fs/promises';
import { posix } from 'node:path';
import type { Api } from '../../../api/client/api.ts';
import { textRecordOf } from '../../../api/client/texts.ts';
import { hasCode } from '../../../core/errors.ts';
import { UserError } from '../../../core/user-error.ts';
import { fileOfText } from '../../../manifest/decide-text.ts';
import { loadManifest, type Manifest, namedTargets } from '../../../manifest/manifest.ts';
import type { Project } from '../../../manifest/project.ts';
import { type Entry, State } from '../../../manifest/state.ts';
import { currentText } from '../../../records/text.ts';
import { digestOf } from '../../../storage/store.ts';
import { withApi } from '../../connect.ts';
import { count, print, printJson, tell } from '../../terminal/output.ts';
import type { Flags } from '../declare.ts';

function isOutput(project: Project, name: string): boolean {
  try {
    return project.outputName(name) === name;
  } catch (error) {
    if (error instanceof UserError) return false;
    throw error;
  }
}

async function isStored(api: Api, { digest, text, madeFrom, sha256 }: Entry): Promise<boolean> {
  try {
    if (text) return digestOf(fileOfText(currentText(await textRecordOf(api, madeFrom))?.text ?? '')) === sha256;
    await api.request(`images/${digest}?t=${Date.now()}`);
    return true;
  } catch (error) {
    if (hasCode(error, 'not_found', 'blocked', 'store_damaged')) return false;
    throw error;
  }
}

/** Why a built file must not be removed, if there is a reason. */
async function reasonToKeep(manifest: Manifest, api: Api, name: string, entry: Entry): Promise<string | undefined> {
  const { project, sources } = manifest;
  if (sources.has(name)) return 'it is now an input';
  if ((await project.hashOf(name)) !== entry.sha256) return 'it was edited after the build';
  if ((entry.digest || entry.text) && !entry.placeholder && !(await isStored(api, entry)))
    return `it was paid for, and ${api.name} cannot bring it back`;
  return undefined;
}

async function remove(project: Project, name: string): Promise<void> {
  await rm(project.pathOf(name));
  // Remove the folders that are now empty: `rmdir` fails on any other.
  for (let folder = posix.dirname(name); folder !== '.'; folder = posix.dirname(folder)) {
    await rmdir(project.pathOf(folder)).catch(() => {});
  }
}

/** Removes only files that a build wrote, that are as it wrote them, and that it can make again for free. */
export async function clean(typed: string[], options: Flags): Promise<void> {
  const manifest = loadManifest(process.cwd());
  const { project } = manifest;
  const names = namedTargets(manifest, typed);
  const state = new State(project, tell);
  const removed: string[] = [];
  const kept: { file: string; reason: string }[] = [];
  await withApi(options, async (api) => {
    for (const [name, entry] of [...state.entries]) {
      if (names.size > 0 && !names.has(name)) continue;
      // The state file can be edited, so its names are checked as a manifest's are.
      const isThere = isOutput(project, name) && project.isFile(name);
      const reason = isThere ? await reasonToKeep(manifest, api, name, entry) : undefined;
      if (reason) kept.push({ file: name, reason });
      else if (isThere) removed.push(name);
      if (options.dryRun) continue;
      if (isThere && !reason) await remove(project, name);
      if (!reason || manifest.sources.has(name)) state.set(name, undefined);
    }
  }).finally(() => state.save());

  if (options.json) return printJson({ removed, kept });
  for (const name of removed) print(name);
  for (const { file, reason } of kept) tell(`Keeping ${file}: ${reason}.`);
  tell(`${options.dryRun ? 'Would remove' : 'Removed'} ${count(removed.length, 'file')}.`);
}
