import { once, setMaxListeners } from 'node:events';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo, Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { getRequestListener } from '@hono/node-server';
import { RESPONSE_ALREADY_SENT } from '@hono/node-server/utils/response';
import type { Service } from '../compose.ts';
import { hasCode, invalid, StartupError } from '../core/errors.ts';
import { FairLimit } from '../core/fair-limit.ts';
import { HungUp } from '../core/requester.ts';
import { createApp } from '../http/app.ts';
import { clientOf } from '../http/client.ts';
import type { Env } from '../http/context.ts';
import { KEEP_ALIVE_SECONDS } from '../http/headers.ts';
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

const closeSignals = new WeakMap<Socket, AbortSignal>();

/** From the socket, since a pipelined request that has not had its turn gets no event of its own. */
function closeSignalOf(socket: Socket): AbortSignal {
  const known = closeSignals.get(socket);
  if (known) return known;
  const closed = new AbortController();
  setMaxListeners(0, closed.signal);
  if (socket.destroyed) closed.abort(new HungUp());
  else socket.once('close', () => closed.abort(new HungUp()));
  closeSignals.set(socket, closed.signal);
  return closed.signal;
}

/** When the connections run out, the address that has the most loses one. */
function shareConnections(server: Server, maxConnections: number): void {
  const connections = new FairLimit(maxConnections, 'Too many connections.');
  server.on('connection', (socket: Socket) => {
    const client = clientOf(socket.remoteAddress, undefined, 0);
    try {
      socket.once('close', connections.take({ client, privileged: false }, () => socket.destroy()).release);
    } catch {
      socket.destroy();
    }
  });
}

/** Hits take the short path, and all else goes through the app. */
function createListener(service: Service): (request: IncomingMessage, response: ServerResponse) => void {
  const app = createApp(service);
  const slowReaders = new SlowReaders(({ req }) =>
    clientOf(req.socket.remoteAddress, req.headers['x-forwarded-for']?.toString(), service.settings.TRUSTED_PROXIES),
  );

  async function answer(request: Request, incoming: IncomingMessage, outgoing: ServerResponse): Promise<Response> {
    const { epoch } = service.recordCache;
    let picture: Buffer | undefined;
    const response = await app.fetch(request, {
      address: incoming.socket.remoteAddress,
      closed: closeSignalOf(incoming.socket),
      remember: (known, lifeMs) => hits.remember(incoming, known, epoch, lifeMs),
      sending: (bytes) => {
        picture = bytes;
      },
    } satisfies Env['Bindings']);
    if (!picture || request.method !== 'GET' || response.status !== 200) return response;
    slowReaders.send(outgoing.writeHead(200, Object.fromEntries(response.headers)), picture);
    return RESPONSE_ALREADY_SENT;
  }

  const throughApp = getRequestListener(
    (request, { incoming, outgoing }) => answer(request, incoming as IncomingMessage, outgoing as ServerResponse),
    { hostname: 'localhost', errorHandler: () => refuse(service, invalid('The URL or the Host header is malformed.')) },
  );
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

export async function listen(service: Service, maxConnections = MAX_CONNECTIONS): Promise<Listening> {
  const { settings, lifecycle } = service;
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
  shareConnections(server, maxConnections);
  // Hits that came ahead of the fault are answered first.
  server.on('clientError', (error, socket) => setImmediate(refuseUnparsed, service, error, socket));
  const url = await bind(server, settings.HOST, settings.PORT);
  lifecycle.resumeOrphans();

  async function drain(): Promise<boolean> {
    server.prependListener('request', (_request, response) => response.setHeader('Connection', 'close'));
    // A proxy learns of the next process only at its next poll.
    await sleep(settings.SHUTDOWN_LINGER_SECONDS * 1000);
    lifecycle.beginShutdown();
    server.keepAliveTimeout = 1;
    const closed = once(server.close(), 'close');
    await lifecycle.idle();
    // What is left is renditions under way, and clients that do not read.
    await Promise.race([closed, sleep(10_000, undefined, { ref: false })]);
    server.closeAllConnections();
    return service.close();
  }

  return { url, drain };
}
