import { expect, test } from 'vitest';
import { z } from 'zod';
import { startApp } from '../../app.ts';
import { imageToImage, textToImage } from '../../fakes/comfyui-rules.ts';
import { startBfl, startComfyui } from '../../fakes/index.ts';
import { digestShown, image, outcome, spentBy, times, until } from '../../generation/setup.ts';
import { closing, failureOf, generate, open, recipeOf, referenceOf } from '../setup.ts';

const small = (changes = {}) => ({ ...textToImage(64), ...changes });
const start = async (workflow = small(), more = {}) => closing(await startComfyui({ workflow, ...more }));
const loading = (ckpt_name) => ({ 1: { class_type: 'CheckpointLoaderSimple', inputs: { ckpt_name } } });
const UNKNOWN_NODE = { 6: { class_type: 'Custom Decode', inputs: { samples: ['5', 0] } } };

test('pictures are free, and are made one at a time', async () => {
  const fake = await start();
  const app = await startApp(fake.settings);
  fake.delayMs = 10;
  const digests = await times(3, (nth) => digestShown(app.get(image(`fox ${nth}`, '&seed=5&ar=16:9'))));
  expect(digests.sort()).toEqual(fake.books.map(({ digest }) => digest).sort());
  expect(fake.books).toMatchObject(Array(3).fill({ seed: 5, width: 80, height: 48 }));
  expect(open(fake.settings).find('comfyui').caps).toEqual([{ name: 'comfyui', calls: 1 }]);
  expect([fake.peak, await spentBy(app)]).toEqual([1, 0]);
  expect(new Set(fake.books.map(({ body }) => body[7].inputs.filename_prefix)).size).toBe(3);
});

test('auto goes on to a paid provider when a job fails', async () => {
  const [fake, bfl] = [await start(), closing(await startBfl())];
  const app = await startApp({ ...fake.settings, ...bfl.settings, PROVIDER_ORDER: 'comfyui,flux' });
  fake.next('task-error');
  expect(await outcome(app.get(image('fox')))).toBe('200 MISS');
  expect([fake.books.length, bfl.books.length]).toEqual([1, 1]);
});

test('a reference is loaded under the name that ComfyUI gave it', async () => {
  const fake = await start(imageToImage());
  const [catalogue, reference] = [open(fake.settings), await referenceOf(32, 24)];
  await generate(catalogue, {}, [reference]);
  const [name] = fake.uploads.keys();
  fake.uploads.set(name, Buffer.from('other bytes'));
  await generate(catalogue, {}, [reference]);
  expect(fake.books.map(({ references }) => references)).toEqual([[reference.bytes], [reference.bytes]]);
});

test.each([
  'reset',
  'garbage',
  'gateway-timeout',
  { polls: [502, 'reset', 'cut-short', { status: 200, body: '<html>' }], downloads: [503, 'cut-short'] },
])('after %j the job is finished, not run again', async (step) => {
  const fake = await start();
  fake.next(step);
  // With no grace period, only the number of failures in a row decides.
  const { bytes } = await generate(open(fake.settings, { graceMs: 0 }));
  expect(fake.books.map((call) => call.bytes)).toEqual([bytes]);
  expect(fake.submits()).toHaveLength(1);
});

test.each([
  ['task-error', 'ended', /^ComfyUI failed in node 5 \(KSampler\)\. Its log has the cause\.$/],
  ['out-of-memory', 'ended', /ran out of memory in node 5/],
  ['interrupted', 'ended', /was interrupted/],
  ['empty', 'ended', /finished without a picture/],
  ['bad-key', 'rejected', /refused access \(HTTP 401\)/],
  ['unavailable', 'passing', /HTTP 503/],
  ['server-error', 'lost', /HTTP 500/],
  [{ downloads: Array(99).fill(404) }, 'lost', /could not be downloaded/],
  [{ polls: Array(99).fill(401) }, 'lost', /refused access/],
])('failure %# is sorted, and not said to be billed', async (step, kind, message) => {
  const fake = await start();
  fake.next(step);
  const failure = await failureOf(generate(open(fake.settings, { graceMs: 1 })));
  expect(failure).toMatchObject({ kind, message: expect.stringMatching(message) });
  expect(failure.message).not.toContain('billed');
});

