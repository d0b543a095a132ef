// Follows docs/one-machine.md from a fresh clone to `pnpm ship`, with the page's own commands.
import { chmodSync, chownSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { parse } from 'yaml';
import { makePicture, startComfyui, startOpenai } from '../fakes/index.ts';
import { runMagicimg, startProcess } from '../process.ts';
import { CERTIFICATE, CHECKOUT, docker, LAB, makeCheckout, run, ship, until } from './laptop.ts';
import { startPebble } from './pebble.ts';
import { TARGET } from './service.ts';
import { DOMAIN, fromContainer, get, original } from './site.ts';

const SERVER = 'magicimg-server-1';
const ADMIN_TOKEN = 'admin$token#of-many-letters';
const [openai, comfyui] = await Promise.all([startOpenai(), startComfyui()]);
let pebble: Awaited<ReturnType<typeof startPebble>>;
let settings: Record<string, string>;
let fox: string;

const compose = (...args: string[]) => docker('compose', '--project-directory', CHECKOUT, ...args);
const local = (path: string, init = {}) => fetch(`http://127.0.0.1:3456${path}`, init);
const digest = async (query: string) => (await local(`/image?${query}`)).headers.get('x-image-digest');
const startedAt = () => docker('inspect', SERVER, '--format', '{{.State.StartedAt}}');
const yaml = (file: string) => parse(readFileSync(join(CHECKOUT, file), 'utf8'));

/** Runs the commands under a heading of the manual. */
function manual(heading: string) {
  const page = readFileSync(join(CHECKOUT, 'docs/one-machine.md'), 'utf8');
  const commands = new RegExp(`# ${heading}\\n[^]*?\`{3}sh\\n([^]*?)\`{3}`).exec(page)?.[1] ?? 'false';
  return run('bash', ['-ec', commands]);
}

/** Only its owner can read it, and that is neither root nor the server's user. */
function save(name: string, content: string | Uint8Array) {
  writeFileSync(join(CHECKOUT, name), content, { mode: 0o600 });
  chownSync(join(CHECKOUT, name), 1234, 1234);
}

function saveDotenv(values: Record<string, string>) {
  const lines = Object.entries(values).map(([name, value]) => `${name}="${value}" # ours\r\n`);
  save('.env', `\uFEFF${lines.join('')}`);
}

/** Applies new settings with the manual's one command, and waits until the server has restarted with them. */
async function change(values: Record<string, string>) {
  const before = await startedAt();
  Object.assign(settings, values);
  saveDotenv(settings);
  await manual('Start');
  await until(async () => (await startedAt()) !== before && (await local('/health')).ok);
}

beforeAll(async () => {
  await makeCheckout();
  // What an earlier run left in a lab that was kept up.
  await docker('stack', 'rm', 'magicimg', 'traefik');
  await until(
    async () => (await compose('--profile', 'https', 'down', '--volumes')) === '' && !(await docker('ps', '--quiet')),
  );
  await docker('volume', 'rm', '--force', 'magicimg_data', 'traefik_certificates');
  rmSync(join(LAB, 'upstream'), { recursive: true, force: true });
  await run('git', ['clone', '.', join(LAB, 'upstream')]);
  await run('git', ['remote', 'add', 'origin', join(LAB, 'upstream')]);
  await run('git', ['fetch']);
  await run('git', ['branch', '--set-upstream-to', `origin/${await run('git', ['branch', '--show-current'])}`]);
  chownSync(join(CHECKOUT, 'deploy'), 1234, 1234);
  chmodSync(join(CHECKOUT, 'deploy'), 0o700);
  pebble = await startPebble();
  const override = { services: { traefik: pebble.override(yaml('compose.yaml').services.traefik) } };
  save('compose.override.yaml', JSON.stringify(override));
});
afterAll(() => Promise.all([pebble?.stop(), openai.close(), comfyui.close()]));

test('with no .env it fails at once, says why, and leaves nothing restarting', async () => {
  await expect(manual('Start')).rejects.toThrow(/check-settings.*didn't complete successfully/);
  expect(await compose('logs')).toMatch(/No provider.*There is no \.env/s);
  expect(await compose('ps', '--quiet')).toBe('');
  expect(existsSync(join(CHECKOUT, '.env'))).toBe(false);
});

test("it serves with a laptop's .env, a theme and the files that they name, and keeps them out of the image", async () => {
  const { COMFYUI_URL, COMFYUI_WORKFLOW } = await fromContainer(comfyui);
  for (const folder of ['brand', 'workflows']) mkdirSync(join(CHECKOUT, folder), { mode: 0o700 });
  save('workflows/ours.json', COMFYUI_WORKFLOW);
  save('models.json', '// Ours\n[{ "id": "house-model", "kind": "compatible", "price": 0.25 }]');
  save('brand/mood.png', await makePicture(300, 260));
  save('magicimg.theme.yaml', "styles:\n  blog: {prompt: '{prompt}, in ink', reference_images: [brand/mood.png]}\n");
  const { OPENAI_API_KEY, OPENAI_BASE_URL } = await fromContainer(openai);
  settings = { OPENAI_API_KEY, OPENAI_BASE_URL, ADMIN_TOKEN, COMFYUI_URL, COMFYUI_WORKFLOW: 'workflows' };
  Object.assign(settings, { MODELS_FILE: 'models.json', HOST: '127.0.0.1', PORT: '8080', CACHE_DIR: '~/pictures' });
  saveDotenv(settings);
  await manual('Start');
  await expect.poll(() => docker('inspect', SERVER, '--format', '{{.State.Health.Status}}')).toBe('healthy');

  fox = await digest('prompt=a+fox');
  expect(fox).toBe(openai.books[0].digest);
  await digest('prompt=hills&style=blog');
  expect(openai.books[1]).toMatchObject({ prompt: 'hills, in ink', references: [expect.anything()] });
  expect(await digest('prompt=an+owl&model=comfyui')).toBe(comfyui.books[0].digest);
  expect(await (await local('/models')).text()).toContain('house-model');
  expect((await local('/admin/images', { headers: { authorization: `Bearer ${ADMIN_TOKEN}` } })).status).toBe(200);

  const inspected = await docker('inspect', SERVER, 'magicimg-check-settings-1', 'magicimg');
  expect(inspected + (await compose('logs'))).not.toContain(OPENAI_API_KEY);
  const search = `grep -rlsF "$0" /app --exclude-dir node_modules; ls -A /app`;
  const inImage = await docker('run', '--rm', '--entrypoint', 'sh', 'magicimg', '-c', search, OPENAI_API_KEY);
  expect(inImage.split('\n').sort()).toEqual(['.cache', 'assets', 'dist', 'node_modules', 'package.json', 'public']);
  const probe = 'id -u; grep CapBnd /proc/self/status; touch /app/x /settings/x 2>&1 | grep -c Read-only';
  expect(await docker('exec', SERVER, 'sh', '-c', probe)).toMatch(/^1000\nCapBnd:\s0+\n2$/);
  expect(await docker('port', SERVER)).toBe('3456/tcp -> 127.0.0.1:3456');
});

test('an unchanged or a faulty .env leaves the server alone, and a good edit takes effect', async () => {
  const before = await startedAt();
  await manual('Start');
  saveDotenv({ ...settings, DAILY_BUDGET_USD: 'plenty' });
  await expect(manual('Start')).rejects.toThrow('check-settings');
  expect(await compose('logs')).toContain('DAILY_BUDGET_USD must be dollars');
  expect([await startedAt(), await digest('prompt=a+fox')]).toEqual([before, fox]);

  // The fake does not know this model, so `doctor` would fail on it.
  await change({ MODELS_FILE: '', RELEASE: 'second' });
  expect(await (await local('/health')).json()).toMatchObject({ release: 'second' });
  expect(await manual('Everyday commands')).toContain('All are valid');
});

test('a pull takes effect, and the picture that was being generated is kept', async () => {
  const upstream = join(LAB, 'upstream');
  writeFileSync(join(upstream, 'public/pulled.txt'), 'new');
  await run('git', ['add', '.'], upstream);
  await run('git', ['-c', 'user.name=test', '-c', 'user.email=test@example.com', 'commit', '-m', 'New'], upstream);
  const release = openai.hold();
  const bought = openai.books.length + 1;
  const since = new Date().toISOString();
  await local('/image?prompt=slow&wait=0');
  const call = await openai.billed(bought);
  const updated = manual('Update');
  await until(async () => (await docker('logs', '--since', since, SERVER)).includes('stopping once'));
  // Docker's own limit is ten seconds.
  await setTimeout(12_000);
  release();
  await updated;
  await until(() => local('/health'));
  expect(await docker('exec', SERVER, 'cat', 'public/pulled.txt')).toBe('new');
  expect([await digest('prompt=slow'), openai.books.length]).toEqual([call.digest, bought]);
});

test('the profile starts no Traefik without DOMAIN, or with a misspelt guard', async () => {
  saveDotenv({ ...settings, COMPOSE_PROFILES: 'https' });
  await expect(manual('Start')).rejects.toThrow('check-settings');
  expect(await compose('logs')).toContain('DOMAIN is not set: it is');
  saveDotenv({ ...settings, DOMAIN, COMPOSE_PROFILES: 'https', ALLOWED_REFERRERS: 'example.com' });
  await expect(manual('Start')).rejects.toThrow('check-settings');
  expect(await compose('logs')).toContain('Rename it to ALLOWED_REFERERS');
  expect(await compose('ps', '--services')).toBe('server');
});

test('with DOMAIN it gets a certificate by ACME, and URLs and addresses arrive intact', async () => {
  await change({ DOMAIN, COMPOSE_PROFILES: 'https', MISSES_PER_MINUTE: '1' });
  await until(() => get('/health'));
  expect(await original('a fox')).toMatchObject({ status: 200, cache: 'HIT', digest: fox });
  expect((await get('/info?prompt=a;b')).json().recipe.prompt).toBe('a;b');
  const redirected = await fetch(`http://${DOMAIN}/image?prompt=a+fox`, { redirect: 'manual' });
  expect(redirected.headers.get('location')).toBe(`https://${DOMAIN}/image?prompt=a+fox`);

  // Through loopback, Docker's proxy would be the client. These addresses exist only in the lab.
  for (const last of [1, 2, 3]) await run('ip', ['address', 'replace', `198.51.100.${last}/32`, 'dev', 'lo']);
  const miss = (from: number, n: number) =>
    run('curl', [
      ...['--silent', '--output', '/dev/null', '--write-out', '%{http_code}', '--cacert', CERTIFICATE],
      ...['--interface', `198.51.100.${from}`, '--resolve', `${DOMAIN}:443:198.51.100.1`],
      ...['--header', `X-Forwarded-For: 203.0.113.${n}`, `https://${DOMAIN}/image?prompt=visitor+${n}`],
    ]);
  expect([await miss(2, 1), await miss(2, 2), await miss(3, 3)]).toEqual(['200', '429', '200']);
});

test("`push` brings a laptop's pictures", async () => {
  const env = { ADMIN_TOKEN, CACHE_DIR: mkdtempSync(join(LAB, 'laptop-')), NODE_EXTRA_CA_CERTS: CERTIFICATE };
  const laptop = await startProcess({ ...openai.settings, ...env });
  const bought = (await fetch(`${laptop.url}/image?prompt=chosen`)).headers.get('x-image-digest');
  laptop.child.kill();
  await laptop.exited;
  const pushed = await runMagicimg(['push', '--server', `https://${DOMAIN}`], { env }).exited;
  expect(pushed.code, pushed.stderr).toBe(0);
  expect(await original('chosen')).toMatchObject({ cache: 'HIT', digest: bought });
});

test('Traefik holds requests for a while when the server is stopped, and repeats none that the server has seen', async () => {
  await docker('stop', SERVER);
  // The lab has no resolver, so this is the longest that it can hold one.
  expect([502, 504]).toContain((await get('/health', {}, { headersTimeout: 120_000 })).status);
  const [held] = await Promise.all([original('a fox'), docker('start', SERVER)]);
  expect(held).toMatchObject({ status: 200, digest: fox });

  const { key } = (await get('/info?prompt=slow')).json();
  const release = openai.hold();
  const bought = openai.books.length + 1;
  const headers = { authorization: `Bearer ${ADMIN_TOKEN}`, 'content-type': 'application/json' };
  const regenerating = get(`/admin/images/${key}/regenerate`, headers, { method: 'POST', body: '{}' });
  await openai.billed(bought);
  await docker('restart', '--time', '0', SERVER);
  release();
  expect([(await regenerating).status, openai.books.length]).toEqual([502, bought]);
});

test('without DOMAIN the site is private again, though Compose leaves Traefik running', async () => {
  await change({ DOMAIN: '', COMPOSE_PROFILES: '' });
  await expect.poll(async () => (await get('/health')).status).toBe(404);
  await change({ DOMAIN, COMPOSE_PROFILES: 'https' });
  await expect.poll(async () => (await get('/health')).status).toBe(200);
});

test('a backup brings back the pictures of a deleted volume', async () => {
  const bought = openai.books.length;
  await manual('Back up');
  await compose('down', '--volumes');
  await manual('Restore');
  await until(async () => (await get('/health')).status === 200);
  expect([(await original('a fox')).digest, openai.books.length]).toEqual([fox, bought]);
});

test("it moves to `pnpm ship` with its pictures, and the Swarm's Traefik gets a certificate by ACME too", async () => {
  const bought = openai.books.length;
  await manual('Move to `pnpm ship`');
  const stack = yaml('deploy/traefik.yml');
  const { traefik } = stack.services;
  const { volumes, ...override } = pebble.override(traefik);
  Object.assign(traefik, override, { volumes: [...traefik.volumes, ...volumes] });
  save('traefik.json', JSON.stringify(stack));
  const variables = ['ACME_EMAIL=you@example.com', `TRAEFIK_NODE=${TARGET.SWARM_NODE}`];
  await run('env', [...variables, ...'docker stack deploy --resolve-image never -c traefik.json traefik'.split(' ')]);

  saveDotenv({ ...settings, ...TARGET });
  const { code, output } = await ship();
  expect(code, output).toBe(0);
  expect(await original('a fox')).toMatchObject({ cache: 'HIT', digest: fox });
  expect(openai.books.length).toBe(bought);
});
