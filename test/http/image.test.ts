import { createHash } from 'node:crypto';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { bytesOf, startApp, startOnline } from '../app.ts';

const sha256 = (input) => createHash('sha256').update(input).digest('hex');
const headersOf = ({ headers }) => {
  const { date, ...rest } = Object.fromEntries(headers);
  return rest;
};
const described = async (response) => {
  const { format, width, height } = await sharp(await bytesOf(response)).metadata();
  return `${format} ${width}x${height}`;
};

describe('a picture', () => {
  test('is bought on the first request and served from the store after it', async () => {
    const { get, bfl } = await startOnline();
    const miss = await get('/image?prompt=a+fox+in+snow&w=80');
    const [hit, again] = [await get('/image?prompt=a+fox+in+snow&w=80'), await get('/image?w=80&prompt=a fox in snow')];
    const bytes = await bytesOf(miss);

    expect(bfl.books.map(({ prompt }) => prompt)).toEqual(['a fox in snow']);
    expect(headersOf(hit)).toMatchObject({
      'content-type': 'image/jpeg',
      'content-length': String(bytes.length),
      'cache-control': 'public, max-age=86400, stale-while-revalidate=604800',
      etag: expect.stringMatching(/^"[\w-]+"$/),
      vary: 'Accept',
      'x-cache': 'HIT',
      'x-image-key': sha256('magicimg/1\nprompt=a fox in snow'),
      'x-image-digest': bfl.books[0].digest,
      'x-image-model': 'flux-2-pro',
      'x-content-type-options': 'nosniff',
      'access-control-allow-origin': '*',
      'access-control-expose-headers': expect.stringMatching(/X-Cache.*X-Image-Key.*X-Image-Digest.*X-Image-Model/),
      'cross-origin-resource-policy': 'cross-origin',
    });
    expect(headersOf(again)).toEqual(headersOf(hit));
    expect(headersOf(miss)).toEqual({ ...headersOf(hit), 'x-cache': 'MISS', 'x-request-id': expect.any(String) });
    expect(await bytesOf(hit)).toEqual(bytes);
  });

  test('comes in every size, fit and format for one payment', async () => {
    const { get, bfl } = await startOnline();
    const cases = {
      '': 'jpeg 1360x768',
      'w=160': 'jpeg 160x90',
      'h=90&f=webp': 'webp 160x90',
      'size=50x60&fm=png': 'png 50x60',
      'w=32&dpr=2&format=avif': 'heif 64x36',
      'w=100&h=100&fit=inside&format=JPG': 'jpeg 100x56',
      'w=100&h=100&fit=contain&format=png': 'png 100x100',
    };
    for (const [query, expected] of Object.entries(cases)) {
      expect(await described(get(`/image?prompt=fox&ar=16:9&${query}`)), query).toBe(expected);
    }
    expect(await bytesOf(get('/image?prompt=fox&ar=16:9&w=10&format=original'))).toEqual(bfl.books[0].bytes);
    expect(bfl.books).toHaveLength(1);
  });

  test('has fewer bytes at a lower q', async () => {
    const { get } = await startApp();
    const sizeAt = async (query) => (await bytesOf(get(`/image?prompt=fox&w=200&${query}`))).length;
    expect(await sizeAt('q=10')).toBeLessThan(await sizeAt('quality=95'));
  });

  test('takes the format that Accept names', async () => {
    const { get, folder } = await startApp();
    const cases = [
      ['image/avif,image/webp,image/apng,*/*;q=0.8', 'avif'],
      ['image/webp, IMAGE/AVIF;q=0.1', 'avif'],
      ['image/avif;q=0,image/webp', 'webp'],
      ['image/avif; q=0.000, image/webp;q=0', 'jpeg'],
      ['image/*,*/*', 'jpeg'],
    ];
    for (const [accept, format] of [...cases, ...cases]) {
      expect((await get('/image?prompt=fox&w=16', { headers: { accept } })).headers.get('content-type')).toBe(
        `image/${format}`,
      );
    }
    const named = await get('/image?prompt=fox&w=16&format=png', { headers: { accept: 'image/avif' } });
    expect([named.headers.get('content-type'), named.headers.get('vary')]).toEqual(['image/png', null]);

    const webpOnly = await startApp({ AUTO_FORMATS: 'webp', CACHE_DIR: folder });
    const response = await webpOnly.get('/image?prompt=fox&w=16', { headers: { accept: cases[0][0] } });
    expect(response.headers.get('content-type')).toBe('image/webp');
  });

  test('keeps its transparency as PNG, and is flattened onto white as JPEG', async () => {
    const { get, openai } = await startOnline();
    const background = { r: 255, g: 0, b: 0, alpha: 0 };
    openai.next({
      bytes: await sharp({ create: { width: 64, height: 64, channels: 4, background } })
        .png()
        .toBuffer(),
    });
    const corner = async (query) => [
      ...(
        await sharp(await bytesOf(get(`/image?prompt=logo&transparent${query}`)))
          .raw()
          .toBuffer()
      ).subarray(0, 4),
    ];
    expect((await corner(''))[3]).toBe(0);
    expect(await described(get('/image?prompt=logo&transparent'))).toBe('png 64x64');
    expect(await corner('&format=jpeg')).toEqual([255, 255, 255, 255]);
  });

  test('with an alpha channel that hides nothing counts as opaque', async () => {
    const { get, bfl } = await startOnline();
    bfl.next({
      bytes: await sharp({ create: { width: 64, height: 64, channels: 4, background: '#123456' } })
        .png()
        .toBuffer(),
    });
    expect(await described(get('/image?prompt=wall'))).toBe('jpeg 64x64');
  });

  test('is marked as made by a model in every format, and never carries its prompt', async () => {
    const { get, bfl } = await startOnline({ ALLOWED_MODELS: 'placeholder' });
    const tagged = sharp({ create: { width: 64, height: 64, channels: 3, background: 'teal' } });
    bfl.next({
      bytes: await tagged
        .withExif({ IFD0: { ImageDescription: 'private words' } })
        .jpeg()
        .toBuffer(),
    });
    for (const format of ['avif', 'webp', 'jpeg', 'png']) {
      const bytes = await bytesOf(get(`/image?prompt=private+words&w=32&format=${format}`));
      expect(String((await sharp(bytes).metadata()).xmp), format).toContain(
        'digitalsourcetype/trainedAlgorithmicMedia',
      );
      expect(bytes.includes('private words')).toBe(false);
    }
    expect((await sharp(await bytesOf(get('/image?prompt=x&model=placeholder&w=32'))).metadata()).xmp).toBeUndefined();
  });

  test('answers 304 to its ETag, on the hit path and through the app', async () => {
    const { get } = await startOnline();
    const etag = (await get('/image?prompt=fox&w=32')).headers.get('etag');
    for (const [path, given] of [
      ['&w=32', etag],
      ['&w=32', `"other", W/${etag}`],
      ['&width=32', etag],
      ['&w=32px', '*'],
    ]) {
      const { status, headers } = await get(`/image?prompt=fox${path}`, { headers: { 'if-none-match': given } });
      expect([status, headers.get('etag'), headers.get('vary'), headers.get('content-length')]).toEqual([
        304,
        etag,
        'Accept',
        null,
      ]);
    }
    expect((await get('/image?prompt=fox&w=33', { headers: { 'if-none-match': etag } })).status).toBe(200);
  });

  test('is not cached by browsers at CACHE_SECONDS=0', async () => {
    const { get } = await startOnline({ CACHE_SECONDS: '0' });
    expect((await get('/image?prompt=fox&w=8')).headers.get('cache-control')).toBe('no-cache');
  });
});

