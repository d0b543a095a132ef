import { expect, test } from 'vitest';
import { makePlan } from '../../deploy/ship/plan.ts';
import { builderFault, surveySwarm } from '../../deploy/ship/preflight.ts';
import { makeRelease } from '../../deploy/ship/release.ts';
import { rollBack, ship } from '../../deploy/ship/ship.ts';
import { replay } from './recording.ts';
import { CLUSTER, IMAGE, laptopOn, swarmOn } from './setup.ts';

function survey(recording: string, { settings = {}, edit = undefined, move = false, now = 0 } = {}) {
  const laptop = laptopOn(replay(recording, edit).docker, settings, now);
  return surveySwarm(laptop, makePlan(laptop.env, laptop.folder), move);
}

/** Changes one field in the recorded answers, which are JSON inside JSON. */
const setting = (field: string, from: unknown, to: unknown) => (text: string) => {
  const pair = (value: unknown) => JSON.stringify(`"${field}":${JSON.stringify(value)}`).slice(1, -1);
  return text.replaceAll(pair(from), pair(to));
};

/** Adds a copy of the recorded node for each change given. */
const moreNodes =
  (...changes: ((node: string) => string)[]) =>
  (text: string) =>
    text.replace(/\{ \\"hostname.*? \}/, (node) => [node, ...changes.map((change) => change(node))].join('\\n'));

test('faults of the settings and of the Swarm come in one list', async () => {
  const settings = { DOMAIN: '', OPENAI_API_KEY: '', SWARM_NODE: 'elsewhere', TRAEFIK_NETWORK: 'absent' };
  const { faults } = await ship(laptopOn(replay('faults').docker, settings), { publicCheck: false }).catch(
    (error) => error,
  );
  expect(faults).toEqual([
    'No provider: set BFL_API_KEY or OPENAI_API_KEY. docs/providers.md lists the other providers.',
    expect.stringContaining('DOMAIN is not set'),
    expect.stringContaining('docker network create --driver overlay absent'),
    'SWARM_NODE is elsewhere, but the nodes are: lab.',
  ]);
});

test.each([
  ['docker swarm init', setting('state', 'active', 'inactive')],
  ['does not answer', setting('state', 'active', '')],
  ['is a worker', setting('manager', true, false)],
  ['not an overlay network', setting('driver', 'overlay', 'bridge')],
  ['is down', setting('state', 'ready', 'down')],
  ['--availability active lab', setting('availability', 'active', 'drain')],
  ['linux/armv7l', setting('arch', 'x86_64', 'armv7l')],
  ['Several nodes are named lab', moreNodes((node) => node)],
])('the fault says: %s', async (words, edit) => {
  expect((await survey('first', { edit })).faults).toEqual([expect.stringContaining(words)]);
});

test('a node that left and joined again is one node', async () => {
  expect((await survey('first', { edit: moreNodes(setting('state', 'ready', 'down')) })).faults).toEqual([]);
});

test('leaving the pictures behind takes --move', async () => {
  const moved = { settings: { SWARM_NODE: 'other' }, edit: moreNodes(setting('hostname', 'lab', 'other')) };
  expect((await survey('update', moved)).faults).toEqual([
    expect.stringMatching(/on node lab, .* on node other, .*--move/),
  ]);
  expect((await survey('update', { ...moved, move: true })).faults).toEqual([]);
  expect((await survey('update', { settings: CLUSTER })).faults).toEqual([
    expect.stringContaining('on bucket pictures'),
  ]);
});

/** The live service as any release has shipped it to a bucket: with the endpoint as it was typed, if there is one. */
const onBucket = (endpoint?: string) => (text: string) => {
  const variables = ['S3_BUCKET=pictures', ...(endpoint ? [`S3_ENDPOINT=${endpoint}`] : [])];
  return text.replaceAll('env\\":[', `$&${variables.map((each) => `\\"${each}\\",`).join('')}`);
};

test.each([
  ['https://s3.one.test', 'https://s3.two.test', true],
  ['https://s3.one.test', 'https://s3.one.test:9000', true],
  ['https://s3.one.test', '', true],
  [undefined, 'https://s3.one.test', true],
  ['http://S3.One.test/', 'https://s3.one.test:443', false],
  [undefined, 'https://s3.eu-west-1.amazonaws.com', false],
  [undefined, '', false],
])('the same bucket name, from the endpoint %s to %s, takes --move: %s', async (live, S3_ENDPOINT, moves) => {
  const options = { settings: { ...CLUSTER, S3_ENDPOINT }, edit: onBucket(live) };
  expect((await survey('update', options)).faults).toEqual(
    moves ? [expect.stringMatching(/s3\.one\.test.*--move/)] : [],
  );
  expect((await survey('update', { ...options, move: true })).faults).toEqual([]);
});

test("a rollback goes by the endpoint in the release's own record", async () => {
  const { docker } = replay('update', onBucket('https://s3.two.test'));
  const rollBackTo = (S3_ENDPOINT) => {
    const { env, folder } = laptopOn(docker, { ...CLUSTER, S3_ENDPOINT });
    const release = makeRelease(makePlan(env, folder), IMAGE, undefined);
    const stdout = JSON.stringify({ data: btoa(JSON.stringify(release)), at: '2026-01-01' });
    const recorded = async (args) => (args[0] === 'config' ? { ok: true, stdout, stderr: '' } : docker(args));
    return rollBack(swarmOn(recorded), release.id, { dryRun: true, publicCheck: false });
  };
  await expect(rollBackTo('https://s3.one.test')).rejects.toThrow(/at s3\.two\.test, .* at s3\.one\.test, .*--move/);
  await expect(rollBackTo('https://s3.two.test/')).resolves.toBeUndefined();
});

test('replicas are built for the commonest CPU, and kept off the others', async () => {
  expect(await survey('first', { settings: CLUSTER })).toEqual({ platform: 'linux/amd64', faults: [], warnings: [] });
  const arm = setting('arch', 'x86_64', 'aarch64');
  const mixed = await survey('first', { settings: CLUSTER, edit: moreNodes(arm, arm) });
  expect(mixed).toMatchObject({ platform: 'linux/arm64', onlyArch: 'aarch64' });
});

test('a running ship turns another away, until its lock lapses', async () => {
  expect((await survey('locked')).faults).toEqual([expect.stringContaining('docker config rm magicimg_ship_lock')]);
  expect((await survey('locked', { now: Date.parse('2100-01-01') })).faults).toEqual([]);
});

test('a newer client without buildx is told to install it', async () => {
  const { docker } = replay('first', (text) => text.replace(/(client\\":\\")\d+/, '$128'));
  const bare = async (args) => (args[0] === 'buildx' ? { ok: false, stdout: '', stderr: '' } : docker(args));
  expect(await builderFault(bare)).toContain('docker-buildx-plugin');
});
