import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), 'magicimg-install-'));
const checkout = join(scratch, 'checkout');
// A user's shell has neither this checkout's tools on its path nor pnpm's settings.
const SHELL = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^(npm_(package|lifecycle)|NODE_PATH$)/.test(name)),
  ),
  PATH: process.env.PATH.split(':')
    .filter((folder) => !folder.startsWith(ROOT))
    .join(':'),
};
let packed: { filename: string; files: { path: string }[] };

async function run(cwd: string, command: string, args: string[], env: object = SHELL) {
  const running = promisify(execFile)(command, args, { cwd, env, timeout: 380_000 });
  const { stdout } = await running.catch((error) => Promise.reject(new Error(`${error.message}${error.stdout}`)));
  return stdout;
}

/** Node lists every script that a process loaded, in either module system, when it writes coverage. */
function watchingLoads(project: string) {
  const folder = mkdtempSync(join(scratch, 'loads-'));
  const scripts = () =>
    readdirSync(folder).flatMap((name) => JSON.parse(readFileSync(join(folder, name), 'utf8')).result);
  return {
    env: { PATH: SHELL.PATH, SECRETS_DIR: project, NODE_V8_COVERAGE: folder },
    loaded: () => scripts().flatMap(({ url }) => /.*\/node_modules\/(.*)/.exec(url)?.[1] ?? []),
  };
}

