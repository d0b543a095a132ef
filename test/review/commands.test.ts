import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Client, InMemoryTransport } from '@modelcontextprotocol/client';
import { expect, onTestFinished, test } from 'vitest';
import { Api } from '../../src/api/client/api.ts';
import { createMcpServer } from '../../src/mcp/tools.ts';
import { withShortcut } from '../../src/site/shortcut.ts';
import { ADMIN_TOKEN, AS_ADMIN, scratchFolder, startApp } from '../app.ts';
import { startProxy } from '../cli/proxy.ts';
import { magicimg } from '../cli/run.ts';
import { tinyPicture } from '../cli/stores.ts';
import { image, keyOf, outcome, stateOf } from '../generation/setup.ts';
import { siteWith } from '../site/project.ts';
import { startReviewing } from './setup.ts';

const commandsFor = (app, cwd = scratchFolder()) => ({
  cwd,
  remote: (...args) => magicimg([...args, '--server', app.url], { cwd, env: { ADMIN_TOKEN } }),
  local: (...args) => magicimg(args, { cwd, env: { CACHE_DIR: app.folder } }),
});

test('review lists and saves what waits, and approve takes keys, URLs and prompts, all or none', async () => {
  const app = await startReviewing();
  const { remote, local, cwd } = commandsFor(app);
  const [fox, owl] = [await app.buy('a fox'), await app.buy('an owl'), await app.buy('an elk')];
  app.bfl.next({ bytes: await tinyPicture() });
  await app.get(image('an owl', '&seed=2'));
  const listed = await remote('review', 'fox', '--save', 'waiting');
  expect(listed.stdout).toMatch(new RegExp(`^KEY.*\n${fox.key.slice(0, 12)} .*"a fox"\n$`));
  expect(readFileSync(join(cwd, 'waiting', `${fox.key.slice(0, 12)}.png`))).toEqual(fox.bytes);
  expect((await remote('list', 'fox')).stdout).toContain('(in review)');
  expect((await remote('list', fox.key)).stdout).toContain('waits for review');
  expect((await remote('get', 'a fox')).stderr).toContain('waits for review');
  const asVisitor = await magicimg(['get', 'a fox', '--server', app.url]);
  expect([asVisitor.code, asVisitor.stderr]).toEqual([1, expect.stringContaining('waits for review')]);

  expect((await remote('approve', fox.key, 'an owl')).stderr).toContain('Several pictures');
  expect((await remote('approve', fox.key, 'elk')).stderr).toContain('No picture with the prompt "elk"');
  expect((await local('review', '--json')).json()).toHaveLength(4);
  expect((await remote('approve', fox.key.slice(0, 8), 'an elk')).code).toBe(0);
  expect((await local('approve', owl.url, fox.url)).stdout).toMatch(/is approved.*\n.*was public already/);
  expect((await remote('review', '--json')).json()).toMatchObject([{ recipe: { prompt: 'an owl', seed: 2 } }]);
});

test('set --file shows the file with its alt text, also for a refused picture', async () => {
  const app = await startReviewing({ REVIEW: 'false' });
  const { remote, local, cwd } = commandsFor(app);
  const { url, key } = await app.buy('fox');
  writeFileSync(join(cwd, 'own.png'), await tinyPicture());
  expect((await remote('set', url, '--file', 'none.png')).stderr).toContain('is not a file');
  expect((await remote('set', url, '--file', 'own.png', '--alt', 'a'.repeat(1001))).code).toBe(1);
  expect((await app.recordOf(key)).versions).toHaveLength(1);
  const { versions } = (await local('set', url, '--file', 'own.png', '--alt', 'Mine', '--json')).json();
  expect(versions.map(({ alt }) => alt)).toEqual([undefined, 'Mine']);

  app.bfl.next('moderated');
  expect(await outcome(app.get(image('no')))).toBe('422 moderated');
  expect((await remote('set', image('no'), '--file', 'own.png')).stdout).toContain('now shows own.png');
  expect(await outcome(app.get(image('no')))).toBe('200 HIT');
});

