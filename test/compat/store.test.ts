import { cpSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder, startOnline, startProviders } from '../app.ts';
import { magicimg } from '../cli/run.ts';
import { readAnswers } from './fill.ts';
import recorded from './recorded/answers.json' with { type: 'json' };

// recorded/store and recorded/project were written by the released commit. Every later one must open them as they are.

const { answers } = recorded;
const thatDay = { now: () => Date.parse(recorded.at) };

function copyOf(name) {
  const folder = scratchFolder();
  cpSync(join(import.meta.dirname, 'recorded', name), folder, { recursive: true });
  return folder;
}

const filesIn = (folder) =>
  Object.fromEntries(
    readdirSync(folder, { recursive: true })
      .filter((name) => statSync(join(folder, name)).isFile())
      .map((name) => [name, readFileSync(join(folder, name), 'base64')]),
  );

test('a released store gives the answers that the release gave, buys nothing and loses no file', async () => {
  const CACHE_DIR = copyOf('store');
  const kept = Object.entries(filesIn(CACHE_DIR)).filter(([name]) => !/^(renditions|ledger|changes)/.test(name));
  const server = await startOnline({ CACHE_DIR }, thatDay);
  expect(await readAnswers(server, Object.keys(answers))).toMatchObject(answers);
  await server.stop();
  expect([...server.bfl.requests, ...server.openai.requests]).toEqual([]);
  expect(filesIn(CACHE_DIR)).toMatchObject(Object.fromEntries(kept));
});

test('what the release spent still counts against the budget', async () => {
  const { spentUsd } = answers['/admin/usage?days=2'].body.today;
  const { get } = await startOnline({ CACHE_DIR: copyOf('store'), DAILY_BUDGET_USD: String(spentUsd) }, thatDay);
  expect((await get('/image?prompt=one+more')).status).toBe(402);
});

test('a released record takes a new version, and keeps its old ones', async () => {
  const { admin } = await startOnline({ CACHE_DIR: copyOf('store') }, thatDay);
  const [fox] = answers['/admin/images?q=fox'].body.images;
  const { versions } = await (await admin('POST', `images/${fox.key}/regenerate`)).json();
  expect(versions).toMatchObject([...fox.versions, {}]);
});

test('a project that the release built is up to date, and its lost outputs come back for free', async () => {
  const { settings, bfl, openai } = await startProviders();
  const [cwd, CACHE_DIR] = [copyOf('project'), copyOf('store')];
  const build = async () => (await magicimg(['build', '--json'], { cwd, env: { ...settings, CACHE_DIR } })).json();
  const before = filesIn(cwd);
  expect((await build()).targets.map(({ action }) => action)).toEqual(['keep', 'keep', 'keep', 'keep']);
  expect(filesIn(cwd)).toEqual(before);

  rmSync(join(cwd, 'out'), { recursive: true });
  expect((await build()).spentUsd).toBe(0);
  expect(Object.keys(filesIn(cwd)).sort()).toEqual(Object.keys(before).sort());
  expect([...bfl.requests, ...openai.requests]).toEqual([]);
});
