import { IncomingMessage, ServerResponse, validateHeaderValue } from 'node:http';
import { Socket } from 'node:net';
import { KEEP_ALIVE_SECONDS } from '../http/headers.ts';

/** Where node:http keeps the head that it is about to send. It is not documented, so it is checked before use. */
type WithHead = ServerResponse & { _header?: unknown };

const STATUS_LINES = { 200: 'HTTP/1.1 200 OK\r\n', 304: 'HTTP/1.1 304 Not Modified\r\n' };

/** Headers as they go on the wire. Throws for a value that Node would refuse. */
export function linesOf(headers: Record<string, string>): string {
  const entries = Object.entries(headers);
  for (const [name, value] of entries) validateHeaderValue(name, value);
  return entries.flatMap(([name, value]) => [name, ': ', value, '\r\n']).join('');
}

/** Whether this Node puts its own head in that field, and queues whatever it finds there. */
function takesReadyHeads(): boolean {
  const blank = (): WithHead => new ServerResponse(new IncomingMessage(new Socket()));
  const head = (blank().writeHead(200, { 'Content-Length': 1 }) as WithHead)._header;
  if (typeof head !== 'string' || !head.startsWith(STATUS_LINES[200])) return false;
  const response = Object.assign(blank(), { _header: `${head}?` });
  return response.headersSent && response.end('!').writableLength === head.length + 2;
}

export const TAKES_READY_HEADS = takesReadyHeads();

let ending: string | undefined;

/** What Node ends a head with, on a connection that stays open. It holds for the rest of this second. */
function renewEnding(): string {
  const now = new Date();
  setTimeout(() => {
    ending = undefined;
  }, 1000 - now.getMilliseconds()).unref();
  const headers = { Date: now.toUTCString(), Connection: 'keep-alive', 'Keep-Alive': `timeout=${KEEP_ALIVE_SECONDS}` };
  return [linesOf(headers), '\r\n'].join('');
}

/**
 * Does what `writeHead` would, without checking and joining the same headers again, which is a tenth of a hit.
 * `lines` come from `linesOf`, and for a 200 they must give its length.
 */
export function writeReadyHead(response: WithHead, status: 200 | 304, lines: string): ServerResponse {
  // Ending a connection is left to Node.
  if (!TAKES_READY_HEADS || !response.shouldKeepAlive || response.hasHeader('connection')) {
    const headers = [...lines.matchAll(/(.+?): (.*)/g)].flatMap((line) => line.slice(1));
    return response.writeHead(status, headers);
  }
  ending ??= renewEnding();
  response.statusCode = status;
  response._header = STATUS_LINES[status] + lines + ending;
  return response;
}
