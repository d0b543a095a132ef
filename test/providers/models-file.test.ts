import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { startOpenai } from '../fakes/index.ts';
import { closing, generate, open, recipeOf, startupFaults } from './setup.ts';

const priceOf = (MODELS_FILE, id) => open({ BFL_API_KEY: 'k', MODELS_FILE }).find(id).price(recipeOf(), []);

function fileWith(content) {
  const folder = mkdtempSync(join(tmpdir(), 'magicimg-models-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'models.json'), content);
  return join(folder, 'models.json');
}

test.each([
  '[{"id": "flux-2-pro", "price": 0.02}]',
  '{"id": "FLUX-2-Pro", "price": 0.02}',
  '{"flux-2-pro": {"price": 0.02}}',
  '{"models": [{"id": "flux-2-pro", "price": {"firstMp": 0.02, "furtherMp": 0.01}}]}',
  '[\r\n  // our rate\r\n  {"id": "flux-2-pro", "price": {"1k": 0.02, "2k": 0.1},},\r\n]',
])('%s overrides the price alone, inline or in a file', (text) => {
  const files = [text, `\uFEFF${text}`, Buffer.from(`\uFEFF${text}`, 'utf16le')].map(fileWith);
  for (const source of [text, ...files]) expect(priceOf(source, 'flux-2-pro')).toBe(20_000);
  expect(open({ BFL_API_KEY: 'k', MODELS_FILE: text }).find('flux')).toMatchObject({
    id: 'flux-2-pro',
    abilities: { seed: true, maxReferences: 8 },
  });
});

test('a new model is one entry, and can be the default and be listed', async () => {
  const openai = closing(await startOpenai({ models: ['gpt-image-Next'] }));
  const MODELS_FILE = JSON.stringify([
    { id: 'gpt-image-Next', kind: 'gpt-image', price: 0 },
    { id: 'flux-4', kind: 'flux-2' },
  ]);
  const raw = { ...openai.settings, MODELS_FILE, FLUX_MODEL: 'flux-4', ALLOWED_MODELS: 'gpt-image-next' };
  const delivery = await generate(open({ ...raw, OPENAI_MODEL: undefined }), {
    model: 'gpt-image-next',
    quality: 'low',
  });
  expect(openai.books).toMatchObject([{ model: 'gpt-image-Next', body: { quality: 'low' } }]);
  expect(delivery.costMicros).toBeUndefined();
  expect(priceOf(MODELS_FILE, 'flux-4')).toBe(250_000);
});

test('when the default model is retired, the next of its family stands in', () => {
  const catalogue = open({ BFL_API_KEY: 'k', MODELS_FILE: '{"flux-2-pro": {"retired": true}}' });
  expect(catalogue.choose(recipeOf())[0].id).toBe('flux-2-max');
});

test.each([
  ['[\n{"id": "a"}\n{"id": "b"}]', /line 3 is not valid JSON \(comma expected\)/],
  ['[\n{“id”: "a"}]', /line 2 is not valid JSON/],
  ['', /line 1 is not valid JSON/],
  ['{"flux-dev": {"price": 1},\n"flux-dev": {}}', /line 2 repeats "flux-dev"/],
  ['[{"id": "flux-dev"}, {"id": "FLUX-dev"}]', /entry 2 \("FLUX-dev"\): id is given twice/],
  ['[{"id": "flux-dev", "price": "0,04"}]', /entry 1 \("flux-dev"\): price must be dollars/],
  ['[{"id": "flux-dev", "price": -1}]', /price must be dollars/],
  ['[{"id": "flux-dev", "price": {"1k": 1}}]', /price must be dollars/],
  ['[{"id": "flux-dev", "prise": 1}]', /has no field "prise"/],
  ['[{"id": "flux-dev", "retired": "10/02/2027"}]', /retired must be true, false or a day/],
  ['[{"id": "flux-dev", "transparent": true}]', /transparent cannot be true/],
  ['[{"id": "flux-dev", "res": ["2k"]}]', /res cannot hold 2k/],
  ['[{"id": "flux-dev", "maxReferences": 2}]', /maxReferences cannot pass 1/],
  ['{"flux-dev": {"timeoutSeconds": "10m"}}', /timeoutSeconds must be a whole number from 1 to 21600/],
  ['{"flux-dev": {"omit": "seed"}}', /omit must be a list/],
  ['{"flux-dev": {"omit": ["size"]}}', /omit cannot hold "size": it may hold width, height, seed, output_format/],
  ['{"flux-dev": {"omit": ["prompt"]}}', /omit cannot hold "prompt"/],
  ['{"flux-dev": {"fields": ["steps"]}}', /fields must be an object/],
  ['{"flux-dev": {"fields": {"seed": null}}}', /fields cannot hold null/],
  ['{"flux-dev": {"fields": {"a": ["{Seed}"]}}}', /fields has no variable "{Seed}"/],
  ['{"flux-dev": {"fields": {"a": "{{seed}}"}}}', /fields has no variable "{{seed}}"/],
  ['{"flux-dev": {"fields": {"a": [[[[[[1]]]]]]}}}', /fields is nested too deeply/],
  ['{"flux-dev": {"fields": {"n": 4}}}', /fields cannot set n/],
  ['{"flux-dev": {"fields": {"stream": true}}}', /fields cannot set stream/],
  ['{"flux-dev": {"fields": {"prompt": "a fox"}}}', /fields.prompt must hold {prompt}/],
  ['[{"id": "new"}]', /kind is needed/],
  ['[{"id": "new", "kind": "imagen"}]', /kind must be one of flux-2/],
  ['[{"id": "dalle", "kind": "dall-e-3"}]', /id is a name that URLs use/],
  ['[{"id": "a b", "kind": "flux-2"}]', /id must be a model id/],
  ['[{"id": "a/../b", "kind": "flux-2"}]', /id must be a model id/],
  ['{"flux-dev": 0.04}', /entry 1 \("flux-dev"\): it must be an object/],
  ['["flux-dev"]', /entry 1: it must be an object/],
  ['['.repeat(100_000), /nested too deeply/],
])('fault %# is named', (text, message) => {
  expect(startupFaults({ MODELS_FILE: fileWith(text) })).toEqual([expect.stringMatching(message)]);
});

test('the faults of all entries come at once', () => {
  expect(startupFaults({ MODELS_FILE: '[{"id": "a", "price": true, "maxCalls": 0}, {"id": "b"}]' })).toHaveLength(3);
});
