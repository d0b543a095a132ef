import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { startBfl } from '../fakes/index.ts';
import { closing, generate, open, recipeOf, startupFaults } from './setup.ts';

const FLUX = { BFL_API_KEY: 'k' };
const BOTH = { ...FLUX, OPENAI_API_KEY: 'k' };
const LOCAL = { OPENAI_BASE_URL: 'http://localai.example:8080/v1' };
const FLARE = 'gpt-image-2.6-flare';
const refs = (count) => Array(count).fill('a'.repeat(64));
const chosen = (catalogue, ask) => catalogue.choose(recipeOf(ask)).map((model) => model.id);
const refusal = (message) =>
  expect.objectContaining({ code: 'invalid_request', message: expect.stringMatching(message) });

test.each([
  [BOTH, {}, ['flux-2-pro', FLARE]],
  [BOTH, { quality: 'high', seed: 9 }, ['flux-2-pro', FLARE]],
  [{ ...BOTH, PROVIDER_ORDER: 'openai,flux,openai' }, {}, [FLARE, 'flux-2-pro']],
  [{ ...BOTH, PROVIDER_ORDER: 'flux' }, { model: 'openai' }, [FLARE]],
  [FLUX, {}, ['flux-2-pro']],
  [BOTH, { transparent: true }, [FLARE]],
  [BOTH, { ref: refs(9) }, [FLARE]],
  [{ ...BOTH, FLUX_MODEL: 'flux-dev' }, { res: '2k' }, [FLARE]],
  [{ ...BOTH, FLUX_MODEL: 'FLUX-2-max' }, { model: 'flux' }, ['flux-2-max']],
  [{ ...BOTH, FLUX_MODEL: 'flux-2-max' }, { model: 'flux-pro' }, ['flux-2-max']],
  [BOTH, { model: 'dall-e-3' }, [FLARE]],
  [{ ...BOTH, OPENAI_MODEL: 'GPT-Image-2.5-flare' }, { model: 'gpt-image-1' }, ['gpt-image-2.5-flare']],
  [{ ...BOTH, OPENAI_MODEL: 'dall-e-3' }, { model: 'openai' }, [FLARE]],
  [LOCAL, { model: 'dall-e-3' }, [FLARE]],
  [{ ...LOCAL, OPENAI_MODEL: 'dall-e-3' }, { model: 'dall-e-3' }, ['dall-e-3']],
  [{ ...LOCAL, OPENAI_MODEL: 'Org/SDXL', ALLOWED_MODELS: 'org/sdxl' }, { model: 'org/sdxl' }, ['Org/SDXL']],
  [{ ...BOTH, ALLOWED_MODELS: 'flux-dev' }, {}, ['flux-2-pro', FLARE]],
  [{ ...BOTH, ALLOWED_MODELS: 'flux-2-pro' }, { model: 'flux' }, ['flux-2-pro']],
  [{ ...BOTH, ALLOWED_MODELS: 'bfl' }, { model: 'flux' }, ['flux-2-pro']],
  [{ ...BOTH, ALLOWED_MODELS: FLARE }, { model: 'dall-e-2' }, [FLARE]],
  [{ ...BOTH, ALLOWED_MODELS: 'dall-e-2' }, { model: 'dall-e-2' }, [FLARE]],
  [{ ...BOTH, ALLOWED_MODELS: 'placeholder' }, { model: 'placeholder' }, ['placeholder']],
])('with %j, the recipe %j gets %j', (raw, ask, ids) => {
  expect(chosen(open(raw), ask)).toEqual(ids);
});

const NEVER = [
  [BOTH, { model: 'flux-9' }, /flux-9 is unknown/],
  [BOTH, { model: 'constructor' }, /is unknown/],
  [BOTH, { model: 'flux', transparent: true }, /flux-2-pro cannot make transparent/],
  [BOTH, { model: 'flux-kontext-pro', res: '2k' }, /cannot do res=2k/],
  [BOTH, { model: 'flux-2-klein-4b', ref: refs(5) }, /at most 4 ref/],
  [{ ...LOCAL, OPENAI_MODEL: 'dall-e-2' }, { model: 'openai', prompt: 'x'.repeat(1001) }, /at most 1000 characters/],
  [{ ...BOTH, PROVIDER_ORDER: 'flux' }, { transparent: true }, /No model here/],
  [{ ...BOTH, ALLOWED_MODELS: 'flux' }, { model: 'flux-2-max' }, /not allowed.*auto, flux\./],
  [{ ...BOTH, ALLOWED_MODELS: 'flux' }, { model: 'dall-e-3' }, /not allowed/],
];
const NO_KEY = [
  [FLUX, { model: 'openai' }, /needs OPENAI_API_KEY/],
  [LOCAL, { model: 'flux-dev' }, /needs BFL_API_KEY/],
  [FLUX, { transparent: true }, /flux-2-pro cannot make transparent.*needs OPENAI_API_KEY/],
  [FLUX, { ref: refs(9) }, /at most 8 ref.*needs OPENAI_API_KEY/],
  [{ ...FLUX, FLUX_MODEL: 'flux-dev' }, { res: '2k' }, /cannot do res=2k.*needs OPENAI_API_KEY/],
];

