import { MAX_PICTURE_BYTES, MAX_PICTURE_MB } from '../core/limits.ts';
import { type Endpoint, lost } from './failures.ts';
import { mayDownload, routeUrl } from './hosts.ts';
import { backoffMs } from './timing.ts';
import type { NetworkError, Reply } from './transport.ts';

const MAX_REDIRECTS = 5;
const MIN_ATTEMPTS = 4;

type Credentials = Record<string, string>;

/** Undefined where the address, or one that it leads to, is not allowed. */
async function follow(
  { base, transport, timing }: Endpoint,
  first: string,
  credentials: Credentials,
): Promise<Reply | NetworkError | undefined> {
  let url = first;
  for (let hops = 0; mayDownload(url, base); hops++) {
    const headers = new URL(url).origin === new URL(base).origin ? credentials : {};
    const reply = await transport.send({ url, headers, timeoutMs: timing.transferMs, maxBytes: MAX_PICTURE_BYTES });
    if ('fault' in reply || reply.status < 300 || reply.status >= 400 || hops === MAX_REDIRECTS) return reply;
    const { location } = reply.headers;
    if (typeof location !== 'string' || !URL.canParse(location, url)) return reply;
    url = new URL(location, url).href;
  }
  return undefined;
}

/**
 * Fetches a picture that is already paid for, so failures are retried for a while.
 * The `credentials` are headers that go to the base URL's own origin alone.
 */
export async function download(
  endpoint: Endpoint,
  url: string,
  costMicros: number | undefined,
  credentials: Credentials = {},
): Promise<Buffer> {
  const { transport, timing } = endpoint;
  const started = performance.now();
  let withCredentials = true;
  for (let attempts = 1; ; attempts++) {
    const reply = await follow(endpoint, url, withCredentials ? credentials : {});
    if (!reply)
      throw lost(endpoint, 'put the picture at an address that is neither https nor its own host', costMicros);
    const fault = 'fault' in reply ? reply.fault : undefined;
    if (fault === 'too_large')
      throw lost(endpoint, `sent a picture that is too large, over ${MAX_PICTURE_MB} MB`, costMicros);
    if ('body' in reply && reply.status === 200) return reply.body;

    const { status = 0 } = reply;
    // Storage behind the same origin refuses a presigned URL that comes with other credentials.
    if ([400, 401, 403].includes(status)) withCredentials = !withCredentials;
    const hostIsDown = fault ? fault !== 'cut_short' : status === 429 || status >= 500;
    const retryForMs = hostIsDown ? timing.downloadMs : timing.graceMs;
    const leftMs = started + retryForMs - performance.now();
    const exhausted = attempts >= MIN_ATTEMPTS && leftMs <= 0;
    if (exhausted || !(await transport.pause(backoffMs(timing, attempts, reply, leftMs)))) {
      const cause =
        'undecodable' in reply
          ? 'its Content-Encoding could not be decoded'
          : fault
            ? 'the connection failed'
            : `HTTP ${status}`;
      throw lost(endpoint, `made the picture, but it could not be downloaded (${cause})`, costMicros);
    }
  }
}

/** A picture that came inside a reply, as base64 or as a data URL. */
export function decodePicture(endpoint: Endpoint, text: string, costMicros: number | undefined): Buffer {
  const bytes = Buffer.from(text.replace(/^data:[^,]{0,100},/, ''), 'base64');
  if (bytes.length > MAX_PICTURE_BYTES)
    throw lost(endpoint, `sent a picture that is too large, over ${MAX_PICTURE_MB} MB`, costMicros);
  return bytes;
}

/** The picture at an address that a reply named, which may be relative or a data URL. */
export async function fetchPicture(
  endpoint: Endpoint,
  url: unknown,
  costMicros: number | undefined,
  credentials?: Credentials,
): Promise<Buffer> {
  if (typeof url === 'string' && url.startsWith('data:')) return decodePicture(endpoint, url, costMicros);
  if (typeof url !== 'string' || !url || !URL.canParse(url, endpoint.base))
    throw lost(endpoint, 'sent a reply that holds no picture', costMicros);
  return download(endpoint, new URL(url, routeUrl(endpoint.base, '/')).href, costMicros, credentials);
}
