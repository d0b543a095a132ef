import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';
import { onTestFinished } from 'vitest';

/** The network in front of a real server on loopback: it passes bytes on, and can lose an answer or hold a request up. */
export async function startRelay(target: string) {
  const url = new URL(target);
  const { port } = url;
  const sockets = new Set<Socket>();
  let doomed: RegExp | undefined;
  const relay = {
    url: '',
    lost: 0,
    onRequest: (_bytes: Buffer): unknown => undefined,
    /** The next request that matches reaches the server, and the connection breaks in place of its answer. */
    loseAnswerTo(pattern: RegExp) {
      doomed = pattern;
    },
  };
  const server = createServer({ noDelay: true }, (near) => {
    const far = connect({ port: Number(port), host: '127.0.0.1', noDelay: true });
    let losing = false;
    for (const socket of [near, far]) {
      sockets.add(socket);
      socket.on('error', () => {}).on('close', () => [near.destroy(), far.destroy()]);
    }
    near.on('data', async (bytes) => {
      if (doomed?.test(bytes.toString('latin1'))) [losing, doomed] = [true, undefined];
      near.pause();
      await relay.onRequest(bytes);
      far.write(bytes);
      near.resume();
    });
    far.on('data', (bytes) => {
      if (!losing) return void near.write(bytes);
      relay.lost += 1;
      far.destroy();
    });
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => {
    server.close();
    for (const socket of sockets) socket.destroy();
  });
  url.port = String((server.address() as AddressInfo).port);
  relay.url = url.href;
  return relay;
}
