import { mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { digestOf } from '../../src/storage/store.ts';
import { startApp, startOnline } from '../app.ts';
import { stock } from '../cli/stores.ts';
import { relayTo, serveFiles, siteWith } from './project.ts';

const FOX = '<img src="/image?prompt=fox&w=8">';

test('changes only the URLs, to files that are named by their content', async () => {
  const app = await startApp();
  const { record } = await stock(app, 'café');
  const page = ([card, small, large, stored, script]) =>
    Buffer.from(
      `<link rel=canonical href="https://example.com/blog/post/"><meta property="og:image" content='${card}'>\r
<!-- é /image?prompt=no --><a href="${large}"><IMG  src=${small} srcset=" ${small} 1x,${large} 2x"></a>\r
<p style="background:url(&quot;${large}&quot;)"><img src="${stored}"><img src="/image?prompt={{x}}">
<script src="${script}" async></script><script src="/js/embed.js"></script>`,
      'latin1',
    );
  const sized = (width) => `/image?prompt=café&amp;w=${width}`;
  const css = (url) => Buffer.from(`\uFEFFa { background: url( ${url} ) }`, 'utf16le');
  const site = siteWith({
    'post/index.html': page([
      app.url + sized(8),
      sized(8),
      sized(16),
      `/images/${record.current}`,
      `${app.url}/embed.js`,
    ]),
    'post/index.html.gz': 'stale',
    'a.css': css('/image.png?prompt=café&w=4&gravity=top'),
    '.well-known/a': Buffer.from([0, 255]),
    'feed.xml': '<enclosure url="/image?prompt=café"/>',
  });
  const before = site.read('dist');
  const { code, stderr } = await site.scan('dist', '--server', app.url, '--freeze', 'out/site');
  expect([code, site.read('dist')]).toEqual([0, before]);
  expect(stderr).toContain('feed.xml: a script or feed here names a picture');

  const after = site.read('out/site');
  const urls = {};
  for (const [name, bytes] of Object.entries(after).filter(([name]) => !(name in before))) {
    expect(name).toContain(`-${digestOf(bytes).slice(0, 16)}.`);
    const picture = name.endsWith('.js') ? undefined : await sharp(bytes).metadata();
    urls[picture ? picture.format + picture.width : 'script'] = `/${name}`;
  }
  expect(Object.keys(urls).sort()).toEqual(['jpeg8', 'png4', 'png48', 'script', 'webp16', 'webp8']);
  const expected = page([`https://example.com/blog${urls.jpeg8}`, urls.webp8, urls.webp16, urls.png48, urls.script]);
  expect(after['post/index.html'].toString('latin1')).toBe(expected.toString('latin1'));
  expect(gunzipSync(after['post/index.html.gz'])).toEqual(expected);
  expect([after['a.css'], after['.well-known/a']]).toEqual([css(urls.png4), before['.well-known/a']]);
});

test('refuses missing pictures and placeholders unless told otherwise, in-process and offline', async () => {
  const site = siteWith({ 'a.html': `${FOX}<meta name="twitter:image" content="/image?prompt=fox&w=8">` });
  const freeze = (folder, ...flags) => site.scan('dist', '--offline', '--freeze', folder, ...flags);
  expect((await freeze('a')).stderr).toContain('1 missing or unreadable picture, the first at dist/a.html:1');
  await freeze('b', '--allow-missing');
  expect(site.read('b')).toEqual(site.read('dist'));
  expect((await freeze('c', '--buy', '--allow-missing')).stderr).toContain('1 placeholder, the first');
  expect((await freeze('d', '--check', '--allow-placeholders')).code).toBe(1);
  mkdirSync(join(site.cwd, 'e'));
  await freeze('e', '--allow-placeholders', '--site-url', 'example.com/blog');
  expect(String(site.read('e')['a.html'])).toMatch(
    /src="\/blog\/magicimg\/fox-\w{16}.webp".*"https:\/\/example.com\/blog\/magicimg\/fox-\w{16}.jpg"/,
  );
  expect(readdirSync(site.cwd).sort()).toEqual(['b', 'dist', 'e', 'magicimg-data']);
});

test('refuses an output within the input or already there, before it buys', async () => {
  const site = siteWith({ 'a.html': FOX });
  symlinkSync('dist', join(site.cwd, 'alias'));
  const causes = {
    dist: 'never changes',
    'dist/a/b': 'never changes',
    'alias/a': 'never changes',
    '.': 'already there',
  };
  for (const [output, cause] of Object.entries(causes))
    expect((await site.scan('dist', '--buy', '--freeze', output)).stderr).toContain(cause);
  expect((await site.scan('dist/a.html', '--freeze', 'out')).stderr).toContain('copies one folder');
  expect(readdirSync(site.cwd).sort()).toEqual(['alias', 'dist']);
});

test('refuses to copy a project folder with its .env', async () => {
  const site = siteWith({ 'a.html': FOX, '.env': 'BFL_API_KEY=secret' });
  const { stderr } = await site.scan('dist', '--offline', '--buy', '--allow-placeholders', '--freeze', 'out');
  expect([stderr, readdirSync(site.cwd)]).toEqual([expect.stringContaining('holds a .env file'), ['dist']]);
});

test('buys nothing, even if the server does not have a picture that it called ready', async () => {
  const [full, empty] = [await startApp(), await startOnline()];
  await stock(full, 'fox');
  async function relay({ url, headers }, response) {
    const answer = await (url.startsWith('/image') ? empty : full).get(url, { headers });
    response.writeHead(answer.status, { 'content-type': answer.headers.get('content-type') });
    response.end(Buffer.from(await answer.arrayBuffer()));
  }
  const proxy = await serveFiles(new Proxy({}, { get: () => relay }));
  const { stderr } = await siteWith({ 'a.html': FOX }).scan('dist', '--server', proxy.url, '--freeze', 'out');
  expect(stderr).toContain('Nothing was written');
  expect(empty.bfl.spentMicros() + empty.openai.spentMicros()).toBe(0);
});

test('a stand-in or a broken integrity hash stops it, and leaves no folder', async () => {
  const app = await startApp();
  await stock(app, 'fox');
  const proxy = await serveFiles(relayTo(app, (url) => (url.startsWith('/image') ? 202 : 200)));
  const site = siteWith({
    'a.html': '<link rel=stylesheet href=a.css integrity=sha256-a>',
    'a.css': 'a { background: url(/image?prompt=fox&w=8) }',
  });
  expect((await site.scan('dist', '--server', proxy.url, '--freeze', 'out/a')).stderr).toContain(
    'does not show this picture yet',
  );
  expect((await site.scan('dist', '--server', app.url, '--freeze', 'out/a')).stderr).toContain('integrity hash');
  expect(readdirSync(site.cwd)).toEqual(['dist']);
});
