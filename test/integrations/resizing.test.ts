import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import loader from '../../src/integrations/next.ts';
import { extract, generate, transform } from '../../src/integrations/unpic.ts';
import { parseImageQuery } from '../../src/url/parse.ts';

const read = (url) => parseImageQuery(url.slice(url.indexOf('?') + 1));

test('no size changes the picture or its signature, however the URL was typed', () => {
  const sizes = fc.constantFrom('', 'w=800', 'h=90', 'Width=1600&height=900', 'size=300x700', 'w=30&h=20&dpr=2');
  const others = ['ratio=5:4', 'pepper', 'transparent', 'amp;seed=3', 'quality=high', 'quality=60', 'sig=AB', 'exp=9'];
  const query = fc
    .tuple(sizes, fc.subarray(others))
    .chain(([size, rest]) =>
      fc.shuffledSubarray(['prompt=salt%2B+100%25', size, ...rest], { minLength: rest.length + 2 }),
    );
  const side = fc.integer({ min: 1, max: 7000 });
  fc.assert(
    fc.property(query, side, fc.option(side, { nil: undefined }), (pieces, width, height) => {
      const src = `/img/image?${pieces.join('&')}`;
      const { rendition, ...kept } = read(src);
      const parts = extract(src);
      const urls = [loader({ src, width, quality: 70 }), transform(src, { width, height }), transform(src, { height })];
      for (const url of [...urls, parts.src, generate(parts.src, parts.operations)]) {
        const { rendition: _, ...after } = read(url);
        expect(after).toEqual(kept);
      }
    }),
    { numRuns: 300 },
  );
});

test.each(['/logo.png', '/image?id=4', '/_next/image?url=a&w=64', '/prompt/a%20fox?width=800&height=450', 'data:,a'])(
  '%s passes through',
  (src) => expect([loader({ src, width: 64 }), transform(src, { width: 64 }), extract(src)]).toEqual([src, src, null]),
);

test("a size that a preset decides is left alone, and the URL's own is not", () => {
  const src = '/image?prompt=a&preset=thumb&w=90';
  const kept = [loader({ src, width: 64 }), transform(src, { width: 64, height: 64 }), extract(src).src];
  expect(kept).toEqual([src, src, src]);
  expect(loader({ src: `${src}&h=60`, width: 30 })).toBe('/image?prompt=a&preset=thumb&w=30&h=20&ar=3:2');
});

describe('the Next.js loader', () => {
  test.each([
    ['/image?prompt=a', 640, '/image?prompt=a&ar=1:1&w=640&h=640'],
    ['/image?prompt=a&w=500&h=400', 100, '/image?prompt=a&w=100&h=80&ar=4:3'],
    ['/image?prompt=a&ar=9:16&sig=ab', 3840, '/image?prompt=a&ar=9:16&sig=ab&w=765&h=1360'],
    ['https://i.test/image.jpg?prompt=a&later=1#x', 16, 'https://i.test/image.jpg?prompt=a&later=1&ar=1:1&w=16&h=16'],
  ])('%s at %i', (src, width, url) => expect(loader({ src, width })).toBe(url));

  test("quality is the encoder's, and leaves the model's alone", () => {
    const url = loader({ src: '/image?prompt=a&quality=high&q=9', width: 8, quality: 70 });
    expect(read(url)).toMatchObject({ recipe: { quality: 'high' }, rendition: { q: 70 } });
  });

  test('a URL that the server would refuse throws', () => {
    expect(() => loader({ src: '/image?prompt=a&seed=x', width: 8 })).toThrow('seed must be');
  });
});

describe('unpic', () => {
  test.each([
    [{ width: 100, height: '100' }, '/image.png?prompt=a&w=100&h=100&ar=16:9'],
    [{ height: 45, width: undefined }, '/image.png?prompt=a&w=80&h=45&ar=16:9'],
    [{ format: 'webp', quality: 50, fit: 'contain' }, '/image?prompt=a&w=160&h=90&format=webp&q=50&fit=contain'],
  ])('applies %j', (operations, url) => expect(transform('/image.png?prompt=a&w=160&h=90', operations)).toBe(url));

  test('extract and generate are inverses', () => {
    const url = new URL('https://i.test/image?prompt=a&ar=3:2&sig=ab&w=30&h=20&format=webp&q=50');
    const operations = { width: 30, height: 20, format: 'webp', quality: 50 };
    const src = 'https://i.test/image?prompt=a&ar=3:2&sig=ab';
    expect([extract(url), generate(src, operations)]).toEqual([{ src, operations }, url.href]);
  });

  test.each([
    [{ seed: 2 }, 'seed is not an operation. Put it in src.'],
    [{ preset: 'thumb' }, 'preset is not an operation. Put it in src.'],
    [{ quality: 'high' }, 'quality must be a whole number'],
    [{ width: '100%' }, 'width must be a number'],
  ])('refuses %j', (operations, message) => expect(() => transform('/image?prompt=a', operations)).toThrow(message));
});
