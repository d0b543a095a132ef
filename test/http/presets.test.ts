import { Client, InMemoryTransport } from '@modelcontextprotocol/client';
import sharp from 'sharp';
import { expect, onTestFinished, test } from 'vitest';
import { Api } from '../../src/api/client/api.ts';
import { imageAttributes, imageUrl } from '../../src/client.ts';
import { createMcpServer } from '../../src/mcp/tools.ts';
import { readTheme } from '../../src/theme/current.ts';
import { AS_ADMIN, bytesOf, startApp, startOnline } from '../app.ts';
import { magicimg } from '../cli/run.ts';
import { stock } from '../cli/stores.ts';
import { projectWith } from '../manifest/project.ts';
import { writeTheme } from '../theme/setup.ts';

const THEME = `presets:
  thumb: {w: 32, h: 18}
  wide: {w: 40}
  boxed: {size: 20x20, fit: inside, format: png, dpr: 2}
`;

async function describe(bytes) {
  const { width, height, format } = await sharp(bytes).metadata();
  return `${width}x${height} ${format}`;
}

test("a preset fills in what the URL leaves open, and the client's URL means the same", async () => {
  const app = await startApp({ THEME_FILE: writeTheme(THEME) });
  const { key } = await stock(app, 'fox');
  for (const [options, expected] of [
    [{ preset: 'Thumb' }, '32x18 jpeg'],
    [{ preset: 'thumb', width: 10 }, '10x18 jpeg'],
    [{ preset: 'thumb', dpr: 2 }, '64x36 jpeg'],
    [{ preset: 'wide', ar: '10:9' }, '40x36 jpeg'],
    [{ preset: 'boxed' }, '40x27 png'],
    [{ preset: 'boxed', fit: 'cover', format: 'auto', dpr: 1 }, '20x20 jpeg'],
  ]) {
    const all = { prompt: 'fox', ...options };
    for (const url of [`/image?${new URLSearchParams(all)}`, imageUrl('', all)]) {
      const response = await app.get(url);
      const shown = await describe(await bytesOf(response));
      expect([url, response.headers.get('x-image-key'), shown]).toEqual([url, key, expected]);
    }
  }
  expect(() => imageAttributes('', { prompt: 'fox', preset: 'thumb', width: 8 })).toThrow('both width and height');
  expect(imageAttributes('', { prompt: 'fox', preset: 'boxed', width: 8, height: 8, fit: 'cover' }).srcset).toContain(
    'w=16&h=16&fit=cover&preset=boxed 2x',
  );
  const saved = await magicimg(['get', 'fox', '--preset', 'thumb', '-o', '-', '--server', app.url]);
  expect(await describe(saved.bytes)).toBe('32x18 jpeg');
});

test('an unknown preset is a 400 that buys nothing, except where presets are ignored', async () => {
  const app = await startOnline({ THEME_FILE: writeTheme(THEME) });
  for (const route of ['image', 'info'])
    expect((await app.json(`/${route}?prompt=owl&preset=thmb`)).message).toMatch(/thmb is not in.*thumb, wide/);
  expect((await app.json('/info?prompt=owl')).state).toBe('missing');
  const { record, originals } = await stock(app, 'fox');
  for (const preset of ['thumb', 'thmb', '!']) {
    expect(await describe(await bytesOf(app.get(`/prompt/fox?preset=${preset}`)))).toBe('48x32 jpeg');
    expect(await bytesOf(app.get(`/images/${record.current}?preset=${preset}`))).toEqual(originals[0]);
  }
});

test('an edited preset changes the bytes and the ETag of a remembered URL', async () => {
  const app = await startApp({ THEME_FILE: writeTheme(THEME) });
  const url = `${(await stock(app, 'fox')).url}&preset=thumb`;
  const etag = (await app.get(url)).headers.get('etag');
  app.service.theme.replace(await readTheme(writeTheme('presets: {thumb: {w: 8, h: 4}}')));
  expect(await describe(await bytesOf(app.get(url, { headers: { 'if-none-match': etag } })))).toBe('8x4 jpeg');
});

test('with PRESETS_ONLY a visitor gets no other size, even one that the operator has just had', async () => {
  const app = await startApp({ THEME_FILE: writeTheme(THEME), PRESETS_ONLY: 'True' });
  const { url, record } = await stock(app, 'fox');
  const byDigest = `/images/${record.current}`;
  const offered = ['', '&f=webp', '&preset=thumb', '&preset=thumb&dpr=2&f=png', '&preset=boxed&dpr=1'];
  for (const path of [...offered.map((more) => url + more), byDigest])
    expect([path, (await app.get(path)).headers.get('cache-control')]).toEqual([
      path,
      expect.stringMatching(/^public/),
    ]);
  expect(await describe(await bytesOf(app.get(`${url}&preset=wide&ar=1.1`)))).toBe('40x40 jpeg');

  const others = ['&w=9', '&q=5', '&preset=thumb&w=9', '&preset=thumb&dpr=1.5', '&preset=thumb&fit=inside'];
  for (const path of [...others.map((more) => url + more), `${byDigest}?w=9`, `${byDigest}.png`, '/prompt/fox?w=9']) {
    const { status, headers } = await app.get(path, { headers: AS_ADMIN });
    expect([path, status, headers.get('cache-control')]).toEqual([path, 200, 'private, no-store']);
    expect([path, (await app.json(path)).code]).toEqual([path, 'preset_required']);
  }
  const refused = await app.get('/image?prompt=owl&preset=thumb&w=9&fallback=true');
  expect([refused.status, await refused.text()]).toEqual([403, expect.stringContaining('width="9" height="18"')]);
  expect((await app.json('/info?prompt=owl')).state).toBe('missing');
});

test('MCP shows a preset, and does without its own preview size where only presets are allowed', async () => {
  const app = await startApp({ THEME_FILE: writeTheme(THEME), PRESETS_ONLY: 'true' });
  await stock(app, 'a fox');
  const api = new Api({ name: app.url, send: (path) => app.get(`/${path}`), close: async () => {} });
  const [near, far] = InMemoryTransport.createLinkedPair();
  const client = new Client({ name: 'test', version: '1' });
  onTestFinished(() => client.close());
  await Promise.all([createMcpServer(api, false).connect(far), client.connect(near)]);
  for (const [preset, shown, url] of [
    ['thumb', '32x18 webp', '/image?prompt=a+fox&ar=1:1&preset=thumb'],
    [undefined, '48x32 webp', '/image?prompt=a+fox&ar=1:1'],
  ]) {
    const [image, { text }] = (await client.callTool({ name: 'get_picture', arguments: { prompt: 'a fox', preset } }))
      .content;
    expect([await describe(Buffer.from(image.data, 'base64')), JSON.parse(text).url]).toEqual([shown, url]);
  }
});

test('a build writes a file again when its preset is edited, and buys nothing', async () => {
  const app = await startApp();
  await stock(app, 'a fox');
  const manifest = 'targets: {fox.png: {prompt: a fox, preset: thumb}}';
  const project = projectWith(manifest, { 'magicimg.theme.yaml': THEME }, { CACHE_DIR: app.folder });
  expect(await project.actions('build')).toEqual({ 'fox.png': 'fetch' });
  expect(await project.actions('build')).toEqual({});
  project.write('magicimg.theme.yaml', THEME.replace('32', '24'));
  expect(await project.actions('build')).toEqual({ 'fox.png': 'fetch' });
  expect(await describe(project.read('fox.png'))).toBe('24x18 png');
});
