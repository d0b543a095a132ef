import { expect, test } from 'vitest';
import { keyOf } from '../../src/url/recipe.ts';
import { ADMIN_TOKEN, startApp } from '../app.ts';
import { magicimg } from '../cli/run.ts';
import { paidPicture } from '../cli/stores.ts';

async function stocked() {
  const app = await startApp();
  const add = async (prompt, createdAt, { style, model = 'flux-2-pro', ...more }: Record<string, unknown> = {}) => {
    const { record } = await paidPicture(prompt);
    const recipe = { ...record.recipe, ...(style ? { style } : {}) };
    const versions = [{ ...record.versions[0], model }];
    await app.service.store.createRecord({ ...record, key: keyOf(recipe), recipe, createdAt, versions, ...more });
  };
  await add('fox', '2025-03-01T00:00:00.000Z');
  await add('owl', '2025-03-02T23:59:59.999Z', { model: 'gpt-image-2', style: 'blog' });
  await add('elk', '2025-03-03T00:00:00.000Z', { review: true });
  await add('bat', '2025-03-04T12:00:00.000Z', { current: null, versions: [], review: true });
  return app;
}

const against = (app, args) => magicimg([...args, '--server', app.url], { env: { ADMIN_TOKEN } });
const prompts = (records) => records.map(({ recipe }) => recipe.prompt).join(' ');

test('the list is filtered by model, style, day and state, and ignores a filter that it cannot read', async () => {
  const app = await stocked();
  const list = async (query) => (await app.admin('GET', `images?${query}`)).json();
  for (const [query, found] of [
    ['model=flux-2-pro', 'elk fox'],
    ['style=BLOG', 'owl'],
    ['from=2025-03-02&to=2025-03-03', 'elk owl'],
    ['to=2025-03-02', 'owl fox'],
    ['state=ready', 'owl fox'],
    ['state=review', 'elk'],
    ['state=deleted', 'bat'],
    ['state=stale', ''],
    ['state=ready&model=flux-2-pro&q=o', 'fox'],
  ]) {
    const { images, ...rest } = await list(query);
    expect([prompts(images), rest], query).toEqual([found, { damaged: [], next: null }]);
  }
  const { images, ignored } = await list('state=nope&from=2025-02-30&style=a&style=b&model=flux-2-pro');
  expect(prompts(images)).toBe('elk fox');
  expect(ignored.map(({ name }) => name)).toEqual(['style', 'from', 'state']);
  const filters = await (await app.admin('GET', 'filters')).json();
  expect(filters).toEqual({ models: ['flux-2-pro', 'gpt-image-2'], styles: ['blog'], review: 1 });
});

test('`list` has the filters as flags, and refuses one that it cannot read', async () => {
  const app = await stocked();
  const flags = ['--model', 'flux-2-pro', '--from', '2025-03-02', '--to', '2025-03-09', '--state', 'review'];
  expect(prompts((await against(app, ['list', ...flags, '--json'])).json())).toBe('elk');
  expect((await against(app, ['list', '--style', 'ink'])).stderr).toMatch(/No picture in .* matches/);
  expect((await against(app, ['list', '--from', 'monday'])).stderr).toMatch(/--from must be a UTC day/);
});
