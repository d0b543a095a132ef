import { expect, test } from 'vitest';
import { startApp, startOnline } from '../app.ts';
import { image } from '../generation/setup.ts';

test.each([
  ['A fox, in snow!', 'inline; filename="a-fox-in-snow.jpg"'],
  ['café', `inline; filename="cafe.jpg"; filename*=UTF-8''caf%C3%A9.jpg`],
  ['雪', `inline; filename="image.jpg"; filename*=UTF-8''%E9%9B%AA.jpg`],
  ['"; x=../\\', 'inline; filename="x.jpg"'],
  ['?!', 'inline; filename="image.jpg"'],
  ['ab'.repeat(100), `inline; filename="${'ab'.repeat(24)}.jpg"`],
])('a browser saves the picture of %s under a name with its extension', async (prompt, disposition) => {
  const { get } = await startApp();
  const both = [await get(image(prompt)), await get(image(prompt))];
  expect(both.map(({ headers }) => headers.get('content-disposition'))).toEqual([disposition, disposition]);
});

test('a digest URL is named by its digest, and keeps the prompt to itself', async () => {
  const { get } = await startApp();
  const digest = (await get(image('secret'))).headers.get('x-image-digest');
  const { headers } = await get(`/images/${digest}.webp?w=8`);
  expect(headers.get('content-disposition')).toBe(`inline; filename="${digest.slice(0, 12)}.webp"`);
});

test.each([
  ['', '*/*', 'jpeg'],
  ['', 'image/avif,image/webp', 'avif'],
  ['&f=png', 'image/avif', 'png'],
  ['&transparent', '*/*', 'png'],
  ['&f=original&model=flux', '*/*', 'jpeg'],
  ['&f=original&model=openai', '*/*', 'png'],
])('HEAD on a miss has the type that GET gives: %s for %s', async (more, accept, format) => {
  const { get } = await startOnline();
  const typeOf = async (method) =>
    (await get(image('fox', more), { method, headers: { accept } })).headers.get('content-type');
  expect([await typeOf('HEAD'), await typeOf('GET')]).toEqual([`image/${format}`, `image/${format}`]);
});
