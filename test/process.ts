import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { onTestFinished } from 'vitest';
import { ADMIN_TOKEN, clientFor, scratchFolder } from './app.ts';

const TSX = pathToFileURL(createRequire(import.meta.url).resolve('tsx')).href;

interface Options {
  /** The whole environment, but for PATH: nothing of the developer's own reaches the child. */
  env?: Record<string, string | undefined>;
  cwd?: string;
  entry?: 'main' | 'dev';
  /** A built checkout of another commit, to run in place of this one. */
  checkout?: string;
}

/** Runs `magicimg` as a child process, which is killed after the test if it still runs. */
export function runMagicimg(args: string[], options: Options = {}) {
  const { env = {}, cwd = scratchFolder(), entry = 'main', checkout } = options;
  const script = fileURLToPath(new URL(`../src/cli/${entry}.ts`, import.meta.url));
  const program = checkout ? [join(checkout, 'dist/cli/main.js')] : ['--import', TSX, script];
  const child = spawn(process.execPath, [...program, ...args], {
    cwd,
    env: { PATH: process.env.PATH, SECRETS_DIR: cwd, REFINE: 'false', ...env },
  });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'] as const) {
    child[name].setEncoding('utf8').on('data', (text) => {
      output[name] += text;
    });
  }
  const exited = once(child, 'close').then(([code]) => ({ code, ...output }));
  onTestFinished(async () => {
    child.kill('SIGKILL');
    await exited;
  });

  /** Resolves once standard output matches, and fails if the process ends first. */
  async function printed(pattern: RegExp) {
    const ended = exited.then(() => true);
    while (!pattern.test(output.stdout)) {
      const gone = await Promise.race([ended, once(child.stdout, 'data').then(() => false)]);
      if (gone && !pattern.test(output.stdout))
        throw new Error(`It never printed ${pattern}:\n${output.stdout}${output.stderr}`);
    }
    return pattern.exec(output.stdout);
  }

  return { child, output, exited, printed };
}

/** `magicimg serve` in a process of its own, on a free port. */
export async function startProcess(env: Options['env'], args: string[] = [], checkout?: string) {
  const running = runMagicimg(['serve', ...args], { env: { PORT: '0', ADMIN_TOKEN, ...env }, checkout });
  const [, url] = await running.printed(/"url":"([^"]+)"/);
  return { ...running, ...clientFor(url) };
}
