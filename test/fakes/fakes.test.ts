import { expect, onTestFinished, test } from 'vitest';
import { startBfl, startOpenai } from './index.ts';
import { outputTokens } from './openai-rules.ts';

async function start(startFake) {
  const fake = await startFake();
  onTestFinished(fake.close);
  const post = (path, body, key = fake.key) =>
    fetch(fake.url + path, {
      method: 'POST',
      headers: { 'content-type': 'application/json', 'x-key': key, authorization: `Bearer ${key}` },
      body: JSON.stringify({ prompt: 'a fox', ...body }),
    });
  return { fake, post };
}

test('the BFL fake refuses what BFL refuses, and bills none of it', async () => {
  const { fake, post } = await start(startBfl);
  const replies = await Promise.all([
    post('/v1/flux-2-pro', {}, 'wrong'),
    post('/v1/flux-pro', {}),
    post('/v1/flux-2-pro', { width: 1000 }),
    post('/v1/flux-2-pro', { width: 2064, height: 2048 }),
    post('/v1/flux-2-pro', { input_image: btoa('no picture') }),
    post('/v1/flux-dev', { width: 1360 }),
    post('/v1/flux-3-image', { seed: 1 }),
    post('/v1/flux-kontext-pro', { aspect_ratio: '3:1' }),
  ]);
  expect(replies.map((reply) => reply.status)).toEqual([403, 404, 422, 422, 422, 422, 422, 422]);
  expect(fake.books).toEqual([]);
});

test.each([
  ['flux-2-pro', 24],
  ['flux-kontext-max', 6],
])('it takes only so many tasks of %s at once', async (model, limit) => {
  const { fake, post } = await start(startBfl);
  fake.script(() => ({ bytes: Buffer.from('x') }));
  fake.hold();
  const replies = await Promise.all(Array.from({ length: limit + 2 }, () => post(`/v1/${model}`, {})));
  expect(replies.filter((reply) => reply.status === 429)).toHaveLength(2);
  expect([fake.books.length, fake.peak]).toEqual([limit, limit]);
});

test('the OpenAI fake refuses what OpenAI refuses, and bills none of it', async () => {
  const { fake, post } = await start(startOpenai);
  const ask = (body, key?) => post('/images/generations', { model: 'gpt-image-2', ...body }, key);
  const replies = await Promise.all([
    ask({}, 'wrong'),
    ask({ model: 'dall-e-3' }),
    ask({ response_format: 'b64_json' }),
    ask({ seed: 1 }),
    ask({ size: '512x512' }),
    ask({ size: '1030x1024' }),
    ask({ quality: 'hd' }),
    ask({ background: 'transparent', output_format: 'jpeg' }),
  ]);
  const errors = await Promise.all(replies.map(async (reply) => (await reply.json()).error));
  expect(errors.map(({ param, code }) => param ?? code).join(' ')).toBe(
    'invalid_api_key model response_format seed size size quality background',
  );
  expect(fake.books).toEqual([]);
});

test('it counts output tokens as a real reply did', () => {
  expect(outputTokens('gpt-image-2', 'medium', 1254, 1254)).toBe(2058);
});

test('the same request gives another picture each time', async () => {
  const { fake, post } = await start(startBfl);
  await Promise.all([1, 2].map(() => post('/v1/flux-2-pro', { width: 64, height: 64, seed: 1 })));
  expect(new Set(fake.books.map((call) => call.digest)).size).toBe(2);
});