test.each([...NEVER, ...NO_KEY, [BOTH, { model: 'placeholder' }, /only offline/]])(
  'refusal %#: with %j',
  (raw, ask, message) => {
    expect(() => chosen(open(raw), ask)).toThrow(refusal(message));
  },
);

describe('offline', () => {
  test.each([...NEVER, ...NO_KEY])('refusal %# stands, as it would in production', (raw, ask, message) => {
    expect(() => chosen(open(raw, {}, true), ask)).toThrow(refusal(message));
  });

  test.each(NO_KEY)('with no provider set, what lacks only a key (%#) is drawn by the placeholder', (_, ask) => {
    expect(chosen(open({}, {}, true), ask)).toEqual(['placeholder']);
  });

  test('no provider is called or found, even with its key', async () => {
    const bfl = closing(await startBfl());
    const catalogue = open(bfl.settings, {}, true);
    expect(await generate(catalogue, { model: 'flux' })).toEqual({ bytes: expect.any(Buffer), costMicros: 0 });
    expect(catalogue.find('flux-2-pro')).toBeUndefined();
    expect(bfl.requests).toEqual([]);
    // The placeholder comes last, and is usable only offline.
    expect(catalogue.offers().slice(0, -1)).toEqual(open(bfl.settings).offers().slice(0, -1));
    expect(
      open({}, {}, true)
        .offers()
        .filter((offer) => !offer.usable),
    ).toEqual([]);
  });
});

test('a model retires on its shutdown day, with no restart', () => {
  vi.setSystemTime('2027-02-09T23:59:59Z');
  onTestFinished(() => void vi.useRealTimers());
  const catalogue = open({ OPENAI_API_KEY: 'k', OPENAI_MODEL: 'gpt-image-2' });
  const state = () => [
    ...chosen(catalogue, {}),
    ...chosen(catalogue, { model: 'gpt-image-2' }),
    catalogue.offers().some((offer) => offer.id === 'gpt-image-2'),
  ];
  expect(state()).toEqual(['gpt-image-2', 'gpt-image-2', true]);
  vi.setSystemTime('2027-02-10T00:00:00Z');
  expect(state()).toEqual([FLARE, FLARE, false]);
});

test("a compatible server's model that shares a name with BFL's is kept apart from it", () => {
  const raw = { ...LOCAL, OPENAI_MODEL: 'flux-3-image-klein' };
  const families = (settings) =>
    ['flux-3-image-klein', 'openai'].map((model) => open(settings).choose(recipeOf({ model }))[0].family);
  expect(families(raw)).toEqual(['openai', 'openai']);
  expect(families({ ...raw, ...FLUX })).toEqual(['flux', 'openai']);
});

test('caps lie below the limits of the provider, narrowest first, under plain names', () => {
  const catalogue = open({ ...FLUX, ...LOCAL, OPENAI_MODEL: 'Org/SD:1' });
  expect(['flux-2-pro', 'flux-kontext-max', 'org/sd:1'].map((id) => catalogue.find(id).caps)).toEqual([
    [{ name: 'flux', calls: 20 }],
    [
      { name: 'flux.flux-kontext-max', calls: 5 },
      { name: 'flux', calls: 20 },
    ],
    [
      { name: 'openai.org_sd_1', calls: 1 },
      { name: 'openai', calls: 16 },
    ],
  ]);
});

test('a model with no known price counts at the cautious one', () => {
  const model = open({ ...LOCAL, OPENAI_MODEL: 'sdxl' }).find('sdxl');
  expect(['1k', '2k'].map((res) => model.price(recipeOf({ res }), []))).toEqual([250_000, 500_000]);
});

test('an offer is usable exactly when a URL may name it, and otherwise says why', () => {
  const catalogue = open({ ...FLUX, ALLOWED_MODELS: `flux-2-pro,${FLARE}` });
  const offers = catalogue.offers();
  expect(offers.filter((offer) => offer.usable)).toMatchObject([
    { id: 'auto', family: null, resolvesTo: 'flux-2-pro', priceUsd: 0.03, abilities: { transparent: false } },
    { id: 'flux', resolvesTo: 'flux-2-pro' },
    { id: 'flux-2-pro', family: 'flux' },
  ]);
  for (const { id, reason } of offers.filter((offer) => !offer.usable)) {
    expect(() => chosen(catalogue, { model: id })).toThrow(expect.objectContaining({ message: reason }));
  }
  expect(open(BOTH).offers()[0].abilities).toMatchObject({ seed: true, transparent: true, maxReferences: 16 });
  expect(catalogue.find('flux-dev').id).toBe('flux-dev');
  expect(catalogue.find(FLARE)).toBeUndefined();
});

test('all faults in the settings are named at once', () => {
  const raw = {
    MODELS_FILE: 'no-such.json',
    FLUX_MODEL: FLARE,
    OPENAI_MODEL: 'sdxl',
    ALLOWED_MODELS: 'auto,flux,fulx',
  };
  expect(startupFaults(raw)).toEqual([
    'MODELS_FILE: there is no file no-such.json.',
    expect.stringMatching(/^FLUX_MODEL .* of the openai family. Use one of flux-2-pro/),
    expect.stringMatching(/^OPENAI_MODEL names sdxl, which is not in the catalogue/),
    expect.stringMatching(/^ALLOWED_MODELS names fulx/),
  ]);
});
