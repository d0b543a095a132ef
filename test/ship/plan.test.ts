import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { makePlan } from '../../deploy/ship/plan.ts';
import { makeRelease } from '../../deploy/ship/release.ts';
import { shippedValues } from '../../deploy/ship/server-settings.ts';
import { TARGET_NAMES } from '../../deploy/ship/target.ts';
import { CLUSTER, dotenv, folderWith, IMAGE, SETTINGS } from './setup.ts';

function plan(settings = {}, env = {}, files = {}) {
  const folder = folderWith({ '.env': dotenv({ ...SETTINGS, ...settings }), ...files });
  return makePlan({ SECRETS_DIR: folder, ...env }, folder);
}
const release = (settings = {}) => makeRelease(plan(settings), IMAGE, 'abc1234');
const server = (settings = {}) => release(settings).file.services.server;

test('all faults are listed at once, each once', () => {
  const { faults } = plan({ OPENAI_API_KEY: '', DOMAIN: '', IMAGE: 'Mine', SWARM_NODE: '', WAIT_SECONDS: 'soon' });
  for (const name of ['OPENAI_API_KEY', 'DOMAIN', 'IMAGE', 'SWARM_NODE', 'WAIT_SECONDS'])
    expect(faults.filter((fault) => fault.includes(name))).toHaveLength(1);
});

test("Mistral's API key ships as a secret, unless it is only in the shell", () => {
  const key = { MISTRAL_API_KEY: 'a-mistral-key' };
  expect(JSON.stringify(makeRelease(plan({}, key), IMAGE, 'abc1234'))).not.toMatch(/mistral/i);
  expect(JSON.stringify(server(key).secrets)).toContain('mistral_api_key');
  expect(JSON.stringify(server(key))).not.toContain('a-mistral-key');
});

test('REVIEW reaches the server, and needs ADMIN_TOKEN and a value that can be read', () => {
  const ADMIN_TOKEN = 'an-admin-token-for-tests';
  expect(server({ REVIEW: 'true', ADMIN_TOKEN }).environment.REVIEW).toBe('true');
  expect(plan({ REVIEW: 'true', ADMIN_TOKEN: '' }).faults).toEqual([expect.stringContaining('without ADMIN_TOKEN')]);
  expect(plan({ REVIEW: 'ture', ADMIN_TOKEN }).faults).toEqual([expect.stringContaining('shown without review')]);
});

test.each([
  ['DOMAIN', 'https://Img.Example.com/', 'img.example.com'],
  ['DOMAIN', 'bücher.example.', 'xn--bcher-kva.example'],
  ['IMAGE', 'registry.test:5000/me/magicimg:latest', 'registry.test:5000/me/magicimg'],
])('%s=%s means %s', (name, typed, meant) => {
  expect(plan({ [name]: typed, OPENAI_API_KEY: '' }).target[name]).toBe(meant);
});

test.each([
  ['DOMAIN', 'example.com/images'],
  ['DOMAIN', 'example.com:8443'],
  ['DOMAIN', 'a.example,b.example'],
  ['DOMAIN', '203.0.113.7'],
  ['IMAGE', 'magicimg'],
  ['IMAGE', IMAGE],
  ['STACK_NAME', 'my.site'],
  ['SWARM_CONTEXT', 'ssh://me@server'],
  ['REPLICAS', '0'],
  ['REPLICAS', '3'],
])('%s=%s is refused by name', (name, value) => {
  expect(plan({ [name]: value }).faults).toEqual([expect.stringMatching(`^${name} `)]);
});

test('a line that would be dropped is a fault, since the ship would go to another Swarm', () => {
  expect(plan({ '$env:SWARM_CONTEXT': 'production' }).faults).toEqual([
    '.env, line 5: write it as SWARM_CONTEXT=value.',
  ]);
});

test.each(['utf8', 'utf16le'] as const)('values arrive intact from %s with CRLF', (encoding) => {
  const text = `\uFEFF${dotenv(SETTINGS)}SIGNING_SECRET='$HOME "#1" \\n é $$ long' # ours\nDAILY_BUDGET_USD = "$7"\n`;
  const made = plan({}, {}, { '.env': Buffer.from(text.replaceAll('\n', '\r\n'), encoding) });
  expect(made.faults).toEqual([]);
  expect(shippedValues(made.shipped)).toEqual({
    OPENAI_API_KEY: SETTINGS.OPENAI_API_KEY,
    SIGNING_SECRET: '$HOME "#1" \\n é $$ long',
    DAILY_BUDGET_USD: '$7',
  });
  expect(makeRelease(made, IMAGE, undefined).file.services.server.environment.DAILY_BUDGET_USD).toBe('$$7');
});

test("the laptop's own settings, its shell's proxy and unknown names stay behind", () => {
  const local = { HOST: '::1', PORT: '80', CACHE_DIR: 'here', RELEASE: 'mine', OTHER: 'x', NO_PROXY: 'internal' };
  const { shipped } = plan(local, { HTTPS_PROXY: 'http://office:3128', http_proxy: 'not a URL' });
  expect(Object.keys(shippedValues(shipped))).toEqual(['NO_PROXY', 'OPENAI_API_KEY']);
});

