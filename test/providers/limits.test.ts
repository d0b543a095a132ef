import { expect, test } from 'vitest';
import { createModel } from '../../src/providers/models.ts';
import { entryOf } from '../../src/providers/registry.ts';
import { retryAfterMs } from '../../src/providers/retry-after.ts';
import { TIMING } from '../../src/providers/timing.ts';
import { createTransport } from '../../src/providers/transport.ts';
import { startBfl, startOpenai } from '../fakes/index.ts';
import { closing, failureOf, generate, open, recipeOf, referenceOf } from './setup.ts';

const bytes = Buffer.from('a picture');
const date = 'Sun, 06 Nov 1994 08:49:37 GMT';
const MP = 1024 * 1024;

test.each([
  [{ 'retry-after': '12' }, 12_000],
  [{ 'retry-after': ' 0.25 ' }, 250],
  [{ 'retry-after': '0' }, 0],
  [{ 'retry-after': ['3', '3'] }, 3000],
  [{ 'retry-after': '9'.repeat(400) }, 86_400_000],
  [{ 'retry-after': 'Sun, 06 Nov 1994 08:50:07 GMT', date }, 30_000],
  [{ 'retry-after': 'Sunday, 06-Nov-94 08:50:07 GMT', date }, 30_000],
  [{ 'retry-after': 'Sun Nov  6 08:50:07 1994', date }, 30_000],
  [{ 'retry-after': date }, 0],
  [{ 'retry-after': '1', 'retry-after-ms': '120.5' }, 121],
  [{ 'x-ms-retry-after-ms': '700' }, 700],
  [{ 'llm_provider-retry-after': '4' }, 4000],
  [{ 'x-ratelimit-remaining-images': '0', 'x-ratelimit-reset-images': '1m2.5s' }, 62_500],
  [{ 'x-ratelimit-remaining-requests': '0', 'x-ratelimit-reset-requests': '20ms' }, 20],
  [{ 'x-ratelimit-remaining-requests': '9', 'x-ratelimit-reset-requests': '20ms' }, undefined],
  [{ 'retry-after': '-1' }, undefined],
  [{ 'retry-after': 'soon' }, undefined],
  [{ 'retry-after': '' }, undefined],
])('the headers %j ask for a wait of %s ms', (headers, ms) => {
  expect(retryAfterMs(headers)).toBe(ms);
});

test.each([startBfl, startOpenai])('a failure carries the wait that was asked for (%#)', async (start) => {
  const fake = closing(await start());
  const catalogue = open(fake.settings);
  let now = 0;
  fake.script(() => ({ bytes }));
  fake.limit(1, 60_000, () => now);
  await generate(catalogue);
  now = 15_000;
  const limited = { kind: 'passing', retryAfterMs: 45_000, causedByInput: false };
  expect(await failureOf(generate(catalogue))).toMatchObject(limited);
  now = 60_000;
  await generate(catalogue);
  fake.next({ fault: 'unavailable', headers: { 'retry-after': '7' } });
  expect((await failureOf(generate(catalogue))).retryAfterMs).toBe(7000);
});

test.each([startBfl, startOpenai])("only a request's own content counts as its input (%#)", async (start) => {
  const fake = closing(await start());
  const catalogue = open(fake.settings);
  const blamed = [];
  for (const fault of ['bad-field', 'moderated', 'bad-key', 'no-credit', 'unknown-model', 'server-error']) {
    fake.next({ fault, bytes });
    if ((await failureOf(generate(catalogue))).causedByInput) blamed.push(fault);
  }
  expect(blamed).toEqual(['bad-field', 'moderated']);
});

test.each([
  ['flux-2-pro', '1k', 4, 2 * MP],
  ['flux-2-pro', '1k', 3, 2 * MP],
  ['flux-2-pro', '1k', 8, MP],
  ['flux-2-max', '2k', 8, (5 * MP) / 8],
  ['flux-kontext-pro', '1k', 4, Number.POSITIVE_INFINITY],
])('%s at %s takes %i references of %d pixels', (id, res, count, pixels) => {
  expect(open({ BFL_API_KEY: 'k' }).find(id).referencePixels(recipeOf({ res }), count)).toBe(pixels);
});

test.each([
  ['sdxl', undefined, 1800, 1],
  ['sdxl', '{"sdxl": {"kind": "compatible", "timeoutSeconds": 40, "maxCalls": 3}}', 40, 3],
  ['gpt-image-2.6-flare', undefined, 180, 16],
  ['azure/gpt-image-2.6-flare', undefined, 180, 16],
  ['gpt-image-2.6-flare', '{"gpt-image-2.6-flare": {"timeoutSeconds": 400}}', 400, 16],
  ['dall-e-3', undefined, 1800, 16],
])('%s on another server, with %s, gets %i s and %i calls at once', (OPENAI_MODEL, MODELS_FILE, seconds, calls) => {
  const model = open({ OPENAI_BASE_URL: 'http://localai.example/v1', OPENAI_MODEL, MODELS_FILE }).find('openai');
  expect([model.timeoutMs / 1000, model.caps[0].calls]).toEqual([seconds, calls]);
});

test('polls and downloads wait as long as a 429 or 503 asks, but not past their own limit', async () => {
  const bfl = closing(await startBfl());
  const waits = [];
  const pause = async (ms) => waits.push(ms) > 0;
  const transport = { ...closing(createTransport({})), pause };
  const endpoint = { name: 'BFL', base: bfl.url, key: bfl.key, transport, timing: TIMING };
  const busy = (status, seconds) => ({ status, headers: { 'retry-after': seconds } });
  bfl.next({ bytes, polls: [busy(429, '7'), 404], downloads: [busy(503, '9'), busy(429, '9999')] });
  const order = { recipe: recipeOf(), seed: 0, references: [] };
  const delivery = await createModel(endpoint, entryOf({ id: 'flux-2-pro', kind: 'flux-2' })).generate(
    order,
    async () => {},
  );
  expect(delivery.bytes).toEqual(bytes);
  expect(waits).toEqual([7000, 600, 9000, expect.toSatisfy((ms) => ms > 200_000 && ms <= TIMING.downloadMs)]);
});

test('FLUX.2 refuses four references of 2048 pixels, and takes them at the size that the model names', async () => {
  const bfl = closing(await startBfl());
  bfl.script(() => ({ bytes }));
  const catalogue = open(bfl.settings);
  const model = catalogue.find('flux');
  const four = async (side) => Array(4).fill(await referenceOf(side, side, 'jpeg'));
  expect((await failureOf(generate(catalogue, {}, await four(2048)))).causedByInput).toBe(true);
  const scaled = await four(Math.floor(Math.sqrt(model.referencePixels(recipeOf(), 4))));
  expect((await generate(catalogue, {}, scaled)).costMicros).toBe(model.price(recipeOf(), scaled));
});
