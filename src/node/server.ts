import { once, setMaxListeners } from 'node:events';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo, Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { getRequestListener } from '@hono/node-server';
import { RESPONSE_ALREADY_SENT } from '@hono/node-server/utils/response';
import type { Hono } from 'hono';
import { hasCode, invalid, StartupError } from '../core/errors.ts';
import { FairLimit } from '../core/fair-limit.ts';
import { HungUp } from '../core/requester.ts';
import { clientOf } from '../http/client-address.ts';
import type { Env } from '../http/context.ts';
import { KEEP_ALIVE_SECONDS } from '../http/headers.ts';
import type { Lifecycle } from '../pictures/lifecycle.ts';
import { type HitParts, Hits } from './hits.ts';
import { type RefusalParts, refuse, refuseUnparsed } from './refusals.ts';
import { SlowReaders } from './slow-readers.ts';

export interface ServerParts extends HitParts, RefusalParts {
  app: Hono<Env>;
  lifecycle: Lifecycle;
  /** Stores what is in flight, then releases everything. False if a paid picture could not be stored. */
  close(): Promise<boolean>;
}

export interface Listening {
  url: string;
  /** Waits SHUTDOWN_LINGER_SECONDS, stops listening, and finishes what is in flight. False if a paid picture could not be stored. */
  drain(): Promise<boolean>;
}

const MAX_HEAD_BYTES = 64 * 1024;
const MAX_CONNECTIONS = 8192;

const closeSignals = new WeakMap<Socket, AbortSignal>();

/** Aborts when the socket closes. A pipelined request that is still queued gets no event of its own. */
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

/** Hits take the hit path, and all else goes through the app. */
function createListener(parts: ServerParts): (request: IncomingMessage, response: ServerResponse) => void {
  const slowReaders = new SlowReaders(({ req }) =>
    clientOf(req.socket.remoteAddress, req.headers['x-forwarded-for']?.toString(), parts.settings.TRUSTED_PROXIES),
  );

  async function answer(request: Request, incoming: IncomingMessage, outgoing: ServerResponse): Promise<Response> {
    const { epoch } = parts.recordCache;
    let picture: { bytes: Buffer; headers: Record<string, string> } | undefined;
    const response = await parts.app.fetch(request, {
      address: incoming.socket.remoteAddress,
      closed: closeSignalOf(incoming.socket),
      remember: (known, lifeMs) => hits.remember(incoming, known, epoch, lifeMs),
      sending: (bytes, headers) => {
        picture = { bytes, headers };
      },
    } satisfies Env['Bindings']);
    if (!picture || request.method !== 'GET' || response.status !== 200) return response;
    // Reading a response's headers is costly, and the app adds to a picture's only when it logs the request.
    const isLogged = picture.headers['X-Cache'] !== 'HIT' || parts.log.isLevelEnabled('debug');
    const headers = isLogged ? Object.fromEntries(response.headers) : picture.headers;
    slowReaders.send(outgoing.writeHead(200, headers), picture.bytes);
    return RESPONSE_ALREADY_SENT;
  }

  const throughApp = getRequestListener(
    (request, { incoming, outgoing }) => answer(request, incoming as IncomingMessage, outgoing as ServerResponse),
    { hostname: 'localhost', errorHandler: () => refuse(parts, invalid('The URL or the Host header is malformed.')) },
  );
  const hits = new Hits(parts, slowReaders, throughApp);
  // Only the app writes log lines.
  return parts.log.isLevelEnabled('debug') ? throughApp : hits.handle.bind(hits);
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

export async function listen(parts: ServerParts, maxConnections = MAX_CONNECTIONS): Promise<Listening> {
  const { settings, lifecycle } = parts;
  const server = createServer(
    {
      maxHeaderSize: MAX_HEAD_BYTES + 1024,
      keepAliveTimeout: KEEP_ALIVE_SECONDS * 1000,
      headersTimeout: 20_000,
      requestTimeout: 300_000,
      connectionsCheckingInterval: 5000,
    },
    createListener(parts),
  );
  shareConnections(server, maxConnections);
  // Hits that came before the invalid bytes are answered first.
  server.on('clientError', (error, socket) => setImmediate(refuseUnparsed, parts, error, socket));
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
    return parts.close();
  }

  return { url, drain };
}
