import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { publish } from '../../deploy/compose/publish.ts';
import { writeRoute } from '../../deploy/compose/route.ts';
import { checkCheckout } from '../../deploy/compose/settings.ts';
import { loadSettings } from '../../src/config/load.ts';
import { readTheme } from '../../src/theme/current.ts';
import { folderWith } from './setup.ts';

const KEY = 'OPENAI_API_KEY=sk-one\n';
const PUBLIC = { DOMAIN: 'img.example.com' };
const yaml = (file: string) => parse(readFileSync(file, 'utf8'), { merge: true });

/** What `docker compose up` does with a checkout, and the settings that the server then starts with. */
async function up(checkout: string, env = {}, volume = folderWith({})) {
  const warnings: string[] = [];
  const checked = await checkCheckout({ MEMORY_LIMIT_MB: '1024', ...env }, checkout, (text) => warnings.push(text));
  const isNew = await publish(checked, volume);
  const inImage = { HOST: '0.0.0.0', PORT: '3456', CACHE_DIR: '/app/.cache', SECRETS_DIR: join(volume, 'current') };
  const { settings } = loadSettings({ offline: false, env: inImage, folder: volume, warn: () => {} });
  return { settings, warnings, isNew };
}

async function faultsOf(checkout: string, env = {}) {
  return (await up(checkout, env).catch((error) => error)).faults?.join('\n');
}

test("the server gets .env as it would read it, with its files and without the laptop's own values", async () => {
  const checkout = folderWith({
    '.env': `\uFEFFexport gemini_api_key = "g$one" # ours\r\nSIGNING_SECRET='pa$$word#\${of}16-letters'\r\nDAILY_BUDGET_USD=$7
HOST=127.0.0.1\nPORT=8080\nCACHE_DIR=~/pictures\nSHUTDOWN_LINGER_SECONDS=600\nMODELS_FILE=models.json\nSECRETS_DIR=.\nRELEASE=r1`,
    admin_token: 'a-token-from-a-file\n',
    'models.json': '// Ours\n[{ "id": "house", "kind": "compatible", "price": 0.25 }]',
    'magicimg.theme.yaml': 'presets:\n  og: { w: 120, h: 63, logo: { file: brand/logo.jpg } }\n',
  });
  mkdirSync(join(checkout, 'brand'));
  writeFileSync(join(checkout, 'brand/logo.jpg'), readFileSync('docs/card.jpg'));
  const { settings } = await up(checkout);
  expect(settings).toMatchObject({
    GEMINI_API_KEY: 'g$one',
    SIGNING_SECRET: [`pa$$word#\${of}16-letters`],
    ADMIN_TOKEN: ['a-token-from-a-file'],
    DAILY_BUDGET_USD: 7,
    MODELS_FILE: '[{"id":"house","kind":"compatible","price":0.25}]',
    RELEASE: 'r1',
    HOST: '0.0.0.0',
    PORT: 3456,
    CACHE_DIR: '/app/.cache',
    SHUTDOWN_LINGER_SECONDS: 0,
    TRUSTED_PROXIES: 0,
  });
  expect(settings.THEME_FILE).not.toContain(checkout);
  expect([...(await readTheme(settings.THEME_FILE)).files.keys()]).toEqual(['brand/logo.jpg']);
});

test('only a change is new, and it leaves nothing of the old settings', async () => {
  const checkout = folderWith({ '.env': `${KEY}ADMIN_TOKEN=the-token-that-leaked` });
  const volume = folderWith({});
  expect([(await up(checkout, {}, volume)).isNew, (await up(checkout, {}, volume)).isNew]).toEqual([true, false]);
  writeFileSync(join(checkout, '.env'), KEY);
  const { isNew, settings } = await up(checkout, {}, volume);
  expect([isNew, settings.ADMIN_TOKEN, readdirSync(volume).length]).toEqual([true, undefined, 2]);
});

