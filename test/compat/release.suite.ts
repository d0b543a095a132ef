import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, inject, test } from 'vitest';
import { ADMIN_TOKEN, bytesOf, scratchFolder, startProviders } from '../app.ts';
import { digestOf, startComfyui, startFal, startReplicate } from '../fakes/index.ts';
import { runMagicimg, startProcess } from '../process.ts';
import { closing } from '../providers/setup.ts';
import { chatFake } from '../writing/setup.ts';
import { drawTinyPictures, fillStore, readAnswers, writeProject } from './fill.ts';

const checkout = inject('release');
const FOX = '/image?prompt=a+fox';

async function start() {
  const providers = await startProviders();
  await drawTinyPictures(providers);
  const calls = () => providers.bfl.submits().length + providers.openai.submits().length;
  return { ...providers, calls, env: { ...providers.settings, CACHE_DIR: scratchFolder() } };
}

async function jsonOf(args, options) {
  const { code, stdout, stderr } = await runMagicimg([...args, '--json'], options).exited;
  expect(code, `${args.join(' ')}: ${stdout}${stderr}`).toBe(0);
  return JSON.parse(stdout);
}

test('after a rollback, the release serves a store and keeps a project that this commit wrote', async () => {
  const { env, calls } = await start();
  const cwd = scratchFolder();
  await writeProject(cwd);
  await jsonOf(['build', '--yes'], { env, cwd });
  const today = await startProcess(env);
  const paths = await fillStore(today);
  const answers = await readAnswers(today, paths);
  today.child.kill('SIGTERM');
  await today.exited;
  const paid = calls();

  const release = await startProcess(env, [], checkout);
  // This commit may say more than the release does, but nothing else.
  expect(answers).toMatchObject(await readAnswers(release, paths));
  const { targets } = await jsonOf(['build'], { env, cwd, checkout });
  expect(targets.map(({ action }) => action)).toEqual(['keep', 'keep', 'keep', 'keep']);
  expect(calls()).toBe(paid);
  expect((await release.get('/image?prompt=a+new+one')).status).toBe(200);
});

test('the release serves and verifies a store that holds texts and alt text, and counts their cost', async () => {
  const [{ env, bfl }, chat] = await Promise.all([start(), chatFake()]);
  const model = 'ministral-3b-latest';
  const today = await startProcess({ ...env, ...chat.settings, TEXT_MODEL: model, ALT_TEXT_MODEL: model });
  await today.admin('POST', 'texts', { recipe: { prompt: 'a post', format: 'plain', images: [] } });
  const { digest } = (await today.get(FOX).then(() => today.json('/info?prompt=a+fox'))).image;
  today.child.kill('SIGTERM');
  await today.exited;
  expect(chat.books).toHaveLength(2);

  const release = await startProcess(env, [], checkout);
  expect((await release.get(FOX)).headers.get('x-image-digest')).toBe(digest);
  expect((await (await release.admin('GET', 'verify')).json()).faults).toEqual([]);
  const { spentUsd } = (await (await release.admin('GET', 'usage')).json()).today;
  expect(Math.round(spentUsd * 1e6)).toBe(bfl.spentMicros() + chat.spentMicros());
});

test.for([
  ['the release', checkout, undefined],
  ['this commit', undefined, checkout],
])('during an update, a task that %s began is finished by the other, and paid once', async ([, first, second]) => {
  const { env, bfl, calls } = await start();
  const [dying, heir] = await Promise.all([startProcess(env, [], first), startProcess(env, [], second)]);
  const finish = bfl.hold();
  const cutOff = dying.get(FOX).catch(() => {});
  const call = await bfl.billed(1);
  await expect.poll(() => call.polled, { timeout: 20_000 }).toBe(true);
  const joined = bytesOf(heir.get(`${FOX}&format=original`));
  dying.child.kill('SIGKILL');
  await cutOff;
  finish();
  expect(digestOf(await joined)).toBe(call.digest);
  expect(calls()).toBe(1);
  const { days } = await (await heir.admin('GET', 'usage?days=2')).json();
  expect(days[0].spentUsd + days[1].spentUsd).toBe(call.costMicros / 1e6);
});

test.for([
  ['comfyui', startComfyui],
  ['fal', startFal],
  ['replicate', startReplicate],
] as const)(
  'the release leaves a task of %s to this commit, buys nothing in its place, and serves its picture',
  async ([family, startFake]) => {
    const { env, calls } = await start();
    const fake = closing(await startFake());
    const ours = { ...env, ...fake.settings, PROVIDER_ORDER: family };
    const [dying, release] = await Promise.all([startProcess(ours), startProcess(env, [], checkout)]);
    const finish = fake.hold();
    const cutOff = dying.get(FOX).catch(() => {});
    const call = await fake.billed(1);
    await expect.poll(() => call.polled, { timeout: 20_000 }).toBe(true);
    dying.child.kill('SIGKILL');
    await cutOff;
    finish();
    expect(await (await release.get(FOX)).text()).toContain('cannot be fetched');

    await startProcess(ours);
    await expect.poll(() => readdirSync(join(env.CACHE_DIR, 'tasks')), { timeout: 20_000 }).toEqual([]);
    expect(digestOf(await bytesOf(release.get(`${FOX}&format=original`)))).toBe(call.digest);
    expect([fake.submits().length, calls()]).toEqual([1, 0]);
    const { days } = await (await release.admin('GET', 'usage?days=2')).json();
    expect(days[0].spentUsd + days[1].spentUsd).toBe(call.costMicros / 1e6);
  },
);

test("the released commands work against this commit's server", async () => {
  const { env, bfl } = await start();
  const server = await startProcess(env);
  await fillStore(server);
  const cwd = scratchFolder();
  const cli = (...args) => jsonOf([...args, '--server', server.url], { checkout, cwd, env: { ADMIN_TOKEN } });
  const digestAt = async (path) => (await server.get(path, { method: 'HEAD' })).headers.get('x-image-digest');
  const HERON = '/image?prompt=a+heron';

  await cli('get', 'a heron', '-w', '8', '-o', 'heron.png');
  const first = bfl.books.at(-1).digest;
  expect(readFileSync(join(cwd, 'heron.png'))).toEqual(await bytesOf(server.get(`${HERON}&w=8&format=png`)));
  await cli('regenerate', HERON, '--yes');
  expect(await digestAt(HERON)).toBe(bfl.books.at(-1).digest);
  await cli('restore', HERON, '1');
  expect(await digestAt(HERON)).toBe(first);
  expect(JSON.stringify(await cli('list'))).toContain('a heron');
  expect(JSON.stringify(await cli('list', HERON))).toContain(first);
  expect(JSON.stringify(await cli('models'))).toContain('flux-2-pro');
  expect(JSON.stringify(await cli('usage'))).toContain('flux-2-pro');
  for (const command of ['verify', 'doctor', 'prune']) await cli(command);

  await writeProject(cwd);
  await cli('build', '--yes');
  expect(readdirSync(join(cwd, 'out')).sort()).toEqual(['hare.webp', 'remix.png', 'wren.webp']);

  await cli('pull');
  const empty = await startProcess({}, ['--offline']);
  await jsonOf(['push', '--server', empty.url], { checkout, cwd, env: { ADMIN_TOKEN } });
  expect(digestOf(await bytesOf(empty.get(`${HERON}&format=original`)))).toBe(first);

  await cli('delete', HERON, '--yes');
  expect((await server.get(HERON)).status).toBe(410);
});
