import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder, startApp } from '../app.ts';

test('a new store is marked, and says that it was paid for, even if two processes start at once', async () => {
  const CACHE_DIR = join(scratchFolder(), 'not', 'there');
  await Promise.all([startApp({ CACHE_DIR }), startApp({ CACHE_DIR })]);
  expect(readFileSync(join(CACHE_DIR, 'format.json'), 'utf8')).toBe('{"format":1}\n');
  expect(readFileSync(join(CACHE_DIR, 'README.txt'), 'utf8')).toContain('paid for');
});

test.each([
  ['{"format":2}', /format 2, which is newer.*Upgrade magicimg/],
  ['', /format.json .* is damaged/],
])('the marker %j is refused, and left as it is', async (marker, message) => {
  const CACHE_DIR = scratchFolder();
  writeFileSync(join(CACHE_DIR, 'format.json'), marker);
  await expect(startApp({ CACHE_DIR })).rejects.toThrow(message);
  expect(readFileSync(join(CACHE_DIR, 'format.json'), 'utf8')).toBe(marker);
});

test('a CACHE_DIR that is no folder is named', async () => {
  const CACHE_DIR = join(scratchFolder(), 'file');
  writeFileSync(CACHE_DIR, '');
  await expect(startApp({ CACHE_DIR })).rejects.toThrow(/^CACHE_DIR .* must be a folder/);
});
