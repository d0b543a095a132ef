import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { makePlan } from '../../deploy/ship/plan.ts';
import { inspectSettings, loadSettings } from '../../src/config/load.ts';
import { withoutShellKeys } from '../../src/config/opt-in.ts';
import { scratchFolder } from '../app.ts';

function folderWith(dotenv: string) {
  const folder = scratchFolder();
  writeFileSync(join(folder, '.env'), `SECRETS_DIR=.\n${dotenv}`);
  return folder;
}

test.each([
  ['', {}, false],
  ['FAL_KEY=', {}, false],
  ['PROVIDER_ORDER=flux,gemini', {}, false],
  ['FAL_KEY=in-the-file', {}, true],
  ['PROVIDER_ORDER=flux, Fal', {}, true],
  ['', { PROVIDER_ORDER: 'fal' }, true],
])('with %j in .env and %j, a FAL_KEY of the shell is kept: %s', (dotenv, more, isKept) => {
  const shell = { FAL_KEY: 'in-the-shell', FAL_MODEL: 'fal-ai/z-image/turbo', OPENAI_API_KEY: 'k', ...more };
  const { env, notices } = withoutShellKeys(shell, folderWith(dotenv));
  expect(env).toEqual(isKept ? shell : { OPENAI_API_KEY: 'k' });
  expect(notices).toEqual(
    isKept ? [] : [expect.stringMatching(/^FAL_KEY is only in this shell.*fal in PROVIDER_ORDER/)],
  );
});

test.each([
  ['a command', { offline: true }, '', false],
  ['a server with another provider', { offline: false }, 'BFL_API_KEY=k', false],
  ['a server with a later provider', { offline: false }, 'FAL_KEY=k', false],
  ['a server with no other provider', { offline: false }, '', true],
  ['a server that asks for it', { offline: false }, 'BFL_API_KEY=k\nPROVIDER_ORDER=flux,gemini', true],
  ['an app that passes its settings', { offline: true, envOnly: true }, '', true],
])("%s, and the shell's GEMINI_API_KEY", (_who, options, dotenv, isUsed) => {
  const warnings = [];
  const env = { GEMINI_API_KEY: 'g' };
  const { settings } = loadSettings({ ...options, env, folder: folderWith(dotenv), warn: (w) => warnings.push(w) });
  expect([settings.GEMINI_API_KEY, warnings.length]).toEqual(isUsed ? ['g', 0] : [undefined, 1]);
});

test("another program's COMFYUI_URL does not stop a start, unless a workflow is set too", () => {
  const folder = folderWith('BFL_API_KEY=k\nCOMFYUI_URL=127.0.0.1:8188');
  const inspect = (env) => inspectSettings({ offline: false, env, folder });
  expect(inspect({})).toMatchObject({ faults: [], doubts: [expect.stringContaining('ComfyUI is not used')] });
  expect(inspect({ COMFYUI_WORKFLOW: 'a.json' }).faults).toContainEqual(expect.stringContaining('COMFYUI_URL must'));
});

test("ship sends the API keys of .env as secrets, and warns of the shell's", () => {
  const folder = folderWith('FAL_KEY=a\nOPENROUTER_API_KEY=b\nREPLICATE_API_TOKEN=c');
  const { shipped, warnings } = makePlan({ GEMINI_API_KEY: 'd', GEMINI_MODEL: 'gemini-3-pro-image' }, folder);
  expect(shipped.secrets.map(({ setting }) => setting)).toEqual([
    'OPENROUTER_API_KEY',
    'FAL_KEY',
    'REPLICATE_API_TOKEN',
  ]);
  expect(shipped.environment).toEqual({});
  expect(warnings[0]).toContain('GEMINI_API_KEY is only in this shell');
});

test("another program's settings do not stop a start, unless the family was asked for", () => {
  const folder = folderWith('BFL_API_KEY=k\nGEMINI_MODEL=gemini-2.5-pro');
  const inspect = (env) => inspectSettings({ offline: false, env, folder });
  expect(inspect({})).toMatchObject({ faults: [], doubts: [] });
  const withKey = inspect({ GEMINI_API_KEY: 'k' });
  expect(withKey).toMatchObject({ faults: [], doubts: [expect.stringMatching(/^GEMINI_MODEL names.*not used\.$/)] });
  expect(withKey.settings.GEMINI_API_KEY).toBeUndefined();
  expect(inspect({ GEMINI_API_KEY: 'k', PROVIDER_ORDER: 'gemini' }).faults).toEqual([
    expect.stringContaining('GEMINI_MODEL names gemini-2.5-pro'),
  ]);
});
