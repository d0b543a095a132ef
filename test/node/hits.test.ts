import { once } from 'node:events';
import { connect } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { expect, onTestFinished, test, vi } from 'vitest';
import { headerList } from '../../src/node/hits.ts';
import { bytesOf, startApp, startOnline } from '../app.ts';

const ask = (path, ...headers) => [`GET ${path} HTTP/1.1`, 'Host: x', ...headers, '', ''].join('\r\n');
const CLOSING = ask('/health', 'Connection: close');

function socketTo(url) {
  const socket = connect(Number(new URL(url).port), '127.0.0.1');
  onTestFinished(() => void socket.destroy());
  return socket;
}

/** The answers as they were on the wire, once the server has closed the connection. */
async function answersOn(socket) {
  const text = (await buffer(socket)).toString('latin1');
  return text.split(/(?=HTTP\/1\.1 \d{3} )/).map((answer) => {
    const end = answer.indexOf('\r\n\r\n');
    const [status, ...lines] = answer.slice(0, end).split('\r\n');
    const headers = lines.map((line) => line.replace(/^[^:]+/, (name) => name.toLowerCase())).sort();
    return { status, headers, body: Buffer.from(answer.slice(end + 4), 'latin1') };
  });
}

function exchange(url, text) {
  const socket = socketTo(url);
  socket.write(text);
  return answersOn(socket);
}

const undated = (answer) => ({
  ...answer,
  headers: answer.headers.map((line) => line.replace(/^date: .+ GMT$/, 'date')),
});

test('a remembered header cannot hold a line break', () => {
  expect(() => headerList({ 'X-Image-Model': 'a\r\nSet-Cookie: b' })).toThrow('X-Image-Model');
});

test.each([
  ['a negotiated format', (path) => ask(path, 'Accept: image/webp') + CLOSING, '200 OK'],
  ['a named format', (path) => ask(`${path}&f=png`) + CLOSING, '200 OK'],
  ['a 304', (path) => ask(path, 'If-None-Match: *') + CLOSING, '304 Not Modified'],
  ['a last request', (path) => ask(path, 'Connection: close'), '200 OK'],
  ['a last 304', (path) => ask(path, 'If-None-Match: *', 'Connection: close'), '304 Not Modified'],
  ['HTTP/1.0', (path) => `GET ${path} HTTP/1.0\r\n\r\n`, '200 OK'],
  ['HTTP/1.0, kept alive', (path) => `GET ${path} HTTP/1.0\r\nConnection: keep-alive\r\n\r\n${CLOSING}`, '200 OK'],
  ['a GET with a body', (path) => `${ask(path, 'Content-Length: 3')}abc${CLOSING}`, '200 OK'],
])('the hit path answers as the app does, for %s', async (_name, request, status) => {
  const { get, url, service } = await startOnline();
  await get('/image?prompt=fox&w=8');
  const fromApp = await exchange(url, request('/image?prompt=fox&w=40'));
  const repeated = await exchange(url, request('/image?prompt=fox&w=40'));
  expect(fromApp[0].status).toBe(`HTTP/1.1 ${status}`);
  expect(repeated.map(undated)).toEqual(fromApp.map(undated));
  expect(service.metrics.quick.hit + service.metrics.quick.not_modified).toBe(1);
});

test('a client that closes its own side after asking still gets its hit', async () => {
  const { get, url } = await startApp();
  const picture = await bytesOf(get('/image?prompt=fox&w=8'));
  const [answer] = await answersOn(socketTo(url).end(ask('/image?prompt=fox&w=8')));
  expect(answer.body).toEqual(picture);
});

test('a hit is answered before the invalid bytes that follow it are refused', async () => {
  const { get, url } = await startApp();
  await get('/image?prompt=fox&w=8');
  const answers = await exchange(url, `${ask('/image?prompt=fox&w=8')}not HTTP`);
  expect(answers.map(({ status }) => status)).toEqual(['HTTP/1.1 200 OK', 'HTTP/1.1 400 Bad Request']);
});

