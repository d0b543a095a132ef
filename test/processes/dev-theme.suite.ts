import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { bytesOf, scratchFolder } from '../app.ts';
import { runMagicimg } from '../process.ts';

test('dev picks up a new theme and each edit, and keeps the last good one through a fault', async () => {
  const cwd = scratchFolder();
  const { printed, output } = runMagicimg([], { entry: 'dev', cwd, env: { PORT: '0' } });
  const [, root] = await printed(/(http:\S+)\/demo/);
  const save = (preset: string) => writeFileSync(join(cwd, 'magicimg.theme.yaml'), `presets:\n  thumb: ${preset}\n`);
  const width = async () =>
    (await sharp(await bytesOf(fetch(`${root}/image?prompt=fox&preset=thumb`))).metadata()).width;
  const soon = (read) => expect.poll(read, { timeout: 20_000 });

  save('{w: 16}');
  await soon(width).toBe(16);
  save('{widht: 24}');
  await soon(() => output.stderr).toContain('line 2: "widht" is an unknown field. Did you mean width?');
  expect(await width()).toBe(16);
  save('{width: 24}');
  await soon(width).toBe(24);
});
