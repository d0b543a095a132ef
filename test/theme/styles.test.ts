import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { readTheme } from '../../src/theme/current.ts';
import { ADMIN_TOKEN, AS_ADMIN, bytesOf, startApp, startProviders } from '../app.ts';
import { magicimg } from '../cli/run.ts';
import { drawTinyPictures } from '../compat/fill.ts';
import { digestOf, makePicture } from '../fakes/index.ts';
import { writeTheme } from './setup.ts';

const THEME = `styles:
  blog: {prompt: '{prompt}, in sepia ink', model: flux-2-pro}
  mood: {model: flux-2-pro, reference_images: brand/mood.png}
  cutout: {prompt: 'a sepia {prompt}', quality: high, transparent: true}
  avatar:
    model: flux-2-pro
    open: {prompts: [fox, owl], seeds: 3, shapes: ['1:1', '16:9']}
presets:
  thumb: {w: 8}
`;
const mood = await makePicture(300, 256);

async function start(raw = {}) {
  const providers = await startProviders();
  await drawTinyPictures(providers);
  const THEME_FILE = writeTheme(THEME, { 'brand/mood.png': mood });
  const app = await startApp({ ...providers.settings, THEME_FILE, ...raw });
  async function edit(yaml: string) {
    writeFileSync(THEME_FILE, yaml);
    app.service.theme.replace(await readTheme(THEME_FILE));
  }
  const image = (query: string, init?: RequestInit) => app.get(`/image?${query}&format=original`, init);
  const cli = (...args: string[]) => magicimg([...args, '--server', app.url], { env: { ADMIN_TOKEN } });
  return { ...providers, ...app, edit, image, cli, THEME_FILE };
}

test("a style's template, references and defaults reach the model, and its price", async () => {
  const { bfl, openai, image, json, admin, get } = await start();
  await image(`prompt=${encodeURIComponent('a {prompt} for $& and $1')}&style=Blog`);
  expect(bfl.books[0]).toMatchObject({ prompt: 'a {prompt} for $& and $1, in sepia ink', model: 'flux-2-pro' });

  await image('prompt=fox&style=cutout');
  await image('prompt=fox&style=cutout&quality=low');
  expect(openai.books.map(({ body }) => `${body.quality} ${body.background}`)).toEqual([
    'high transparent',
    'low transparent',
  ]);

  const price = async (query) => (await json(`/info?${query}`)).estimateUsd;
  expect(await price('prompt=owl&style=cutout')).toBe(await price('prompt=a+sepia+owl&quality=high&transparent=true'));
  expect(await price('prompt=owl&style=mood')).toBeGreaterThan(await price('prompt=owl&style=blog'));

  const { digest } = await (await admin('POST', 'uploads', await makePicture(256, 280))).json();
  await image(`prompt=fox&style=mood&ref=${digest}`);
  const sent = await Promise.all(bfl.books[1].references.map((bytes) => sharp(bytes).metadata()));
  expect(sent.map(({ width }) => width)).toEqual([300, 256]);
  expect((await get(`/images/${digestOf(mood)}`)).status).toBe(404);

  await get('/prompt/a%20hare?style=blog&format=original');
  expect(bfl.books[2].prompt).toBe('a hare');
});

