import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { transformSync } from 'esbuild';
import { onTestFinished } from 'vitest';
import { EXAMPLES } from '../../examples/install.ts';

export const ROOT = join(EXAMPLES, '..');
export const SECRET = 'a-signing-secret-for-tests';

/** Starts a Node program that serves a site, and waits until it prints the site's address. */
export async function startSite(args: string[], env: object, cwd = ROOT) {
  const quiet = { NEXT_TELEMETRY_DISABLED: '1', ASTRO_TELEMETRY_DISABLED: '1', NO_COLOR: '1', CI: 'true' };
  const child = spawn(process.execPath, args, { cwd, env: { PATH: process.env.PATH, ...quiet, ...env } });
  const exited = once(child, 'close');
  const stop = () => {
    child.kill();
    return exited;
  };
  onTestFinished(async () => void (await stop()));
  let output = '';
  const url = await new Promise<string>((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr])
      stream.on('data', (text) => {
        output += text;
        const [address] = /http:\/\/127\.0\.0\.1:\d+(?=\D)/.exec(output) ?? [];
        if (address) resolve(address);
      });
    exited.then(() => reject(new Error(`It stopped before it served:\n${output}`)));
  });
  return { url, stop };
}

/** The block of code on a page of the manual that holds this text. */
export function snippet(page: string, mark: string) {
  const blocks = readFileSync(join(ROOT, 'docs', page), 'utf8').split(/^```.*\n/m);
  const found = blocks.find((block, index) => index % 2 === 1 && block.includes(mark));
  if (!found) throw new Error(`${page} has no code with ${mark}`);
  return found;
}

/** Writes JavaScript or JSX where it can import the examples' packages, and gives its path. */
export function writeModule(name: string, source: string) {
  const folder = join(EXAMPLES, 'node_modules/.snippets');
  mkdirSync(folder, { recursive: true });
  const isTyped = name.endsWith('.mts');
  writeFileSync(join(folder, name), isTyped ? source : transformSync(source, { loader: 'jsx', jsx: 'automatic' }).code);
  return join(folder, name);
}
