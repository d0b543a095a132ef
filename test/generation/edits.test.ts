import { cpSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { imageUrl } from '../../src/client.ts';
import { AS_ADMIN, bytesOf, scratchFolder, startApp, startOnline } from '../app.ts';
import { magicimg } from '../cli/run.ts';
import { digestOf, makePicture } from '../fakes/index.ts';
import { redrawing } from '../fakes/redraw.ts';
import { projectWith } from '../manifest/project.ts';
import { digestShown, filesIn, outcome, until } from './setup.ts';

const [WIDTH, HEIGHT] = [60, 40];
const FUTURE = '0'.repeat(64);
const isInHole = (x, y) => x >= 30 && x < 50 && y >= 10 && y < 30;

function painted(width, height, colour) {
  const pixels = Array.from({ length: width * height }, (_, at) => colour(at % width, Math.floor(at / width)));
  const raw = { width, height, channels: pixels[0].length };
  return sharp(Buffer.from(pixels.flat()), { raw }).png().toBuffer();
}

const colourAt = (x, y) => [60 + 2 * x, 70 + 3 * y, 120];
const photo = await painted(WIDTH, HEIGHT, colourAt);
const halfSizeMask = await painted(30, 20, (x, y) => [isInHole(2 * x, 2 * y) ? 255 : 0]);
const clearMask = await painted(WIDTH, HEIGHT, (x, y) => [255, 255, 255, isInHole(x, y) ? 0 : 255]);
const blackMask = await painted(4, 4, () => [20]);
const [ref, white, clear, black] = [photo, halfSizeMask, clearMask, blackMask].map(digestOf);
const draw = redrawing('#c03050', [20, -15, 10]);
const edit = (more) => `/image?prompt=a+hat&format=original&${more}`;

async function withUploads(starting) {
  const app = await starting;
  for (const file of [photo, halfSizeMask, clearMask, blackMask]) await app.admin('POST', 'uploads', file);
  return { ...app, asAdmin: (path) => app.get(path, { headers: AS_ADMIN }) };
}

/** Checks the size, that each kept pixel is exact, and that the fill has lost the model's colour shift. */
async function expectEdited(bytes, { isOutside = false, isPlaceholder = false } = {}) {
  const { data, info } = await sharp(bytes).raw().toBuffer({ resolveWithObject: true });
  expect([info.width, info.height]).toEqual([WIDTH, isOutside ? WIDTH : HEIGHT]);
  const at = (x, y) => [...data.subarray(3 * (y * WIDTH + x), 3 * (y * WIDTH + x + 1))];
  const changed = [];
  for (let y = 0; y < HEIGHT; y++)
    for (let x = 0; x < WIDTH; x++)
      if (`${at(x, y + (isOutside ? 10 : 0))}` !== `${colourAt(x, y)}`) changed.push([x, y]);
  expect(changed.filter(([x, y]) => isOutside || !isInHole(x, y))).toEqual([]);
  if (!isOutside) expect(changed.length).toBeGreaterThan(380);
  if (isPlaceholder) return;
  for (const pixel of isOutside ? [at(5, 2), at(50, 57)] : [at(40, 20)])
    expect(Math.max(...[0xc0, 0x30, 0x50].map((value, channel) => Math.abs(value - pixel[channel])))).toBeLessThan(8);
}

test('each provider redraws or extends, what is kept stays exact, and its own bytes are kept too', async () => {
  const app = await withUploads(startOnline());
  for (const [query, fake, model] of [
    [`mask=${white}`, app.bfl, 'flux-pro-1.0-fill'],
    ['mask=outside&model=flux', app.bfl, 'flux-pro-1.0-expand'],
    [`mask=${clear}&model=openai`, app.openai, 'gpt-image-2.6-flare'],
    ['mask=OUTSIDE&model=openai', app.openai, 'gpt-image-2.6-flare'],
  ]) {
    fake.next({ draw });
    const quote = await app.json(`/info?prompt=a+hat&ref=${ref}&${query}`);
    const bytes = await bytesOf(app.asAdmin(edit(`ref=${ref}&${query}`)));
    await expectEdited(bytes, { isOutside: /outside/i.test(query) });
    const call = fake.books.at(-1);
    expect([quote.model, call.model]).toEqual([model, model]);
    expect(quote.estimateUsd).toBeGreaterThanOrEqual(call.costMicros / 1e6);
    expect(await (await app.admin('GET', `images/${quote.key}`)).json()).toMatchObject({
      current: digestOf(bytes),
      versions: [
        { digest: call.digest, unpasted: true, costUsd: 0 },
        { digest: digestOf(bytes), costUsd: call.costMicros / 1e6 },
      ],
    });
    expect(await bytesOf(app.get(`/images/${call.digest}`)).then(digestOf)).toBe(call.digest);
    await app.admin('DELETE', `images/${quote.key}`);
    expect(filesIn(app.folder, 'images')).toEqual([]);
  }
});

test('what cannot be edited is refused before paying, by /info too', async () => {
  const app = await withUploads(startOnline());
  for (const [query, cause] of [
    ['mask=outside', 'mask needs a ref'],
    [`ref=${ref}&mask=hole.png`, 'mask must be'],
    [`ref=${ref}&mask=${'a'.repeat(64)}`, 'mask names aaaa'],
    [`ref=${ref}&mask=${black}`, 'mask is empty'],
    [`ref=${ref}&mask=outside&ar=3:2`, 'nothing to extend'],
    [`ref=${ref}&mask=${white}&model=flux-2-pro`, 'cannot redraw'],
    [`ref=${ref}&mask=outside&model=flux-pro-1.0-fill`, 'cannot extend'],
    [`ref=${ref}&model=flux-pro-1.0-fill`, 'only edits'],
  ]) {
    for (const path of [edit(query), `/info?prompt=a&${query}`]) {
      const response = await app.asAdmin(path);
      expect([response.status, (await response.json()).message]).toEqual([400, expect.stringContaining(cause)]);
    }
  }
  expect([...app.bfl.requests, ...app.openai.requests]).toEqual([]);
  expect(await app.json(`/info?prompt=a&ref=${FUTURE}&mask=${FUTURE}`)).toMatchObject({ estimateUsd: 0.05 });
  expect((await app.json(`/info?prompt=a&ref=${ref},${white}&mask=outside`)).model).toBe('gpt-image-2.6-flare');
  const atOpenai = async (query) => (await app.json(`/info?prompt=a&model=openai&ar=3:2&${query}`)).estimateUsd;
  expect(await atOpenai(`ref=${ref}&mask=${white}`)).toBe(await atOpenai(`ref=${ref},${white}`));
  expect((await app.json(`/info/a?mask=${white}`)).key).toBe((await app.json('/info/a')).key);
  const { models } = await app.json('/models');
  const editors = (ability) => models.filter(({ id, abilities }) => /^(auto|flux)/.test(id) && abilities[ability]);
  expect(editors('mask').map(({ id }) => id)).toEqual(['auto', 'flux', 'flux-pro-1.0-fill']);
  expect(editors('outside').map(({ id }) => id)).toEqual(['auto', 'flux', 'flux-pro-1.0-expand']);
});

test('an upload as reference or mask needs a signature or the token, also offline, where a placeholder fills the hole', async () => {
  const open = await withUploads(startApp());
  for (const mask of [white, 'outside'])
    expect(await outcome(open.get(edit(`ref=${ref}&mask=${mask}&sig=${'0'.repeat(32)}`)))).toBe('403 bad_signature');
  const secret = 'a-signing-secret-for-the-tests-of-masks';
  const signing = await startApp({ SIGNING_SECRET: secret, CACHE_DIR: open.folder });
  const url = imageUrl(signing.url, { prompt: 'a hat', ref: [ref], mask: white, format: 'original' }, { secret });
  const bytes = await bytesOf(fetch(url));
  await expectEdited(bytes, { isPlaceholder: true });
  // The result is public, so anyone who may buy may edit it further.
  expect(await outcome(open.get(edit(`ref=${digestOf(bytes)}&mask=outside`)))).toBe('200 MISS');
  // As a mask, any upload would show in two tones.
  const traced = edit(`ref=${digestOf(bytes)}&mask=${ref}`);
  expect(await outcome(open.get(traced))).toBe('403 bad_signature');
  expect(await outcome(open.asAdmin(traced))).toBe('200 MISS');
});

test("with a style, the URL's reference is the one edited, and the style's files cannot be", async () => {
  const folder = scratchFolder();
  const mood = await makePicture(8, 8);
  writeFileSync(join(folder, 'mood.png'), mood);
  writeFileSync(join(folder, 'theme.yaml'), "styles: {ink: {prompt: '{prompt} in ink', reference_images: [mood.png]}}");
  const app = await withUploads(startOnline({ THEME_FILE: join(folder, 'theme.yaml') }));
  app.openai.next({ draw });
  await expectEdited(await bytesOf(app.asAdmin(edit(`style=ink&ref=${ref}&mask=${white}`))));
  expect(app.openai.books[0].references).toHaveLength(2);
  expect(await outcome(app.get(edit(`style=ink&ref=${digestOf(mood)}&mask=${white}`)))).toBe('400 invalid_request');
});

test('a task that another process resumes is pasted back, or stored as it is if its reference is gone', async () => {
  const first = await withUploads(startOnline());
  const { bfl } = first;
  bfl.next({ bytes: await makePicture(12, 8) }, { draw }, { bytes: await makePicture(8, 8) });
  const doomed = await digestShown(first.get('/image?prompt=owl&format=original'));
  const paths = [edit(`ref=${ref}&mask=outside`), edit(`ref=${doomed}&mask=outside`)];
  const release = bfl.hold();
  for (const [index, path] of paths.entries()) {
    const standIn = await first.asAdmin(`${path}&wait=0`);
    expect(await standIn.text()).toContain(index === 0 ? 'width="60" height="60"' : 'width="12" height="12"');
    await until(() => expect(bfl.books[index + 1]?.polled).toBe(true));
  }
  // The store as a crash would leave it.
  const folder = scratchFolder();
  cpSync(first.folder, folder, { recursive: true, filter: (path) => !/\/(leases|tmp)$/.test(path) });
  rmSync(join(folder, 'uses'), { recursive: true });
  release();
  const next = await startApp({ ...first.settings, CACHE_DIR: folder });
  const resumed = await bytesOf(next.get(paths[0], { headers: AS_ADMIN }));
  await expectEdited(resumed, { isOutside: true });
  expect(digestOf(resumed)).toBe(await digestShown(first.asAdmin(paths[0])));
  expect(await digestShown(next.get(paths[1]))).toBe(bfl.books[2].digest);
  expect(bfl.submits()).toHaveLength(3);
});

test('get and a manifest take files, and push carries them with both versions', async () => {
  const [local, remote] = [await startOnline(), await startApp()];
  const manifest = `targets:
  hat.png: {prompt: a hat, reference_image: photo.png, mask: hole.png, ar: 3:2}
  house.png: {prompt: a house, control_images: [hole.png], reference_image: photo.png}`;
  const project = projectWith(manifest, { 'photo.png': photo, 'hole.png': halfSizeMask }, local.settings);
  local.bfl.script(({ prompt }) => (prompt === 'a hat' ? { draw } : { bytes: photo }));
  const got = await project.run(...'get a hat --ref photo.png --mask hole.png --ar 3:2 -o got.png'.split(' '));
  expect(got.stderr).toContain('Drawn now by flux-pro-1.0-fill');
  await expectEdited(project.read('got.png'));
  expect(await project.actions('build', '--yes')).toEqual({ 'hat.png': 'fetch', 'house.png': 'buy' });
  await expectEdited(project.read('hat.png'));
  const { prompt, references } = local.bfl.books[1];
  expect(prompt).toBe(
    'a house (The last reference image is a sketch or depth map. Follow its composition, and not its style or colours.)',
  );
  expect((await sharp(references[1]).stats()).dominant).toEqual({ r: 8, g: 8, b: 8 });
  writeFileSync(project.path('hole.png'), clearMask);
  expect(await project.actions('build', '--dry-run')).toEqual({ 'hat.png': 'buy', 'house.png': 'buy' });

  const env = { ADMIN_TOKEN: AS_ADMIN.authorization.slice(7) };
  const pushed = await magicimg(['push', '--server', remote.url], { cwd: project.cwd, env });
  expect(pushed.code, pushed.stderr).toBe(0);
  const names = (folder) => filesIn(remote.folder, folder).map((path) => path.slice(-64));
  expect(names('uploads').sort()).toEqual([ref, white].sort());
  expect(names('images')).toHaveLength(3);
  expect(names('images')).toContain(local.bfl.books[0].digest);

  project.edit('reference_image: photo.png, mask', 'mask');
  expect((await project.run('build')).stderr).toContain('mask needs a picture to edit');
  expect((await project.run('get', 'a hat', '--ref', 'photo.png', '--mask', '')).stderr).toContain('neither a file');
});
