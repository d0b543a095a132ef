import { join } from 'node:path';
import { expect, test } from 'vitest';
import { rollbackRisks } from '../../deploy/ship/guards.ts';
import { makePlan } from '../../deploy/ship/plan.ts';
import { makeRelease } from '../../deploy/ship/release.ts';
import { planTheme } from '../../deploy/ship/theme.ts';
import { parseSettings } from '../../src/config/settings.ts';
import { dotenv, folderWith, IMAGE, SETTINGS } from './setup.ts';

const SIGNED = { SIGNING_SECRET: 'the-first-signing-secret' };
const models = (price: number) => ({ MODELS_FILE: `[{"id":"ours","kind":"compatible","price":${price}}]` });

function releaseWith(settings: object) {
  const folder = folderWith({ '.env': dotenv({ ...SETTINGS, ...settings }) });
  return makeRelease(makePlan({ SECRETS_DIR: folder }, folder), IMAGE, undefined);
}

test.each([
  // The earlier release's settings, the later one's, and what a rollback would bring back.
  [{}, { OPENAI_API_KEY: 'sk-rotated' }, 'an old OPENAI_API_KEY'],
  [{ BFL_API_KEY: 'leaked-and-removed' }, {}, 'an old BFL_API_KEY'],
  [{}, { DOMAIN: 'other.test' }, 'the DOMAIN pictures.test'],
  [{}, { SWARM_NODE: 'another' }, 'the pictures on node lab'],
  [{}, SIGNED, 'a release without SIGNING_SECRET'],
  [{}, { ALLOWED_REFERERS: 'a.test' }, 'a release without ALLOWED_REFERERS'],
  [{ ALLOWED_REFERERS: 'a.test,b.test' }, { ALLOWED_REFERERS: 'a.test' }, 'ALLOWED_REFERERS=a.test,b.test'],
  [{}, { ALLOWED_MODELS: 'openai' }, 'a release without ALLOWED_MODELS'],
  [{ DAILY_BUDGET_USD: '$20' }, {}, 'DAILY_BUDGET_USD=$20'],
  [{ DAILY_BUDGET_USD: 'unlimited' }, { DAILY_BUDGET_USD: '900' }, 'DAILY_BUDGET_USD=unlimited'],
  [{}, { MISSES_PER_MINUTE: '0' }, 'a release without MISSES_PER_MINUTE'],
  [{ TRUSTED_PROXIES: '2' }, {}, 'TRUSTED_PROXIES=2'],
  [{ PRESETS_ONLY: 'false' }, { PRESETS_ONLY: 'true' }, 'PRESETS_ONLY=false'],
  [models(0.01), models(0.5), 'other prices in MODELS_FILE'],
])('from %j to %j, going back is a risk', (earlier, later, risk) => {
  expect(rollbackRisks(releaseWith(earlier), releaseWith(later))).toEqual([risk]);
});

test('going back to stricter guards and fewer secrets is no risk', () => {
  const strict = { DAILY_BUDGET_USD: '1', MISSES_PER_MINUTE: '9', ALLOWED_REFERERS: 'a.test', PRESETS_ONLY: 'true' };
  const looser = { ALLOWED_REFERERS: 'b.test,https://a.test/', BFL_API_KEY: 'a-new-one', CACHE_SECONDS: '5' };
  expect(rollbackRisks(releaseWith({ ...SIGNED, ...strict }), releaseWith({ ...SIGNED, ...looser }))).toEqual([]);
});

test.each(['PRESETS_ONLY', 'REVIEW'])('release 0.1 ignores %s, even where its stack file sets it', (name) => {
  const [earlier, later] = [{ ...releaseWith({}), guards: undefined }, releaseWith({})];
  for (const { file } of [earlier, later]) file.services.server.environment[name] = 'true';
  expect(rollbackRisks(earlier, later)).toEqual([`code that ignores ${name}`]);
});

test('a style that was open to anyone is a risk where purchases are guarded', async () => {
  async function withStyle(settings: object, style: string) {
    const THEME_FILE = join(folderWith({ 'theme.yaml': `styles: {avatar: {${style}}}` }), 'theme.yaml');
    const { openStyles } = await planTheme({ ...parseSettings({}), THEME_FILE }, []);
    return { ...releaseWith(settings), openStyles };
  }
  const open = await withStyle(SIGNED, 'open: {prompts: [fox, owl]}');
  expect(rollbackRisks(open, await withStyle(SIGNED, 'open: {prompts: [owl, fox]}'))).toEqual([]);
  expect(rollbackRisks(open, await withStyle(SIGNED, 'open: {prompts: [fox]}'))).toEqual([
    'what the style avatar left open to anyone',
  ]);
  expect(rollbackRisks(await withStyle({}, 'open: {prompts: [fox]}'), await withStyle({}, ''))).toEqual([]);
});
