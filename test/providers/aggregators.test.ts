import { randomBytes } from 'node:crypto';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { FAL_BASE_URL, pricingUrl } from '../../src/providers/fal/pricing.ts';
import { makePicture, SKETCHER_VERSION, startFal, startOpenrouter, startReplicate } from '../fakes/index.ts';
import { closing, failureOf, generate, open, recipeOf, referenceOf, startupFaults } from './setup.ts';

const bytes = await makePicture(16, 16);
const [first, last] = await Promise.all([referenceOf(256, 256), referenceOf(256, 256, 'jpeg')]);
const dataUrl = ({ type, bytes }) => `data:${type};base64,${bytes.toString('base64')}`;

async function setUp(start, entry = undefined) {
  const fake = closing(await start());
  fake.script(() => ({ bytes }));
  return { fake, catalogue: open({ ...fake.settings, ...(entry && { MODELS_FILE: JSON.stringify(entry) }) }) };
}

describe('an entry in MODELS_FILE', () => {
  test('names the inputs, and a control input gets the last reference', async () => {
    const id = 'fal:fal-ai/z-image/turbo/controlnet';
    const inputs = { size: 'image_size', control: 'image_url', references: 'style_urls' };
    const { fake, catalogue } = await setUp(startFal, {
      id,
      inputs,
      fields: { preprocess: 'canny' },
      minReferences: 1,
    });
    await generate(catalogue, { model: id, ar: '16:9' }, [first, last]);
    expect(fake.books[0].body).toEqual({
      prompt: 'a fox',
      image_size: { width: 1360, height: 768 },
      preprocess: 'canny',
      style_urls: [dataUrl(first)],
      image_url: dataUrl(last),
    });
    expect(() => catalogue.choose(recipeOf({ model: id }))).toThrow('needs at least 1 ref');
  });

  test('has the abilities that it names, a cautious price, and may be the default without its prefix', () => {
    const MODELS_FILE = '{"replicate:Acme/Painter": {"inputs": {"seed": "noise", "reference": "image"}}}';
    const offers = open({ REPLICATE_API_TOKEN: 'k', REPLICATE_MODEL: 'acme/painter', MODELS_FILE }).offers();
    expect(offers.find(({ id }) => id === 'replicate')).toMatchObject({
      resolvesTo: 'replicate:Acme/Painter',
      priceUsd: 0.25,
      abilities: { seed: true, quality: false, transparent: false, res: ['1k'], maxReferences: 1 },
    });
  });

  test.each([
    [{ id: 'fal:a/b' }, 'inputs is needed'],
    [{ id: 'a/b', kind: 'fal', inputs: {} }, 'id must be fal: and then'],
    [{ id: 'fal:/b', inputs: {} }, 'id must be fal: and then'],
    [{ id: 'fal:a/b', inputs: { image_size: 'size' } }, "inputs must give the model's own name"],
    [{ id: 'fal:a/b', inputs: { seed: true } }, "inputs must give the model's own name"],
    [{ id: 'fal:a/b', inputs: { width: 'side', height: 'side' } }, 'inputs names side twice'],
    [{ id: 'fal:a/b', inputs: { reference: 'a', references: 'b' } }, 'not both'],
    [{ id: 'fal:a/b', inputs: {}, maxReferences: 2 }, 'maxReferences cannot pass 0'],
    [{ id: 'fal:a/b', inputs: {}, minReferences: 1 }, 'minReferences cannot pass 0'],
    [{ id: 'fal:a/b', inputs: {}, transparent: true }, 'transparent cannot be true'],
    [{ id: 'fal:a/b', inputs: {}, fields: { num_images: 4 } }, 'num_images cannot be set'],
    [{ id: 'fal:a/b', inputs: {}, fields: { sync_mode: true } }, 'sync_mode cannot be set'],
    [{ id: 'fal:a/b', inputs: {}, withReferences: 'a/../b' }, 'withReferences must be a model'],
    [{ id: 'flux-dev', inputs: {} }, 'inputs cannot be set for a model of the kind flux-1'],
  ])('%j is refused', (entry, fault) => {
    expect(startupFaults({ MODELS_FILE: JSON.stringify(entry) })).toEqual([expect.stringContaining(fault)]);
  });

  test.each([
    [
      startOpenrouter,
      { id: 'openrouter:acme/painter', inputs: { seed: 'seed', quality: 'effort' } },
      /no input effort for/,
    ],
    [startOpenrouter, { id: 'openrouter:acme/gone', inputs: {} }, /rejected the model/],
    [() => startOpenrouter({ limitRemaining: 0 }), { id: 'openrouter:acme/painter', inputs: {} }, /spending limit/],
    [
      startReplicate,
      { id: `replicate:acme/sketcher:${SKETCHER_VERSION}`, inputs: { control: 'edges' } },
      /no input edges/,
    ],
    [startReplicate, { id: 'replicate:acme/sketcher', inputs: {} }, /only by version/],
    [startFal, { id: 'fal:acme/gone', inputs: {} }, /rejected the model/],
  ])('is found faulty by the free check (%#)', async (start, entry, message) => {
    const { catalogue } = await setUp(start, entry);
    expect(await catalogue.find(entry.id).check()).toEqual({ ok: false, message: expect.stringMatching(message) });
  });
});