test('an edited or removed style buys nothing and changes no picture, until the stale ones are regenerated', async () => {
  const { bfl, image, edit, cli, json } = await start();
  const digestAt = async (query) => (await image(query)).headers.get('x-image-digest');
  const first = await digestAt('prompt=fox&style=blog');
  await image('prompt=fox&style=avatar');
  await image('prompt=fox');
  expect((await cli('list', '--stale', '--json')).json()).toEqual([]);

  await edit('');
  expect(await digestAt('prompt=fox&style=blog')).toBe(first);
  await edit(THEME.replace('sepia ink', 'oil'));
  expect(await digestAt('prompt=fox&style=blog')).toBe(first);
  expect((await json('/image?prompt=owl&style=blgo')).message).toContain("blgo is not in the server's theme");
  expect(bfl.books).toHaveLength(3);

  const stale = (await cli('list', '--stale', '--json')).json();
  expect(stale).toMatchObject([
    { recipe: { prompt: 'fox', style: 'blog' }, versions: [{ style: { prompt: 'fox, in sepia ink' } }] },
  ]);
  expect((await cli('regenerate', '--stale')).code).not.toBe(0);
  expect((await cli('regenerate', '--stale', '--yes')).code).toBe(0);
  expect(bfl.books.slice(3)).toMatchObject([
    { prompt: 'fox, in oil', digest: await digestAt('prompt=fox&style=blog') },
  ]);
  expect((await cli('regenerate', '--stale', '--yes')).stderr).toContain('No stale picture');
});

test('visitors learn the names in a theme, and nothing of a template', async () => {
  const { image, json, get, service } = await start();
  const answer = await image('prompt=fox&style=blog');
  const told = async () => JSON.stringify([[...answer.headers], await json('/info?prompt=fox&style=blog')]);
  expect(await told()).not.toMatch(/sepia|fingerprint/);
  // A picture that the store has refused so far is served from memory.
  const record = await service.store.record(answer.headers.get('x-image-key'));
  service.recordCache.held.set(record.key, { record, digest: record.current, bytes: Buffer.alloc(0) });
  expect(await told()).not.toMatch(/sepia|fingerprint/);
  service.recordCache.held.clear();
  expect(await json('/theme')).toEqual({ styles: ['blog', 'mood', 'cutout', 'avatar'], presets: ['thumb'] });
  expect((await get('/theme', { headers: AS_ADMIN })).headers.get('cache-control')).toContain('no-store');
});

test.each([
  ['bad_signature', { SIGNING_SECRET: 'a-signing-secret-for-tests' }],
  ['bad_referer', { ALLOWED_REFERERS: 'example.com' }],
])('an open style lifts %s for its finite set alone, and not the miss rate', async (code, guard) => {
  const { image, json } = await start({ ...guard, MISSES_PER_MINUTE: '2' });
  for (const rest of ['seed=3', 'ar=3:2', 'model=flux', 'quality=low', 'res=2k'])
    expect((await json(`/image?prompt=fox&style=avatar&${rest}`)).code, rest).toBe(code);
  for (const query of ['prompt=Fox&style=avatar', 'prompt=fox&style=blog', 'prompt=fox'])
    expect((await json(`/image?${query}`)).code, query).toBe(code);
  expect((await image('prompt=fox&style=avatar')).status).toBe(200);
  expect((await image('prompt=owl&style=avatar&seed=2&ar=16:9')).status).toBe(200);
  expect((await image('prompt=owl&style=avatar')).status).toBe(429);
});

test('doctor prices an open style, and fails a style that no model can draw', async () => {
  const { cli, json, edit, THEME_FILE } = await start();
  const price = async (ar) => (await json(`/info?prompt=fox&style=avatar&ar=${ar}`)).estimateUsd;
  const usd = (6 * ((await price('1:1')) + (await price('16:9')))).toFixed(2);
  const local = () => magicimg(['doctor', '--offline'], { cwd: dirname(THEME_FILE) });
  for (const { stdout } of [await cli('doctor'), await local()])
    expect(stdout).toContain(`its 12 pictures, for at most $${usd}`);
  await edit('styles:\n  blog: {model: flux-9}');
  for (const { stdout } of [await cli('doctor'), await local()])
    expect(stdout).toMatch(
      /FAIL +theme +magicimg.theme.yaml, line 2: The style blog cannot be drawn.*flux-9 is unknown/,
    );
});

