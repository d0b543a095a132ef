import { once } from 'node:events';
import { createServer } from 'node:http';
import { connect } from 'node:net';
import { expect, onTestFinished, test, vi } from 'vitest';
import { SlowReaders } from '../../src/node/slow-readers.ts';

// More than the kernel takes for a client that does not read.
const SIZE = 16 * 2 ** 20;

async function start(pictureFor) {
  // On a real clock, a pause while the kernel's buffers fill would look like reading.
  vi.useFakeTimers({ toFake: ['Date'] });
  onTestFinished(() => vi.useRealTimers());
  const readers = new SlowReaders(({ req }) => req.url, 1.5 * SIZE);
  const server = createServer((_request, response) => readers.send(response, pictureFor()));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  async function ask(times = 1, who = '/') {
    const client = connect(server.address().port, '127.0.0.1').on('error', () => {});
    client.write(`GET ${who} HTTP/1.1\r\nHost: localhost\r\n\r\n`.repeat(times));
    const [{ socket }] = await once(server, 'request');
    return { client, socket };
  }
  return { readers, ask };
}

test('past the limit, the client that has been behind the longest is dropped', async () => {
  const { readers, ask } = await start(() => Buffer.alloc(SIZE));
  const clients = [await ask(), await ask(), await ask()];
  expect(clients.map(({ socket }) => socket.destroyed)).toEqual([true, false, false]);
  clients[1].client.resume();
  clients[2].client.destroy();
  await expect.poll(() => readers.bytes).toBe(0);
  expect(clients[1].socket.destroyed).toBe(false);
});

test('a client that reads slowly outlasts those that stall after it', async () => {
  const { ask } = await start(() => Buffer.alloc(SIZE));
  const reader = await ask();
  // Reading within the first moments proves nothing, since the kernel's buffers do that too.
  vi.setSystemTime(Date.now() + 200);
  while (reader.client.bytesRead < SIZE / 3) {
    if (reader.client.read() === null) await once(reader.client, 'readable');
  }
  const stalled = [await ask(), await ask(), await ask()];
  expect([reader, ...stalled].map(({ socket }) => socket.destroyed)).toEqual([false, true, true, false]);
});

test('among the stalled, the client that holds the most loses its own', async () => {
  const { ask } = await start(() => Buffer.alloc(SIZE));
  const clients = [await ask(1, '/polite'), await ask(1, '/rude'), await ask(1, '/rude')];
  expect(clients.map(({ socket }) => socket.destroyed)).toEqual([false, true, false]);
});

test('one picture counts once, however many wait for it, and pipelined requests are let go too', async () => {
  const picture = Buffer.alloc(SIZE);
  const { readers, ask } = await start(() => picture);
  const clients = [await ask(), await ask(), await ask(), await ask(5)];
  expect(clients.some(({ socket }) => socket.destroyed)).toBe(false);
  expect(readers.bytes).toBeGreaterThan(SIZE);
  for (const { client } of clients) client.destroy();
  await expect.poll(() => readers.bytes).toBe(0);
});
