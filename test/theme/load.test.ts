import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { createMagicimg } from '../../src/index.ts';
import { readTheme } from '../../src/theme/current.ts';
import { jsonSchema } from '../../src/theme/schema.ts';
import { themeChecker } from '../../src/theme/watch.ts';
import { scratchFolder } from '../app.ts';
import { makePicture } from '../fakes/index.ts';
import { writeTheme } from './setup.ts';

test('a preset holds its parameters as a URL would give them', async () => {
  const { presets } = await readTheme(writeTheme('presets:\n  Thumb: {width: 320, h: 180}\n'));
  expect(presets.get('thumb').pairs).toEqual([
    ['width', '320'],
    ['h', '180'],
  ]);
});

test('theme.schema.json is current: `pnpm schema` writes it', () => {
  expect(JSON.parse(readFileSync(new URL('../../theme.schema.json', import.meta.url), 'utf8'))).toEqual(jsonSchema());
});

test.each([
  ['presets:\n  thumb:\n    fit: covr', 'line 3: fit must be cover, contain or inside. Did you mean cover?'],
  ['style:\n  blog: {}', 'line 1: "style" is an unknown field. Did you mean styles?'],
  ['styles:\n  blog:\n    promt: a', 'line 3: "promt" is an unknown field. Did you mean prompt?'],
  ['styles:\n  blog:\n    open: {prompts: a, seed: 3}', '"seed" is an unknown field. Did you mean seeds?'],
  ['styles:\n  blog:\n    open:\n      prompts: a\n      model: flux', 'line 5: model is indented too far.'],
  ['styles:\n  blog:\n    open: {seeds: 3}', 'line 3: prompts is missing.'],
  ['styles:\n  blog:\n    open: true', 'line 3: open must hold fields'],
  ['styles:\n  blog:\n    open: {prompts: a, shapes: [wide]}', 'shapes must be a ratio'],
  ['styles:\n  blog:\n    prompt: ink on paper', 'line 3: prompt must hold {prompt}'],
  ['styles:\n  blog:\n    prompt: a {{prompt}}', 'Write {prompt} in place of {{prompt}}.'],
  ['styles:\n  blog:\n    prompt: {prompt}, in ink', "'single quotes'"],
  ['styles:\n  blog:\n    prompt: {prompt}', 'prompt must be text'],
  ['styles:\n  blog: in ink', 'line 2: blog must hold indented fields'],
  ['styles:\n  blog: {w: 300}', 'w belongs in a preset'],
  ['styles:\n  blog: {model: placeholder}', 'Use --offline.'],
  ['styles:\n  blog:\n    reference_images: [modd.jpg]', 'line 3: There is no file modd.jpg. Did you mean mood.jpg?'],
  ['styles:\n  blog:\n    reference_images: mood.jpg', 'line 3: mood.jpg is '],
  ['styles:\n  my blog: {}', 'line 2: "my blog" must be a name'],
  ['styles:\n  blog: {}\n  Blog: {}', 'line 3: blog is given twice'],
  ['styles: [blog]', 'styles must hold an indented line for each name'],
  ['presets:\n  wide: {ar: 16:9}', 'ar belongs in the URL'],
  ['presets:\n  wide: {w: 10, size: 20x20}', 'line 2: w is given twice'],
  ['presets:\n  og:\n    text:\n      color: #fff', 'line 4: color has no value. Put one that starts with #'],
  ['just words', 'line 1: A theme needs'],
])('the fault in %j is named', async (yaml, message) => {
  await expect(readTheme(writeTheme(yaml, { 'mood.jpg': 'no picture' }))).rejects.toThrow(message);
});

test('a fingerprint follows what a style draws, and not how it is written', async () => {
  const files = { 'a.png': await makePicture(8, 8), 'b.png': await makePicture(8, 8) };
  const print = async (yaml) => (await readTheme(writeTheme(yaml, files))).styles.get('blog').fingerprint;
  const plain = "styles:\n  blog: {prompt: '{prompt}, café', reference_images: a.png}\n";
  const same = [
    Buffer.from(`\uFEFF${plain.replaceAll('\n', '\r\n')}`, 'utf16le'),
    plain.normalize('NFD'),
    'styles:\n  Blog:\n    reference_images: [./a.png]\n    res: 1K\n    open: {prompts: a}\n    prompt: >\n      {prompt},\n      café\n',
  ];
  for (const yaml of same) expect(await print(yaml)).toBe(await print(plain));
  for (const yaml of [
    plain.replace('a.png', 'b.png'),
    plain.replace('café', 'tea'),
    plain.replace('png}', 'png, res: 2k}'),
  ])
    expect(await print(yaml)).not.toBe(await print(plain));
  // Stored versions hold it, so another value would make every picture stale.
  expect(await print('styles: {blog: {}}')).toBe('583f3dad81d5dccf');
});

test('a watcher follows the theme and its files, through a fault and a removal', async () => {
  const path = writeTheme('styles: {blog: {reference_images: a.png}}');
  let last: unknown;
  const check = themeChecker({
    path,
    isOptional: true,
    onTheme: ({ styles }) => (last = styles.get('blog')?.references[0].width ?? 'no style'),
    onFault: (error) => (last = error.message),
  });
  const settled = async () => {
    for (let look = 0; look < 4; look++) await check();
    return last;
  };
  expect(await settled()).toContain('There is no file a.png');
  for (const width of [8, 16]) {
    writeFileSync(join(dirname(path), 'a.png'), await makePicture(width, 8));
    expect(await settled()).toBe(width);
  }
  rmSync(path);
  expect(await settled()).toBe('no style');
});

test('a mounted server has its theme, and does not start with a faulty one', async () => {
  const mount = (yaml: string) =>
    createMagicimg({
      offline: true,
      basePath: '/img',
      env: { CACHE_DIR: scratchFolder(), THEME_FILE: writeTheme(yaml) },
    });
  const { fetch, close } = await mount('styles: {blog: {}}');
  const answer = await fetch(new Request('http://localhost/img/theme'));
  await close();
  expect(await answer.json()).toEqual({ styles: ['blog'], presets: [] });
  await expect(mount('stlyes: {}')).rejects.toThrow('Did you mean styles?');
});
