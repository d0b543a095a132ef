import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder, startApp } from '../app.ts';
import { stock } from '../cli/stores.ts';

test('git sees nothing of a store, also of one that had no .gitignore', async () => {
  const cwd = scratchFolder();
  const git = (...args) => execFileSync('git', args, { cwd, encoding: 'utf8', stdio: 'pipe' });
  git('init');
  const CACHE_DIR = join(cwd, 'magicimg-data');
  await stock(await startApp({ CACHE_DIR }), 'a fox');
  expect(git('status', '--porcelain')).toBe('');
  // Every folder that the manual lists for a store.
  const [, table] = /## The store\n(.*?)\n###/s.exec(readFileSync('docs/architecture.md', 'utf8'));
  const paths = table.match(/^\| `[^|]*/gm).join();
  for (const [, folder] of paths.matchAll(/`(\w+)\//g)) mkdirSync(join(CACHE_DIR, folder), { recursive: true });
  rmSync(join(CACHE_DIR, '.gitignore'));
  await startApp({ CACHE_DIR });
  expect(git('status', '--porcelain')).toBe('');
  writeFileSync(join(CACHE_DIR, '.gitignore'), '');
  await startApp({ CACHE_DIR });
  expect(readFileSync(join(CACHE_DIR, '.gitignore'), 'utf8')).toBe('');
});

test.each(['package.json', '.git/HEAD', 'images/logo.png'])('a folder that holds %s gets none', async (name) => {
  const CACHE_DIR = scratchFolder();
  mkdirSync(dirname(join(CACHE_DIR, name)), { recursive: true });
  writeFileSync(join(CACHE_DIR, name), '');
  await startApp({ CACHE_DIR });
  expect(existsSync(join(CACHE_DIR, '.gitignore'))).toBe(false);
});
