import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import sharp from 'sharp';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { compress } from 'woff2-encoder';
import { bytesOf, startApp } from '../app.ts';
import {
  makePicture,
  startChat,
  startComfyui,
  startFal,
  startGemini,
  startOpenai,
  startOpenrouter,
  startReplicate,
} from '../fakes/index.ts';
import { measure } from '../fakes/picture.ts';
import { CHECKOUT, docker, LAB, writeDotenv } from './laptop.ts';
import { containers, SERVICE, secrets, serving, shipAndSettle, startAfresh, TARGET } from './service.ts';
import { fromContainer, get } from './site.ts';

// From Debian's fonts-noto-core.
const FONTS = '/usr/share/fonts/truetype/noto';
// Outside the checkout, so that only the second build can bring it into the image.
const THEME_FILE = join(LAB, 'our brand/site/theme.yaml');
const CARD = '/image?prompt=hills&model=placeholder&seed=1&ar=16:9&preset=og';
const TITLE = `&text=${encodeURIComponent('مرحبا بالعالم שלום')}`;

const fakes = await Promise.all([
  startOpenai(),
  startGemini(),
  startChat('mistral'),
  startComfyui(),
  startOpenrouter(),
  startFal(),
  startReplicate(),
]);
const [openai, gemini, mistral, comfyui, openrouter, fal, replicate] = fakes;
const pixels = (image: Buffer) => sharp(image).removeAlpha().raw().toBuffer();
let settings: Record<string, string>;
let first: string;
let firstCard: Buffer;

/** Readable only by its owner, as under a strict umask. */
function save(name: string, content: string | Uint8Array) {
  const path = join(dirname(THEME_FILE), name);
  mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
  writeFileSync(path, content, { mode: 0o600 });
}

function saveTheme(medium: string, logoColour: string) {
  const square = `<rect width="9" height="9" fill="${logoColour}"/>`;
  save('../lögo.svg', `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9">${square}</svg>`);
  save(
    'theme.yaml',
    `styles:
  blog: {prompt: '{prompt}, in ${medium}', reference_images: [house style.png]}
presets:
  og:
    w: 600
    h: 315
    format: png
    text: {font: [fonts/Arabic.woff2, fonts/Hebrew.ttf]}
    logo: {file: ../lögo.svg, width: 60}
`,
  );
}

async function buy(query: string) {
  const { status, headers, bytes } = await get(`/image?${query}&format=original`);
  expect(status, bytes.toString()).toBe(200);
  return headers['x-image-digest'];
}

/** The live site's card, which must have the pixels that this machine draws from the theme as it is now. */
async function checkedCard(logoColour: number[]) {
  const laptop = await startApp({ THEME_FILE });
  const card = await pixels((await get(CARD + TITLE)).bytes);
  expect(card.equals(await pixels(await bytesOf(laptop.get(CARD + TITLE))))).toBe(true);
  expect(card.includes(Buffer.from(Array(50).fill(logoColour).flat()))).toBe(true);
  return card;
}

beforeAll(async () => {
  await startAfresh();
  save('fonts/Arabic.woff2', await compress(readFileSync(join(FONTS, 'NotoSansArabic-Bold.ttf'))));
  save('fonts/Hebrew.ttf', readFileSync(join(FONTS, 'NotoSansHebrew-Bold.ttf')));
  save('house style.png', await makePicture(300, 260));
  saveTheme('ink', '#ff0000');
  settings = {
    ...TARGET,
    THEME_FILE,
    WAIT_SECONDS: '240',
    ALLOWED_MODELS: 'openai,placeholder',
    ...(await fromContainer(openai)),
  };
});
afterAll(() => Promise.all(fakes.map((fake) => fake.close())));

test('a theme ships with the files that it names, and no others', async () => {
  save('notes.txt', 'Not for the server.');
  writeDotenv(settings);
  first = (await shipAndSettle()).release;
  expect((await get('/theme')).json()).toEqual({ styles: ['blog'], presets: ['og'], cards: ['og'] });
  const files = await docker('exec', await containers(), 'find', '/app/theme', '-type', 'f', '-printf', '%P\\n');
  expect(files.split('\n').sort()).toEqual([
    'lögo.svg',
    'site/fonts/Arabic.woff2',
    'site/fonts/Hebrew.ttf',
    'site/house style.png',
    'site/magicimg.theme.yaml',
  ]);
  expect(await docker('image', 'ls', '--quiet', 'magicimg-build')).toBe('');
});

test("a styled picture is drawn from the theme's prompt and reference image", async () => {
  const digest = await buy('prompt=a+fox&style=blog');
  expect(openai.books).toMatchObject([{ prompt: 'a fox, in ink', digest, references: [expect.any(Buffer)] }]);
  // The model gets a copy that is encoded anew, so the size identifies it.
  expect(await measure(openai.books[0].references[0])).toMatchObject({ width: 300, height: 260 });
});

