import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

const RELEASE = '9ba86a9';

/** Builds the released commit from git history, with its own lockfile. RELEASE_CHECKOUT names one that is built already. */
export default function setup(project) {
  if (process.env.RELEASE_CHECKOUT) return project.provide('release', resolve(process.env.RELEASE_CHECKOUT));
  const archive = spawnSync('git', ['archive', RELEASE], { maxBuffer: 2 ** 28 });
  if (archive.status !== 0) {
    const cure = 'Run this in a full clone (`git fetch --unshallow`), or set RELEASE_CHECKOUT to a built copy of it.';
    throw new Error(
      `The released commit ${RELEASE} is not in git's history. ${cure}\n${archive.error ?? archive.stderr}`,
    );
  }
  const folder = mkdtempSync(join(tmpdir(), 'magicimg-release-'));
  const remove = () => rmSync(folder, { recursive: true, force: true });
  try {
    execFileSync('tar', ['-x'], { cwd: folder, input: archive.stdout });
    // Its `prepare` script builds dist/.
    execFileSync('pnpm', ['install', '--frozen-lockfile', '--prefer-offline'], { cwd: folder, encoding: 'utf8' });
  } catch (error) {
    remove();
    throw new Error(`The released commit did not build.\n${error.stdout ?? ''}`, { cause: error });
  }
  project.provide('release', folder);
  return remove;
}
