import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { getRequestListener } from '@hono/node-server';
import { busy, hasCode, invalid, StartupError } from '../errors.ts';
import type { Service } from '../wire.ts';
import { createApp } from './app.ts';
import type { Env } from './context.ts';
import { KEEP_ALIVE_SECONDS } from './headers.ts';
import { Hits } from './hits.ts';
import { refuse, refuseUnparsed } from './refusals.ts';
import { SlowReaders } from './slow-readers.ts';

export interface Listening {
  url: string;
  /** Lingers as set, stops listening, and finishes what is in flight. False if a paid picture could not be stored. */
  drain(): Promise<boolean>;
}

const MAX_HEAD_BYTES = 64 * 1024;
const MAX_CONNECTIONS = 8192;
const MAX_OPEN_REQUESTS = 4096;

/** Hits take the short path, and all else goes through the app. */
function createListener(service: Service): (request: IncomingMessage, response: ServerResponse) => void {
  const app = createApp(service);
  const slowReaders = new SlowReaders();
  const bindings = new WeakMap<object, Env['Bindings']>();
  let open = 0;
  const listener = getRequestListener(
    (request, { incoming }) => {
      if (open <= MAX_OPEN_REQUESTS) return app.fetch(request, bindings.get(incoming));
      return refuse(service, busy('Too many requests are waiting. Try again shortly.'));
    },
    { hostname: 'localhost', errorHandler: () => refuse(service, invalid('The URL or the Host header is malformed.')) },
  );

  async function throughApp(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const { epoch } = service.library;
    let picture: Buffer | undefined;
    bindings.set(request, {
      address: request.socket.remoteAddress,
      remember: (answer, lifeMs) => hits.remember(request, answer, epoch, lifeMs),
      sending: (bytes) => {
        picture = bytes;
      },
    });
    open++;
    await listener(request, response).finally(() => open--);
    if (picture && request.method === 'GET') slowReaders.watch(response, picture);
  }

  const hits = new Hits(service, slowReaders, throughApp);
  // Only the app writes log lines.
  return service.log.isLevelEnabled('debug') ? throughApp : hits.handle.bind(hits);
}

async function bind(server: Server, host: string, port: number): Promise<string> {
  await once(server.listen({ host, port, backlog: 4096 }), 'listening').catch((error: Error) => {
    const cause = hasCode(error, 'EADDRINUSE') ? 'another program has that port' : error.message;
    throw new StartupError([`Cannot listen on ${host}:${port}: ${cause}. Set PORT or HOST.`]);
  });
  const { address, port: bound } = server.address() as AddressInfo;
  const shown = address === '0.0.0.0' || address === '::' ? '127.0.0.1' : address;
  return `http://${shown.includes(':') ? `[${shown}]` : shown}:${bound}`;
}

export async function listen(service: Service): Promise<Listening> {
  const { settings, upkeep } = service;
  const server = createServer(
    {
      maxHeaderSize: MAX_HEAD_BYTES + 1024,
      keepAliveTimeout: KEEP_ALIVE_SECONDS * 1000,
      headersTimeout: 20_000,
      requestTimeout: 300_000,
      connectionsCheckingInterval: 5000,
    },
    createListener(service),
  );
  server.maxConnections = MAX_CONNECTIONS;
  // Hits that came ahead of the fault are answered first.
  server.on('clientError', (error, socket) => setImmediate(refuseUnparsed, service, error, socket));
  const url = await bind(server, settings.HOST, settings.PORT);
  upkeep.resumeOrphans();

  async function drain(): Promise<boolean> {
    server.prependListener('request', (_request, response) => response.setHeader('Connection', 'close'));
    // A proxy learns of the next process only at its next poll.
    await sleep(settings.SHUTDOWN_LINGER_SECONDS * 1000);
    upkeep.windDown();
    server.keepAliveTimeout = 1;
    const closed = once(server.close(), 'close');
    await upkeep.landed();
    // What is left is renditions under way, and clients that do not read.
    await Promise.race([closed, sleep(10_000, undefined, { ref: false })]);
    server.closeAllConnections();
    return service.close();
  }

  return { url, drain };
}
