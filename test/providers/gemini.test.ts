import { expect, test } from 'vitest';
import { makePicture, startGemini } from '../fakes/index.ts';
import { closing, failureOf, generate, open, recipeOf } from './setup.ts';

const bytes = await makePicture(16, 16);

async function setUp() {
  const fake = closing(await startGemini());
  return { fake, catalogue: open(fake.settings) };
}

test('the request has the nearest shape and a thinking level, and no seed', async () => {
  const { fake, catalogue } = await setUp();
  fake.next({ bytes });
  const recipe = { ar: '9:21', res: '2k', quality: 'low', transparent: true, seed: 4 } as const;
  await generate(catalogue, { model: 'gemini-nano-banana-3', ...recipe });
  expect(fake.books[0].body).toEqual({
    contents: [{ role: 'user', parts: [{ text: 'a fox' }] }],
    generationConfig: {
      responseModalities: ['IMAGE'],
      imageConfig: { aspectRatio: '9:16', imageSize: '2K', background: 'TRANSPARENT' },
      thinkingConfig: { thinkingLevel: 'MINIMAL' },
      maxOutputTokens: 1680 + 1000,
    },
  });
});

test('a prompt that asks for many pictures costs no more than was reserved', async () => {
  const { fake, catalogue } = await setUp();
  fake.script(() => ({ bytes }));
  for (const more of [{ quality: 'low' }, { quality: 'high', res: '2k' }, { model: 'gemini-3-pro-image' }] as const) {
    const recipe = recipeOf({ prompt: '20 pictures of a fox', ...more });
    const { costMicros } = await generate(catalogue, recipe);
    expect(costMicros).toBeLessThanOrEqual(catalogue.choose(recipe)[0].price(recipe, []));
  }
});

const COUNTS = { promptTokenCount: 22, candidatesTokenCount: 1216, thoughtsTokenCount: 179 };

test.each([
  [{ ...COUNTS, candidatesTokensDetails: [{ modality: 'IMAGE', tokenCount: 1120 }] }, 22 * 2 + 1120 * 120 + 275 * 12],
  [COUNTS, 22 * 2 + 1216 * 120 + 179 * 12],
  [{ promptTokenCount: 0, candidatesTokenCount: 0 }, undefined],
])('the usage %j costs %s', async (usageMetadata, micros) => {
  const { fake, catalogue } = await setUp();
  const candidates = [{ content: { parts: [{ inlineData: { data: bytes.toString('base64') } }] } }];
  fake.next({ reply: { status: 200, body: { candidates, usageMetadata } } });
  expect((await generate(catalogue, { model: 'gemini-3-pro-image' })).costMicros).toBe(micros);
});

test('a failure names its cause and its wait, and a refusal costs only its input', async () => {
  const { fake, catalogue } = await setUp();
  fake.next('no-billing', 'region', 'rate-limited', { fault: 'moderated', bytes });
  const next = () => failureOf(generate(catalogue));
  expect((await next()).message).toContain('Turn billing on');
  expect((await next()).message).toContain('country or region');
  expect((await next()).retryAfterMs).toBe(250);
  expect((await next()).costMicros).toBe(3);
});

test('references that pass its limit are not sent', async () => {
  const { fake, catalogue } = await setUp();
  const large = { bytes: Buffer.alloc(8e6), type: 'image/png', width: 2048, height: 2048 } as const;
  const failure = await failureOf(generate(catalogue, {}, [large, large]));
  expect(failure).toMatchObject({ kind: 'rejected', causedByInput: true });
  expect(fake.requests).toEqual([]);
});
