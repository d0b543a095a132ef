import { request } from 'node:http';
import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import fc from 'fast-check';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { bytesOf, startApp, startOnline } from '../app.ts';

const described = async (response) => {
  const { format, width, height } = await sharp(await bytesOf(response)).metadata();
  return `${format} ${width}x${height}`;
};
/** Sends bytes that fetch would tidy or refuse. */
const raw = (url, line) => {
  const socket = connect(Number(new URL(url).port), '127.0.0.1');
  socket.write(`${line}\r\nHost: localhost\r\nConnection: close\r\n\r\n`);
  return text(socket);
};

describe('a request that cannot be served', () => {
  test('gets JSON that names the parameter', async () => {
    const { get } = await startApp();
    const response = await get('/image?prompt=fox&w=9000');
    expect([response.status, response.headers.get('cache-control')]).toEqual([400, 'no-store']);
    expect(response.headers.get('access-control-allow-origin')).toBe('*');
    expect(await response.json()).toEqual({
      error: 'Invalid request',
      code: 'invalid_request',
      message: expect.stringMatching(/^w must be 1 to 4096/),
    });
    expect(await (await get('/nowhere')).json()).toMatchObject({ code: 'not_found' });
  });

  test('gets an SVG of the asked size, under the same status, with fallback', async () => {
    const { get, bfl } = await startOnline();
    bfl.next('moderated');
    const cases = [
      ['prompt=<script>&w=300&h=200&fallback=true', 422, 'svg 300x200'],
      ['prompt=fox&fallback&w=160&ar=16:9&dpr=2&seed=<b>', 400, 'svg 320x180'],
      ['fallback=1&w=99999&h=10', 400, 'svg 4096x10'],
    ];
    for (const [query, status, size] of cases) {
      const response = await get(`/image?${query}`);
      expect([response.status, response.headers.get('content-type'), response.headers.get('cache-control')]).toEqual([
        status,
        'image/svg+xml',
        'no-store',
      ]);
      expect(await response.clone().text()).not.toMatch(/<script|<b>/);
      expect(await described(response)).toBe(size);
    }
  });

  test('hides the cause of an unforeseen failure, and logs it under the request id', async () => {
    const wrap = (adapters) => ({
      ...adapters,
      files: {
        ...adapters.files,
        read: (name) =>
          name.startsWith('records') ? Promise.reject(new Error('inner detail')) : adapters.files.read(name),
      },
    });
    const { get, logs, bfl } = await startOnline({}, { wrap });
    const response = await get('/image?prompt=fox');
    expect([response.status, bfl.requests.length]).toEqual([500, 0]);
    expect(await response.text()).not.toContain('inner detail');
    expect(logs).toMatchObject([{ requestId: response.headers.get('x-request-id'), err: { message: 'inner detail' } }]);
  });

  test('is never a 500, whatever the query', async () => {
    const { url } = await startApp();
    const names = fc.constantFrom(
      'prompt',
      'w',
      'h',
      'size',
      'ar',
      'dpr',
      'seed',
      'model',
      'ref',
      'q',
      'quality',
      'f',
      'fallback',
      '__proto__',
      'amp;w',
    );
    const values = fc.oneof(
      fc.stringMatching(/^[!-~]{0,8}$/),
      fc.constantFrom('%', '%ff%00', '%ed%a0%80', '1e999', '0', '0:0', '.', 'constructor', '9'.repeat(400)),
    );
    const paths = fc.constantFrom(
      '/info?',
      '/info?prompt=a&',
      '/image?prompt=a&',
      `/images/${'a'.repeat(64)}?`,
      '/prompt/%ff%?',
    );
    await fc.assert(
      fc.asyncProperty(paths, fc.array(fc.tuple(names, values), { maxLength: 4 }), async (path, pairs) => {
        const target = path + pairs.map((pair) => pair.join('=')).join('&');
        const status = await new Promise((resolve, reject) => {
          request(url, { path: target, method: 'HEAD' }, (response) => resolve(response.resume().statusCode))
            .on('error', reject)
            .end();
        });
        expect([200, 400, 404]).toContain(status);
      }),
      { seed: 7, numRuns: 300 },
    );
  });
});

describe('the request head', () => {
  test('holds a prompt of 4,000 four-byte characters, and is refused clearly past 64 KB', async () => {
    const { json, url } = await startApp();
    const prompt = '🦊'.repeat(4000);
    expect((await json(`/info?prompt=${encodeURIComponent(prompt)}`)).recipe.prompt).toBe(prompt);
    expect(await raw(url, `GET /info?prompt=a&t=${'x'.repeat(65_400)} HTTP/1.1`)).toMatch(/^HTTP\/1.1 200/);
    expect(await raw(url, `GET /info?prompt=a&t=${'x'.repeat(67_000)} HTTP/1.1`)).toMatch(/^HTTP\/1.1 431.*64 KB/s);
  });

  test('is told to escape what a browser would have escaped', async () => {
    const { url } = await startApp();
    for (const prompt of ['café', 'a fox']) {
      expect(await raw(url, `GET /info?prompt=${prompt} HTTP/1.1`)).toMatch(/^HTTP\/1.1 400.*must be percent-encoded/s);
    }
  });
});

test('the log has one line for each miss and each error, and no prompt', async () => {
  const { get, logs, bfl } = await startOnline();
  const miss = await get('/prompt/private%20words?w=8');
  await get('/prompt/private%20words?w=9');
  const error = await get('/image?prompt=private+words&w=0');
  expect(logs).toMatchObject([
    {
      msg: 'miss',
      requestId: miss.headers.get('x-request-id'),
      key: miss.headers.get('x-image-key'),
      model: 'flux-2-pro',
      costUsd: 0.03,
    },
    { msg: 'invalid_request', requestId: error.headers.get('x-request-id'), status: 400 },
  ]);
  expect(JSON.stringify(logs)).not.toMatch(new RegExp(`private|${bfl.key}`));
});

test('hits are logged at debug', async () => {
  const { get, logs } = await startApp({ LOG_LEVEL: 'debug' });
  for (let round = 0; round < 3; round++) await get('/image?prompt=fox&w=8');
  expect(logs.map(({ msg }) => msg)).toEqual(['miss', 'hit', 'hit']);
});
