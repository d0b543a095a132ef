import { mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { startServers } from '../cluster/servers.ts';
import { startOpenai } from '../fakes/index.ts';
import { CHECKOUT, docker, LAB, run, ship, until, writeDotenv } from './laptop.ts';
import { block, containers, movePicturesTo, SERVICE, shipAndSettle, startAfresh, TARGET } from './service.ts';
import { fromContainer, get, original } from './site.ts';

const ADMIN_TOKEN = 'the-admin-token-of-the-lab';
const openai = await startOpenai();
let settings: Record<string, string>;
let release: string;
let fox: string;

beforeAll(async () => {
  await startAfresh();
  settings = { ...TARGET, ...(await fromContainer(openai)), ADMIN_TOKEN, WAIT_SECONDS: '240' };
  writeDotenv(settings);
  ({ release } = await shipAndSettle());
  await original('a fox');
  fox = openai.books[0].digest;
});
afterAll(openai.close);

test("the manual's backup and restore bring the pictures back, on a node that must log in to pull", async () => {
  const backups = mkdtempSync(join(LAB, 'backups-'));
  await run('bash', ['-ec', block('Back up')], backups);
  await docker('service', 'rm', SERVICE);
  await expect.poll(() => docker('volume', 'rm', 'magicimg_data').catch(String)).toBe('magicimg_data');
  const images = await docker('image', 'ls', '--quiet', settings.IMAGE);
  await docker('image', 'rm', '--force', ...new Set(images.split('\n')));
  await run('bash', ['-ec', block('Restore')], backups);

  await shipAndSettle(['rollback', release]);
  expect(await original('a fox')).toMatchObject({ cache: 'HIT', digest: fox });
  expect(await original('a wolf')).toMatchObject({ status: 200, cache: 'MISS' });
});

test("the manual's `docker run` serves the same volume", async () => {
  writeFileSync(join(CHECKOUT, '.env'), 'OPENAI_API_KEY=unused\nDAILY_BUDGET_USD=0\nHOST=127.0.0.1\nPORT=8080\n');
  await run('bash', ['-ec', `export DOCKER_BUILDKIT=1\n${block('One machine, with no Swarm')}`]);
  await expect.poll(() => docker('inspect', 'magicimg', '--format', '{{.State.Health.Status}}')).toBe('healthy');
  expect((await fetch('http://127.0.0.1:3456/image?prompt=a+fox')).headers.get('x-image-digest')).toBe(fox);
});

test('with S3 and Redis, REPLICAS tasks run with no node constraint, and pay once', async () => {
  const servers = await startServers();
  onTestFinished(servers.stop);
  const shared = await fromContainer(servers);
  writeDotenv({ ...settings, ...shared, SWARM_NODE: '', REPLICAS: '3' });
  expect(await ship()).toMatchObject({ code: 1, output: expect.stringContaining('add --move') });

  await movePicturesTo(servers, ADMIN_TOKEN);
  const { code, output } = await ship(['--move']);
  expect(code, output).toBe(0);
  expect(await original('a fox')).toMatchObject({ cache: 'HIT', digest: fox });
  const inspected = await docker('service', 'inspect', SERVICE);
  expect(JSON.parse(inspected)[0].Spec.TaskTemplate.Placement.Constraints).toBeUndefined();
  for (const name of ['REDIS_URL', 'S3_ACCESS_KEY_ID', 'S3_SECRET_ACCESS_KEY'])
    expect(inspected + output).not.toContain(shared[name]);

  await expect.poll(async () => (await containers()).split('\n').length).toBe(3);
  const thrice = <T>(ask: () => Promise<T>) => Promise.all([ask(), ask(), ask()]);
  // Traefik takes the tasks in turn, and keeps its connection to each open. 0D80 is port 3456.
  const hasProxy = async (task: string) =>
    /:0D80 (?!0100007F)\S+ 01 /.test(await docker('exec', task, 'cat', '/proc/net/tcp'));
  await until(async () => {
    await thrice(() => get('/health'));
    return (await Promise.all((await containers()).split('\n').map(hasProxy))).every(Boolean);
  });
  const answers = await thrice(() => original('a lynx'));
  const paid = openai.books.filter(({ prompt }) => prompt === 'a lynx');
  expect(paid).toHaveLength(1);
  expect(answers.map(({ digest }) => digest)).toEqual(Array(3).fill(paid[0].digest));
});

test('packages for ARM64 install without emulation', async () => {
  const build = 'DOCKER_BUILDKIT=1 docker build --quiet --target packages --build-arg TARGETARCH=arm64 .';
  const packages = await docker('run', '--rm', await run('sh', ['-c', build]), 'ls', 'node_modules/.pnpm');
  expect(packages.match(/(?<=@img\+sharp-(libvips-)?)linux[\w-]+/g)).toEqual(['linux-arm64', 'linux-arm64']);
});
