import { existsSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { keyOf, RECIPE_DEFAULTS } from '../../src/url/recipe.ts';
import { sign, signText } from '../../src/url/sign.ts';
import { ADMIN_TOKEN, scratchFolder, startApp, startOnline } from '../app.ts';
import { stock, tinyPicture } from '../cli/stores.ts';
import { relayTo, serveFiles, siteWith } from './project.ts';

const SIGNING_SECRET = 'a-signing-secret-for-the-tests-of-scan';
const keyFor = (prompt) => keyOf({ ...RECIPE_DEFAULTS, prompt });
const tags = (...queries) => queries.map((query) => `<img src="/image?${query}">`).join('\n');

test('lists for free, buys within the quote, makes the sizes, and resumes', async () => {
  const app = await startOnline({ PROVIDER_ORDER: 'flux' });
  const small = [await tinyPicture(), await tinyPicture()];
  app.bfl.script(() => ({ bytes: small.pop() }));
  const old = await stock(app, 'an old hare');
  const site = siteWith(
    {
      'index.html': tags('prompt=fox&w=8', 'prompt=owl&w=8&wait=0', 'prompt={{title}}'),
      'css/a.css': `\na { background: url(${app.url}/image.png?prompt=fox&w=16) }`,
      'node_modules/a/README.md': '![](/image?prompt=no)',
    },
    { ADMIN_TOKEN },
  );
  const scan = (...flags) => site.scan('dist', '--server', app.url, ...flags);
  const place = (file, line, url) => ({ file: `dist/${file}`, line, url });
  const missing = { state: 'missing', estimateUsd: 0.03 };
  expect((await scan('--json')).json()).toEqual({
    pictures: [
      {
        key: keyFor('fox'),
        ...missing,
        places: [
          place('css/a.css', 2, `${app.url}/image.png?prompt=fox&w=16`),
          place('index.html', 1, '/image?prompt=fox&w=8'),
        ],
      },
      { key: keyFor('owl'), ...missing, places: [place('index.html', 2, '/image?prompt=owl&w=8&wait=0')] },
    ],
    skipped: [{ file: 'dist/index.html', line: 3, reason: expect.stringContaining('template') }],
  });
  expect((await scan('--check')).code).toBe(1);
  expect((await scan('--buy')).stderr).toContain('Buy 2 pictures for at most $0.06?');
  expect((await scan('--buy', '--yes', '--max-cost', '0.05')).stderr).toContain('Nothing was bought');
  expect(app.bfl.spentMicros()).toBe(0);

  expect((await scan('--buy', '--yes', '--check')).stdout).toContain('2 ready.\nBought 2 pictures for $0.06.');
  await expect.poll(async () => (await (await app.admin('GET', 'renditions')).json()).files).toBeGreaterThanOrEqual(5);
  const again = await scan('--buy', '--check', '--unused', '--json');
  expect([again.code, app.bfl.spentMicros()]).toEqual([0, 60_000]);
  expect(again.json().unused).toEqual([{ key: old.key, prompt: 'an old hare' }]);
});

test('a dearer provider does not stand in beyond the quote', async () => {
  const app = await startOnline({ PROVIDER_ORDER: 'openai,flux', OPENAI_MODEL: 'gpt-image-2.5-flare' });
  app.openai.script(() => 'no-credit');
  const site = siteWith({ 'a.html': tags('prompt=fox') });
  const { code, stderr } = await site.scan('dist', '--server', app.url, '--buy', '--yes');
  expect([code, app.bfl.spentMicros()]).toEqual([1, 0]);
  expect(stderr).toMatch(/dist\/a.html:1 failed: .*--max-cost/);
});

test('warns of shapes, signatures and ignored parameters, and keeps prompts as text', async () => {
  const app = await startApp({ SIGNING_SECRET });
  await stock(app, 'stored');
  const signed = (prompt, exp?) =>
    `prompt=${prompt}&sig=${sign(SIGNING_SECRET, keyFor(prompt), exp)}${exp ? `&exp=${exp}` : ''}`;
  const page = tags(
    ...[signed('good'), signed('later', 4e9), 'prompt=stored&blur=lots', signed('expired', 1)],
    ...[`prompt=wrong&sig=${'0'.repeat(32)}`, 'prompt=fox%E2%80%AE%1B[2J&w=16&h=9', 'prompt=fox%E2%80%AE%1B[2J'],
    ...['prompt=owl&ar=16:9', 'prompt=owl&ar=1'],
  );
  const { code, stdout, stderr } = await siteWith({ 'a\x1b.html': page }, { SIGNING_SECRET }).scan(
    'dist',
    '--server',
    app.url,
  );
  const lines = (pattern) => [...stderr.matchAll(pattern)].map(([, line]) => Number(line));
  expect(lines(/:(\d): production would refuse/g)).toEqual([4, 5, 6, 7, 8, 9]);
  expect(lines(/:(\d): .* 2 shapes \(16:9, 1:1\)/g)).toEqual([6]);
  expect(lines(/:(\d): the server ignores a parameter. blur/g)).toEqual([3]);
  expect([code, ['\x1b', '\u202e'].filter((unsafe) => (stdout + stderr).includes(unsafe))]).toEqual([0, []]);
});

test('an unknown preset or model fails the check, and is not bought', async () => {
  const THEME_FILE = join(scratchFolder(), 'theme.yaml');
  writeFileSync(THEME_FILE, 'presets: {thumb: {w: 8}}');
  const app = await startApp({ THEME_FILE });
  await stock(app, 'fox');
  const site = siteWith({
    'a.html': tags('prompt=fox&preset=thumb', 'prompt=owl&preset=tumb', 'prompt=owl&model=nope'),
  });
  const result = await site.scan('dist', '--server', app.url, '--buy', '--check', '--json');
  const { pictures, skipped } = result.json();
  expect([result.code, pictures.length, skipped.map(({ line }) => line).sort()]).toEqual([1, 1, [2, 3]]);
});

test('styles and cards: an open style needs no sig, and a text needs its tsig', async () => {
  const THEME_FILE = join(scratchFolder(), 'theme.yaml');
  const styles = "styles: {avatar: {prompt: 'a flat {prompt}', open: {prompts: [owl]}}}";
  writeFileSync(THEME_FILE, `${styles}\npresets: {thumb: {w: 8}, og: {w: 200, h: 100, text: {position: bottom-left}}}`);
  const app = await startApp({ THEME_FILE, SIGNING_SECRET });
  await stock(app, 'fox');
  const tsig = signText(SIGNING_SECRET, keyFor('fox'), { preset: 'og', text: 'Hi' });
  const cards = [`og&text=Hi&tsig=${tsig}`, `og&text=Ho&tsig=${tsig}`, 'og&text=Hi', 'thumb&text=Hi'];
  const page = tags(
    ...cards.map((card) => `prompt=fox&preset=${card}`),
    'prompt=owl&style=avatar',
    'prompt=elk&style=avatar',
  );
  for (const env of [{ SIGNING_SECRET }, { ADMIN_TOKEN }]) {
    const { stderr } = await siteWith({ 'a.html': page }, env).scan('dist', '--server', app.url);
    const faults = [...stderr.matchAll(/:(\d): production .*?: (\w+ \w+)/g)].map(
      ([, line, fault]) => `${line} ${fault}`,
    );
    expect(faults).toEqual(['2 tsig does', '3 tsig is', '6 sig is']);
  }
});

test('warns of each URL that PRESETS_ONLY forbids, and of no other', async () => {
  const THEME_FILE = join(scratchFolder(), 'theme.yaml');
  writeFileSync(THEME_FILE, 'presets: {thumb: {w: 8}}');
  const app = await startApp({ THEME_FILE, PRESETS_ONLY: 'true' });
  const { url, record } = await stock(app, 'fox');
  const sizes = [
    '',
    '&w=9',
    '&blur=2',
    ...['', '&dpr=2', '&dpr=3', '&w=8', '&w=9'].map((more) => `&preset=thumb${more}`),
  ];
  const byDigest = ['', '.png', '?w=9'].map((more) => `/images/${record.current}${more}`);
  const paths = [...sizes.map((size) => url + size), ...byDigest, '/prompt/fox?width=9', '/image.jpg?prompt=fox'];
  const site = siteWith({ 'a.html': paths.map((path) => `<img src="${path}">`).join('\n') }, { ADMIN_TOKEN });
  const { stderr } = await site.scan('dist', '--server', app.url);
  const warned = [...stderr.matchAll(/:(\d+): production .*PRESETS_ONLY/g)].map(([, line]) => Number(line));
  expect(warned).toEqual([2, 3, 6, 8, 10, 11, 12]);
  for (const [at, path] of paths.entries())
    expect((await app.get(path)).status, path).toBe(warned.includes(at + 1) ? 403 : 200);
});

test("a large site is read from the store's list, with the states and prices that /info gives", async () => {
  const app = await startOnline({ PROVIDER_ORDER: 'openai' });
  await stock(app, 'stored');
  await app.admin('DELETE', `images/${(await stock(app, 'delete')).key}`);
  const many = Array.from({ length: 1000 }, (_, at) => `prompt=${100_000 + at}`);
  const last = [
    'prompt=999999',
    'prompt=stored',
    'prompt=delete',
    'prompt=999999&quality=high',
    `prompt=${'é'.repeat(6)}`,
  ];
  const web = await serveFiles(relayTo(app));
  const site = siteWith({ 'a.html': tags(...many, ...last) }, { ADMIN_TOKEN });
  const { pictures } = (await site.scan('dist', '--server', web.url, '--json')).json();
  const facts = ({ key, state, estimateUsd }) => ({ key, state, estimateUsd });
  const infos = await Promise.all(last.map((query) => app.json(`/info?${query}`)));
  expect(pictures.slice(1000).map(facts)).toEqual(infos.map(facts));
  expect(web.seen.length).toBeLessThan(20);
});

test('a plain scan makes no store, and one that reads nothing fails', async () => {
  const site = siteWith({ 'a.md': '![](/image?prompt=fox)', 'empty/a.txt': '' });
  expect((await site.scan('dist', 'dist/a.md')).stdout).toMatch(
    /missing .* fox\n {2}dist\/a.md:1\n1 picture in 1 file/,
  );
  expect(existsSync(join(site.cwd, 'magicimg-data'))).toBe(false);
  expect((await site.scan('dist/empty', '--check')).stderr).toContain('No HTML, CSS or Markdown');
  expect((await site.scan('dits')).stderr).toContain('dits is not a file or a folder');
});

test('follows no symbolic link out of the folder', async () => {
  const site = siteWith({ 'a.html': tags('prompt=fox'), '../other/b.html': tags('prompt=no') });
  symlinkSync('../other', join(site.cwd, 'dist/other'));
  const { pictures, skipped } = (await site.scan('dist', '--json')).json();
  expect([pictures.map(({ key }) => key), skipped.map(({ file }) => file)]).toEqual([[keyFor('fox')], ['dist/other']]);
});

test('follows a sitemap index to pages and stylesheets, but never off the site or to a picture', async () => {
  const app = await startApp();
  const other = await serveFiles({});
  const redirect = (location) => (_, response) => response.writeHead(302, { location }).end();
  const files = {
    'a?b&c': `<link rel=stylesheet href="a.css"><link rel=stylesheet href="${other.url}/a.css">${tags('prompt=page')}`,
    'a.css': '@import "a.css"; @import url(b.css);',
    'b.css': '\na { background: url(/image?prompt=sheet) }',
    'a.pdf': '%PDF',
    moved: redirect('/a?b&c'),
    away: redirect(other.url),
    buying: redirect('/image?prompt=no'),
    loop: redirect('/loop'),
  };
  const web = await serveFiles(files);
  const paths = ['moved', 'away', 'buying', 'loop', 'gone', 'a.pdf'];
  const locs = [...paths.map((path) => `${web.url}/${path}`), `${other.url}/page`];
  const entries = locs.map(
    (loc) => `<url><loc>\n${loc}</loc><image:image><image:loc>/no</image:loc></image:image></url>`,
  );
  files['pages.xml.gz'] = gzipSync(`<?xml version="1.0"?><urlset>${entries.join('')}</urlset>`);
  files['sitemap.xml'] =
    `\uFEFF<sitemapindex><sitemap><loc><![CDATA[${web.url}/pages.xml.gz]]></loc></sitemap></sitemapindex>`;

  const { scan } = siteWith({}, { ADMIN_TOKEN });
  const { pictures, skipped } = (await scan(`${web.url}/sitemap.xml`, '--server', app.url, '--json')).json();
  expect(pictures.map(({ places }) => places)).toEqual([
    [{ file: `${web.url}/a?b&c`, line: 1, url: '/image?prompt=page' }],
    [{ file: `${web.url}/b.css`, line: 2, url: '/image?prompt=sheet' }],
  ]);
  expect(skipped.map(({ file }) => file).sort()).toEqual(locs.slice(1).sort());
  expect([other.seen, web.seen.filter(({ url, headers }) => /no$/.test(url) || headers.authorization)]).toEqual([
    [],
    [],
  ]);
  expect((await scan(`${web.url}/away`)).stderr).toContain('leads off the site');
});
