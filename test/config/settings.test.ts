import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'dotenv';
import { expect, test } from 'vitest';
import { loadSettings } from '../../src/config/load.ts';
import { parseSettings, SETTING_NAMES } from '../../src/config/settings.ts';
import { scratchFolder } from '../app.ts';
import { ENV_EXAMPLE, withProviders } from './env-example.ts';

function load(files, env = {}, offline = true) {
  const folder = scratchFolder();
  mkdirSync(join(folder, 'secrets'));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return loadSettings({ offline, folder, env: { SECRETS_DIR: 'secrets', ...env } }).settings;
}

function faultsOf(...args) {
  try {
    load(...args);
  } catch (error) {
    return error.faults;
  }
  return [];
}

test('a secret wins over the environment, and that over .env; empty is unset at each level', () => {
  const files = {
    '.env': 'BFL_API_KEY=dotenv\nOPENAI_API_KEY=dotenv\nPORT=1\nWAIT_SECONDS=\n',
    'secrets/bfl_api_key': ' secret\n',
    'secrets/openai_api_key': '\n',
  };
  expect(load(files, { BFL_API_KEY: 'env', OPENAI_API_KEY: ' env ', PORT: ' ' })).toMatchObject({
    BFL_API_KEY: 'secret',
    OPENAI_API_KEY: 'env',
    PORT: 1,
    WAIT_SECONDS: 90,
  });
});

const SAVED_AS = {
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  'a BOM': (text) => `\ufeff${text}`,
  'UTF-16 from PowerShell': (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le'),
  'UTF-16 without a BOM': (text) => Buffer.from(text, 'utf16le'),
  'big-endian UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
};

test.each(Object.entries(SAVED_AS))('files with %s read as clean ones', (_name, save) => {
  const files = {
    '.env': save('PORT=8080\nSIGNING_SECRET="sécret # of $ixteen"\n'),
    'secrets/bfl_api_key': save('key\n'),
  };
  expect(load(files)).toMatchObject({ PORT: 8080, SIGNING_SECRET: ['sécret # of $ixteen'], BFL_API_KEY: 'key' });
});

test.each([
  ['PORT=1\nSIGNING_SECRET=0123456789abcdef#tail', /line 2: # would start a comment inside SIGNING_SECRET/],
  ['DAILY_BUDGET_USD 1', /line 1: write it as DAILY_BUDGET_USD=value/],
  ['$env:DAILY_BUDGET_USD="1"', /line 1: write it as/],
  ['SIGNING_SECRET=“0123456789abcdef”', /line 1: SIGNING_SECRET is in curly quotes/],
  [Buffer.from('PORT=1\nSIGNING_SECRET=s\xe9cret-of-16-chars', 'latin1'), /line 2, is not UTF-8/],
  [Buffer.concat([Buffer.from('PORT=1\n'), Buffer.from('DAILY_BUDGET_USD=1\n', 'utf16le')]), /mixes encodings/],
])('a .env line that would be misread is a fault (%#)', (content, fault) => {
  expect(faultsOf({ '.env': content })).toEqual([expect.stringMatching(fault)]);
});

test('all faults are listed at once, and no value is shown', () => {
  const env = {
    PORT: '70000',
    DAILY_BUDGET_USD: '5,50',
    ADMIN_TOKEN: 'hunter2',
    BFL_BASE_URL: 'https://me:hunter2@bfl',
    FLUX_MODEL: 'flux-9',
    AUTO_FORMATS: 'gif',
  };
  const faults = faultsOf({}, env, false);
  expect(faults).toHaveLength(7);
  for (const name of Object.keys(env)) expect(faults).toContainEqual(expect.stringContaining(name));
  expect(faults).toContainEqual(expect.stringMatching(/BFL_API_KEY or OPENAI_API_KEY.*--offline/));
  expect(faults.join()).not.toContain('hunter2');
});

test('another OpenAI base is a provider without a key; the usual one with a slash is not', () => {
  expect(faultsOf({}, { OPENAI_BASE_URL: 'http://localhost:8080/v1' }, false)).toEqual([]);
  expect(faultsOf({}, { OPENAI_BASE_URL: 'https://API.openai.com/v1/' }, false)).toHaveLength(1);
});

test("a provider's base URL keeps its query; a bucket's endpoint may have none", () => {
  const OPENAI_BASE_URL = 'https://Mine.openai.azure.com/openai/v1/?api-version=2025-04-01-preview&to=a@b/';
  expect(load({}, { OPENAI_BASE_URL, BFL_BASE_URL: 'https://gateway.test/?' })).toMatchObject({
    OPENAI_BASE_URL: 'https://mine.openai.azure.com/openai/v1?api-version=2025-04-01-preview&to=a@b/',
    BFL_BASE_URL: 'https://gateway.test',
  });
  expect(() => parseSettings({ S3_ENDPOINT: 'https://s3.test?a=b' })).toThrow('S3_ENDPOINT');
  expect(() => parseSettings({ OPENAI_BASE_URL: 'https://a.test?a=b#c' })).toThrow('OPENAI_BASE_URL');
});

test('values are read as people type them', () => {
  const env = {
    DAILY_BUDGET_USD: '$0.50',
    PROVIDER_ORDER: 'DALLE, bfl,',
    ALLOWED_REFERERS: 'https://Example.com/, *.bücher.example, localhost:5173',
    LOG_LEVEL: 'DEBUG',
    https_proxy: 'proxy:3128',
  };
  expect(load({ '.env': 'export port = 81 # mine' }, env)).toMatchObject({
    PORT: 81,
    DAILY_BUDGET_USD: 0.5,
    PROVIDER_ORDER: ['openai', 'flux'],
    ALLOWED_REFERERS: ['example.com', '*.xn--bcher-kva.example', 'localhost'],
    LOG_LEVEL: 'debug',
    HTTPS_PROXY: 'http://proxy:3128',
  });
  expect(parseSettings({ DAILY_BUDGET_USD: 'Unlimited' }).DAILY_BUDGET_USD).toBe(Number.POSITIVE_INFINITY);
});

test('the providers in .env.example are current: `pnpm schema` writes them', () => {
  const text = readFileSync(ENV_EXAMPLE, 'utf8');
  expect(text).toBe(withProviders(text));
});

test('.env.example and the docs have every setting, with its true default', () => {
  const [example, page] = ['.env.example', 'docs/settings.md'].map((name) =>
    readFileSync(new URL(`../../${name}`, import.meta.url), 'utf8'),
  );
  const shown = parse(example.replace(/^# (?=[A-Z0-9_]+=)/gm, ''));
  const defaults = parseSettings({});
  expect(Object.values(parse(example)).filter(Boolean)).toEqual([]);
  for (const name of SETTING_NAMES) {
    expect(shown, name).toHaveProperty(name);
    expect(page).toContain(`\`${name}\``);
    if (name in defaults) expect(shown[name], name).toBe(String(defaults[name]));
  }
});