test.each([
  ['invalid HTTP', 'GET /image?prompt=a secret HTTP/1.1\r\n\r\n', 400],
  ['a head that is too long', ask(`/image?prompt=secret${'x'.repeat(66_600)}`), 431],
  ['a malformed Host', 'GET /image?prompt=secret HTTP/1.1\r\nHost: a b\r\nConnection: close\r\n\r\n', 400],
])('the refusal of %s is counted, and logged under its request id', async (_name, request, status) => {
  const { url, logs, service } = await startApp();
  const [{ headers }] = await exchange(url, request);
  expect(logs).toMatchObject([{ status, code: 'invalid_request' }]);
  expect(headers).toContain(`x-request-id: ${logs[0].requestId}`);
  expect(JSON.stringify(logs)).not.toContain('secret');
  expect((await service.metrics.scrape()).text).toContain('magicimg_requests_total{outcome="invalid_request"} 1');
});

test('a server that is stopping closes the connection after a hit', async () => {
  const { get, url, stop } = await startApp({ SHUTDOWN_LINGER_SECONDS: '1' });
  const picture = await bytesOf(get('/image?prompt=fox&w=8'));
  void stop();
  const [{ headers, body }] = await exchange(url, ask('/image?prompt=fox&w=8'));
  expect(headers.filter((line) => /^(connection|keep-alive):/.test(line))).toEqual(['connection: close']);
  expect(body).toEqual(picture);
});

test.each(['0', '128'])(
  'hits that are answered together never mix their bytes, with %s MB of memory',
  async (MEMORY_CACHE_MB) => {
    const { get, url, service } = await startOnline({ MEMORY_CACHE_MB });
    const paths = [40, 50, 60].map((width) => `/image?prompt=fox&w=${width}&f=png`);
    const pictures = [];
    for (const path of paths) pictures.push(await bytesOf(get(path)));
    await service.folder.idle();
    // Out of memory, and still on disk.
    const keepFiles = vi.spyOn(service.folder, 'remove').mockResolvedValue();
    await service.renditions.remove((await get(paths[0])).headers.get('x-image-digest'));
    keepFiles.mockRestore();

    // The second read reuses the memory of the first, which the cache must not have kept.
    const before = service.metrics.quick.hit;
    for (const which of [0, 1, 0]) expect(await bytesOf(get(paths[which]))).toEqual(pictures[which]);
    expect(service.metrics.quick.hit - before).toBe(3);

    // Pipelined answers wait their turn, while those of later batches are already being read.
    const orders = [0, 1, 2].map((first) => Array.from({ length: 50 }, (_, at) => (first + at) % 3));
    const answers = await Promise.all(
      orders.map((order) => exchange(url, order.map((which) => ask(paths[which])).join('') + CLOSING)),
    );
    const whichPicture = ({ body }) => pictures.findIndex((picture) => picture.equals(body));
    expect(answers.map((all) => all.slice(0, -1).map(whichPicture))).toEqual(orders);
  },
);

test('no more than 64 hits wait for their turn', async () => {
  const { get, url, service } = await startApp();
  await get('/image?prompt=fox&w=8');
  const socket = socketTo(url);
  await once(socket, 'connect');
  // The app sees the last request while the rest of its chunk is still being parsed.
  let answeredByThen: number | undefined;
  const find = service.pictures.find.bind(service.pictures);
  vi.spyOn(service.pictures, 'find').mockImplementation((...asked) => {
    answeredByThen ??= service.metrics.quick.hit;
    return find(...asked);
  });
  socket.write(ask('/image?prompt=fox&w=8').repeat(150) + ask('/image?prompt=fox&w=9', 'Connection: close'));
  expect([(await answersOn(socket)).length, answeredByThen]).toEqual([151, 128]);
});