async function serve(project: string) {
  const { env, loaded } = watchingLoads(project);
  const child = spawn('node_modules/.bin/magicimg', ['serve', '--offline'], {
    cwd: project,
    env: { ...env, PORT: '0' },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(child, 'close');
  onTestFinished(() => void child.kill('SIGKILL'));
  const [line] = await Promise.race([once(createInterface(child.stdout), 'line'), exited]);
  const stop = async () => child.kill() && (await exited)[0];
  return { url: JSON.parse(line).url, stop, loaded };
}

// A copy of the working tree, so that packing leaves this one's dist/ alone.
beforeAll(async () => {
  const files = (await run(ROOT, 'git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'])).split('\0');
  for (const file of files.filter((name) => name && existsSync(join(ROOT, name))))
    cpSync(join(ROOT, file), join(checkout, file));
  const author = ['-c', 'user.name=test', '-c', 'user.email=test@example.com', '-c', 'commit.gpgsign=false'];
  for (const args of [['init'], ['add', '.'], [...author, 'commit', '-m', 'Test']]) await run(checkout, 'git', args);
  symlinkSync(join(ROOT, 'node_modules'), join(checkout, 'node_modules'));
  for (const litter of ['dist/stale.js', '.env', 'magicimg-data/format.json'])
    cpSync(join(ROOT, 'LICENSE'), join(checkout, litter));
  [packed] = JSON.parse(await run(checkout, 'npm', ['pack', '--json', '--foreground-scripts=false']));
});

afterAll(() => rmSync(scratch, { recursive: true, force: true }));

test('the tarball has the playground, the font and types, and no tests or local files', () => {
  const paths = packed.files.map(({ path }) => path);
  expect(paths).toEqual(
    expect.arrayContaining(['public/index.html', 'assets/Literata-Medium.ttf', 'dist/client.d.ts', 'LICENSE']),
  );
  expect(
    paths.filter((path) =>
      /^(test|src|bench|examples|packaging|magicimg-data)\/|\.(test|suite)\.|^\.env$|stale/.test(path),
    ),
  ).toEqual([]);
});

describe.each(['tarball', 'git URL'])('installed from a %s', (source) => {
  const project = join(scratch, source);

  beforeAll(async () => {
    mkdirSync(project);
    writeFileSync(join(project, 'package.json'), '{ "private": true, "type": "module" }');
    const from = source === 'tarball' ? join(checkout, packed.filename) : `git+${pathToFileURL(checkout)}`;
    await run(project, 'npm', ['install', '--no-audit', '--no-fund', '--prefer-offline', from]);
  });

  test('it serves, and loads nothing that only commands or clusters need', async () => {
    const { url, stop, loaded } = await serve(project);
    const picture = await fetch(`${url}/image?prompt=a+fox+in+snow&w=200&format=webp`);
    expect([picture.status, picture.headers.get('content-type')]).toEqual([200, 'image/webp']);
    expect(await (await fetch(`${url}/demo`)).text()).toMatch(/<!doctype html>/i);
    const scripts = readdirSync(join(ROOT, 'public')).filter((name) => /\.(js|css|svg)$/.test(name));
    for (const name of [...scripts, 'preact.js', 'htm.js'])
      expect((await fetch(`${url}/demo/${name}`)).status, name).toBe(200);
    expect(await (await fetch(`${url}/openapi.json`)).json()).toMatchObject({
      openapi: expect.stringMatching(/^3\.1/),
    });
    expect(await stop()).toBe(0);

    const files = loaded();
    expect(files).toContain('magicimg/dist/compose.js');
    const unwanted = /^(yaml|cli-progress|ioredis|@aws-sdk|@smithy|@modelcontextprotocol|magicimg\/dist\/manifest)\//;
    expect(files.filter((file) => unwanted.test(file))).toEqual([]);
    const ofCli = files.flatMap((file) => /^magicimg\/dist\/cli\/(.*)\.js/.exec(file)?.[1] ?? []);
    expect(ofCli.sort()).toEqual([
      'commands/declare',
      'commands/doctor/index',
      'commands/manifest/index',
      'commands/pictures/index',
      'commands/scan/index',
      'commands/serve',
      'commands/store/index',
      'commands/wanted/index',
      'failure',
      'main',
      'picture-flags',
      'program',
    ]);
  });

  test('a command with --server loads no image library', async () => {
    const { url } = await serve(project);
    const { env, loaded } = watchingLoads(project);
    const args = ['get', 'an owl', '-w', '64', '-o', 'owl.png', '--server', url];
    expect(await run(project, 'node_modules/.bin/magicimg', args, env)).toBe('owl.png\n');
    expect(loaded()).toContain('magicimg/dist/api/client/remote.js');
    expect(loaded().filter((file) => /^(sharp|@img)\//.test(file))).toEqual([]);
  });

  test('every command finds its packages', async () => {
    const folder = join(project, 'node_modules/magicimg/dist/cli');
    const modules = readdirSync(folder, { recursive: true }).filter(
      (name) => name.endsWith('.js') && !['main.js', 'dev.js'].includes(name),
    );
    const imports = modules.map((name) => `import ${JSON.stringify(pathToFileURL(join(folder, name)))};`).join('');
    expect(await run(project, 'node', ['--input-type=module', '-e', `${imports} console.log('loaded')`])).toBe(
      'loaded\n',
    );
  });

  test.each(['Hono', 'node:http'])("the manual's %s app serves pictures, and exits after close", async (title) => {
    const manual = readFileSync(join(ROOT, 'docs/mounting.md'), 'utf8');
    const example = (heading: string) => /```js\n(.*?)```/s.exec(manual.split(`## ${heading}\n`)[1])[1];
    const ready = "server.on('listening', () => console.log(server.address().port));";
    writeFileSync(join(project, 'host.js'), example(title) + example('Stopping') + ready);
    const env = { PATH: SHELL.PATH, SECRETS_DIR: project, PORT: '0', LOG_LEVEL: 'silent' };
    const child = spawn('node', ['host.js'], { cwd: project, env, stdio: ['ignore', 'pipe', 'inherit'] });
    const exited = once(child, 'close');
    onTestFinished(() => void child.kill('SIGKILL'));
    const [port] = await Promise.race([once(createInterface(child.stdout), 'line'), exited]);
    const get = (path: string) => fetch(`http://127.0.0.1:${port}/img${path}`, { headers: { connection: 'close' } });
    const picture = await get(`/image?prompt=${title}&w=64&format=webp`);
    expect([picture.status, picture.headers.get('content-type')]).toEqual([200, 'image/webp']);
    expect(await (await get('')).text()).toMatch(/<!doctype html>/i);
    expect((await get('/demo/preact.js')).status).toBe(200);
    child.kill();
    expect(await exited).toEqual([0, null]);
  });

  test('mounting changes nothing in its host', async () => {
    const source = `
      import assert from 'node:assert/strict';
      import sharp from 'sharp';
      import { register } from 'prom-client';
      const state = () => [
        sharp.concurrency(), sharp.cache().items.max, register.getMetricsAsArray().length, { ...process.env },
        ['SIGINT', 'SIGTERM', 'SIGHUP', 'unhandledRejection'].map((name) => process.listenerCount(name)),
        process.stdout.listenerCount('error'),
      ];
      sharp.concurrency(3);
      const before = state();
      const { createMagicimg } = await import('magicimg');
      const magicimg = await createMagicimg({ env: { LOG_LEVEL: 'silent' }, offline: true });
      const response = await magicimg.fetch(new Request('http://localhost/image?prompt=host&w=8'));
      assert.deepEqual(state(), before);
      const { Agent, getGlobalDispatcher } = await import('undici');
      assert(!(getGlobalDispatcher() instanceof Agent));
      await magicimg.close();
      console.log(response.status);`;
    expect(await run(project, 'node', ['--input-type=module', '-e', source])).toBe('200\n');
  });

  test('the root export has types', async () => {
    const source = [
      "import { createMagicimg } from 'magicimg';",
      "const { fetch } = await createMagicimg({ env: { CACHE_DIR: 'here' }, basePath: '/img', offline: true });",
      "(await fetch(new Request('http://localhost/'), { clientAddress: '::1' })) satisfies Response;",
      '// @ts-expect-error: a base path is text.',
      'await createMagicimg({ basePath: 1 });',
    ];
    writeFileSync(join(project, 'mount.ts'), source.join('\n'));
    const args = ['--strict', '--noEmit', '--module', 'nodenext', 'mount.ts'];
    expect(await run(project, join(ROOT, 'node_modules/.bin/tsc'), args)).toBe('');
  });

  test('the client imports, with types', async () => {
    const source = [
      "import { imageUrl } from 'magicimg/client';",
      "console.log(imageUrl('https://img.example.com', { prompt: 'a fox', width: 800 }) satisfies string);",
      '// @ts-expect-error: there is no such quality.',
      "export const wrong = () => imageUrl('', { prompt: 'a fox', quality: 'best' });",
    ];
    writeFileSync(join(project, 'use.ts'), source.join('\n'));
    await run(project, join(ROOT, 'node_modules/.bin/tsc'), ['--strict', '--module', 'nodenext', 'use.ts']);
    expect(await run(project, 'node', ['use.js'])).toMatch(
      /^https:\/\/img\.example\.com\/image\?prompt=a\+fox&ar=1:1&w=800/,
    );
  });
});
