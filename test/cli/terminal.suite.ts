import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { startProviders } from '../app.ts';
import { projectWith } from '../manifest/project.ts';
import { runMagicimg } from '../process.ts';
import { fileOf } from './stores.ts';

const TSX = pathToFileURL(createRequire(import.meta.url).resolve('tsx')).href;
const [TERMINAL, MAIN] = ['terminal.py', '../../src/cli/main.ts'].map((path) =>
  fileURLToPath(new URL(path, import.meta.url)),
);
const MANIFEST = 'targets: {fox.webp: {prompt: a fox}}';

function onTerminal(args, { cwd, env }) {
  const child = spawn('python3', [TERMINAL, process.execPath, '--import', TSX, MAIN, ...args], {
    cwd,
    env: { PATH: process.env.PATH, SECRETS_DIR: cwd, TERM: 'xterm', ...env },
  });
  let screen = '';
  child.stdout.on('data', (text) => {
    screen += text;
  });
  const exited = once(child, 'close').then(([code]) => ({ code, screen }));
  onTestFinished(() => void child.stdin.end());
  async function answer(text) {
    while (!screen.includes('[y/N]')) await once(child.stdout, 'data');
    child.stdin.write(`${text}\n`);
    return exited;
  }
  const close = () => Promise.all([once(child.stderr, 'data'), child.stdin.end()]);
  return { exited, answer, close };
}

test.each([[['get', 'a fox']], [['build', '--yes']]])('closing the terminal of %j keeps the picture', async (args) => {
  const { openai } = await startProviders();
  const project = projectWith(MANIFEST, {}, openai.settings);
  const release = openai.hold();
  const { exited, close } = onTerminal(args, project);
  await openai.billed(1);
  await close();
  release();
  expect((await exited).code).toBe(129);
  expect(existsSync(fileOf(project.path('magicimg-data'), 'images', openai.books[0].digest))).toBe(true);
});

test('SIGHUP keeps the picture when nothing reads the output any more', async () => {
  const { openai } = await startProviders();
  const project = projectWith(MANIFEST, {}, openai.settings);
  const release = openai.hold();
  const { child, exited } = runMagicimg(['get', 'a fox'], project);
  await openai.billed(1);
  await Promise.all([child.stdout, child.stderr].map((stream) => once(stream.destroy(), 'close')));
  child.kill('SIGHUP');
  release();
  expect((await exited).code).toBe(129);
  expect(existsSync(fileOf(project.path('magicimg-data'), 'images', openai.books[0].digest))).toBe(true);
});

test("a terminal asks before another server's picture is bought here, and only then", async () => {
  const { openai } = await startProviders();
  const project = projectWith(MANIFEST, {}, openai.settings);
  const get = () => onTerminal(['get', 'https://img.example.com/image?prompt=a+fox'], project);
  const { code, screen } = await get().answer('n');
  expect([code, screen, openai.books]).toEqual([1, expect.stringMatching(/img\.example\.com.*at most \$0\.0/), []]);
  expect((await get().answer('y')).code).toBe(0);
  expect([(await get().exited).code, openai.books.length]).toEqual([0, 1]);
});
