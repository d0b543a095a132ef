import sharp from 'sharp';
import { expect, test, vi } from 'vitest';
import { imageUrl } from '../../src/client.ts';
import { ADMIN_TOKEN, bytesOf, startApp } from '../app.ts';
import { magicimg } from '../cli/run.ts';
import { paidPicture, stock } from '../cli/stores.ts';
import { projectWith } from '../manifest/project.ts';

/** The red of a gradient's pixel tells its row, from 0 at the top to 236. */
async function stockGradient({ service }) {
  const pixels = Buffer.from(Array.from({ length: 60 * 60 }, (_, at) => [4 * Math.floor(at / 60), 0, 0]).flat());
  const bytes = await sharp(pixels, { raw: { width: 60, height: 60, channels: 3 } })
    .png()
    .toBuffer();
  const picture = await service.renditions.inspect(bytes);
  const { key, record } = await paidPicture('fox');
  await service.store.write('images', picture.digest, bytes);
  await service.store.createRecord({
    ...record,
    current: picture.digest,
    versions: [{ ...record.versions[0], ...picture }],
  });
  return { key, digest: picture.digest };
}

const topRow = async (bytes) =>
  Math.round(
    (
      await sharp(await bytes)
        .raw()
        .toBuffer()
    )[0] / 4,
  );
const BANNER = '/image.png?prompt=fox&ar=1:1&size=60x20';
const annotationsOf = async (app) => {
  const { focus, alt } = (await app.json('/info?prompt=fox')).image;
  return { focus, alt };
};

test('a focus reaches cached sizes in every process, but not a URL with gravity or a digest', async () => {
  const app = await startApp();
  const other = await startApp({ CACHE_DIR: app.folder });
  const { key, digest } = await stockGradient(app);
  const rowAt = (path, server = app) => topRow(bytesOf(server.get(path)));
  expect([await rowAt(BANNER), await rowAt(BANNER, other)]).toEqual([20, 20]);

  await app.admin('PATCH', `images/${key}`, { focus: { x: 0.9, y: 0.25 } });
  await app.admin('PATCH', `images/${key}`, { alt: ' A\n"fox" ' });
  expect(await annotationsOf(app)).toEqual({ focus: { x: 0.9, y: 0.25 }, alt: 'A "fox"' });
  expect(await rowAt(BANNER)).toBe(5);
  expect(await rowAt(`${BANNER}&gravity=center`)).toBe(20);
  expect(await rowAt(`${BANNER}&gravity=Bottom`)).toBe(40);
  expect(await rowAt(`/images/${digest}.png?size=60x20`)).toBe(20);
  expect(await rowAt(`/images/${digest}.png?size=60x20&gravity=top`)).toBe(0);
  await vi.waitFor(async () => expect(await rowAt(BANNER, other)).toBe(5), 5000);

  for (const body of [{}, { focus: { x: 2, y: 0 } }, { focus: { x: 0 } }, { alt: 'a'.repeat(1001) }, { fokus: null }])
    expect((await app.admin('PATCH', `images/${key}`, body)).status).toBe(400);
  await app.admin('DELETE', `images/${key}`);
  expect((await app.admin('PATCH', `images/${key}`, { alt: 'x' })).status).toBe(410);
});

