import { MAX_PICTURE_BYTES, MB } from '../core/limits.ts';
import type { Endpoint } from './failures.ts';
import type { NetworkError, Reply } from './transport.ts';

/** The largest picture in base64, with room for the JSON around it. */
export const MAX_REPLY_BYTES = Math.ceil(MAX_PICTURE_BYTES / 3) * 4 + MB;

type Headers = Record<string, string>;

/** A call that may be billed. It is sent once. */
export function postJson(
  { transport }: Endpoint,
  url: string,
  headers: Headers,
  json: unknown,
  timeoutMs: number,
): Promise<Reply | NetworkError> {
  const all = { ...headers, 'content-type': 'application/json', accept: 'application/json' };
  return transport.send({ url, headers: all, body: JSON.stringify(json), timeoutMs, maxBytes: MAX_REPLY_BYTES });
}

/** A free look-up, such as the check of an API key. */
export function getJson({ transport, timing }: Endpoint, url: string, headers: Headers): Promise<Reply | NetworkError> {
  return transport.send({ url, headers, timeoutMs: timing.requestMs, maxBytes: 4 * MB });
}

/** An upload, which is free. */
export async function postForm(
  { transport, timing }: Endpoint,
  url: string,
  headers: Headers,
  form: FormData,
): Promise<Reply | NetworkError> {
  const encoded = new Response(form);
  const all = { ...headers, 'content-type': encoded.headers.get('content-type') ?? '' };
  const body = Buffer.from(await encoded.arrayBuffer());
  return transport.send({ url, headers: all, body, timeoutMs: timing.transferMs, maxBytes: MB });
}
