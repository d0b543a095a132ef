import { createServer } from 'node:http';
import sharp from 'sharp';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { createClient, imageUrl } from '../../src/client.ts';
import { GRIDS, sizeOn } from '../../src/providers/sizes.ts';
import { parseImageQuery } from '../../src/url/parse.ts';
import { RESOLUTIONS, SHAPES } from '../../src/url/recipe.ts';
import { bytesOf, startApp } from '../app.ts';

const secret = 'a-signing-secret-for-tests';
const read = (url) => parseImageQuery(url.slice(url.indexOf('?') + 1));
const urlsOf = (srcset) => srcset.split(', ').map((each) => each.split(' ')[0]);

describe('url', () => {
  test("is imageUrl with the defaults, which the call's own options replace", () => {
    const signing = { secret, expires: 4e9 };
    const { url } = createClient({ server: '/img/', ...signing, ar: '3:2', seed: 4, model: 'flux', loading: 'lazy' });
    expect(url({ prompt: 'a', seed: 5, model: undefined, width: 90 })).toBe(
      imageUrl('/img', { prompt: 'a', ar: '3:2', seed: 5, model: 'flux', width: 90 }, signing),
    );
  });

  test.each([
    [{}, 'w=800&h=450'],
    [{ width: 160 }, 'w=160&h=90'],
    [{ h: 90 }, 'w=160&h=90'],
    [{ width: 50, height: 50 }, 'w=50&h=50'],
  ])('another size %j is the same picture as the default size', (size, query) => {
    expect(createClient({ width: 800, height: 450 }).url({ prompt: 'a', ...size })).toBe(
      `/image?prompt=a&ar=16:9&${query}`,
    );
  });

  test.each([
    [{ sever: '/img' }, /sever is not a parameter/],
    [{ server: 'localhost:3456' }, /server must be a URL/],
    [{ ar: 'wide' }, /ar must be/],
    [{ widths: [] }, /widths must be/],
    ['https://img.example.com', /as \{ server \}/],
  ])('a client is refused at once for %j', (options, message) => expect(() => createClient(options)).toThrow(message));

  test('a secret in a browser is warned of', () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    const own = Object.getOwnPropertyDescriptor(globalThis, 'process');
    createClient({ secret });
    try {
      globalThis.document = {};
      delete globalThis.process;
      createClient({});
      createClient({ secret });
    } finally {
      Object.defineProperty(globalThis, 'process', own);
      delete globalThis.document;
    }
    expect(warn.mock.calls).toEqual([[expect.stringContaining('secret is in a browser')]]);
    warn.mockRestore();
  });
});

describe('attributes', () => {
  const { attributes } = createClient({ decoding: 'async' });

  test("passes on the tag's own, and keeps them out of the URL", () => {
    const own = { alt: '', className: 'a', 'data-id': 1, 'aria-hidden': true, onLoad() {}, ref: { current: null } };
    for (const style of [{ color: 'red' }, 'color: red'])
      expect(attributes({ prompt: 'a', width: 10, style, ...own })).toEqual({
        ...{ ...own, style, decoding: 'async', width: 10, height: 10 },
        src: '/image?prompt=a&ar=1:1&w=10&h=10',
        srcset: '/image?prompt=a&ar=1:1&w=10&h=10 1x, /image?prompt=a&ar=1:1&w=20&h=20 2x',
      });
  });

  test("CSS does not replace the theme's style", () => {
    const tag = createClient({ style: 'ink' }).attributes({ prompt: 'a', width: 9, style: { top: 0 } });
    expect([read(tag.src).recipe.style, tag.style]).toEqual(['ink', { top: 0 }]);
  });

  test.each([
    [{ widht: 9 }, /widht is not a parameter/],
    [{ width: 9, sede: 1 }, /sede is not a parameter/],
    [{ preset: 'thumb', width: 9 }, /give both width and height/],
    [{}, /width or height is required/],
    [{ width: 9, fit: 'inside' }, /not known beforehand/],
    [{ width: 9, widths: '400, 800' }, /widths must be/],
  ])('refuses %j', (options, message) => expect(() => attributes({ prompt: 'a', ...options })).toThrow(message));

  test.each([
    [{ ar: '16:9', width: 800 }, '800x450 1x, 1360x765 1.7x'],
    [{ ar: '16:9', width: 800, res: '2k' }, '800x450 1x, 1600x900 2x'],
    [{ ar: '16:9', width: 600, height: 600 }, '600x600 1x, 768x768 1.28x'],
    [{ preset: 'thumb', width: 90, height: 60 }, '90x60 1x, 180x120 2x'],
    [{ width: 2048 }, '1024x1024 0.5x'],
    [{ ar: '2:3', width: 400, widths: [3000, 400, 900] }, '400x600 400w, 832x1248 832w'],
  ])('%j offers %s', (options, offered) => {
    const { srcset, width } = attributes({ prompt: 'a', ...options });
    expect([srcset.replace(/\S*w=(\d+)&h=(\d+)\S*/g, '$1x$2'), width]).toEqual([offered, options.width]);
  });

  test('stops at the size that providers are asked for, in every shape', () => {
    for (const ar of SHAPES)
      for (const res of RESOLUTIONS) {
        const size = sizeOn(GRIDS.by16, { ar, res });
        const { src, srcset } = attributes({
          prompt: 'a',
          ar,
          res,
          width: size.width * 1.25,
          height: size.height * 1.25,
        });
        for (const url of [src, ...urlsOf(srcset)]) expect(read(url).rendition).toMatchObject(size);
      }
  });
});

test('info tells the state before and after one signed purchase, and buys nothing itself', async () => {
  const app = await startApp({ SIGNING_SECRET: secret });
  const client = createClient({ server: app.url, secret, ar: '5:4' });
  const options = { prompt: 'a, b', width: 50, alt: 'A' };
  for (const _ of [1, 2]) expect(await client.info(options)).toMatchObject({ state: 'missing', image: null });
  const [one, two] = urlsOf(client.attributes(options).srcset);
  expect(await sharp(await bytesOf(fetch(two))).metadata()).toMatchObject({ width: 100, height: 80 });
  expect((await fetch(one)).headers.get('x-cache')).toBe('HIT');
  expect(await client.info(options)).toMatchObject({ state: 'ready', image: { color: expect.any(String) } });

  const misplaced = createClient({ server: `${app.url}/img` });
  await expect(misplaced.info(options)).rejects.toMatchObject({ code: 'not_found' });
});

test('info names the cause when no magicimg answers', async () => {
  await expect(createClient({ server: '/img' }).info({ prompt: 'a' })).rejects.toThrow('whole URL');
  const site = createServer((_, response) => response.setHeader('connection', 'close').end('<!doctype html>'));
  await new Promise((resolve) => site.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => void site.close());
  const { info } = createClient({ server: `http://127.0.0.1:${site.address().port}` });
  await expect(info({ prompt: 'a' })).rejects.toThrow('answered 200, and not as magicimg does');
  site.removeAllListeners('request').on('request', (request) => request.destroy());
  await expect(info({ prompt: 'a' })).rejects.toThrow('did not answer');
});
