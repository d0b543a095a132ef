import { expect } from 'vitest';
import { bytesOf, startProviders } from '../app.ts';
import { digestOf, makePicture } from '../fakes/index.ts';
import { startProcess } from '../process.ts';
import { writeTheme } from '../theme/setup.ts';

interface Store {
  /** The settings for one more process on the store. */
  settings: () => Record<string, string>;
  /** Runs while no process does. */
  whileDown?: () => Promise<unknown>;
}

/** This commit stores styled pictures and dies with a paid task. The release then works on the store, and this commit again. */
export async function rollBackWithStyles(checkout: string, { settings, whileDown }: Store) {
  const { bfl, settings: providers } = await startProviders();
  const THEME_FILE = writeTheme("styles:\n  blog: {prompt: '{prompt}, in ink', model: flux}\n");
  const start = (release?: string) => startProcess({ ...providers, ...settings(), THEME_FILE }, [], release);
  const [shared, late] = await Promise.all([makePicture(24, 24), makePicture(24, 24)]);
  const [PLAIN, STYLED, REFUSED, UNFINISHED] = ['fox', 'fox&style=blog', 'no&style=blog', 'owl&style=blog'];
  const original = (server, prompt) => server.get(`/image?prompt=${prompt}&format=original`);

  const before = await start();
  bfl.next({ bytes: shared }, { bytes: shared }, 'moderated', { bytes: late });
  for (const prompt of [PLAIN, STYLED, REFUSED]) await bytesOf(original(before, prompt));
  const keyOf = async (prompt) => (await before.json(`/info?prompt=${prompt}`)).key;
  const [plain, styled, refused, unfinished] = await Promise.all([PLAIN, STYLED, REFUSED, UNFINISHED].map(keyOf));
  const record = await (await before.admin('GET', `images/${styled}`)).json();
  const finish = bfl.hold();
  original(before, UNFINISHED).catch(() => {});
  const call = await bfl.billed(4);
  await expect.poll(() => call.polled, { timeout: 20_000 }).toBe(true);
  before.child.kill('SIGKILL');
  await before.exited;
  finish();
  await whileDown?.();

  const release = await start(checkout);
  expect(await bytesOf(original(release, PLAIN))).toEqual(shared);
  expect((await original(release, STYLED)).status).toBe(400);
  expect(await (await release.admin('GET', 'images')).json()).toMatchObject({ images: [{ key: plain }], damaged: [] });
  expect((await (await release.admin('GET', 'verify')).json()).faults).toEqual([]);
  for (const key of [styled, refused])
    expect((await release.admin('POST', `images/${key}/regenerate`)).status).toBe(404);
  // After Redis has lost its data, no lease is given for a while.
  const remove = async (key) => (await release.admin('DELETE', `images/${key}`)).status;
  await expect.poll(() => remove(plain), { timeout: 40_000 }).toBe(200);
  // This one waits out the dead process's lease, after which the release would adopt any task that it can see.
  await expect.poll(() => remove(unfinished), { timeout: 40_000 }).toBe(404);
  expect(await remove(styled)).toBe(404);
  release.child.kill('SIGTERM');
  expect((await release.exited).stdout).not.toContain('resum');

  const after = await start();
  expect(await bytesOf(original(after, STYLED))).toEqual(shared);
  expect(await (await after.admin('GET', `images/${styled}`)).json()).toEqual(record);
  expect((await original(after, PLAIN)).status).toBe(410);
  expect((await original(after, REFUSED)).status).toBe(422);
  // Nobody asks for it: the server finds the task by itself.
  await expect
    .poll(async () => (await after.admin('GET', `images/${unfinished}`)).json(), { timeout: 40_000 })
    .toMatchObject({
      recipe: { style: 'blog' },
      versions: [{ digest: digestOf(late), style: { prompt: 'owl, in ink' } }],
    });
  expect((await (await after.admin('GET', 'verify')).json()).faults).toEqual([]);
  expect(bfl.submits()).toHaveLength(4);
}