test('styled pictures are kept apart in the store, listed among the rest, and copied with their notes', async () => {
  const { image, folder, admin, cli, url } = await start();
  const keys = [];
  for (const query of ['prompt=a&style=blog', 'prompt=b', 'prompt=c&style=blog', 'prompt=d'])
    keys.unshift((await image(query)).headers.get('x-image-key'));
  await image('prompt=forbidden&style=avatar', { headers: AS_ADMIN });
  const count = (path) =>
    readdirSync(join(folder, path), { recursive: true }).filter((name) => name.length > 60).length;
  for (const kind of ['records', 'recipes', 'index']) expect([count(kind), count(`extended/${kind}`)]).toEqual([2, 2]);
  expect([existsSync(join(folder, 'refusals')), count('extended/refusals')]).toEqual([false, 1]);

  const listed = [];
  for (let cursor = ''; cursor !== null; ) {
    const { images, next } = await (await admin('GET', `images?limit=1${cursor && `&cursor=${cursor}`}`)).json();
    listed.push(...images.map(({ key }) => key));
    cursor = next;
  }
  expect(listed).toEqual(keys);
  const forFirstCli = await (
    await fetch(`${url}/admin/images`, { headers: { ...AS_ADMIN, 'user-agent': 'undici' } })
  ).json();
  expect([forFirstCli.images.length, forFirstCli.damaged]).toEqual([2, [keys[1], keys[3]]]);
  expect((await cli('list', keys[1].slice(0, 8))).stdout).toMatch(/sent as +c, in sepia ink/);

  const cwd = dirname(writeTheme(''));
  expect((await magicimg(['pull', '--server', url], { cwd, env: { ADMIN_TOKEN } })).code).toBe(0);
  expect((await magicimg(['list', '--json'], { cwd })).json()).toEqual((await cli('list', '--json')).json());
});

test("init's theme loads, and a manifest built in this process draws in its style", async () => {
  const { bfl, settings } = await start();
  const cwd = join(dirname(writeTheme('', { 'site/.keep': '' })), 'site');
  expect((await magicimg(['init'], { cwd })).stdout).toBe('images.magicimg.yaml\n');
  writeFileSync(join(cwd, 'images.magicimg.yaml'), 'targets:\n  fox.png: {prompt: a fox, style: blog, w: 8}');
  expect((await magicimg(['build', '--yes'], { cwd, env: settings })).code).toBe(0);
  expect(bfl.books).toMatchObject([{ prompt: 'a fox, ink and watercolour on cream paper' }]);
});

test('init adds a theme with a card beside a manifest, and overwrites neither', async () => {
  const cwd = join(dirname(writeTheme('', { 'site/my.magicimg.yaml': 'targets: {}' })), 'site');
  expect(await magicimg(['init'], { cwd })).toMatchObject({ code: 0, stdout: 'magicimg.theme.yaml\n' });
  expect(readdirSync(cwd).sort()).toEqual(['magicimg.theme.yaml', 'my.magicimg.yaml']);
  expect((await readTheme(join(cwd, 'magicimg.theme.yaml'))).presets.get('og').text).toBeDefined();
  expect(await magicimg(['init'], { cwd })).toMatchObject({ code: 1, stderr: expect.stringMatching('here already') });
});

test("offline, a style's placeholders share their colours and never show its template", async () => {
  const draw = async (template: string, prompts: string[]) => {
    const { get } = await startApp({ THEME_FILE: writeTheme(`styles: {blog: {prompt: '${template}'}}`) });
    return Promise.all(prompts.map((prompt) => bytesOf(get(`/image?prompt=${prompt}&style=blog&format=original`))));
  };
  const [family, [again]] = await Promise.all([
    draw('{prompt}', ['fox', 'owl', 'elk']),
    draw('{prompt}, in sepia', ['fox']),
  ]);
  expect(digestOf(again)).toBe(digestOf(family[0]));
  // The middle of a placeholder is its card, in the palette's first colour.
  const card = { left: 462, top: 462, width: 100, height: 100 };
  const colourOf = async (bytes) => (await sharp(await sharp(bytes).extract(card).toBuffer()).stats()).dominant;
  const [first, ...others] = await Promise.all(family.map(colourOf));
  expect(others).toEqual([first, first]);
});
