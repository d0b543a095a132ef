import { expect, test } from 'vitest';
import { readTheme } from '../../src/theme/current.ts';
import { writeTheme } from './setup.ts';

test('a preset holds its parameters as a URL would give them', async () => {
  const { presets } = await readTheme(writeTheme('presets:\n  Thumb: {width: 320, h: 180}\n'));
  expect(presets.get('thumb').pairs).toEqual([
    ['width', '320'],
    ['h', '180'],
  ]);
});

test('a value that a URL would refuse is a fault with its line', async () => {
  await expect(readTheme(writeTheme('presets:\n  thumb:\n    fit: covr\n'))).rejects.toThrow(
    'magicimg.theme.yaml, line 3: fit must be cover, contain or inside. Did you mean cover?',
  );
});