test('HEAD never generates, and describes a stored picture as GET does', async () => {
  const { get, bfl } = await startOnline();
  const miss = await get('/image?prompt=fox&w=32', { method: 'HEAD' });
  expect([miss.status, miss.headers.get('x-cache'), miss.headers.get('cache-control')]).toEqual([
    200,
    'MISS',
    'no-store',
  ]);
  expect(bfl.requests).toEqual([]);

  const { length } = await bytesOf(get('/image?prompt=fox&w=32'));
  const hit = await get('/image?prompt=fox&w=32', { method: 'HEAD' });
  expect([hit.headers.get('x-cache'), hit.headers.get('content-length')]).toEqual(['HIT', String(length)]);
});

describe('offline', () => {
  test('a miss gets a placeholder, and the same URL gets a real picture once there is a key', async () => {
    const offline = await startApp();
    const drawn = await offline.get('/image?prompt=fox&w=32');
    expect([drawn.headers.get('x-image-model'), drawn.headers.get('cache-control')]).toEqual([
      'placeholder',
      'no-cache',
    ]);
    expect((await offline.get('/image?prompt=fox&w=32&model=placeholder')).headers.get('x-cache')).toBe('HIT');

    const online = await startOnline({ CACHE_DIR: offline.folder });
    const real = await online.get('/image?prompt=fox&w=32');
    expect(real.headers.get('x-image-model')).toBe('flux-2-pro');
    expect(real.headers.get('x-image-key')).toBe(drawn.headers.get('x-image-key'));
    await expect
      .poll(async () => (await offline.get('/image?prompt=fox&w=32')).headers.get('x-image-model'), { timeout: 10_000 })
      .toBe('flux-2-pro');
  });

  test('a model that would fail in production fails too', async () => {
    const { get } = await startApp();
    await get('/image?prompt=fox&w=8');
    expect((await get('/image?prompt=fox&model=nonsense')).status).toBe(400);
    expect((await get('/image?prompt=fox&model=flux&transparent')).status).toBe(400);
  });
});

test("Pollinations' URLs name the same pictures", async () => {
  const { get, bfl, openai } = await startOnline();
  const keyOf = async (path) => (await get(path)).headers.get('x-image-key');
  const key = await keyOf('/image?prompt=a/b+c%2Bd+100%25&w=16');
  expect(await keyOf('/prompt/a/b%20c+d%20100%?w=16&nologo=true&model=turbo')).toBe(key);
  expect(await keyOf('/image/a%2Fb%0Ac%2Bd%20100%25?w=16&seed=4294967296&negative_prompt=x')).toBe(key);
  expect(await described(get('/prompt/owl?width=576&model=gptimage'))).toBe('jpeg 576x1024');
  expect([bfl.books.length, openai.books.length]).toEqual([1, 1]);
});
