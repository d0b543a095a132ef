import { randomUUID } from 'node:crypto';
import { STATUS_CODES } from 'node:http';
import type { Duplex } from 'node:stream';
import type { Logger } from 'pino';
import { ERRORS, hasCode, invalid, type MagicimgError } from '../core/errors.ts';
import type { Metrics } from '../core/metrics.ts';
import { errorBody } from '../http/failure.ts';
import { PUBLIC_HEADERS } from '../http/headers.ts';

export interface RefusalParts {
  log: Logger;
  metrics: Metrics;
}

/** Counts and logs a refusal as the app would, and gives its headers. */
function logRefusal({ log, metrics }: RefusalParts, error: MagicimgError, status: number): Record<string, string> {
  const { code, message: reason, retryAfterSeconds } = error;
  const requestId = randomUUID();
  metrics.request(code, 0);
  log[status >= 500 ? 'error' : 'warn']({ requestId, status, code, reason }, code);
  return {
    ...PUBLIC_HEADERS,
    'Content-Type': 'application/json',
    'Cache-Control': 'no-store',
    'X-Request-Id': requestId,
    ...(retryAfterSeconds && { 'Retry-After': String(retryAfterSeconds) }),
  };
}

/** For a request that is refused before the app sees it. */
export function refuse(parts: RefusalParts, error: MagicimgError): Response {
  const [status] = ERRORS[error.code];
  return new Response(JSON.stringify(errorBody(error)), { status, headers: logRefusal(parts, error, status) });
}

/** Node's own answer to a request that it cannot parse has no body. */
export function refuseUnparsed(parts: RefusalParts, fault: Error, socket: Duplex): void {
  if (!socket.writable || !('code' in fault) || !String(fault.code).startsWith('HPE_')) {
    socket.destroy();
    return;
  }
  const [status, message] = hasCode(fault, 'HPE_HEADER_OVERFLOW')
    ? [431, 'The URL and headers may take 64 KB in all.']
    : [400, 'The request is not valid HTTP. In a URL, spaces and characters beyond ASCII must be percent-encoded.'];
  const error = invalid(message);
  const body = JSON.stringify(errorBody(error));
  const headers = { ...logRefusal(parts, error, status), 'Content-Length': String(body.length), Connection: 'close' };
  const lines = Object.entries(headers).map(([name, value]) => `${name}: ${value}\r\n`);
  socket.end(`HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\n${lines.join('')}\r\n${body}`);
  setTimeout(() => socket.destroy(), 1000).unref();
}
