import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { createMagicimg } from '../src/index.ts';
import { ADMIN_TOKEN, AS_ADMIN, scratchFolder } from './app.ts';

async function mount(basePath?: string, env = {}) {
  const settings = { CACHE_DIR: scratchFolder(), LOG_LEVEL: 'silent', ...env };
  const { fetch, close } = await createMagicimg({ env: settings, basePath, offline: true });
  onTestFinished(close);
  return { close, get: (path, init?, options?) => fetch(new Request(`http://host.test${path}`, init), options) };
}

test('every kind of route works under the base path, and nothing outside it', async () => {
  const { get } = await mount('/my/img', { ADMIN_TOKEN });
  const { headers } = await get('/my/img/image?prompt=a+fox&w=8&h=8');
  const pictures = [
    '/prompt/a%20fox?w=8&h=8',
    '/image/a%20fox?w=8&h=8',
    `/images/${headers.get('x-image-digest')}?w=8`,
  ];
  for (const path of [...pictures, '/demo', '/demo/preact.js', '/health', '/openapi.json', '/admin/images']) {
    expect((await get(`/my/img${path}`, { headers: AS_ADMIN })).status, path).toBe(200);
    expect((await get(path, { headers: AS_ADMIN })).status, path).toBe(404);
  }
  for (const path of ['/my/img', '/my/img/', '/my/img/demo/']) {
    const location = (await get(`${path}?prompt=x`)).headers.get('location');
    expect(new URL(location, `http://host.test${path}`).href).toBe('http://host.test/my/img/demo?prompt=x');
  }
  for (const path of ['/', '/my', '/my/imghealth', '/my/img2/health'])
    for (const method of ['GET', 'OPTIONS']) expect((await get(path, { method })).status, path).toBe(404);
  for (const path of ['images', 'unknown']) expect((await get(`/my/img/admin/${path}`)).status).toBe(401);
  expect((await get('/my/img/image?fallback=true')).headers.get('content-type')).toBe('image/svg+xml');
});

test.each([
  ['img', '/img'],
  [' //img/ ', '/img'],
  ['./img', '/img'],
  ['mes images/é', '/mes%20images/%C3%A9'],
  ['/', ''],
  [undefined, ''],
])('the base path %j is %j', async (typed, path) => {
  expect((await (await mount(typed)).get(`${path}/models`)).status).toBe(200);
});

test.each(['/img/*', 'https://a.test/img'])('the base path %s is refused', async (typed) => {
  await expect(mount(typed)).rejects.toThrow('must be a plain path');
});

test('without a provider it rejects, and names no flag of the command line', async () => {
  const mounting = createMagicimg({ env: { CACHE_DIR: scratchFolder() } });
  await expect(mounting).rejects.toThrow(/^No provider(?!.*--offline)/);
});

test('compression is left to the host', async () => {
  const { get } = await mount();
  for (const path of ['/demo', '/demo/preact.js', '/embed.js']) {
    const { status, headers } = await get(path, { headers: { 'accept-encoding': 'gzip' } });
    expect([status, headers.get('content-encoding')], path).toEqual([200, null]);
  }
});

test('a theme with styles starts offline, with no provider', async () => {
  const THEME_FILE = join(scratchFolder(), 'theme.yaml');
  writeFileSync(THEME_FILE, "styles: {a: {prompt: 'ink {prompt}'}, b: {prompt: 'oil {prompt}', model: comfyui}}");
  const { get } = await mount('', { THEME_FILE });
  expect((await get('/image?prompt=fox&style=a&w=8')).status).toBe(200);
});

test('env is the only source of settings', async () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, '.env'), `ADMIN_TOKEN=${ADMIN_TOKEN}`);
  vi.spyOn(process, 'cwd').mockReturnValue(folder);
  vi.stubEnv('SIGNING_SECRET', ADMIN_TOKEN);
  onTestFinished(() => void vi.unstubAllEnvs().restoreAllMocks());
  expect(await (await (await mount()).get('/models')).json()).toMatchObject({ admin: false, signing: false });
});

test('close waits for a request in flight, and later ones get a 503', async () => {
  const { get, close } = await mount();
  const picture = get('/image?prompt=fox&w=8');
  await close();
  expect([(await picture).status, (await get('/health')).status]).toEqual([200, 503]);
});
