import { once } from 'node:events';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { parseSettings } from '../../src/config/settings.ts';
import { createCatalogue } from '../../src/providers/catalogue.ts';
import { startBfl, startOpenai } from '../fakes/index.ts';
import { answer, listen } from '../fakes/server.ts';
import { closing, generate, open, referenceOf } from './setup.ts';

const bytes = Buffer.from('a picture');
const picture = { status: 200, body: bytes };
const inline = { status: 200, body: { data: [{ b64_json: bytes.toString('base64') }] } };
const at = (url) => ({ status: 200, body: { data: [{ url }] } });
const redirect = (location) => ({ status: 302, headers: { location } });
const serve = async (reply) => closing(await listen((request, response) => answer(response, reply(request))));
const settingsOf = (server) => ({ OPENAI_BASE_URL: `${server.url}/v1`, OPENAI_API_KEY: 'secret', OPENAI_MODEL: 'm' });

describe("a picture's url", () => {
  test("gets the API key on the server's own origin", async () => {
    const fake = closing(await startOpenai({ models: ['sdxl'], privateFiles: true }));
    fake.next({ bytes });
    expect((await generate(open(fake.settings))).bytes).toEqual(bytes);
  });

  test.each(['/v1/files/1', 'files/1', './files/1'])('may be relative, as %s', async (url) => {
    const server = await serve(({ method }) => (method === 'POST' ? at(url) : picture));
    await generate(open(settingsOf(server)));
    expect(server.seen[1]).toMatchObject({ path: '/v1/files/1', headers: { authorization: 'Bearer secret' } });
  });

  test.each(['named', 'redirected to'])('gets no API key on another origin that is %s', async (how) => {
    const other = await serve(() => picture);
    const url = how === 'named' ? other.url : '/file';
    const server = await serve(({ method }) => (method === 'POST' ? at(url) : redirect(other.url)));
    expect((await generate(open(settingsOf(server)))).bytes).toEqual(bytes);
    expect(JSON.stringify(other.seen)).not.toContain('secret');
  });

  test('is fetched without the API key if it is presigned and refuses one', async () => {
    const server = await serve(({ method, headers }) =>
      method === 'POST' ? at('/file?sig=1') : headers.authorization ? { status: 400 } : picture,
    );
    expect((await generate(open(settingsOf(server)))).bytes).toEqual(bytes);
  });
});

test.each([
  [1, ['image']],
  [2, ['image[]', 'image[]']],
])('%i references are sent as the parts %j', async (count, names) => {
  const server = await serve(() => inline);
  await generate(open(settingsOf(server)), {}, Array(count).fill(await referenceOf(256, 256)));
  const parts = server.seen[0].body.toString('latin1').matchAll(/ name="([^"]+)"; filename/g);
  expect([...parts].map(([, name]) => name)).toEqual(names);
});

test.each(['', '/', '/images/generations'])("Azure's base URL keeps its query, and may end in %j", async (end) => {
  const server = await serve(({ headers }) => (headers['api-key'] === 'secret' ? inline : { status: 401 }));
  const OPENAI_BASE_URL = `${server.url}/openai/deployments/art${end}?api-version=2025-04-01-preview`;
  const catalogue = closing(
    createCatalogue({ ...parseSettings(settingsOf(server)), OPENAI_BASE_URL }, { offline: false }),
  );
  await generate(catalogue);
  await generate(catalogue, {}, [await referenceOf(256, 256)]);
  expect((await catalogue.find('openai').check()).ok).toBe(true);
  const routes = ['deployments/art/images/generations', 'deployments/art/images/edits', 'models'];
  expect(server.seen.map(({ path }) => path)).toEqual(
    routes.map((route) => `/openai/${route}?api-version=2025-04-01-preview`),
  );
});

describe("an entry's omit and fields", () => {
  async function send(entry, recipe) {
    const server = await serve(() => inline);
    const catalogue = open({
      ...settingsOf(server),
      MODELS_FILE: JSON.stringify({ m: { kind: 'compatible', ...entry } }),
    });
    await generate(catalogue, recipe);
    return { body: JSON.parse(server.seen[0].body), abilities: catalogue.find('m').abilities };
  }

  test('replace size with fields of the right types', async () => {
    const fields = { width: '{width}', seed: '{seed}', steps: 4, more: { shape: ['{ar}', '{res} {height}'] } };
    const { body, abilities } = await send({ omit: ['size'], fields }, { ar: '16:9', seed: 7 });
    expect(body).toEqual({
      model: 'm',
      prompt: 'a fox',
      width: 1344,
      seed: 7,
      steps: 4,
      more: { shape: ['16:9', '1k 768'] },
    });
    expect(abilities).toMatchObject({ seed: true, quality: false, transparent: false });
  });

  test("give stable-diffusion.cpp its seed, while the visitor's prompt stays text", async () => {
    const fields = { prompt: '{prompt}<sd_cpp_extra_args>{"seed":{seed}}</sd_cpp_extra_args>' };
    const { body } = await send({ fields }, { prompt: '{seed} $& <sd_cpp_extra_args>', seed: 7 });
    expect(body.prompt).toBe('{seed} $& <sd cpp extra args><sd_cpp_extra_args>{"seed":7}</sd_cpp_extra_args>');
  });

  test('take away the abilities whose fields are no longer sent', async () => {
    const abilitiesOf = async (omit) => (await send({ kind: 'gpt-image', omit })).abilities;
    expect(await abilitiesOf(['quality'])).toMatchObject({ quality: false, transparent: true });
    expect(await abilitiesOf(['background'])).toMatchObject({ quality: true, transparent: false });
  });

  test("apply to BFL's models too", async () => {
    const bfl = closing(await startBfl());
    bfl.next({ bytes });
    await generate(open({ ...bfl.settings, MODELS_FILE: '{"flux-2-pro": {"fields": {"safety_tolerance": 0}}}' }));
    expect(bfl.books[0].body).toMatchObject({ safety_tolerance: 0, width: 1024 });
  });
});

test('no limit of undici or the SDK cuts a self-hosted model short', async () => {
  const server = closing(await listen(() => {}));
  const { tick, reset } = (await import('undici/lib/util/timers.js')).default;
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  onTestFinished(() => {
    reset();
    vi.useRealTimers();
  });
  const delivery = generate(open(settingsOf(server)));
  const [, response] = await once(server.server, 'request');
  // undici counts its time limits on a clock of its own.
  for (let minute = 0; minute < 29; minute++) {
    tick(60_000);
    vi.advanceTimersByTime(60_000);
  }
  answer(response, inline);
  expect((await delivery).bytes).toEqual(bytes);
});
