import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, inject, test } from 'vitest';
import { recordOf, toFolder, writeUnlogged } from '../admin/many-records.ts';
import { startApp } from '../app.ts';
import { startProcess } from '../process.ts';

test('the release starts beside a search index, which finds what the release then adds and deletes', async () => {
  let skewMs = 0;
  const today = await startApp({}, { now: () => Date.now() + skewMs });
  const records = Array.from({ length: 200 }, (_, n) => recordOf(`fox ${n}`, Date.UTC(2025, 0, 1, n)));
  for (const record of records) await writeUnlogged(toFolder(today.folder), record);
  const find = async (query) =>
    (await (await today.admin('GET', `images?${query}`)).json()).images.map(({ key }) => key);
  await find('q=fox');
  await today.service.listing.idle();
  expect(existsSync(join(today.folder, 'search', 'snapshot-1'))).toBe(true);

  const release = await startProcess({ CACHE_DIR: today.folder }, ['--offline'], inject('release'));
  expect((await release.get('/image?prompt=an+owl&w=16')).status).toBe(200);
  expect(await find('q=owl')).toHaveLength(1);
  expect((await release.admin('DELETE', `images/${records[7].key}`)).status).toBe(200);
  skewMs = 60_000;
  await expect.poll(() => find('state=deleted'), { timeout: 30_000 }).toEqual([records[7].key]);
});
