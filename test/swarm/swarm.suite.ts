import { hostname } from 'node:os';
import { join } from 'node:path';
import sharp from 'sharp';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { drawPlaceholder } from '../../src/providers/placeholder/draw.ts';
import { startOpenai } from '../fakes/index.ts';
import { docker, LAB, ship, startShip, withEdit, writeDotenv } from './laptop.ts';
import { containers, SERVICE, secrets, serving, startAfresh, TARGET, withCrash, writeModelsFile } from './service.ts';
import { expose, get, original, startVisitors } from './site.ts';

const ADMIN_TOKEN = 'admin-$HOME-#1-"quoted"-\\n-token';
const oldAccount = await startOpenai({ key: 'sk-the-first-key' });
const newAccount = await startOpenai({ key: 'sk-the-rotated-key' });
let account = oldAccount;
let settings: Record<string, string>;
let first: string;
let second: string;
let fox: string;

beforeAll(async () => {
  await startAfresh();
  writeModelsFile();
  settings = {
    ...TARGET,
    OPENAI_BASE_URL: `http://${await expose(() => Number(new URL(account.url).port))}/v1`,
    OPENAI_API_KEY: 'sk-the-first-key',
    ADMIN_TOKEN,
    DAILY_BUDGET_USD: '$500',
    MODELS_FILE: 'models.json',
    ALLOWED_MODELS: 'openai,house-model,placeholder',
    WAIT_SECONDS: '240',
    HOST: '127.0.0.1',
    PORT: '8080',
    CACHE_DIR: 'on-the-laptop',
  };
});
afterAll(() => Promise.all([oldAccount.close(), newAccount.close()]));

test('the checks list every fault at once, and change nothing', async () => {
  writeDotenv({ IMAGE: settings.IMAGE, SWARM_NODE: 'elsewhere', TRAEFIK_NETWORK: 'absent', WAIT_SECONDS: 'soon' });
  const { code, output, commands } = await ship([], { record: 'faults' });
  expect(code).toBe(1);
  for (const fault of [
    'WAIT_SECONDS',
    'OPENAI_API_KEY',
    'DOMAIN is not set',
    'no network absent',
    `are: ${hostname()}`,
  ])
    expect(output).toContain(fault);
  expect(commands().filter((command) => /^(build |push|stack)| create /.test(command))).toEqual([]);
});

test('a push without a login fails, and names the cure', async () => {
  writeDotenv(settings);
  const { code, output } = await ship([], { env: { DOCKER_CONFIG: join(LAB, 'stranger') }, record: 'no-login' });
  expect(output).toContain('log in with `docker login 127.0.0.1:5000`');
  expect(code).toBe(1);
});

test('a first release that cannot start fails, and leaves nothing behind', async () => {
  const { code, output } = await withCrash(() => ship([], { record: 'broken-first' }));
  expect(output).toContain('Broken, with [hidden]');
  expect(code).toBe(1);
  const services = await docker('service', 'ls', '--format', '{{.Name}}');
  expect([services, await docker('config', 'ls', '-q'), await secrets()]).toEqual(['traefik_traefik', '', []]);
});

test('a first release serves over HTTPS, while a second ship is turned away', async () => {
  const shipping = startShip([], { record: 'first' });
  await shipping.says(/digest: /);
  const rival = await ship([], { record: 'locked' });
  expect(rival.output).toContain('Another ship began');
  expect(rival.code).toBe(1);

  const { code, output, release, commands } = await shipping.done;
  expect(code, output).toBe(0);
  first = release;
  expect(await serving()).toBe(first);
  const picture = await original('a fox');
  fox = oldAccount.books[0].digest;
  expect(picture).toMatchObject({ status: 200, cache: 'MISS', digest: fox });

  const visible = [output, ...commands(), await docker('service', 'inspect', SERVICE)].join('\n');
  expect(visible).not.toMatch(/sk-the-first-key|admin-\$HOME/);
});

