import { rmSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { foldForSearch } from '../../src/admin/search/text.ts';
import { startApp } from '../app.ts';
import { fileOf, stock } from '../cli/stores.ts';

const list = async (app, query) => (await app.admin('GET', `images?${query}`)).json();

test.each([
  ['cafe', 'Café', true],
  ['CAFE\u0301', 'a cafe', true],
  ['strasse', 'Straße', true],
  ['lodz', 'Łódź', true],
  ['istanbul', 'İSTANBUL', true],
  ['ΟΔΟΣ', 'οδόσημο', true],
  ["fox's", 'a fox’s den', true],
  ['fox', 'ＦＯＸ', true],
  ['カラス', 'ガラス', false],
  ['하', '한', false],
])('a search for %s in %s: %s', (word, prompt, found) => {
  expect(foldForSearch(prompt).includes(foldForSearch(word))).toBe(found);
});

test('the list finds a prompt without its accents', async () => {
  const app = await startApp();
  const [cafe] = [await stock(app, 'a café'), await stock(app, 'an owl')];
  expect((await list(app, 'q=cafe')).images).toEqual([cafe.record]);
});

test('the first digits of a key find its record, and no other is read', async () => {
  const app = await startApp();
  const [fox] = [await stock(app, 'a fox'), await stock(app, 'an owl')];
  const reads = vi.spyOn(app.service.store, 'record');
  for (const digits of [fox.key.slice(0, 8), fox.key.slice(0, 9).toUpperCase(), fox.key])
    expect(await list(app, `key=${digits}`)).toEqual({ images: [fox.record], damaged: [], next: null });
  expect(new Set(reads.mock.calls.flat())).toEqual(new Set([fox.key]));
  for (const query of ['key=00000000', `key=${fox.key}&q=owl`]) expect((await list(app, query)).images).toEqual([]);
  for (const digits of ['1234567', '../../../', `${fox.key}0`])
    expect((await list(app, `key=${digits}`)).message).toMatch(/8 to 64 hex digits/);
  rmSync(fileOf(app.folder, 'records', fox.key));
  expect((await list(app, `key=${fox.key.slice(0, 8)}`)).damaged).toEqual([fox.key]);
});
