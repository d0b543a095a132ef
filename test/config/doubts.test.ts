// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these are a shell's variables
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { doubtsAbout } from '../../src/config/doubts.ts';
import { loadSettings } from '../../src/config/load.ts';
import { nearMissFinder } from '../../src/config/near-miss.ts';
import { SETTING_NAMES } from '../../src/config/settings.ts';
import { scratchFolder } from '../app.ts';

function load(files, env = {}) {
  const [folder, doubts] = [scratchFolder(), []];
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  const all = { SECRETS_DIR: 'secrets', HOME: join(folder, 'home'), ...env };
  const { settings } = loadSettings({ offline: true, folder, env: all, warn: (doubt) => doubts.push(doubt) });
  return { settings, doubts, folder };
}

const meantBy = nearMissFinder(SETTING_NAMES);

test.each([
  ['DAILY_BUDGET_USD', 'DAILY_BUDGET DAILY_BUDGET_DOLLARS DAILY_BUGDET_USD DIALY_BUDGET DAILY-BUDGET-USD'],
  ['ALLOWED_REFERERS', 'ALLOWED_REFERRERS ALLOWED_REFERRER ALLOWED_REFERER ALLOW_REFERERS'],
  ['SIGNING_SECRET', 'SIGNING_SECRETS SIGN_SECRET SINGING_SECRET SIGNINGSECRET MAGICIMG_SIGNING_SECRET'],
  ['MISSES_PER_MINUTE', 'MISSES_PER_MIN MISS_PER_MINUTE'],
  ['TRUSTED_PROXIES', 'TRUSTED_PROXY TRUST_PROXIES'],
  ['OPENAI_API_KEY', 'OPEN_AI_API_KEY OPENAI_APIKEY OPENAPI_API_KEY'],
  ['MEMORY_CACHE_MB', 'MEMORY_CACHE MEMORY_CACHE_GB'],
])('%s is meant by %s', (setting, typed) => {
  for (const name of typed.split(' ')) expect(meantBy(name), name).toBe(setting);
});

test("ordinary variables, and another app's, resemble no setting", () => {
  const names = `HOME HOSTNAME HOSTS POST PORTS RELEASES LOGNAME LOGLEVEL LOG_FILE CCACHE_DIR SCCACHE_DIR CACHE_DIRECTORY
    CACHE_DRIVER CACHE_TTL CACHE_SIZE FTP_PROXY ALL_PROXY NPM_PROXY GOPROXY REDIS_URI REDIS_HOST REDIS_PORT DATABASE_URL
    R2_BUCKET B2_REGION AWS_REGION AWS_ACCESS_KEY_ID R2_SECRET_ACCESS_KEY FAL_API_KEY HF_API_KEY OPENAI_ORG_ID
    GEMINI_MODELS AZURE_OPENAI_API_KEY OPENAI_API_VERSION ALLOWED_HOSTS ALLOWED_ORIGINS ALLOWED_METHODS ADMIN_EMAIL
    SESSION_SECRET SLACK_SIGNING_SECRET SECRET_KEY NEXT_PUBLIC_BASE_URL MAGICIMG_URL MAGICIMG_PORT MAGICIMG_TUNED port`;
  expect(names.split(/\s+/).filter(meantBy)).toEqual([]);
});

test.each([
  [{ '.env': '# Mine\nexport daily_budget=1' }, {}, /^daily_budget \(\.env, line 2\) .* to DAILY_BUDGET_USD\./],
  [{ '.env': 'DAILY BUDGET USD = 1' }, {}, /line 1.* to DAILY_BUDGET_USD\./],
  [{}, { ALLOWED_REFERRERS: 'a.test' }, /in the environment.* to ALLOWED_REFERERS\./],
  [{}, { daily_budget_usd: '1' }, /in the environment.* to DAILY_BUDGET_USD\./],
  [{ 'secrets/signing_secret.txt': 'x' }, {}, /^The file signing_secret\.txt .* to signing_secret\./],
  [{ 'secrets/admin-token': 'x' }, {}, /^The file admin-token .* to admin_token\./],
])('%o with %o is a doubt', (files, env, doubt) => {
  expect(load(files, env).doubts).toEqual([expect.stringMatching(doubt)]);
});

test('a near miss is no doubt if it is empty, a comment, or beside the setting itself', () => {
  const text = 'DAILY_BUDGET=9\nDAILY_BUDGET_USD=1\nSIGNING_SECRETS=\n# ADMIN_TOKENS=a\nadmin_token=';
  expect(load({ '.env': text, 'secrets/bfl_api_key': '' }, { https_proxy: 'a:1', SIGN_SECRET: '' }).doubts).toEqual([]);
});

test.each([
  'SIGNING_SECRET=$(openssl rand -hex 32)',
  'SIGNING_SECRET="$(cat /etc/hunter2)"',
  'SIGNING_SECRET=`head -c 32 /etc/hunter2`',
  'SIGNING_SECRET=openssl rand -hex 32',
  'SIGNING_SECRET=${{ secrets.hunter2 }}',
  'ADMIN_TOKEN=${MY_TOKEN:-hunter2}',
  'BFL_API_KEY=$MY_KEY',
  'HTTPS_PROXY=http://me:$PASSWORD@proxy:3128',
  'CACHE_DIR=$HOME/pictures',
  'CACHE_DIR=%APPDATA%\\pictures',
  'CACHE_DIR=~me/pictures',
])('%s is a doubt, which does not quote the value', (line) => {
  const { doubts } = load({ '.env': line });
  expect(doubts).toEqual([expect.stringContaining(`${line.split('=')[0]} holds shell syntax`)]);
  expect(doubts[0]).not.toContain('hunter2');
});

test('dollars and generated passwords are not shell syntax', () => {
  expect(load({ '.env': 'DAILY_BUDGET_USD=$5\nSIGNING_SECRET=$2b$12$abcdefghijklmnop' }).doubts).toEqual([]);
  const passwords = fc.sample(fc.stringMatching(/^[!-~]{32}$/), { seed: 1, numRuns: 2000 });
  expect(passwords.filter((ADMIN_TOKEN) => doubtsAbout(['ADMIN_TOKEN'], { ADMIN_TOKEN }, []).length > 0)).toEqual([]);
});

test('~ is the home folder in every path', () => {
  const files = { 'home/models.json': '[]', 'home/keys/bfl_api_key': 'key', '~/pictures/stray': '' };
  const env = { CACHE_DIR: '~/pictures', MODELS_FILE: '~/models.json', SECRETS_DIR: '~/keys' };
  const { settings, doubts, folder } = load(files, env);
  const [CACHE_DIR, MODELS_FILE] = ['home/pictures', 'home/models.json'].map((path) => join(folder, path));
  expect(settings).toMatchObject({ CACHE_DIR, MODELS_FILE, BFL_API_KEY: 'key' });
  expect(doubts).toEqual([]);
});

test('a store that is already in a folder named ~ stays in use', () => {
  const { settings, folder } = load({ '~/pictures/format.json': '{"format":1}' }, { CACHE_DIR: '~/pictures' });
  expect(settings.CACHE_DIR).toBe(join(folder, '~/pictures'));
});
