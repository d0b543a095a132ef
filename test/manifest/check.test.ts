import { rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { startProviders } from '../app.ts';
import { magicimg } from '../cli/run.ts';
import { tinyPicture } from '../cli/stores.ts';
import { projectWith } from './project.ts';

const SITE = `defaults: {width: 30, height: 20}
targets:
  style.txt: {content: in ink}
  fox.webp: {prompt: 'a fox {style.txt}'}
  remix.png: {prompt: as a poster, reference_images: [fox.webp]}
`;

async function problemsOf(project) {
  const { code, json } = await project.run('build', '--check', '--json');
  const { ok, problems } = json();
  expect([code, ok]).toEqual(problems.length > 0 ? [1, false] : [0, true]);
  return Object.fromEntries(problems.map(({ target, reason }) => [target, reason]));
}

test('without an API key, every build ends with a warning, and --check fails', async () => {
  const project = projectWith('targets: {fox.webp: {prompt: a fox, width: 16}}');
  expect(await problemsOf(project)).toEqual({ 'fox.webp': 'new' });
  expect([project.files(), project.has('magicimg-data')]).toEqual([[], false]);
  for (const summary of ['1 built', '0 built']) {
    const { code, stdout } = await project.run('build');
    expect([code, stdout]).toEqual([0, expect.stringMatching(`^${summary}.*Warning: 1 output is a placeholder.*\n$`)]);
  }
  expect((await project.run('build', '--json')).json().placeholders).toBe(1);
  expect(await problemsOf(project)).toEqual({ 'fox.webp': 'a placeholder' });
  rmSync(project.path('magicimg-data'), { recursive: true });
  expect(await problemsOf(project)).toEqual({ 'fox.webp': 'a placeholder' });
});

test('--check passes in a clone with no store and no API key, until something changes', async () => {
  const { openai } = await startProviders();
  openai.next({ bytes: await tinyPicture() }, { bytes: await tinyPicture() });
  const project = projectWith(SITE);
  const built = await magicimg(['build', '--yes'], { cwd: project.cwd, env: openai.settings });
  expect([built.code, built.stdout.includes('Warning')]).toEqual([0, false]);
  rmSync(project.path('magicimg-data'), { recursive: true });
  expect(await problemsOf(project)).toEqual({});

  project.edit('in ink', 'in oil');
  expect(Object.keys(await problemsOf(project))).toEqual(['style.txt', 'fox.webp', 'remix.png']);
  project.edit('in oil', 'in ink');
  rmSync(project.path('remix.png'));
  expect(await problemsOf(project)).toEqual({ 'remix.png': 'the file is gone' });
  expect([project.read('style.txt').toString(), project.has('magicimg-data')]).toEqual(['in ink', false]);
});
