import { createServer, type IncomingHttpHeaders, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { brotliCompressSync, deflateSync, gzipSync } from 'node:zlib';

/** A request that a fake received. */
export interface Seen {
  method: string;
  /** With its query. */
  path: string;
  headers: IncomingHttpHeaders;
  body: Buffer;
}

/** A reply as it goes on the wire. An object body is sent as JSON. */
export interface Canned {
  status: number;
  body?: unknown;
  headers?: Record<string, string> | undefined;
}

/** A reply, a dropped connection, no answer at all, or half of a 200's body and then a dropped connection. */
export type WireFault = Canned | 'reset' | 'hang' | 'cut-short';

const ENCODERS = { gzip: gzipSync, deflate: deflateSync, br: brotliCompressSync };
export type Encoding = keyof typeof ENCODERS;

export function answer(response: ServerResponse, reply: WireFault, encoding?: Encoding) {
  if (reply === 'hang') return;
  if (reply === 'reset') return void response.destroy();
  if (reply === 'cut-short') {
    return void response.writeHead(200, { 'content-length': '100' }).write('{"cut', () => response.destroy());
  }
  const { status, body = '', headers } = reply;
  const raw = typeof body === 'string' || Buffer.isBuffer(body);
  const plain = raw ? body : JSON.stringify(body);
  const bytes = encoding ? ENCODERS[encoding](plain) : plain;
  if (encoding) response.setHeader('content-encoding', encoding);
  const type = raw ? 'text/html' : 'application/json';
  response
    .writeHead(status, { 'content-type': type, 'content-length': Buffer.byteLength(bytes), ...headers })
    .end(bytes);
}

/** Serves on a free loopback port, and notes every request in `seen`. */
export async function listen(handle: (request: Seen, response: ServerResponse) => unknown) {
  const seen: Seen[] = [];
  const server = createServer(async (incoming, response) => {
    const body = await buffer(incoming).catch(() => undefined);
    if (!body) return;
    const request = { method: incoming.method ?? '', path: incoming.url ?? '', headers: incoming.headers, body };
    seen.push(request);
    await handle(request, response);
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  return {
    server,
    seen,
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    close: () =>
      new Promise<void>((resolve) => {
        server.close(() => resolve());
        server.closeAllConnections();
      }),
  };
}

export function parseJson(body: Buffer): Record<string, unknown> | undefined {
  try {
    return Object(JSON.parse(body.toString()));
  } catch {
    return undefined;
  }
}