test('with DOMAIN the proxy is trusted, an open budget warns, and a likely mistake fails', async () => {
  expect(await up(folderWith({ '.env': `${KEY}TRUSTED_PROXIES=0` }), PUBLIC)).toMatchObject({
    settings: { TRUSTED_PROXIES: 1 },
    warnings: [expect.stringContaining('anyone can spend')],
  });
  const behindCdn = `${KEY}TRUSTED_PROXIES=2\nALLOWED_REFERERS=example.com\nOPENAI_BASE_URL=http://localhost:8080
BFL_BASE_URL=http://host.docker.internal:8081`;
  expect(await up(folderWith({ '.env': behindCdn }), PUBLIC)).toMatchObject({
    settings: { TRUSTED_PROXIES: 2 },
    warnings: [expect.stringContaining('OPENAI_BASE_URL is a loopback address')],
  });
  const misspelt = folderWith({ '.env': `${KEY}DAILY_BUDGET=1` });
  expect((await up(misspelt)).warnings).toEqual([expect.stringContaining('Rename it to DAILY_BUDGET_USD')]);
  expect(await faultsOf(misspelt, PUBLIC)).toContain('Rename it to DAILY_BUDGET_USD');
  expect(await faultsOf(folderWith({ '.env': `${KEY}REVIEW=true` }), PUBLIC)).toContain('without ADMIN_TOKEN');
});

test.each([
  ['', 'No provider'],
  [`${KEY}SECRETS_DIR=/nowhere/secrets`, 'SECRETS_DIR must be a relative path inside the checkout'],
  [`${KEY}MODELS_FILE=../no-models.json`, 'MODELS_FILE must be a relative path inside the checkout'],
  [`${KEY}THEME_FILE=absent.yaml`, 'absent.yaml'],
  [`${KEY}MEMORY_CACHE_MB=512`, 'Set MEMORY_LIMIT_MB=1408'],
  [`${KEY}COMPOSE_PROFILES=HTTPS`, 'Write exactly COMPOSE_PROFILES=https'],
])('the check refuses %j', async (text, fault) => {
  expect(await faultsOf(folderWith({ '.env': text }))).toContain(fault);
});

test('a missing .env is named, and so is a file that links out of the checkout', async () => {
  const checkout = folderWith({});
  expect(await faultsOf(checkout)).toContain('There is no .env');
  for (const name of ['.env', 'magicimg.theme.yaml']) {
    symlinkSync(`/nowhere/${name}`, join(checkout, name));
    expect(await faultsOf(checkout)).toContain(`${name} is a link`);
  }
});

test("Traefik's route has the domain in its plain form, needs one, and goes with it", async () => {
  const profile = { COMPOSE_PROFILES: 'https' };
  const withDomain = (domain: string) => folderWith({ '.env': `${KEY}DOMAIN="${domain}"` });
  expect(await faultsOf(withDomain(''), profile)).toContain('DOMAIN is not set');
  expect(await faultsOf(withDomain('a.test`) || Host(`b.test'))).toContain('must be one host name');
  const routes = folderWith({});
  const route = async (domain: string) =>
    writeRoute((await checkCheckout({}, withDomain(domain), () => {})).domain, routes);
  await route('https://Bücher.example/');
  expect(yaml(join(routes, 'magicimg.yml')).http.routers.magicimg.rule).toBe('Host(`xn--bcher-kva.example`)');
  await route('');
  expect(readdirSync(routes)).toEqual([]);
});

test('compose.yaml keeps in step with the two stacks', () => {
  const { server, traefik } = yaml('compose.yaml').services;
  const shared = ({ image, command }) => [
    image,
    ...command.filter((flag) => !flag.startsWith('--providers.')).map((flag) => flag.replace(/\$\{(\w+).*/, '$1')),
  ];
  expect(shared(traefik)).toEqual(shared(yaml('deploy/traefik.yml').services.traefik));
  const { init, read_only, cap_drop, stop_grace_period, logging, volumes, deploy } =
    yaml('docker-compose.yml').services.server;
  expect(server).toMatchObject({ init, read_only, cap_drop, stop_grace_period, logging });
  expect(server.volumes.at(-1)).toEqual(volumes.at(-1));
  expect(server.mem_limit).toContain(Number.parseInt(deploy.resources.limits.memory, 10));
});

test('the check imports only packages that the image has', () => {
  const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
  const files = new Set(['deploy/compose/main.ts']);
  const packages = new Set<string>();
  for (const file of files)
    for (const [, name] of readFileSync(file, 'utf8').matchAll(/(?:from |import\()'([^']+)'[;)]/g))
      if (name.startsWith('.')) files.add(join(dirname(file), name));
      else if (!name.startsWith('node:')) packages.add(name.split('/', name.startsWith('@') ? 2 : 1).join('/'));
  expect([...packages]).toContain('dotenv');
  expect([...packages].filter((name) => !dependencies[name])).toEqual([]);
});