test('settings arrive intact from a UTF-16 .env, and those of the laptop stay behind', async () => {
  const usage = await get('/admin/usage', { authorization: `Bearer ${ADMIN_TOKEN}` });
  expect(usage.json().today.budgetUsd).toBe(500);
  expect((await get('/models')).json().models).toContainEqual(
    expect.objectContaining({ id: 'house-model', priceUsd: 0.25 }),
  );
  const [{ Spec }] = JSON.parse(await docker('service', 'inspect', SERVICE));
  expect(Spec.TaskTemplate.ContainerSpec.Env.join('\n')).not.toMatch(/^(HOST|PORT|CACHE_DIR)=/m);
  expect(Spec.TaskTemplate.ContainerSpec.Image).toMatch(/^127\.0\.0\.1:5000\/magicimg:\w+@sha256:\w{64}$/);
});

test('the container is not root, is read-only and has only production packages, and draws text', async () => {
  const container = await containers();
  const inside = (script: string) => docker('exec', container, 'sh', '-c', script);
  expect(await inside('id -un; stat -c %U /app/.cache; grep CapBnd /proc/self/status')).toMatch(
    /^node\nnode\nCapBnd:\s0+$/,
  );
  await expect(inside('touch /home/node/file')).rejects.toThrow('Read-only file system');
  expect(await inside('ls -A /app')).toBe('.cache\nassets\ndist\nnode_modules\npackage.json\npublic');
  expect(await inside('ls /app/node_modules/.pnpm')).not.toMatch(/^(typescript|vitest|tsx)@/m);

  const query = 'prompt=words+in+the+container&model=placeholder';
  const drawn = await get(`/image?${query}&format=original`);
  const { recipe, image } = (await get(`/info?${query}`)).json();
  const pixels = (png: Buffer) => sharp(png).raw().toBuffer();
  expect((await pixels(drawn.bytes)).equals(await pixels(await drawPlaceholder(recipe, image.seed)))).toBe(true);
  expect((await get(`/image?${query}&w=200&format=avif`)).headers['content-type']).toBe('image/avif');
  expect((await get('/demo')).status).toBe(200);
});

test('shipping what is live restarts nothing, also through a Docker context', async () => {
  const before = await containers();
  await docker('context', 'create', 'server', '--docker', 'host=unix:///run/docker.sock');
  const { code, output, release, commands } = await ship([], { env: { SWARM_CONTEXT: 'server' } });
  expect(code, output).toBe(0);
  expect([release, await containers()]).toEqual([first, before]);
  expect(commands()).toContainEqual(expect.stringMatching(/^--context server stack deploy --compose-file/));
  expect(commands()).toContainEqual(expect.stringMatching(/^build /));
});

test('an update loses no request and no generation, although Traefik looks for tasks only every 15 seconds', async () => {
  // Long enough to be in flight when the old task stops listening.
  oldAccount.script(({ prompt }) => ({ delayMs: prompt === 'a slow one' ? 75_000 : 3000 }));
  const old = await containers();
  const exit = docker('wait', old);
  const stopHits = startVisitors(100, () => 'a fox');
  writeDotenv({ ...settings, CACHE_SECONDS: '1234' });
  const shipping = startShip([], { record: 'update' });
  await shipping.says(/Deploying/);
  const stopMisses = startVisitors(2000, (visit) => `picture ${visit}`);
  await shipping.says(/^ {2}task /m);
  const slow = original('a slow one');
  expect(await serving()).toBe(first);
  const { code, output } = await shipping.done;
  expect(code, output).toBe(0);
  expect(await exit).toBe('0');

  const [hits, misses] = await Promise.all([stopHits(), stopMisses()]);
  expect(hits.filter(({ status, digest }) => status !== 200 || digest !== fox)).toEqual([]);
  for (const { prompt, status, digest } of [...misses, await slow]) {
    const paid = oldAccount.books.filter((call) => call.prompt === prompt).map((call) => call.digest);
    expect({ prompt, status, paid }).toEqual({ prompt, status: 200, paid: [digest] });
    expect(await original(prompt)).toMatchObject({ cache: 'HIT', digest });
  }
  expect((await get('/image?prompt=a+fox&w=64')).headers['cache-control']).toContain('max-age=1234');
  console.log(`Across the update: ${hits.length} hits and ${misses.length + 1} generations, none lost or paid twice.`);
  first = await serving();
});

