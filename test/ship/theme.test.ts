import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { publishImage } from '../../deploy/ship/image.ts';
import { planTheme, writeThemeBuild } from '../../deploy/ship/theme.ts';
import { parseSettings } from '../../src/config/settings.ts';
import { readTheme } from '../../src/theme/current.ts';
import { scratchFolder } from '../app.ts';
import { makePicture } from '../fakes/index.ts';
import { writeTheme } from '../theme/setup.ts';

const picture = await makePicture(8, 8);
const naming = (paths: string) => `styles: {blog: {reference_images: [${paths}]}}`;

async function plan(THEME_FILE: string) {
  const faults = [];
  return { theme: await planTheme({ ...parseSettings({}), THEME_FILE }, faults), faults };
}

test('the image gets the theme and just the files that it names, where its paths still lead', async () => {
  const yaml = naming("a.png, '..\\brand\\b.png', ../site/a.png");
  const files = { 'site/look.yaml': yaml, 'site/a.png': picture, 'brand/b.png': picture, 'site/.env': 'secret' };
  const path = join(dirname(writeTheme('', files)), 'site/look.yaml');
  const { theme, faults } = await plan(path);
  expect(faults).toEqual([]);
  const build = scratchFolder();
  await writeThemeBuild(build, 'server', theme);
  const written = readdirSync(join(build, 'theme'), { recursive: true }).filter((name) => name.includes('.'));
  expect(written.sort()).toEqual(['brand/b.png', 'site/a.png', 'site/magicimg.theme.yaml']);
  const [, inImage] = /THEME_FILE="\/app\/(.*)"/.exec(readFileSync(join(build, 'Dockerfile'), 'utf8'));
  const fingerprintAt = async (file) => (await readTheme(file)).styles.get('blog').fingerprint;
  expect(await fingerprintAt(join(build, inImage))).toBe(await fingerprintAt(path));
});

test('a theme that would fail on the server stops the ship', async () => {
  const elsewhere = join(dirname(writeTheme('', { 'a.png': picture })), 'a.png');
  for (const [yaml, fault] of [
    [naming(elsewhere), 'use a relative path'],
    [naming(`${'../'.repeat(30)}${elsewhere}`), 'use a relative path'],
    [naming('gone.png'), 'There is no file gone.png'],
    ['styles: {blog: {model: flux-9}}', 'flux-9 is unknown'],
  ])
    expect((await plan(writeTheme(yaml))).faults).toEqual([expect.stringContaining(fault)]);
});

test("the image that is pushed is the server's with the theme on top, and both drafts are removed", async () => {
  const { theme } = await plan(writeTheme('styles: {blog: {}}'));
  const calls = [];
  let dockerfile: string;
  async function docker(args: string[]) {
    calls.push(args);
    if (args[0] === 'build') dockerfile = readFileSync(join(args.at(-1), 'Dockerfile'), 'utf8');
    return { ok: true, stdout: `${args[0] === 'push' ? 'digest: ' : ''}sha256:${'a'.repeat(64)}`, stderr: '' };
  }
  await publishImage(docker, 'registry.test/magicimg', 'linux/amd64', theme);
  const [server, themed] = calls.filter(([command]) => command === 'build').map((args) => args.at(-2));
  expect(dockerfile).toContain(`FROM ${server}\n`);
  expect(calls.find(([command]) => command === 'tag')[1]).toBe(themed);
  expect(calls.filter((args) => args[1] === 'rm').map((args) => args.at(-1))).toEqual([themed, server]);
});
