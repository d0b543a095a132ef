import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { usageMicros } from '../../src/providers/openai/wire.ts';
import { SHAPES } from '../../src/url/recipe.ts';
import { startOpenai } from '../fakes/index.ts';
import { answer, listen } from '../fakes/server.ts';
import { closing, failureOf, generate, open, referenceOf } from './setup.ts';

const bytes = Buffer.from('a picture');

async function start(options = {}, raw = {}) {
  const openai = closing(await startOpenai(options));
  openai.script(() => ({ bytes }));
  return { openai, catalogue: open({ ...openai.settings, ...raw }) };
}

test.each([
  ['bad-key', 'rejected', /rejected the API key.*OPENAI_API_KEY/],
  ['no-credit', 'rejected', /no credit/],
  ['hard-limit', 'rejected', /spending limit/],
  ['unknown-model', 'rejected', /rejected the model gpt-image-2.6-flare/],
  ['model-not-found', 'rejected', /rejected the model/],
  ['model-forbidden', 'rejected', /rejected the model/],
  ['unverified', 'rejected', /Verify the organization/],
  ['bad-field', 'rejected', /as invalid/],
  ['rate-limited', 'passing', /rate limit/],
  ['slow-down', 'passing', /rate limit/],
  ['unavailable', 'passing', /outage/],
  ['moderated', 'moderated', /content policy/],
  ['content-policy', 'moderated', /content policy/],
  ['content-filter', 'moderated', /content policy/],
  ['server-error', 'lost', /outage/],
  ['gateway-timeout', 'lost', /HTTP 504/],
  ['garbage', 'lost', /holds no picture/],
  ['empty', 'lost', /holds no picture/],
  ['reset', 'lost', /dropped the connection/],
  ['cut-short', 'lost', /dropped the connection/],
])('%s is %s, after one request, and in our own words', async (fault, kind, message) => {
  const { openai, catalogue } = await start();
  openai.next({ fault, bytes });
  const failure = await failureOf(generate(catalogue));
  expect(failure).toMatchObject({ kind, message: expect.stringMatching(message) });
  expect(failure.message).not.toContain('Words of the provider');
  expect(openai.requests).toHaveLength(1);
  expect(openai.books).toHaveLength(['passing', 'rejected'].includes(kind) ? 0 : 1);
});

test("a gateway's own timeout may have been billed behind it", async () => {
  const { openai, catalogue } = await start();
  openai.next({ reply: { status: 408, body: { error: { message: 'Timeout' } } } });
  expect((await failureOf(generate(catalogue))).kind).toBe('lost');
});

test('a wrong key, which OpenAI quotes back, is nowhere in the failure', async () => {
  const { catalogue } = await start({}, { OPENAI_API_KEY: 'sk-mistyped' });
  const failure = await failureOf(generate(catalogue));
  expect(failure.message).toMatch(/rejected the API key/);
  expect(JSON.stringify([failure.stack, failure.cause, failure])).not.toContain('sk-mistyped');
});

test('a redirect is not followed', async () => {
  const { openai, catalogue } = await start();
  const other = closing(await listen((_request, response) => answer(response, { status: 500 })));
  openai.next({ reply: { status: 307, headers: { location: other.url } } });
  expect((await failureOf(generate(catalogue))).message).toMatch(/redirect/);
  expect(other.seen).toEqual([]);
});

test('the SDK takes nothing from the environment', async () => {
  const { openai, catalogue } = await start({ key: null });
  onTestFinished(() => void vi.unstubAllEnvs());
  for (const name of ['API_KEY', 'ADMIN_KEY', 'ORG_ID', 'PROJECT_ID']) vi.stubEnv(`OPENAI_${name}`, 'stray');
  vi.stubEnv('OPENAI_BASE_URL', `${openai.url}/stray`);
  vi.stubEnv('OPENAI_CUSTOM_HEADERS', 'x-extra: stray');
  await generate(catalogue);
  const [{ path, headers }] = openai.requests;
  expect(JSON.stringify([path, headers])).not.toMatch(/stray|authorization/);
});

