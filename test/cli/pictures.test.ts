import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { digestOf } from '../../src/storage/store.ts';
import { ADMIN_TOKEN, scratchFolder, startApp, startOnline, startProviders } from '../app.ts';
import { magicimg } from './run.ts';
import { cutShort, fileOf, stock, tinyPicture } from './stores.ts';

const SIGNING_SECRET = 'a-signing-secret-for-tests';
const against = (app, args, env = {}) => magicimg([...args, '--server', app.url], { env: { ADMIN_TOKEN, ...env } });
const onStoreOf = (app, args) => magicimg(args, { env: { CACHE_DIR: app.folder } });

describe('the command line', () => {
  test('every command has help with an example', async () => {
    const names = [...(await magicimg(['--help'])).stdout.matchAll(/^ {2}([a-z]+) [[<]/gm)].map(([, name]) => name);
    expect(names).toEqual(expect.arrayContaining(['url', 'get', 'push', 'pull', 'doctor', 'mcp']));
    for (const name of names.filter((each) => each !== 'help')) {
      const { code, stdout } = await magicimg([name, '--help']);
      expect([code, stdout]).toEqual([0, expect.stringMatching(new RegExp(`Example:\\n  \\$ .*magicimg ${name}`))]);
    }
  });

  test.each([
    [['lsit'], /Did you mean list/],
    [['prune', '--dryrun'], /Did you mean --dry-run/],
    [['push'], /--server/],
    [['usage', '--days', 'a week'], /from 1 to 366/],
    [['list', '--server', 'ftp://x'], /--server must be a URL/],
    [['url', 'a fox', '-w', '9000'], /w.* must be 1 to 4096/],
    [['url', 'https://img.example.com/image?w=80'], /no prompt.*quotes/],
    [['url', 'a fox', '--expires', '1h'], /Set SIGNING_SECRET/],
    [['get', 'a fox', '-o', 'fox.gif'], /\.gif is not a format/],
    [['get', 'a fox', '-o', 'fox.png', '--format', 'webp'], /Give one of them/],
    [['get', 'a fox', '-o', '.'], /must name a file/],
    [['get', 'a fox', '--ref', 'lost.png'], /neither a file nor a digest/],
    [['delete', 'a fox'], /neither a key/],
    [['restore', 'a'.repeat(64)], /Nothing is stored/],
  ])('%j fails, with its cause and no stack', async (args, cause) => {
    const cwd = scratchFolder();
    const { code, stdout, stderr } = await magicimg(args, { cwd });
    expect({ code, stdout, stderr }).toEqual({ code: 1, stdout: '', stderr: expect.stringMatching(cause) });
    expect(stderr).not.toMatch(/\n\s+at /);
    expect(readdirSync(cwd)).toEqual([]);
  });

  test('commands that only read make no store', async () => {
    const cwd = scratchFolder();
    for (const name of ['models', 'list', 'usage', 'verify', 'prune', 'doctor']) {
      const { code, json } = await magicimg([name, '--json', '--offline'], { cwd });
      expect([name, code, typeof json()]).toEqual([name, 0, 'object']);
    }
    expect(readdirSync(cwd)).toEqual([]);
  });
});

describe('url', () => {
  test.each([
    [['a', 'fox', '&', 'owl', '--size', '1600x900'], '/image?prompt=a+fox+%26+owl&ar=16:9&w=1600&h=900'],
    [['fox', '--server', 'img.example.com/art/'], 'https://img.example.com/art/image?prompt=fox&ar=1:1'],
    [
      ['https://a.example/x/image?prompt=fox&amp;w=8#top', '-w', '9'],
      'https://a.example/x/image?prompt=fox&ar=1:1&w=9&h=9',
    ],
    [['https://a.example/prompt/a%20fox'], 'https://a.example/image?prompt=a+fox&ar=1:1'],
    [['prompt=狐+é&seed=2'], '/image?prompt=%E7%8B%90+%C3%A9&ar=1:1&seed=2'],
    [['/image?prompt=fox&fallback'], '/image?prompt=fox&ar=1:1&fallback=true'],
    [['is it a fox?', '--transparent'], '/image?prompt=is+it+a+fox%3F&ar=1:1&transparent=true'],
  ])('%j', async (args, url) => expect((await magicimg(['url', ...args])).stdout).toBe(`${url}\n`));

  test('the server takes its signature until it expires', async () => {
    let ahead = 0;
    const app = await startOnline({ SIGNING_SECRET }, { now: () => Date.now() + ahead });
    const env = { SIGNING_SECRET: `${SIGNING_SECRET},an-older-secret-of-tests` };
    const url = async (...args) => (await magicimg(['url', '-w', '16', ...args], { env })).stdout.trim();
    ahead = 3_700_000;
    expect((await app.json(await url('a fox', '--expires', '1h'))).message).toMatch(/expired/);
    expect((await app.get(await url('a fox', '--expires', '2h'))).status).toBe(200);
    expect(await url('a fox', '--expires', '2100-01-01')).toContain('exp=4102444800&sig=');
    for (const bad of ['3600', '2100-02-30', '2100-01-01T12:00', '2001-01-01'])
      expect((await magicimg(['url', 'a fox', '--expires', bad], { env })).code, bad).toBe(1);
  });
});

describe('get', () => {
  test('pays once in-process, for any size, and draws from a file', async () => {
    const { openai } = await startProviders();
    const options = { cwd: scratchFolder(), env: openai.settings };
    writeFileSync(join(options.cwd, 'logo.png'), await tinyPicture());
    const fox = ['get', 'a fox', '--ref', 'logo.png'];
    const first = (await magicimg([...fox, '-w', '64', '-o', 'out/fox.webp', '--json'], options)).json();
    expect(first).toMatchObject({ file: 'out/fox.webp', cache: 'MISS', digest: openai.books[0].digest });
    expect(await sharp(join(options.cwd, first.file)).metadata()).toMatchObject({ format: 'webp', width: 64 });
    expect(digestOf((await magicimg([...fox, '-o', '-'], options)).bytes)).toBe(first.digest);
    const named = (await magicimg(fox, options)).stdout.trim();
    expect(named).toMatch(/^a-fox-[0-9a-f]{8}\.(png|jpg|webp)$/);
    expect(digestOf(readFileSync(join(options.cwd, named)))).toBe(first.digest);
    expect(openai.books.map(({ references }) => references.length)).toEqual([1]);
    expect((await magicimg(['usage'], options)).stdout).toMatch(/for 1 picture\. \$4\.9\d+ of \$5\.00 is left/);
  });

  test('without a key it says that it is offline, and its placeholder can be found by URL', async () => {
    const cwd = scratchFolder();
    const { stderr, json } = await magicimg(['get', 'a fox', '-w', '16', '--json'], { cwd });
    expect([json().model, stderr]).toEqual(['placeholder', expect.stringMatching(/runs offline/)]);
    expect((await magicimg(['list', '/image?prompt=a+fox', '--json'], { cwd })).json()[0].current).toBe(json().digest);
  });

  test('holds to the budget', async () => {
    const { openai } = await startProviders();
    const { code, stderr } = await magicimg(['get', 'a fox'], { env: { ...openai.settings, DAILY_BUDGET_USD: '0' } });
    expect([code, stderr, openai.books]).toEqual([1, expect.stringContaining('(budget_exhausted)'), []]);
  });
});

describe('looking after the store', () => {
  test('list searches, limits, and lets no prompt drive the terminal', async () => {
    const app = await startApp();
    for (const prompt of ['a fox', 'an owl', 'a \u202Egnp.xof fox']) await stock(app, prompt);
    const { stdout } = await onStoreOf(app, ['list', 'FOX']);
    expect(stdout.match(/".*"/g)).toEqual(['"a \\u202egnp.xof fox"', '"a fox"']);
    const limited = await against(app, ['list', '--limit', '1', '--json']);
    expect(limited.json().map(({ recipe }) => recipe.prompt)).toEqual(['a \u202Egnp.xof fox']);
    expect(limited.stderr).toMatch(/--all/);
  });

  test('list tells pictures of one prompt apart', async () => {
    const cwd = scratchFolder();
    await magicimg(['get', 'a fox', '--ar', '16:9', '--seed', '2'], { cwd });
    expect((await magicimg(['list'], { cwd })).stdout).toContain('"a fox" ar=16:9 model=placeholder seed=2');
  });

  test('regenerate asks first with the price, and restore goes back', async () => {
    const app = await startOnline();
    const { key, url, record } = await stock(app, 'a fox');
    const refused = await against(app, ['regenerate', key]);
    expect([refused.code, refused.stderr]).toEqual([1, expect.stringMatching(/\$0\.03.*--yes/)]);
    expect(app.bfl.books).toEqual([]);

    const [after] = (await against(app, ['regenerate', `${app.url}${url}&w=80`, key, '--yes', '--json'])).json();
    expect(app.bfl.books.map(({ digest }) => digest)).toEqual([after.current]);
    expect((await against(app, ['list', key])).stdout).toMatch(/\n2 \(shown\)/);
    const restored = async (...version) => (await against(app, ['restore', url, ...version, '--json'])).json().current;
    expect(await restored()).toBe(record.current);
    expect(await restored(after.current.slice(0, 8))).toBe(after.current);
    expect(await restored('1')).toBe(record.current);
    expect((await against(app, ['restore', key, '3'])).stderr).toMatch(/has 2 versions/);
  });

  test('delete asks first, and deletes nothing if one name is wrong', async () => {
    const app = await startApp();
    const { key, url, record } = await stock(app, 'a fox');
    expect((await against(app, ['delete', key])).stderr).toMatch(/--yes/);
    expect((await against(app, ['delete', key, 'b'.repeat(64), '--yes'])).code).toBe(1);
    expect((await app.get(`${url}&w=8`)).status).toBe(200);
    expect((await against(app, ['delete', `/images/${record.current}.webp`, '--yes'])).code).toBe(0);
    expect((await app.get(url)).status).toBe(410);
  });

  test('verify names damage, and fails', async () => {
    const app = await startApp();
    const { key, record } = await stock(app, 'a fox');
    expect(await onStoreOf(app, ['verify'])).toMatchObject({
      code: 0,
      stdout: expect.stringMatching(/1 original.*0 faults/),
    });
    cutShort(fileOf(app.folder, 'images', record.current));
    const { code, stdout } = await against(app, ['verify']);
    expect([code, stdout]).toEqual([1, expect.stringContaining(`damaged original ${record.current}, used by ${key}`)]);
  });

  test('prune removes renditions and nothing else', async () => {
    const app = await startApp();
    const { url, record } = await stock(app, 'a fox');
    await app.get(`${url}&w=20`);
    await app.service.folder.idle();
    const pruned = async (...flags) => (await onStoreOf(app, ['prune', '--json', ...flags])).json().files;
    expect([await pruned('--dry-run'), await pruned(), await pruned()]).toEqual([1, 1, 0]);
    expect(existsSync(fileOf(app.folder, 'images', record.current))).toBe(true);
  });
});

describe('doctor', () => {
  const statuses = ({ json }) => json().checks.map(({ name, status }) => `${status} ${name}`);

  test('lists every fault, tries each key for free, and shows no secret', async () => {
    const { bfl, openai, settings } = await startProviders();
    expect((await magicimg(['doctor'], { env: settings })).code).toBe(0);
    const cwd = scratchFolder();
    writeFileSync(join(cwd, 'file'), '');
    const env = { ...settings, OPENAI_API_KEY: 'sk-wrong', PORT: 'http', ADMIN_TOKEN: 'tiny', CACHE_DIR: 'file/data' };
    const result = await magicimg(['doctor', '--json'], { cwd, env });
    expect(statuses(result)).toEqual([
      'fail settings',
      'fail settings',
      'fail store',
      'ok flux-2-pro',
      'fail gpt-image-2.6-flare',
      'ok budget',
    ]);
    expect(result.code).toBe(1);
    expect(result.stdout).toMatch(/OPENAI_API_KEY/);
    expect(result.stdout).not.toMatch(/sk-wrong|tiny/);
    expect([...bfl.submits(), ...openai.submits()]).toEqual([]);
  });

  test('checks a deployment from outside', async () => {
    const app = await startOnline({ SIGNING_SECRET });
    const check = async (env) => statuses(await against(app, ['doctor', '--json'], env));
    expect(await check({ SIGNING_SECRET })).toEqual(['ok server', 'ok models', 'ok admin', 'ok signing', 'ok proxy']);
    expect(await check({ SIGNING_SECRET: 'another-secret-altogether' })).toContain('fail signing');
    expect(await check({ ADMIN_TOKEN: 'another-token-altogether' })).toContain('fail admin');
  });
});
