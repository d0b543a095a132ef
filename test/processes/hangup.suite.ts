import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { clientFor, scratchFolder, startApp, startProviders } from '../app.ts';
import { digestShown, image, until } from '../generation/setup.ts';

const { resolve } = createRequire(import.meta.url);
const entry = (name) => fileURLToPath(new URL(`../../src/cli/${name}.ts`, import.meta.url));
const SERVE = [process.execPath, '--import', pathToFileURL(resolve('tsx')).href, entry('main'), 'serve'];
const DEV = [process.execPath, resolve('tsx/cli'), entry('dev')];

/** Starts a command, and gives the moment when it has a paid call in flight that nobody waits for. */
async function duringCall([file, ...args], env = {}) {
  const { openai, settings } = await startProviders();
  const cwd = scratchFolder();
  const own = { ...settings, CACHE_DIR: join(cwd, 'store') };
  const child = spawn(file, args, {
    cwd,
    detached: true,
    env: { PATH: process.env.PATH, SECRETS_DIR: cwd, PORT: '0', ...own, ...env },
  });
  onTestFinished(() => void child.kill('SIGKILL'));
  let output = '';
  child.stdout.on('data', (text) => {
    output += text;
  });
  const listening = /listening.*?(http:[\d/.:]+)|(http:[\d/.:]+).*listening/;
  while (!listening.test(output)) await once(child.stdout, 'data');
  const [, before, after] = listening.exec(output);
  const server = clientFor(before ?? after);
  const [release, viewer, path] = [openai.hold(), new AbortController(), image('a fox', '&model=openai')];
  server.get(path, { signal: viewer.signal }).catch(() => {});
  await openai.billed();
  viewer.abort();

  /** Lets the provider answer once the server has stopped listening, and waits for the picture to be stored. */
  async function expectStored() {
    await until(() => expect(server.get('/health')).rejects.toMatchObject({ cause: { code: 'ECONNREFUSED' } }));
    release();
    const next = await startApp({ ...own, DAILY_BUDGET_USD: '0' });
    expect(await digestShown(next.get(path))).toBe(openai.books[0].digest);
  }
  return { child, cwd, expectStored };
}

test.each([
  ['serve', SERVE, 1],
  ['dev, with tsx', DEV, -1],
  ['tsx alone', DEV, 1],
])('SIGHUP to %s stores the picture in flight, with nobody left to read the log', async (_name, command, sign) => {
  const { child, expectStored } = await duringCall(command);
  for (const stream of [child.stdout, child.stderr]) stream.destroy();
  // A negative id names the process group, which is what a terminal signals.
  process.kill(sign * child.pid, 'SIGHUP');
  await expectStored();
});

// `script` gives the command a real terminal, which is closed when `script` is killed.
test.runIf(process.platform === 'linux')('serve outlives its terminal, stores the picture, and exits 0', async () => {
  const quoted = SERVE.map((word) => `'${word}'`).join(' ');
  const shell = `trap 'kill -HUP $!; wait $!; echo $? > code; exit' HUP; ${quoted} & wait`;
  const { child, cwd, expectStored } = await duringCall(['script', '-qc', shell, '/dev/null'], { SHELL: '/bin/sh' });
  child.kill('SIGKILL');
  await expectStored();
  await expect
    .poll(() => existsSync(join(cwd, 'code')) && readFileSync(join(cwd, 'code'), 'utf8'), { timeout: 20_000 })
    .toBe('0\n');
});
