// Ship's decisions, against answers recorded from a real engine.
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { holdsPictures } from '../../deploy/ship/local-pictures.ts';
import { rollBack, ship } from '../../deploy/ship/ship.ts';
import { showLogs, showStatus } from '../../deploy/ship/status.ts';
import { Store } from '../../src/storage/store.ts';
import { volumeFiles } from '../../src/storage/volume/files.ts';
import { keyOf, RECIPE_DEFAULTS } from '../../src/url/recipe.ts';
import { replay } from './recording.ts';
import { folderWith, laptopOn, SETTINGS, swarmOn } from './setup.ts';

async function shipOn(recording: string, { settings = {}, options = {}, edit = undefined, prepare = undefined } = {}) {
  const { docker, calls } = replay(recording, edit);
  const laptop = laptopOn(docker, settings);
  await prepare?.(laptop.folder);
  const error = await ship(laptop, { publicCheck: false, ...options }).catch((thrown) => thrown.message);
  return { error, calls, commands: calls.map(({ command }) => command), output: laptop.output() };
}

async function storePicture(folder: string, model: string) {
  const recipe = { ...RECIPE_DEFAULTS, prompt: 'a fox', model };
  const [digest, createdAt] = ['a'.repeat(64), new Date().toISOString()];
  const picture = {
    digest,
    format: 'png',
    bytes: 1,
    width: 1,
    height: 1,
    transparent: false,
    thumbhash: '',
    color: '#000000',
  };
  const versions = [{ ...picture, model, seed: 0, costUsd: 0, createdAt, durationMs: 0 }];
  const store = new Store(volumeFiles(join(folder, 'magicimg-data')));
  await store.createRecord({ key: keyOf(recipe), recipe, createdAt, current: digest, versions });
}

test('a first release is deployed by digest, with its key only on standard input', async () => {
  const { error, calls, commands, output } = await shipOn('first');
  expect(error).toBeUndefined();
  const deploy = calls.find(({ command }) => command.includes('--with-registry-auth'));
  expect(deploy?.env?.IMAGE).toMatch(/^127\.0\.0\.1:5000\/magicimg:\w{12}@sha256:\w{64}$/);
  const holding = calls.filter((call) => JSON.stringify(call).includes(SETTINGS.OPENAI_API_KEY));
  expect(holding).toEqual([{ command: expect.stringMatching(/^secret create/), input: SETTINGS.OPENAI_API_KEY }]);
  expect(commands.join() + output).not.toContain(SETTINGS.OPENAI_API_KEY);
  expect(output).toMatch(/starting\n.*running\nRelease \S+ is running/);
  expect(output).not.toContain('magicimg push');
});

test('the build is for the CPU of the node', async () => {
  const { commands } = await shipOn('no-login', { edit: (text) => text.replace('x86_64', 'aarch64') });
  expect(commands).toContainEqual(expect.stringMatching(/^build --platform linux\/arm64 /));
});

test('a refused push names the login, deploys nothing and frees the lock', async () => {
  const { error, commands } = await shipOn('no-login');
  expect(error).toContain('docker login 127.0.0.1:5000');
  expect(commands.slice(-2)).toEqual([expect.stringMatching(/^push /), expect.stringMatching(/^config rm /)]);
});

test('an update is live only once Swarm calls it complete', async () => {
  expect((await shipOn('update')).error).toBeUndefined();
  const { output, commands } = await shipOn('update', {
    edit: (text) => text.replaceAll('\\"completed', '\\"updating'),
  });
  expect(output).not.toContain('is running');
  expect(commands.filter((command) => command.startsWith('service ps')).length).toBeGreaterThan(150);
});

test("a release that Swarm rolled back fails, with the task's error and its log less the key", async () => {
  const { error, output, commands } = await shipOn('broken', { settings: { OPENAI_API_KEY: 'sk-never-went-live' } });
  expect(output).toMatch(/failed\.\nIts task \w+: failed, task: non-zero exit \(1\).*Broken, with \[hidden\]/s);
  expect(error).toMatch(/^Still serving: \w+-\w+\.$/);
  expect(commands.filter((command) => /^(service r|config create .*release)/.test(command))).toEqual([]);
  const created = commands
    .find((command) => command.startsWith('secret create'))
    ?.split(' ')
    .at(-2);
  expect(commands).toContain(`secret rm ${created}`);
});