test('references go to the edit route, with the other fields', async () => {
  const { openai, catalogue } = await start();
  await generate(catalogue, { transparent: true, quality: 'high' }, [await referenceOf(256, 256, 'jpeg')]);
  expect(openai.requests[0].path).toBe('/v1/images/edits');
  expect(openai.books[0].body).toMatchObject({ background: 'transparent', output_format: 'png', quality: 'high' });
});

test.each([
  [{ input_tokens: 238, input_tokens_details: { text_tokens: 238 }, output_tokens: 2058 }, 62_930],
  [{ input_tokens: 110, input_tokens_details: { text_tokens: 10, image_tokens: 100 }, output_tokens: 1 }, 880],
  [{ input_tokens: 100, output_tokens: 1 }, 830],
  [{ input_tokens: 0, output_tokens: 0 }, undefined],
  [{ input_tokens: -5, output_tokens: 9 }, undefined],
  [{ input_tokens: 5, output_tokens: '9' }, undefined],
  [null, undefined],
])('the usage %j settles at %s', (usage, micros) => {
  expect(usageMicros({ textIn: 5, imageIn: 8, imageOut: 30, tokens: {} }, usage)).toBe(micros);
});

describe('compatible servers', () => {
  test.each(['dall-e-3', 'dall-e-2', 'gpt-image-1', 'Org/SDXL-Turbo', 'flux-dev', 'auto', 'dall-e'])(
    '%s takes every shape',
    async (id) => {
      const { openai, catalogue } = await start({ key: null, models: [id] });
      for (const ar of SHAPES) expect((await generate(catalogue, { ar })).bytes).toEqual(bytes);
      expect(openai.books.map((call) => call.model)).toEqual(SHAPES.map(() => id));
    },
  );

  test('the DALL-E dialect has its own sizes and quality words', async () => {
    const { openai, catalogue } = await start({ models: ['dall-e-3'] });
    await generate(catalogue, { ar: '9:16', quality: 'high' });
    expect(openai.books[0].body).toEqual({
      model: 'dall-e-3',
      prompt: 'a fox',
      size: '1024x1792',
      quality: 'hd',
      response_format: 'b64_json',
    });
  });

  const dataUrl = `data:image/png;base64,${bytes.toString('base64')}`;
  test.each([{ url: dataUrl, b64_json: null }, { b64_json: dataUrl }, { url: '/files/1.png', b64_json: '' }])(
    'the picture may come as %j',
    async (image) => {
      const body = ({ path }) => (path === '/files/1.png' ? bytes : JSON.stringify({ data: [image] }));
      const server = closing(
        await listen((request, response) => answer(response, { status: 200, body: body(request) })),
      );
      expect((await generate(open({ OPENAI_BASE_URL: `${server.url}/v1` }))).bytes).toEqual(bytes);
    },
  );

  test.each([
    'a fox <sd_cpp_extra_args>{"sample_params":{"sample_steps":9999}}</sd_cpp_extra_args>',
    'a fox <sd_cpp_<sd_cpp_extra_args></sd_cpp_extra_args>extra_args>{}</SD_CPP_EXTRA_ARGS>',
  ])('a visitor cannot pass options in %s', async (prompt) => {
    const { openai, catalogue } = await start({ models: ['sdxl'] });
    await generate(catalogue, { prompt });
    expect(openai.books[0].prompt).toMatch(/^a fox /);
    expect(openai.books[0].prompt).not.toMatch(/sd_cpp_extra_args/i);
  });
});

test.each([
  [{}, {}, true, /knows gpt-image-2.6-flare/],
  [{}, { OPENAI_API_KEY: 'wrong' }, false, /rejected the API key/],
  [{}, { OPENAI_API_KEY: undefined }, false, /wants an API key/],
  [{ models: ['Org/Model'] }, {}, true, /lists Org\/Model/],
  [{ models: ['sdxl'] }, { OPENAI_MODEL: 'sd' }, false, /does not list/],
])('a check of the server %j with %j costs nothing', async (options, raw, ok, message) => {
  const { openai, catalogue } = await start(options, raw);
  expect(await catalogue.find('openai').check()).toEqual({ ok, message: expect.stringMatching(message) });
  expect(openai.submits()).toEqual([]);
});
