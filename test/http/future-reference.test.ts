import { expect, test } from 'vitest';
import { FUTURE_DIGEST } from '../../src/url/recipe.ts';
import { startOnline } from '../app.ts';

test('/info checks and prices a reference that is not stored yet, and /image refuses it', async () => {
  const app = await startOnline();
  const query = (references) => `prompt=a&model=flux-2-pro&ref=${Array(references).fill(FUTURE_DIGEST)}`;
  expect(await app.json(`/info?${query(1)}`)).toMatchObject({ state: 'missing', estimateUsd: 0.09 });
  expect((await app.json(`/info?${query(16)}`)).message).toMatch(/takes at most \d+ ref/);
  expect((await app.json(`/image?${query(1)}`)).message).toMatch(/is not stored here/);
  expect(app.bfl.books).toEqual([]);
});