describe('fal', () => {
  test('settles at its units times its price, which it asks for once it can', async () => {
    const { fake, catalogue } = await setUp(startFal);
    fake.tellsPrices = false;
    expect(await generate(catalogue)).toEqual({ bytes, costMicros: undefined });
    fake.tellsPrices = true;
    expect((await generate(catalogue, { res: '2k' })).costMicros).toBe(12_000);
    fake.next({ bytes, costMicros: 1500, results: [502, 'reset'] });
    expect((await generate(catalogue)).costMicros).toBe(1500);
    expect(fake.requests.filter(({ path }) => path.includes('pricing'))).toHaveLength(2);
    expect(fake.submits()[0].headers['x-fal-object-lifecycle-preference']).toBe(
      '{"expiration_duration_seconds":86400}',
    );
  });

  test('keeps its prices on another host than its queue', () => {
    expect(pricingUrl(FAL_BASE_URL, 'fal-ai/flux/dev')).toBe(
      'https://api.fal.ai/v1/models/pricing?endpoint_id=fal-ai%2Fflux%2Fdev',
    );
  });
});

describe('Replicate', () => {
  test('runs a community model by its version, and counts its failure as billed', async () => {
    const id = `replicate:acme/sketcher:${SKETCHER_VERSION}`;
    const { fake, catalogue } = await setUp(startReplicate, { id, inputs: { control: 'control_image' } });
    await generate(catalogue, { model: id }, [first]);
    expect(fake.books[0]).toMatchObject({ model: 'acme/sketcher', references: [first.bytes] });
    expect(fake.submits()[0].headers['cancel-after']).toBe('600s');
    fake.next({ fault: 'task-error', bytes }, { fault: 'task-error', bytes });
    expect((await failureOf(generate(catalogue, { model: id }))).costMicros).toBeUndefined();
    expect((await failureOf(generate(catalogue))).costMicros).toBe(0);
  });

  test('gets a large reference as an upload, whose failure is not billed', async () => {
    const { fake, catalogue } = await setUp(startReplicate);
    const noise = sharp(randomBytes(300 * 300 * 3), { raw: { width: 300, height: 300, channels: 3 } });
    const large = { ...first, bytes: await noise.png({ compressionLevel: 0 }).toBuffer() };
    const ask = () => generate(catalogue, { model: 'replicate:google/nano-banana-2.1' }, [large, first]);
    fake.uploads.push('reset', 500);
    expect([(await failureOf(ask())).kind, (await failureOf(ask())).kind]).toEqual(['passing', 'passing']);
    expect(fake.submits()).toEqual([]);
    await ask();
    expect(fake.books[0].references[0].equals(large.bytes)).toBe(true);
    expect(fake.books[0].body.image_input).toEqual([expect.stringContaining('/files/'), dataUrl(first)]);
  });

  test('is polled through the gateway, and its wait is read from the body', async () => {
    const { fake, catalogue } = await setUp(startReplicate);
    fake.next({ bytes, pollingUrl: `${fake.storage.url}/elsewhere` }, 'low-credit');
    expect((await generate(catalogue)).bytes).toEqual(bytes);
    expect((await failureOf(generate(catalogue))).retryAfterMs).toBe(8000);
  });
});

test("OpenRouter's cost includes what the operator's own vendor key was billed", async () => {
  const { fake, catalogue } = await setUp(startOpenrouter);
  const usage = { cost: 0.001, is_byok: true, cost_details: { upstream_inference_cost: 0.02 } };
  fake.next({ reply: { status: 200, body: { data: [{ b64_json: bytes.toString('base64') }], usage } } });
  expect((await generate(catalogue)).costMicros).toBe(21_000);
});
