import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import * as client from '../src/client.ts';
import { parseImageQuery } from '../src/url/parse.ts';
import { keyOf } from '../src/url/recipe.ts';
import { bytesOf, startApp } from './app.ts';

const { imageAttributes, imageUrl } = client;
const secret = 'a-signing-secret-for-tests';
const read = (url) => parseImageQuery(url.slice(url.indexOf('?') + 1));
const candidates = (srcset) => srcset.split(', ').map((each) => each.split(' '));

test('it exports three functions, and with its adapters imports only the hash library', () => {
  expect(Object.keys(client).sort()).toEqual(['createClient', 'imageAttributes', 'imageUrl']);
  const entries = ['client', 'integrations/next', 'integrations/unpic', 'integrations/rehype'];
  const files = new Set(entries.map((name) => new URL(`../src/${name}.ts`, import.meta.url).href));
  const packages = new Set();
  for (const file of files) {
    const source = readFileSync(new URL(file), 'utf8').replace(/\/\*\*.*?\*\//gs, '');
    expect(source).not.toMatch(/\b(?:process\.|Buffer\b|require\(|import\()/);
    for (const [, name] of source.matchAll(/\b(?:from|import) '([^']+)'/g)) {
      if (name.startsWith('.')) files.add(new URL(name, file).href);
      else packages.add(name.split('/', 2).join('/'));
    }
  }
  expect([...packages]).toEqual(['@noble/hashes']);
});

describe('imageUrl', () => {
  test.each([
    ['https://i.test/', { prompt: ' a  fox ' }, 'https://i.test/image?prompt=a+fox&ar=1:1'],
    ['', { prompt: 'a', width: 1600, height: 900 }, '/image?prompt=a&ar=16:9&w=1600&h=900'],
    ['/p', { prompt: 'a', ar: '5:4', width: 500 }, '/p/image?prompt=a&ar=4:3&w=500&h=400'],
    ['/', { prompt: `"B&W", it's`, seed: undefined }, '/image?prompt=%22B%26W%22%2C+it%27s&ar=1:1'],
    ['', { prompt: 'a', ref: [], fallback: true, dpr: 2, height: 5 }, '/image?prompt=a&ar=1:1&w=10&h=10&fallback=true'],
  ])('%s %j', (server, options, url) => expect(imageUrl(server, options)).toBe(url));

  test.each([
    ['', { prompt: ' ' }, undefined, /prompt is required/],
    ['', { prompt: 'a', width: 5000 }, undefined, /w must be 1 to 4096/],
    ['', { prompt: 'a', width: Number.NaN }, undefined, /width \(w\) must be/],
    ['', { prompt: 'a', widht: 5 }, undefined, /widht is not a parameter/],
    ['', { prompt: 'a', steps: '4' }, undefined, /steps is reserved/],
    ['localhost:3456', { prompt: 'a' }, undefined, /server must be a URL/],
    [undefined, { prompt: 'a' }, undefined, /server must be a URL/],
    ['', { prompt: 'a' }, secret, /as \{ secret \}/],
    ['', { prompt: 'a' }, { secret, expires: 1.8e12 }, /not milliseconds/],
    ['', { prompt: 'a' }, { secret, expires: 3600 }, /not a duration/],
    ['', { prompt: 'a' }, { secret, expires: new Date('never') }, /expires must be/],
  ])('refuses %s %j %j', (server, options, signing, message) => {
    expect(() => imageUrl(server, options, signing)).toThrow(message);
  });

  test('the server takes its signatures, until they expire', async () => {
    const SIGNING_SECRET = ` ${secret} , an-older-secret-for-tests`;
    const app = await startApp({ SIGNING_SECRET });
    const status = async (signing, seed) =>
      (await fetch(imageUrl(app.url, { prompt: 'cafe\u0301 &\n狐', seed, width: 16 }, signing))).status;
    expect(await status({ secret: undefined }, 1)).toBe(403);
    expect(await status({ secret, expires: new Date(Date.now() - 5000) }, 1)).toBe(403);
    expect(await status({ secret, expires: new Date(Date.now() + 60_000) }, 1)).toBe(200);
    expect(await status({ secret: SIGNING_SECRET }, 2)).toBe(200);
  });
});

describe('imageAttributes', () => {
  test('offers 1x and 2x of the shape as typed, under one signature', async () => {
    const app = await startApp({ SIGNING_SECRET: secret });
    const { src, srcset, ...size } = imageAttributes(app.url, { prompt: 'a, b', ar: '5:4', width: 50 }, { secret });
    expect(size).toEqual({ width: 50, height: 40 });
    const [one, two] = candidates(srcset);
    expect([one, two[1]]).toEqual([[src, '1x'], '2x']);
    expect(await sharp(await bytesOf(fetch(two[0]))).metadata()).toMatchObject({ width: 100, height: 80 });
    expect((await fetch(src)).headers.get('x-cache')).toBe('HIT');
  });

  test('sorts widths, and gives the largest that fits for those that do not', () => {
    const { srcset } = imageAttributes('', { prompt: 'a', width: 100, height: 200, widths: [5000, 300, 3000, 300] });
    expect(srcset).toBe('/image?prompt=a&ar=9:16&w=300&h=600 300w, /image?prompt=a&ar=9:16&w=2048&h=4096 2048w');
  });

  test('every size is valid and has one key, however the sides round', () => {
    const side = fc.integer({ min: 1, max: 4096 });
    const widths = fc.option(fc.array(fc.integer({ min: 1, max: 9000 }), { minLength: 1 }), { nil: undefined });
    fc.assert(
      fc.property(fc.record({ width: side, height: side, widths }), (options) => {
        const { src, srcset } = imageAttributes('', { prompt: 'a', ...options });
        for (const [url] of candidates(srcset)) expect(keyOf(read(url).recipe)).toBe(keyOf(read(src).recipe));
      }),
    );
  });

  test.each([
    [{}, /width or height is required/],
    [{ width: 9, fit: 'inside' }, /not known beforehand/],
    [{ width: 9, widths: [] }, /widths must be/],
    [{ width: 9, widths: [Number.NaN] }, /widths must be/],
  ])('refuses %j', (options, message) => {
    expect(() => imageAttributes('', { prompt: 'a', ...options })).toThrow(message);
  });
});
