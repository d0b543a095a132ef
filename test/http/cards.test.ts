import { createHmac } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { Client, InMemoryTransport } from '@modelcontextprotocol/client';
import { expect, onTestFinished, test } from 'vitest';
import { Api } from '../../src/api/client/api.ts';
import { remoteBackend } from '../../src/api/client/remote.ts';
import { imageUrl } from '../../src/client.ts';
import { createMcpServer } from '../../src/mcp/tools.ts';
import { readTheme } from '../../src/theme/current.ts';
import { ADMIN_TOKEN, AS_ADMIN, bytesOf, startApp, startOnline } from '../app.ts';
import { magicimg } from '../cli/run.ts';
import { stock } from '../cli/stores.ts';
import { MANIFEST, projectWith } from '../manifest/project.ts';
import { writeTheme } from '../theme/setup.ts';

const THEME = `presets:
  og:
    size: 120x63
    format: png
    text:
  other: {size: 120x63, format: png, text: {}}
  bare: {size: 120x63, format: png}
`;
const [NEW, OLD] = ['the-new-signing-secret', 'the-old-signing-secret'];
const logoIn = (fill, more = '') =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="8" height="8"><path d="M0 0h8v8H0z" fill="${fill}"/>${more}</svg>`;
const tsigOf = (secret, message) => createHmac('sha256', secret).update(message).digest('hex').slice(0, 32);

test('a text is drawn only in a slot, is otherwise ignored, and is kept out of logs and file names', async () => {
  const app = await startApp({ THEME_FILE: writeTheme(THEME), LOG_LEVEL: 'debug' });
  const { url, record } = await stock(app, 'fox');
  const etagOf = async (path) => (await app.get(path)).headers.get('etag') ?? expect.unreachable(path);
  const texts = ['', 'Zebra', 'Zebras', '<b>Zebra</b>', '&#90;ebra', 'Z'.repeat(200)];
  const etags = await Promise.all(texts.map((text) => etagOf(`${url}&preset=og&text=${encodeURIComponent(text)}`)));
  expect(new Set(etags).size).toBe(texts.length);
  expect(await etagOf(`${url}&preset=og&text=+Zebra%0A&text=Zebra`)).toBe(etags[1]);

  for (const [path, text, reason] of [
    [`${url}&preset=og`, 'Z'.repeat(201), /1 to 200 characters/],
    [`${url}&preset=og`, 'Zebra&text=Zebras', /given twice/],
    [`${url}&preset=og`, '冬天', /fonts lack/],
    [`${url}&preset=og&format=original`, 'Zebra', /original/],
    [`${url}&preset=bare`, 'Zebra', /text slot/],
    [url, 'Zebra', /text slot/],
    ['/prompt/fox?preset=og', 'Zebra'],
    [`/images/${record.current}?preset=og`, 'Zebra'],
  ]) {
    expect(await etagOf(`${path}&text=${text}`), path).toBe(await etagOf(path));
    if (!reason) continue;
    const { ignored } = await app.json(`${path.replace('image', 'info')}&text=${text}`);
    expect(ignored).toEqual([{ name: 'text', reason: expect.stringMatching(reason) }]);
  }
  expect(() => imageUrl('', { prompt: 'fox', preset: 'og', text: 'Z'.repeat(201) })).toThrow('text must be');

  const { headers } = await app.get(`${url}&preset=og&text=Zebra`);
  await app.stop();
  const files = readdirSync(app.folder, { recursive: true });
  expect(files.join()).toContain('card=');
  expect(JSON.stringify([app.logs, files, [...headers]])).not.toMatch(/zebra/i);
});

test('where URLs are signed, a text needs its tsig, on a stored picture too and before any purchase', async () => {
  const app = await startOnline({ THEME_FILE: writeTheme(THEME), SIGNING_SECRET: `${NEW},${OLD}` });
  const { url, key } = await stock(app, 'fox');
  await stock(app, 'owl');
  const card = `${url}&preset=OG&text=Cafe%CC%81++notes`;
  const [tsig, older] = [NEW, OLD].map((secret) => tsigOf(secret, `text:${key}:og:Caf\u00e9 notes`));
  const caching = async (path, init?) => (await app.get(path, init)).headers.get('cache-control');

  for (const path of [
    `${card}&tsig=${tsig}`,
    `${card}&tsig=${older.toUpperCase()}`,
    `${url}&preset=bare&text=a&tsig=!`,
  ])
    expect(await caching(path, { headers: AS_ADMIN }), path).toMatch(/^public/);
  const signed = `${card}&tsig=${tsig}`;
  expect((await app.get(signed)).status).toBe(200);
  const changed = [signed.replace('notes', 'note'), signed.replace('OG', 'other'), signed.replace('fox', 'owl')];
  for (const path of [card, `${card}&tsig=12`, ...changed]) {
    expect(await caching(path, { headers: AS_ADMIN }), path).toBe('private, no-store');
    expect(await app.json(path), path).toMatchObject({ code: 'bad_signature', message: expect.stringMatching('tsig') });
    expect((await app.get(path, { method: 'HEAD' })).status).toBe(403);
  }
  const missing = imageUrl('', { prompt: 'bear', preset: 'og', text: 'Mine' }, { secret: NEW });
  expect((await app.get(missing.replace('Mine', 'Yours'))).status).toBe(403);
  expect((await app.json('/info?prompt=bear')).state).toBe('missing');

  const info = card.replace('image', 'info');
  expect([(await app.json(info)).tsig, (await app.json(info, { headers: AS_ADMIN })).tsig]).toEqual([undefined, tsig]);
  const options = { prompt: 'fox', preset: 'OG', text: ' Cafe\u0301\nnotes' };
  expect(imageUrl('', options, { secret: `${NEW},${OLD}` })).toContain(`&tsig=${tsig}`);
  const [flags, env] = [['fox', '--preset', 'og', '--text', options.text], { SIGNING_SECRET: NEW }];
  expect((await magicimg(['url', ...flags], { env })).stdout).toContain(`&tsig=${tsig}`);
  const saved = await magicimg(['get', ...flags, '-o', '-', '--server', app.url], { env });
  expect(saved.bytes).toEqual(await bytesOf(app.get(signed)));
});

test("get refuses a --text that would not be drawn, before it buys, and warns of a URL's", async () => {
  const app = await startOnline({ THEME_FILE: writeTheme(THEME) });
  const { url } = await stock(app, 'fox');
  const get = (...args) => magicimg(['get', ...args, '-o', '-', '--server', app.url]);
  const stderr = expect.stringMatching('text slot');
  for (const preset of [[], ['--preset', 'bare']])
    expect(await get('owl', '--text', 'Hi', ...preset)).toMatchObject({ code: 1, stderr });
  expect(await get(`${url}&text=Hi`)).toMatchObject({ code: 0, stderr });
  expect((await app.json('/info?prompt=owl')).state).toBe('missing');
});

test("MCP's card has a URL and a tag that a visitor may load, and a text without a slot buys nothing", async () => {
  const app = await startOnline({ THEME_FILE: writeTheme(THEME), SIGNING_SECRET: NEW });
  const { key } = await stock(app, 'fox');
  const ending = `text=Hi&tsig=${tsigOf(NEW, `text:${key}:og:Hi`)}`;
  for (const settings of [{ SIGNING_SECRET: [NEW] }, { ADMIN_TOKEN: [ADMIN_TOKEN] }]) {
    const api = new Api(remoteBackend(app.url, settings, () => {}));
    const [near, far] = InMemoryTransport.createLinkedPair();
    const client = new Client({ name: 'test', version: '1' });
    onTestFinished(() => client.close());
    await Promise.all([createMcpServer(api, false).connect(far), client.connect(near)]);
    const call = (prompt, preset) =>
      client.callTool({ name: 'get_picture', arguments: { prompt, preset, text: 'Hi' } });
    const { url, tag } = JSON.parse((await call('fox', 'og')).content[1].text);
    expect(url).toContain(ending);
    const src = /src="(.*?)"/.exec(tag)[1].replaceAll('&amp;', '&');
    expect(await bytesOf(app.get(src))).toEqual(await bytesOf(app.get(url)));
    expect((await app.get(url)).status).toBe(200);
    expect(await call('owl', 'bare')).toMatchObject({
      isError: true,
      content: [{ text: expect.stringMatching('slot') }],
    });
  }
  expect((await app.json('/info?prompt=owl')).state).toBe('missing');
});

test('an edited slot, font or logo changes the ETag', async () => {
  const font = readFileSync('assets/Literata-Medium.ttf');
  // The same font with fewer units to the em, which draws its letters larger.
  const larger = Buffer.from(font);
  larger.writeUInt16BE(900, font.readUInt32BE(font.indexOf('head') + 8) + 18);
  const themeWith = (color, bytes, fill) =>
    writeTheme(`presets: {og: {w: 120, text: {color: '${color}', font: a.ttf}, logo: {file: a.svg}}}`, {
      'a.ttf': bytes,
      'a.svg': `\ufeff${logoIn(fill)}`,
    });
  const app = await startApp();
  const { url } = await stock(app, 'fox');
  const etags = new Set();
  for (const edit of [
    ['#fff', font, 'red'],
    ['#ff0', font, 'red'],
    ['#fff', larger, 'red'],
    ['#fff', font, 'blue'],
  ]) {
    app.service.theme.replace(await readTheme(themeWith(...edit)));
    etags.add((await app.get(`${url}&preset=og&text=Fox`)).headers.get('etag'));
  }
  expect(etags.size).toBe(4);
});

test('a font or logo that cannot be drawn stops the start, with its line', async () => {
  const yaml = 'presets:\n  a: {text: {font: a.ttf}}\n  b: {logo: {file: b.png}}\n  c: {logo: {file: c.svg}}';
  const files = { 'a.ttf': '<html>', 'b.png': 'nothing', 'c.svg': logoIn('red', '<text>Acme</text>') };
  await expect(readTheme(writeTheme(yaml, files))).rejects.toThrow(
    /2: a.ttf is not a TTF.*\n.*3: b.png is not a whole.*\n.*4: c.svg has text/,
  );
});

test("a build writes a manifest's card, and again when its text changes", async () => {
  const app = await startApp({ THEME_FILE: writeTheme(THEME) });
  const { url } = await stock(app, 'a fox');
  const project = projectWith('', { 'magicimg.theme.yaml': THEME }, { CACHE_DIR: app.folder, SIGNING_SECRET: NEW });
  for (const text of ['One', '2026']) {
    project.write(MANIFEST, `targets: {fox.png: {prompt: a fox, preset: og, text: ${text}}}`);
    expect(await project.actions('build')).toEqual({ 'fox.png': 'fetch' });
    expect(project.read('fox.png')).toEqual(await bytesOf(app.get(`${url}&preset=og&text=${text}`)));
  }
});