test('a first release that cannot start fails without waiting for the deadline, and is removed', async () => {
  const { error, output, commands } = await shipOn('broken-first');
  expect(output).toMatch(/Release \S+ failed/);
  expect(error).toContain('the service was removed');
  expect(commands).toContain('service rm magicimg_server');
});

test('a task that cannot be placed is undone at the deadline', async () => {
  const { error, output, commands } = await shipOn('unplaceable', { options: { timeout: 15 } });
  expect(output).toContain('pending, no suitable node');
  expect(commands).toContain('service rollback --detach magicimg_server');
  expect(error).toContain('Still serving');
});

test('a connection that drops during the wait is not a outcome', async () => {
  const { docker } = replay('first');
  let drops = 0;
  const flaky = async (args, call) =>
    args[1] === 'ps' && drops++ < 2 ? { ok: false, stdout: '', stderr: 'connection reset' } : docker(args, call);
  const laptop = laptopOn(flaky);
  await ship(laptop, { publicCheck: false });
  expect([drops > 2, laptop.output()]).toEqual([true, expect.stringContaining('is running')]);
});

test('a dry run only asks', async () => {
  const { error, commands, output } = await shipOn('first', { options: { dryRun: true } });
  expect(error).toBeUndefined();
  expect(commands.filter((command) => !/^(version|info|\w+ (inspect|ls)) /.test(command))).toEqual([]);
  expect(output).toMatch(/OPENAI_API_KEY +as the secret magicimg_openai_api_key_\w{16}\n/);
});

test('it ends by saying how to push, if the laptop holds more than placeholders', async () => {
  const { output } = await shipOn('first', { prepare: (folder) => storePicture(folder, 'auto') });
  expect(output).toMatch(/set ADMIN_TOKEN.*\n {2}pnpm magicimg push --server https:\/\/pictures\.test\n$/);
  const folder = folderWith({});
  await storePicture(folder, 'placeholder');
  expect(await holdsPictures(folder, 'magicimg-data')).toBe(false);
});

test('a rollback deploys the record of the release that the live one replaced, and builds nothing', async () => {
  const { docker, calls } = replay('rollback');
  await rollBack(swarmOn(docker), undefined, { publicCheck: false });
  const { server } = JSON.parse(calls.find(({ command }) => command.includes('--compose-file'))?.input ?? '').services;
  // Of the three releases recorded, only the second has this setting and the first key.
  expect(server.environment.CACHE_SECONDS).toBe('1234');
  const { output } = await shipOn('first', { options: { dryRun: true } });
  expect(output).toContain(server.secrets.find(({ target }) => target === 'openai_api_key').source);
  expect(calls.filter(({ command }) => /^(build|push|secret)/.test(command))).toEqual([]);
});

test('status fails when no task serves, or when the site does not answer with one', async () => {
  const well = swarmOn(replay('status').docker);
  await showStatus(well, { publicCheck: false });
  expect(well.output()).toMatch(/^magicimg_server: 1 serving\n +Site +not checked.*node lab.*UTC +current/s);
  const release = /Release +(\S+)/.exec(well.output())?.[1];
  const statusWith = async (reply) => {
    const swarm = { ...swarmOn(replay('status').docker), get: async () => reply };
    return showStatus(swarm).then(swarm.output, (error) => `Failed: ${error.message}`);
  };
  expect(await statusWith({ status: 200, json: { release } })).toContain(
    `https://pictures.test answers as release ${release}`,
  );
  expect(await statusWith({ status: 404 })).toMatch(/^Failed: .*pictures\.test fails.*TRAEFIK_ENTRYPOINT/);
  expect(await statusWith({ status: 200, json: { release: 'alien' } })).toMatch(/^Failed: .*as release alien/);
  const down = replay('status', (text) => text.replaceAll('state\\":\\"running', 'state\\":\\"failed'));
  await expect(showStatus(swarmOn(down.docker))).rejects.toThrow('No task is serving');
});

test('logs leave out a task that was never placed, for which Docker would fail', async () => {
  const { docker } = replay('status');
  const asked: string[] = [];
  let unplaced: string | undefined;
  const spy = async (args) => {
    if (args[1] === 'logs') return { ok: asked.push(args.at(-1)) > 0 };
    const answer = await docker(args);
    unplaced ??= /"id":"(\w+)".*"container":null/.exec(answer.stdout)?.[1];
    return answer;
  };
  await showLogs(swarmOn(spy), { tail: 5 });
  expect([unplaced, asked.length > 0]).toEqual([expect.any(String), true]);
  expect(asked).not.toContain(unplaced);
});