test('scan and build publish no waiting picture', async () => {
  const app = await startReviewing();
  const [fox, owl] = [await app.buy('fox'), await app.buy('owl')];
  const site = siteWith({ 'index.html': `<img src="${fox.url}"><img src="/images/${owl.digest}">` });
  const { remote, cwd } = commandsFor(app, site.cwd);
  const checked = await remote('scan', 'dist', '--check', '--json');
  expect([checked.code, ...checked.json().pictures.map(({ state }) => state)]).toEqual([1, 'review', 'review']);
  expect((await remote('scan', 'dist', '--freeze', 'out')).stderr).toContain('2 pictures waiting for review');
  await remote('scan', 'dist', '--freeze', 'out', '--allow-missing');
  expect(site.read('out')).toEqual(site.read('dist'));

  writeFileSync(join(cwd, 'magicimg.yaml'), 'targets:\n  fox.webp: {prompt: fox}\n');
  const built = await remote('build', '--yes');
  expect([built.code, existsSync(join(cwd, 'fox.webp'))]).toEqual([1, false]);
  expect(built.stdout + built.stderr).toContain('waits for review');

  // Without the token, scan is a visitor.
  app.bfl.next({ bytes: await tinyPicture() });
  const bought = await siteWith({ 'index.html': `<img src="${image('elk')}">` }).scan(
    'dist',
    '--buy',
    '--yes',
    '--server',
    app.url,
  );
  expect([bought.code, bought.stdout]).toEqual([1, expect.stringMatching(/1 review.*Bought 1 picture/s)]);

  // A large site goes by the store's list, and must still ask about these.
  const api = new Api({
    name: '',
    close: async () => {},
    send: (path) => app.get(`/${path}`, { headers: AS_ADMIN }),
  });
  const lookUp = await withShortcut(async () => ({ state: 'asked' }), api, { pictures: { size: 2000 } }, false);
  const { recipe } = await app.recordOf(fox.key);
  expect((await lookUp({ id: fox.key, recipe, places: [] })).state).toBe('asked');

  await remote('approve', fox.key, owl.key);
  expect((await remote('scan', 'dist', '--check')).code).toBe(0);
});

test('pull and push keep a picture waiting, carry its approval, and spare a release without review', async () => {
  const app = await startReviewing();
  const { remote, cwd } = commandsFor(app);
  await app.buy('fox');
  await remote('pull');
  expect((await magicimg(['review', '--json'], { cwd })).json()).toMatchObject([{ key: keyOf('fox'), review: true }]);

  const target = await startApp();
  const old = await startProxy(target, (line, forward) =>
    line === 'GET /openapi.json' ? Response.json({}) : forward(),
  );
  const refused = await commandsFor(old, cwd).remote('push');
  expect([refused.code, await stateOf(target, 'fox')]).toEqual([1, 'missing']);
  await commandsFor(target, cwd).remote('push');
  expect(await stateOf(target, 'fox')).toBe('review');

  await magicimg(['approve', 'fox'], { cwd });
  await remote('push');
  expect(await stateOf(app, 'fox')).toBe('ready');
});

test('a command that changes what a waiting picture shows says that it still waits', async () => {
  const app = await startReviewing();
  const { key } = await app.buy('fox');
  app.bfl.next({ bytes: await tinyPicture() });
  for (const args of [['regenerate', '--yes'], ['restore']]) {
    const { code, stderr } = await magicimg([...args, key, '--server', app.url], { env: { ADMIN_TOKEN } });
    expect([code, stderr], args[0]).toEqual([0, expect.stringContaining('waits for review')]);
  }
});

test('MCP shows a waiting picture only with the token, and says that it waits', async () => {
  const app = await startReviewing();
  await app.buy('fox');
  for (const headers of [AS_ADMIN, {}]) {
    const api = new Api({ name: app.url, send: (path) => app.get(`/${path}`, { headers }), close: async () => {} });
    const [near, far] = InMemoryTransport.createLinkedPair();
    const client = new Client({ name: 'test', version: '1' });
    onTestFinished(() => client.close());
    await Promise.all([createMcpServer(api, true).connect(far), client.connect(near)]);
    const { content } = await client.callTool({ name: 'get_picture', arguments: { prompt: 'fox' } });
    expect(content.map(({ type }) => type)).toEqual(headers === AS_ADMIN ? ['image', 'text'] : ['text']);
    expect(content.at(-1).text).toMatch(headers === AS_ADMIN ? /<img .*waits for review/ : /waits for review/);
  }
});

test('a REVIEW that belongs to another program does not stop a start', async () => {
  const { code, stderr } = await magicimg(['review'], { env: { REVIEW: 'my-branch' } });
  expect([code, stderr]).toEqual([0, expect.stringContaining('REVIEW must be true or false')]);
});
