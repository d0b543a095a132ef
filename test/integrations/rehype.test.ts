import { expect, test } from 'vitest';
import { imageUrl } from '../../src/client.ts';
import rehypeMagicimg from '../../src/integrations/rehype.ts';

const secret = 'a-signing-secret-for-tests';
const server = 'https://img.test/p';
const signed = (options) => imageUrl(server, { prompt: 'a', ...options }, { secret });

function rewritten(properties, options = {}, file = undefined) {
  const image = { type: 'element', tagName: 'img', properties: { ...properties }, position: { start: { line: 7 } } };
  const tree = { type: 'root', children: [{ type: 'element', tagName: 'p', properties: {}, children: [image] }] };
  rehypeMagicimg({ server, secret, ...options })(tree, file);
  return image.properties;
}

test('a picture gets its server, signature, sizes and default attributes, and a second pass changes nothing', () => {
  const options = { width: 300, seed: 2, loading: 'lazy', alt: 'default' };
  const once = rewritten({ src: '/image?prompt=a&ar=3:2', alt: '' }, options);
  const [one, two] = [300, 600].map((width) => signed({ ar: '3:2', seed: 2, width }));
  expect(once).toEqual({ src: one, srcSet: `${one} 1x, ${two} 2x`, width: 300, height: 200, loading: 'lazy', alt: '' });
  expect(rewritten(once, options)).toEqual(once);
});

test.each([
  [{ src: '/image?prompt=a&ar=16:9' }, {}, { ar: '16:9', width: 1360 }],
  [{ src: '/image?prompt=a&h=90' }, { width: 720 }, { width: 90 }],
  [{ src: '/image?prompt=a&size=160x90' }, { ar: '1:1' }, { ar: '16:9', width: 160 }],
  [{ src: '/image?prompt=a&w=50&dpr=2&transparent' }, {}, { width: 50, transparent: true }],
  [{ src: '/image?prompt=a', width: '160', height: 90 }, {}, { ar: '1:1', width: 160, height: 90 }],
  [
    { src: `${server}/image?prompt=a&aspect=2:3&quality=60` },
    { ar: '3:2', width: 20 },
    { ar: '2:3', q: 60, width: 20 },
  ],
  [{ src: signed({ width: 9 }) }, { seed: 2 }, { width: 9 }],
])('%j with the defaults %j', (properties, defaults, expected) => {
  const { src, width } = rewritten(properties, defaults);
  expect([src.split('&').sort(), width]).toEqual([signed(expected).split('&').sort(), expected.width]);
});

test('an extension is kept, and wins over a default format', () => {
  const { src } = rewritten({ src: '/image.jpg?prompt=a&w=9' }, { format: 'webp' });
  expect(src).toBe(signed({ width: 9 }).replace('/image', '/image.jpg'));
});

test("a card's text is signed too", () => {
  const card = { preset: 'og', text: 'A & B' };
  expect(rewritten({ src: '/image?prompt=a&preset=og&text=A+%26+B' }).src).toBe(signed(card));
  expect(signed(card)).toContain('tsig=');
});

test('without the secret, a signature that is there is kept', () => {
  expect(rewritten({ src: signed({ width: 9 }) }, { secret: undefined, seed: 2 }).src).toBe(signed({ width: 9 }));
});

test('a picture of unknown size, and a srcset that the author wrote, are only signed', () => {
  const inside = { width: 9, fit: 'inside' };
  expect(rewritten({ src: '/image?prompt=a&w=9&fit=inside' })).toEqual({ src: signed(inside) });
  expect(rewritten({ src: '/image?prompt=a&preset=thumb' }, { width: 9 })).toEqual({
    src: signed({ preset: 'thumb' }),
  });
  expect(rewritten({ srcSet: '/image?prompt=a,b&w=9 1x, /cat.png 2x' })).toEqual({
    srcSet: `${signed({ prompt: 'a,b', width: 9 })} 1x, /cat.png 2x`,
  });
});

test.each([
  'https://other.test/image?prompt=a',
  '//other.test/image?prompt=a',
  'https://img.test/image?prompt=a',
  '/blog/image?prompt=a&seed=x',
  '/cat.png',
])('%s is left alone', (src) => expect(rewritten({ src }, { loading: 'lazy' })).toEqual({ src }));

test('a bad value stops the build and names its place, and an unknown name is a warning', () => {
  const messages = [];
  const file = { path: 'post.md', message: (reason) => messages.push(reason) };
  expect(() => rewritten({ src: '/image?prompt=a&seed=x' }, {}, file)).toThrow(/^post.md, line 7: seed must be/);
  rewritten({ src: '/image?prompt=a&widht=9' }, {}, file);
  expect(messages).toEqual([expect.stringContaining('ignores widht')]);
});
