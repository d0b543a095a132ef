import { setMaxListeners } from 'node:events';
import type { IncomingHttpHeaders } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Dispatcher } from 'undici';
import { decode } from './content-encoding.ts';

export type ProxySettings = { [Name in 'HTTP_PROXY' | 'HTTPS_PROXY' | 'NO_PROXY']?: string | undefined };

interface Call {
  url: string;
  headers?: Record<string, string>;
  /** With a body the call is a POST, which may be billed. */
  body?: string | Buffer | undefined;
  /** For the whole exchange, from connecting to the last byte. */
  timeoutMs: number;
  /** For the body, both as it is sent and once it is decompressed. */
  maxBytes: number;
}

export interface Reply {
  status: number;
  headers: IncomingHttpHeaders;
  body: Buffer;
}

export type Head = Omit<Reply, 'body'>;

/** A call that got no whole reply. Only `unsent` is sure to have cost nothing. */
export interface NetworkError {
  fault: 'unsent' | 'timeout' | 'reset' | 'cut_short' | 'too_large';
  /** Node's or undici's error code, such as `ENOTFOUND`. */
  code?: string | undefined;
  /** With `cut_short`: the body arrived, but its `Content-Encoding` could not be undone. */
  undecodable?: boolean;
  /** Set if the reply had begun. */
  status?: number | undefined;
  headers?: IncomingHttpHeaders | undefined;
}

export interface Transport {
  /** Sends at most once, follows no redirect, and never rejects. */
  send(call: Call): Promise<Reply | NetworkError>;
  /** False if the transport was closed meanwhile. */
  pause(ms: number): Promise<boolean>;
  close(): Promise<void>;
}

function codeOf(error: Error): string | undefined {
  return 'code' in error && /^[A-Z][A-Z0-9_]{2,40}$/.test(String(error.code)) ? String(error.code) : undefined;
}

function exchange(dispatcher: Dispatcher, call: Call): Promise<Reply | NetworkError> {
  return new Promise((resolve) => {
    const chunks: Buffer[] = [];
    let received = 0;
    let request: Dispatcher.DispatchController | undefined;
    let head: Head | undefined;
    let done = false;

    const timer = setTimeout(() => fail('timeout', 'ETIMEDOUT'), call.timeoutMs);
    function finish(outcome: Reply | NetworkError): void {
      done = true;
      clearTimeout(timer);
      resolve(outcome);
    }
    function fail(fault: NetworkError['fault'], code?: string): void {
      if (done) return;
      finish({ fault: request ? fault : 'unsent', code, ...head });
      request?.abort(new Error(fault));
    }

    const { origin, pathname, search } = new URL(call.url);
    const method = call.body === undefined ? 'GET' : 'POST';
    const headers = { 'user-agent': 'magicimg', 'accept-encoding': 'identity', ...call.headers };
    // undici's own limits, of five minutes each, would cut a slow model short.
    const options = { method, headers, headersTimeout: 0, bodyTimeout: 0, reset: method === 'POST' };
    dispatcher.dispatch(
      { ...options, origin, path: pathname + search, body: call.body ?? null },
      {
        // Called after DNS, the proxy's tunnel and TLS, just before the first byte is written.
        onRequestStart(controller) {
          if (done) controller.abort(new Error('late'));
          else request = controller;
        },
        onResponseStart(_controller, status, replyHeaders) {
          head = { status, headers: replyHeaders };
          if (Number(replyHeaders['content-length']) > call.maxBytes) fail('too_large');
        },
        onResponseData(_controller, chunk) {
          received += chunk.length;
          if (received > call.maxBytes) fail('too_large');
          else chunks.push(chunk);
        },
        onResponseEnd: () => finish(head ? { ...head, body: Buffer.concat(chunks) } : { fault: 'reset' }),
        onResponseError: (_controller, error) => fail(head ? 'cut_short' : 'reset', codeOf(error)),
      },
    );
  });
}

/** Some servers and storage hosts compress whatever the request says. */
async function decoded(reply: Reply | NetworkError, maxBytes: number): Promise<Reply | NetworkError> {
  if ('fault' in reply) return reply;
  const { status, headers } = reply;
  const body = await decode(reply.body, headers['content-encoding'], maxBytes);
  if (body === 'too_large') return { fault: body, status, headers };
  return body === 'undecodable'
    ? { fault: 'cut_short', undecodable: true, status, headers }
    : { status, headers, body };
}

/** People paste a password with a bare percent sign, on which undici would throw. */
function proxyUrl(setting = ''): string {
  return setting.replace(/%(?![0-9a-f]{2})/gi, '%25');
}

export function createTransport(settings: ProxySettings): Transport {
  const closing = new AbortController();
  setMaxListeners(0, closing.signal);
  let agents: Promise<{ pooled: Dispatcher; fresh: Dispatcher }> | undefined;

  async function open(): Promise<{ pooled: Dispatcher; fresh: Dispatcher }> {
    // Loaded at the first miss, so that a start does not wait for it.
    const { EnvHttpProxyAgent } = await import('undici');
    // Where a setting is unset undici gets an empty string, or it would look in process.env.
    const options = {
      httpProxy: proxyUrl(settings.HTTP_PROXY),
      httpsProxy: proxyUrl(settings.HTTPS_PROXY),
      noProxy: settings.NO_PROXY ?? '',
    };
    // A paid call gets a new connection: on a pooled one that had died unnoticed, it would fail as "perhaps billed".
    return { pooled: new EnvHttpProxyAgent(options), fresh: new EnvHttpProxyAgent(options) };
  }

  return {
    async send(call) {
      if (closing.signal.aborted) return { fault: 'unsent' };
      agents ??= open();
      const pool = await agents.catch(() => undefined);
      if (!pool) return { fault: 'unsent' };
      return decoded(await exchange(call.body === undefined ? pool.pooled : pool.fresh, call), call.maxBytes);
    },
    pause: (ms) => sleep(ms, true, { signal: closing.signal }).catch(() => false),
    async close() {
      closing.abort();
      const pool = await agents?.catch(() => undefined);
      await Promise.all([pool?.pooled.destroy(), pool?.fresh.destroy()]);
    },
  };
}

/** The reply's JSON object, or an empty one: gateways answer with HTML. */
export function jsonOf(reply: Reply): Record<string, unknown> {
  try {
    return Object(JSON.parse(new TextDecoder().decode(reply.body)));
  } catch {
    return {};
  }
}

/** A list in a reply, with every item as an object. Anything else gives an empty list. */
export function listOf(value: unknown): Record<string, unknown>[] {
  return Array.isArray(value) ? value.map((item) => Object(item)) : [];
}
