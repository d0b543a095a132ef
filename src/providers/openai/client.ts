import type OpenAI from 'openai';
import type { Endpoint } from '../failures.ts';
import { routeUrl } from '../hosts.ts';
import { MAX_REPLY_BYTES } from '../json-calls.ts';
import type { NetworkError, Reply } from '../transport.ts';

export function isAzure({ base }: Endpoint): boolean {
  const { hostname, searchParams } = new URL(base);
  return /\.azure\.(com|us|cn)$/.test(hostname) || searchParams.has('api-version');
}

/** The headers that carry the API key. Azure's dated API reads it from a header of its own. */
export function credentialsOf(endpoint: Endpoint): Record<string, string> {
  const { key } = endpoint;
  return key ? { authorization: `Bearer ${key}`, ...(isAzure(endpoint) && { 'api-key': key }) } : {};
}

/**
 * Makes one SDK call over our transport, which bounds the whole reply, follows no redirect, and knows whether
 * the request left.
 */
export async function callOnce(
  endpoint: Endpoint,
  timeoutMs: number,
  use: (client: OpenAI) => Promise<unknown>,
): Promise<{ answer?: Record<string, unknown>; reply: Reply | NetworkError }> {
  let reply: Reply | NetworkError = { fault: 'unsent' };
  // The SDK appends routes to its base URL as text, so the query is kept from it.
  const { origin, pathname, search } = new URL(routeUrl(endpoint.base, '/'));

  async function fetch(url: string | URL | Request, init?: RequestInit): Promise<Response> {
    const request = new Request(url, init);
    const type = request.headers.get('content-type');
    // The SDK's other headers are dropped: it takes some from process.env, whatever its options say.
    const headers = {
      accept: 'application/json',
      ...(type && { 'content-type': type }),
      ...credentialsOf(endpoint),
    };
    const body = request.body ? Buffer.from(await request.arrayBuffer()) : undefined;
    reply = await endpoint.transport.send({
      url: request.url + search,
      headers,
      body,
      timeoutMs,
      maxBytes: MAX_REPLY_BYTES,
    });
    if ('fault' in reply) throw new Error(reply.fault);
    return new Response(reply.body, { status: reply.status, headers: { 'content-type': 'application/json' } });
  }

  try {
    // Loaded at the first miss, so that a start does not wait for it.
    const { OpenAI: Client } = await import('openai');
    const client = new Client({
      baseURL: origin + pathname,
      apiKey: 'added by fetch',
      maxRetries: 0,
      timeout: timeoutMs,
      logLevel: 'off',
      // Without `Response`, the SDK fetches a data: URL to learn whether forms work.
      fetch: Object.assign(fetch, { Response }),
    });
    return { answer: Object(await use(client)), reply };
  } catch {
    // The SDK's errors quote the provider, which may quote the key. The reply tells all that is needed.
    return { reply };
  }
}
