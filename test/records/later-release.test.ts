import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { expect, test } from 'vitest';
import { ADMIN_TOKEN, startApp, startOnline } from '../app.ts';
import { magicimg } from '../cli/run.ts';
import { fileOf, stock } from '../cli/stores.ts';
import { keyOf, outcome } from '../generation/setup.ts';

function plant(app, record) {
  const path = fileOf(app.folder, 'records', record.key);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, JSON.stringify(record));
  return () => JSON.parse(readFileSync(path, 'utf8'));
}

const LATER = {
  'a recipe field that is part of its key': (record) => ({
    key: 'ab'.repeat(32),
    recipe: { ...record.recipe, negative: 'blur' },
  }),
  'a recipe field at its default': (record) => ({ recipe: { ...record.recipe, negative: null } }),
  'a new shape': (record) => ({ key: keyOf('fox', { ar: '5:4' }), recipe: { ...record.recipe, ar: '5:4' } }),
  'a new format': (record) => ({ versions: [{ ...record.versions[0], format: 'jxl' }] }),
};

test.each(Object.entries(LATER))('a record with %s is not changed, and nothing is paid', async (_name, change) => {
  const app = await startOnline();
  const [fox, donor] = [await stock(app, 'fox'), await stock(app, 'owl')];
  const later = { ...fox.record, ...change(fox.record) };
  const onDisk = plant(app, later);
  const path = `images/${later.key}`;
  const answers = [
    await app.admin('POST', `${path}/regenerate`),
    await app.admin('POST', `${path}/restore`, { digest: later.current }),
    await app.admin('DELETE', path),
  ];
  const { current, versions } = donor.record;
  if (later.key === fox.key)
    answers.push(await app.admin('PUT', `${path}?replace=true`, { ...fox.record, current, versions }));
  for (const answer of answers)
    expect(await answer.json()).toMatchObject({ code: 'conflict', message: expect.stringContaining('later release') });
  expect([onDisk(), app.bfl.books, app.openai.books]).toEqual([later, [], []]);
});

test("a lost record whose recipe is a later release's is neither regenerated nor deleted", async () => {
  const app = await startOnline();
  const { key, record } = await stock(app, 'fox');
  rmSync(fileOf(app.folder, 'records', key));
  writeFileSync(`${fileOf(app.folder, 'recipes', key)}.json`, JSON.stringify({ ...record.recipe, negative: 'blur' }));
  expect(await outcome(app.admin('POST', `images/${key}/regenerate`))).toBe('409 conflict');
  expect(await outcome(app.admin('DELETE', `images/${key}`))).toBe('409 conflict');
  expect(app.bfl.books).toEqual([]);
});

test('unknown fields outlive a regenerate, a restore, a copy and a delete, and visitors do not see them', async () => {
  const [app, laptop] = [await startOnline(), await startApp()];
  const { key, record } = await stock(app, 'fox');
  const version = { ...record.versions[0], sentPrompt: 'private' };
  const onDisk = plant(app, { ...record, curated: { by: 'ann' }, versions: [version] });
  expect((await app.json('/info?prompt=fox')).image).not.toHaveProperty('sentPrompt');
  expect(await outcome(app.admin('POST', `images/${key}/regenerate`))).toBe('200 ok');
  expect(await outcome(app.admin('POST', `images/${key}/restore`, { digest: record.current }))).toBe('200 ok');
  expect(onDisk()).toMatchObject({ curated: { by: 'ann' }, versions: [version, {}] });
  await magicimg(['pull', '--server', app.url], { env: { ADMIN_TOKEN, CACHE_DIR: laptop.folder } });
  expect(await laptop.service.store.record(key)).toEqual(onDisk());
  await app.admin('DELETE', `images/${key}`);
  expect(onDisk()).toMatchObject({ curated: { by: 'ann' }, versions: [] });
});