test.each([
  [{ DAILY_BUDGET: '1' }, 'Rename it to DAILY_BUDGET_USD'],
  [{ STACKNAME: 'blog' }, 'Rename it to STACK_NAME'],
  [{ SIGNING_SECRET: '$(openssl rand -hex 32)' }, 'SIGNING_SECRET holds shell syntax'],
])('%o, which is a warning at start, is a fault', (settings, fault) => {
  expect(plan(settings).faults).toEqual([expect.stringContaining(fault)]);
});

test("a base URL's query may hold an API key, so it travels as a secret", () => {
  const settings = { OPENAI_BASE_URL: 'https://gateway.test/v1?key=hunter2' };
  expect(shippedValues(plan(settings).shipped)).toMatchObject(settings);
  expect(JSON.stringify(release(settings))).not.toContain('hunter2');
});

test('the content of MODELS_FILE travels as a secret', () => {
  const files = { 'models.json': '\uFEFF// Ours\r\n[{ "id": "flux-2-pro", "price": 0.5, }]' };
  const { shipped, faults } = plan({ MODELS_FILE: 'models.json' }, {}, files);
  expect(faults).toEqual([]);
  expect(shipped.secrets[1]).toMatchObject({ setting: 'MODELS_FILE', value: '[{"id":"flux-2-pro","price":0.5}]' });
  expect(plan({ MODELS_FILE: 'absent.json' }).faults).toEqual([expect.stringContaining('MODELS_FILE')]);
});

test('a key is mounted under a constant name, from a secret named by its content', () => {
  const [made, again, rotated] = [release(), release(), release({ OPENAI_API_KEY: 'sk-another' })];
  expect(JSON.stringify(made)).not.toContain(SETTINGS.OPENAI_API_KEY);
  expect(again).toEqual(made);
  expect(rotated.secrets).not.toEqual(made.secrets);
  expect(rotated.file.services.server.secrets).toMatchObject([
    { source: rotated.secrets[0], target: 'openai_api_key' },
  ]);
  expect(new Set([made.id, rotated.id, release({ LOG_LEVEL: 'debug' }).id]).size).toBe(3);
});

test('with S3 and Redis, REPLICAS tasks run on any node, and the credentials are secrets', () => {
  const made = plan({ ...CLUSTER, S3_BUCKET: 's3://pictures/', REPLICAS: '3' });
  expect([made.bucket, made.shipped.environment.S3_BUCKET]).toEqual(['pictures', 'pictures']);
  const { file } = makeRelease(made, IMAGE, undefined);
  expect(made.faults).toEqual([]);
  expect(file.services.server.deploy).toMatchObject({ replicas: 3, placement: { constraints: [] } });
  const targets = file.services.server.secrets?.map(({ target }) => target);
  expect(targets).toEqual(expect.arrayContaining(['redis_url', 's3_access_key_id', 's3_secret_access_key']));
  expect(JSON.stringify(file)).not.toMatch(/redis-password|the-access-key|the-secret-key/);
  const mixed = makeRelease(made, IMAGE, undefined, 'aarch64').file.services.server;
  expect(mixed.deploy.placement.constraints).toEqual(['node.platform.arch == aarch64']);
});

test('the memory limit and the stop grace follow the settings', () => {
  expect(server({ MEMORY_CACHE_MB: '16' }).deploy.resources.limits.memory).toBe('1024M');
  expect(server({ MEMORY_CACHE_MB: '2176' }).deploy.resources.limits.memory).toBe('3072M');
  expect(server({ SHUTDOWN_LINGER_SECONDS: '120' }).stop_grace_period).toBe('400s');
});

test('settings that suit only a laptop do not weaken the stack', () => {
  const settings = { TRUSTED_PROXIES: '0', SHUTDOWN_LINGER_SECONDS: '0', ALLOWED_REFERERS: 'example.com' };
  expect(server(settings).environment).toMatchObject({ TRUSTED_PROXIES: '1', SHUTDOWN_LINGER_SECONDS: '20' });
  expect(plan(settings).warnings).toHaveLength(2);
  expect(server({ TRUSTED_PROXIES: '2' }).environment.TRUSTED_PROXIES).toBe('2');
});

test.each([
  [{ OPENAI_BASE_URL: 'http://localhost:8080/v1' }, {}, 'OPENAI_BASE_URL is a loopback'],
  [{ BFL_BASE_URL: 'http://[::1]:8080' }, {}, 'BFL_BASE_URL is a loopback'],
  [{ HTTPS_PROXY: '127.0.0.1:3128' }, {}, 'HTTPS_PROXY is a loopback'],
  [{ ALLOWED_REFERERS: '' }, {}, 'Neither SIGNING_SECRET nor ALLOWED_REFERERS'],
  [{}, { OPENAI_API_KEY: 'sk-of-the-shell' }, 'OPENAI_API_KEY is exported in this shell'],
])('%o with %o exported gets a warning', (settings, env, warning) => {
  expect(plan({ ALLOWED_REFERERS: 'localhost', ...settings }, env).warnings).toEqual([
    expect.stringContaining(warning),
  ]);
});

test.each(['docs/deploy.md', '.env.example'])('%s names every setting of ship', (file) => {
  const text = readFileSync(file, 'utf8');
  expect(TARGET_NAMES.filter((name) => !text.includes(name))).toEqual([]);
});