test('set, push and pull carry the later edit of each field, and a build follows the focus', async () => {
  const [laptop, server] = await Promise.all([startApp(), startApp()]);
  const { key } = await stockGradient(laptop);
  const manifest = "targets: {fox.png: {prompt: fox, ar: '1:1', size: 60x20}}";
  const project = projectWith(manifest, {}, { ADMIN_TOKEN, CACHE_DIR: laptop.folder });
  const remotely = (...args) => project.run(...args, '--server', server.url);
  await project.run('build');
  await remotely('push');
  expect((await project.run('set', key, '--focus', '0.5x0.25', '--alt', 'First')).stdout).toContain('0.5x0.25');
  await remotely('set', '/image.jpg?prompt=fox&blur=no', '--alt', 'Second');
  await remotely('push');
  expect(await annotationsOf(server)).toEqual({ focus: { x: 0.5, y: 0.25 }, alt: 'Second' });
  expect(await project.actions('build')).toEqual({ 'fox.png': 'fetch' });
  expect([await topRow(project.read('fox.png')), await project.actions('build')]).toEqual([5, {}]);

  expect((await remotely('list', key)).stdout).toMatch(/focus +0.5x0.25\nalt +Second/);
  await remotely('set', key, '--focus', 'none');
  await remotely('pull');
  const [version] = (await laptop.service.store.record(key)).versions;
  expect([version.focus, version.alt]).toEqual([undefined, 'Second']);
  expect((await remotely('push', '--json')).json().unchanged).toBe(1);
  expect((await project.run('set', key, '--focus', '50x33')).stderr).toContain('--focus must be');
});

test('a new name with no one readable value is ignored and listed, while the client and the CLI refuse it', async () => {
  const app = await startApp();
  const { url } = await stock(app, 'fox');
  const plain = await bytesOf(app.get(`${url}&w=9`));
  for (const more of ['gravity=north', 'gravity=1.5x0', 'bg=red', 'blur=0', 'blur=5&blur=6', 'dl=../']) {
    const [name] = more.split('=');
    expect(await bytesOf(app.get(`${url}&w=9&${more}`)), more).toEqual(plain);
    expect((await app.json(`/info?prompt=fox&${more}`)).ignored).toEqual([
      { name, reason: expect.stringContaining(name) },
    ]);
  }
  expect((await app.json('/info?prompt=fog&blur&bg')).recipe.prompt).toBe('fog&blur&bg');
  expect(() => imageUrl('', { prompt: 'fox', bg: 'red' })).toThrow('bg must be');
  expect((await magicimg(['url', 'fox', '--blur', '0'])).stderr).toContain('blur must be');
});

test('dl names a download, always with its true extension', async () => {
  const app = await startApp();
  const { url, record, originals } = await stock(app, 'fox');
  for (const [name, disposition] of [
    ['My fox', 'filename="My fox.jpg"'],
    ['fox.JPEG', 'filename="fox.JPEG"'],
    ['fox.png', 'filename="fox.jpg"'],
    ['../a"\r\n;\u202e.exe', 'filename="a .exe.jpg"'],
    ['café (雪)', `filename="cafe (_).jpg"; filename*=UTF-8''caf%C3%A9%20%28%E9%9B%AA%29.jpg`],
  ]) {
    const { headers } = await app.get(`${url}&dl=${encodeURIComponent(name)}`);
    expect(headers.get('content-disposition')).toBe(`attachment; ${disposition}`);
  }
  expect(await bytesOf(app.get(`/images/${record.current}?dl=fox`))).toEqual(originals[0]);
});

test('/image.jpg and its kin give that format, also to HEAD, and can fall back', async () => {
  const app = await startApp();
  await stock(app, 'fox');
  const typeOf = async (path, method) =>
    (await app.get(path, { method, headers: { accept: 'image/avif' } })).headers.get('content-type');
  for (const extension of ['jpg', 'jpeg', 'png', 'webp', 'avif']) {
    const types = [
      await typeOf(`/image.${extension}?prompt=fox&w=8`),
      await typeOf(`/image.${extension}?prompt=owl`, 'HEAD'),
    ];
    expect(types).toEqual(Array(2).fill(`image/${extension.replace('jpg', 'jpeg')}`));
  }
  expect(await typeOf('/image.jpg?fallback=true')).toBe('image/svg+xml');
  expect((await magicimg(['url', 'https://a.test/image.jpg?prompt=fox'])).stdout).toMatch(
    /^https:\/\/a.test\/image.jpg\?prompt=fox/,
  );
});