test('a card has its Arabic and Hebrew text and its logo, in a read-only container without fonts', async () => {
  const container = await containers();
  await expect(docker('exec', container, 'touch', '/home/node/file')).rejects.toThrow('Read-only file system');
  await expect(docker('exec', container, 'ls', '/usr/share/fonts')).rejects.toThrow('No such file');
  firstCard = await checkedCard([255, 0, 0]);
  expect(firstCard.equals(await pixels((await get(CARD)).bytes))).toBe(false);
  expect((await get((CARD + TITLE).replace('/image', '/info'))).json().ignored).toEqual([]);
});

test('/embed.js, the playground and the packages that it loads are served', async () => {
  const laptop = await startApp();
  for (const path of ['/embed.js', '/demo', '/demo/main.js', '/demo/base.css', '/demo/preact.js', '/demo/htm.js']) {
    const { status, bytes } = await get(path);
    expect([path, status, bytes.toString()]).toEqual([path, 200, await (await laptop.get(path)).text()]);
  }
});

test('an unchanged theme restarts nothing', async () => {
  const before = await containers();
  const { release } = await shipAndSettle();
  expect([release, await containers()]).toEqual([first, before]);
});

test('an edited theme is a new release, and a rollback brings the earlier theme back', async () => {
  saveTheme('chalk', '#0000ff');
  const { release } = await shipAndSettle();
  expect(release).not.toBe(first);
  expect(await serving()).toBe(release);
  await checkedCard([0, 0, 255]);
  expect(await buy('prompt=a+fox&style=blog')).toBe(openai.books[0].digest);
  await buy('prompt=an+owl&style=blog');

  await shipAndSettle(['rollback']);
  expect(await serving()).toBe(first);
  expect((await pixels((await get(CARD + TITLE)).bytes)).equals(firstCard)).toBe(true);
  await buy('prompt=a+hare&style=blog');
  expect(openai.books.map(({ prompt }) => prompt)).toEqual(['a fox, in ink', 'an owl, in chalk', 'a hare, in ink']);
});

test("more providers in .env arrive as secrets and work beside OpenAI, while the shell's key stays behind", async () => {
  writeFileSync(join(CHECKOUT, 'workflow.json'), comfyui.settings.COMFYUI_WORKFLOW);
  for (const fake of [gemini, mistral, comfyui, openrouter, replicate])
    Object.assign(settings, await fromContainer(fake));
  writeDotenv({
    ...settings,
    COMFYUI_WORKFLOW: 'workflow.json',
    ALT_TEXT_MODEL: 'mistral-small-latest',
    ALLOWED_MODELS: 'openai,gemini,comfyui,openrouter',
  });
  const { output, commands } = await shipAndSettle([], { env: { FAL_KEY: 'of-another-program' } });
  expect(output).toContain('FAL_KEY is only in this shell');
  expect((await secrets()).map((name) => name.replace(/^magicimg_|_[\da-f]+$/g, '')).sort()).toEqual([
    'comfyui_workflow',
    'gemini_api_key',
    'mistral_api_key',
    'openai_api_key',
    'openrouter_api_key',
    'replicate_api_token',
  ]);
  const visible = [output, ...commands(), await docker('service', 'inspect', SERVICE)].join('\n');
  for (const name of ['GEMINI_API_KEY', 'MISTRAL_API_KEY', 'OPENROUTER_API_KEY', 'REPLICATE_API_TOKEN'])
    expect(visible).not.toContain(settings[name]);
  expect(visible).not.toContain('of-another-program');

  for (const [model, fake] of Object.entries({ gemini, openai, comfyui, openrouter })) {
    const digest = await buy(`prompt=a+lynx&model=${model}`);
    expect(fake.books.at(-1)).toMatchObject({ prompt: 'a lynx', digest });
  }
  await expect
    .poll(async () => (await get('/info?prompt=a+lynx&model=gemini')).json().image.alt)
    .toMatch(/^Answer number/);
});

// Their fakes name files by loopback URLs, which a container cannot fetch. So their keys are checked, and nothing is bought.
test('the API keys of fal and Replicate reach them from the container', async () => {
  writeDotenv({ ...TARGET, ...(await fromContainer(fal)), ...(await fromContainer(replicate)) });
  const { output } = await shipAndSettle();
  expect(output + (await docker('service', 'inspect', SERVICE))).not.toContain(fal.key);
  await docker('exec', await containers(), 'node', 'dist/cli/main.js', 'doctor');
  for (const { requests, key } of [fal, replicate])
    expect(requests.map(({ headers }) => headers.authorization?.split(' ')[1])).toContain(key);
});