test('a rotated key arrives with the same code, and pictures outlive the redeploy', async () => {
  writeDotenv({ ...settings, CACHE_SECONDS: '1234', OPENAI_API_KEY: 'sk-the-rotated-key' });
  const { code, output, release } = await ship();
  expect(code, output).toBe(0);
  second = release;
  account = newAccount;
  await expect.poll(containers).not.toContain('\n');
  expect(await original('an owl')).toMatchObject({ status: 200, digest: newAccount.books[0]?.digest });
  expect(await original('a fox')).toMatchObject({ cache: 'HIT', digest: fox });
});

test('a broken release fails with its error and its log, while the old one serves', async () => {
  const [before, kept] = [await containers(), await secrets()];
  writeDotenv({ ...settings, OPENAI_API_KEY: 'sk-never-went-live' });
  const stop = startVisitors(200, () => 'a fox');
  const { code, output } = await withCrash(() => ship([], { record: 'broken' }));
  expect((await stop()).filter(({ status }) => status !== 200)).toEqual([]);
  for (const part of ['non-zero exit (1)', 'Broken, with [hidden]', `Still serving: ${second}.`])
    expect(output).toContain(part);
  expect(code).toBe(1);
  expect([await containers(), await secrets()]).toEqual([before, kept]);
});

test('a release that no node can take is undone at the deadline', async () => {
  const before = await containers();
  const { code, output } = await withEdit(
    'docker-compose.yml',
    (text) => text.replace('constraints:', 'constraints:\n          - node.labels.absent == true'),
    () => ship(['--timeout', '15'], { record: 'unplaceable' }),
  );
  for (const part of ['not up after 15 seconds', 'no suitable node', `Still serving: ${second}.`])
    expect(output).toContain(part);
  expect([code, await containers()]).toEqual([1, before]);
});

test('after those failures, shipping what is live succeeds', async () => {
  writeDotenv({ ...settings, CACHE_SECONDS: '1234', OPENAI_API_KEY: 'sk-the-rotated-key' });
  const { code, output, release } = await ship();
  expect([code, release], output).toEqual([0, second]);
});

test('Ctrl-C frees the lock', async () => {
  const shipping = startShip();
  const lock = () => docker('config', 'ls', '--quiet', '--filter', 'name=magicimg_ship_lock');
  await withCrash(async () => {
    await expect.poll(lock).not.toBe('');
    shipping.interrupt();
    expect((await shipping.done).output).toContain('Interrupted');
  });
  expect(await lock()).toBe('');
});

test('rollback passes over the failed releases, and brings the earlier key back', async () => {
  const { code, output } = await ship(['rollback'], { record: 'rollback' });
  expect(code, output).toBe(0);
  account = oldAccount;
  await expect.poll(containers).not.toContain('\n');
  expect(await serving()).toBe(first);
  expect(await original('a hare')).toMatchObject({ status: 200, digest: oldAccount.books.at(-1)?.digest });
  expect(await original('an owl')).toMatchObject({ cache: 'HIT', digest: newAccount.books[0].digest });
});

test('status and logs tell what runs', async () => {
  const status = await ship(['status'], { record: 'status' });
  expect(status.output).toMatch(new RegExp(`1 serving[^]*${second} .*UTC\\n +${first} .*current`));
  const logs = await ship(['logs', '--tail', '5']);
  expect(logs.output).toMatch(/magicimg_server\.1\..*\| \{"level"/);
  expect([status.code, logs.code], logs.output).toEqual([0, 0]);
});