test.each([
  [
    loading('absent.safetensors'),
    /1\.ckpt_name .* names a model file/,
    'lacks the file absent.safetensors (1.ckpt_name).',
  ],
  [UNKNOWN_NODE, /node 6 \(Custom Decode\) is not installed/, 'lacks node 6 (Custom Decode).'],
])('what ComfyUI lacks is named by a miss and by the check: %#', async (changes, refusal, lack) => {
  const catalogue = open((await start(small(changes))).settings);
  expect(await failureOf(generate(catalogue))).toMatchObject({
    kind: 'rejected',
    message: expect.stringMatching(refusal),
  });
  expect(await catalogue.find('comfyui').check()).toEqual({ ok: false, message: expect.stringContaining(lack) });
});

test('an accepted graph whose picture will not be made is a refusal', async () => {
  const fake = await start();
  const errors = [{ type: 'value_bigger_than_max', extra_info: { input_name: 'width' } }];
  const node_errors = { 4: { errors, dependent_outputs: ['7'] } };
  fake.next({ reply: { status: 200, body: { prompt_id: 'a', node_errors } } });
  expect(await failureOf(generate(open(fake.settings)))).toMatchObject({ kind: 'rejected', causedByInput: true });
});

test('the check shows the inputs, runs nothing, and tells a wrong address', async () => {
  const fake = await start();
  const check = (more = {}) =>
    open({ ...fake.settings, ...more })
      .find('comfyui')
      .check();
  const found = 'Prompt: 2.text. Seed: 5.seed. Size: 4.width, 4.height. Picture: 7.images.';
  expect(await check()).toEqual({ ok: true, message: expect.stringContaining(found) });
  const wrong = await check({ COMFYUI_URL: `${fake.url}/v1` });
  expect(wrong).toEqual({
    ok: false,
    message: `What answers at COMFYUI_URL is not ComfyUI's API (HTTP 404). ${found}`,
  });
  expect(fake.submits()).toEqual([]);
});

test('a job that a restart lost has ended', async () => {
  const fake = await start();
  fake.hold();
  const failure = failureOf(generate(open(fake.settings)));
  await fake.billed();
  fake.restart();
  expect(await failure).toMatchObject({ kind: 'ended', message: expect.stringContaining('no longer knows the job') });
});

test("a job that takes too long is cancelled, and another's is not", async () => {
  const fake = await start(small(), { choosesIds: true });
  const impatient = open(fake.settings, { selfHostedMs: 1 });
  const release = fake.hold();
  expect((await failureOf(generate(impatient))).message).toMatch('did not finish in time');
  expect(fake.queued()).toEqual([]);
  const theirs = generate(open(fake.settings), { prompt: 'theirs' });
  await fake.billed(2);
  await failureOf(generate(impatient));
  expect(fake.queued()).toEqual(['theirs']);
  release();
  expect((await theirs).bytes).toEqual(fake.books[1].bytes);
});

test('another process finishes a job from its ticket, though the workflow has changed', async () => {
  const fake = await start();
  const release = fake.hold();
  const dying = open({ ...fake.settings, COMFYUI_URL: `${fake.url}?token=secret` });
  const request = { recipe: recipeOf(), seed: 1, references: [] };
  let stored = '';
  const first = failureOf(
    dying.find('comfyui').generate(request, async (ticket) => {
      stored = JSON.stringify(ticket);
    }),
  );
  await until(() => expect(stored).not.toBe(''));
  await dying.close();
  await first;
  release();

  const { 7: save, ...rest } = small();
  const next = open({ ...fake.settings, COMFYUI_WORKFLOW: JSON.stringify({ ...rest, 70: save }) });
  expect((await next.find('comfyui:workflow').resume(JSON.parse(stored))).bytes).toEqual(fake.books[0].bytes);
  expect(fake.submits()).toHaveLength(1);
  expect(stored).not.toContain('secret');
  // Release 0.1 would take any other ticket for damaged, and buy the picture from a paid provider.
  expect(z.object({ pollingUrl: z.string() }).safeParse(JSON.parse(stored)).success).toBe(true);
});
