import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';

export const EXAMPLES = import.meta.dirname;
const ROOT = join(EXAMPLES, '..');

function run(cwd: string, command: string, ...args: string[]): void {
  // On Windows pnpm is a script, which needs a shell.
  const shell = command === 'pnpm' && process.platform === 'win32';
  execFileSync(command, args, { cwd, shell, stdio: ['ignore', 'inherit', 'inherit'] });
}

function emptyPackageFolder(name: string): string {
  const folder = join(EXAMPLES, 'node_modules', name);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  return folder;
}

/**
 * Installs the frameworks, then this checkout as `magicimg` and `magicimg-client`. Those two are copies, since
 * Next.js bundles a linked package even when told not to. magicimg finds its own dependencies in the checkout.
 */
export function install(): void {
  run(EXAMPLES, 'pnpm', 'install', '--frozen-lockfile', '--ignore-scripts');
  const { files, version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));

  const server = emptyPackageFolder('magicimg');
  for (const name of ['package.json', ...files].filter((each) => each !== 'dist' && existsSync(join(ROOT, each)))) {
    cpSync(join(ROOT, name), join(server, name), { recursive: true });
  }
  run(ROOT, process.execPath, 'node_modules/typescript/bin/tsc', '--noCheck', '--outDir', join(server, 'dist'));

  const client = emptyPackageFolder('magicimg-client');
  run(ROOT, process.execPath, '--import', 'tsx', 'packaging/pack-client.ts', client);
  run(client, 'tar', '-xzf', `magicimg-client-${version}.tgz`, '--strip-components=1');
}
