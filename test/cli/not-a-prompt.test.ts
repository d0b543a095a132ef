import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../app.ts';
import { projectWith } from '../manifest/project.ts';
import { magicimg } from './run.ts';

test.each([
  [['fox.png'], "a file's name"],
  [['out/Fox.JPEG'], "a file's name"],
  [['prompt.txt'], "a file's name"],
  [['a fox', 'fox.png'], "a file's name"],
  [['/image?prompt=a+fox', 'fox.png'], "a file's name"],
  [['-'], 'standard input'],
  [['a fox', '-'], 'standard input'],
  [['.'], 'a path'],
  [['./out/fox'], 'a path'],
  [['C:\\pictures\\fox'], 'a path'],
  [['C:\\My Pictures\\fox.png'], 'a path'],
  [['./my pictures/fox.png'], 'a path'],
  [["'fox.png'"], "a file's name"],
  [['“fox.png”'], "a file's name"],
  [['3f'.repeat(32)], 'an image key'],
  [['3fa9c2d1'], 'an image key'],
  [['img.example.com/images/fox'], 'a URL'],
  [['s3://bucket/fox'], 'a URL'],
  [['https://cdn.example.com/image/upload/v1/fox.jpg'], 'ordinary file'],
  [['a fox', '—ar', '16:9'], 'a mistyped flag'],
  [['a fox', 'ar=16:9'], 'needs a flag'],
  [['a fox', '--transparent', 'false'], 'takes none'],
  [['a fox', '-offline'], 'Did you mean --offline'],
  [['$PROMPT'], 'a variable'],
])('get %j makes nothing', async (args, cause) => {
  const cwd = scratchFolder();
  const { code, stderr } = await magicimg(['get', ...args], { cwd });
  expect([code, stderr, readdirSync(cwd)]).toEqual([1, expect.stringContaining(cause), []]);
});

test.each([
  [['Node.js']],
  [['AC/DC']],
  [['fox']],
  [['🦊']],
  [['1984']],
  [['a', 'fox', '-', 'in', 'snow', '/', 'ice']],
  [['an icon for a file named fox.png']],
  [['E=mc2', 'on', 'a', 'blackboard']],
  [['$100']],
  [['"OPEN"']],
  [['/imagine a fox in snow']],
])('%j is a prompt, also beside a folder named fox', async (words) => {
  const cwd = scratchFolder();
  mkdirSync(join(cwd, 'fox'));
  const { stdout } = await magicimg(['url', ...words], { cwd });
  expect(new URL(stdout, 'http://localhost').searchParams.get('prompt')).toBe(words.join(' '));
});

test('a file with a space in its name is no prompt, and prompt= makes one of anything', async () => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'my photo.png'), '');
  expect((await magicimg(['url', 'my photo.png'], { cwd })).stderr).toContain('looks like a path');
  expect((await magicimg(['url', 'prompt=fox.png'])).stdout).toBe('/image?prompt=fox.png&ar=1:1\n');
});

test('a manifest buys nothing for such a prompt', async () => {
  const project = projectWith('targets:\n  out/fox.webp: {prompt: "https://example.com/fox.png"}\n');
  const { code, stderr } = await project.run('build');
  expect([code, stderr, project.files()]).toEqual([1, expect.stringMatching(/line 2: .*looks like a URL/), []]);
});
