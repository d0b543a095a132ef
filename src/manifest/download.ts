import { isLoopback } from '../api/client/server-url.ts';
import { clientSettings } from '../config/client-settings.ts';
import { MAX_PICTURE_MB, MB } from '../core/limits.ts';
import { UserError } from '../core/user-error.ts';
import { createTransport, type Reply, type Transport } from '../providers/transport.ts';

const MAX_REDIRECTS = 5;

interface Bounds {
  /** For each request. */
  seconds: number;
  maxMb: number;
  /** Why a URL must not be asked for, if so. */
  refuse?: (url: URL) => string | undefined;
}

/** A GET that follows redirects. Gives the answer and where it came from, or else the cause as a clause. */
export async function follow(
  transport: Transport,
  first: URL,
  bounds: Bounds,
): Promise<(Reply & { url: URL }) | string> {
  const { seconds, maxMb, refuse } = bounds;
  const causes = {
    unsent: 'it cannot be reached',
    timeout: `it took over ${seconds} seconds`,
    reset: 'the connection broke',
    cut_short: 'the answer was cut short',
    too_large: `it is larger than ${maxMb} MB`,
  };
  let url = first;
  for (let hops = 0; hops <= MAX_REDIRECTS; hops++) {
    const refusal = refuse?.(url);
    if (refusal) return refusal;
    const reply = await transport.send({ url: url.href, timeoutMs: seconds * 1000, maxBytes: maxMb * MB });
    if ('fault' in reply) return causes[reply.fault] + (reply.code ? ` (${reply.code})` : '');
    if (reply.status === 200) return { ...reply, url };
    const { location } = reply.headers;
    if (reply.status < 300 || reply.status > 399 || typeof location !== 'string' || !URL.canParse(location, url.href))
      return `it answered HTTP ${reply.status}`;
    const next = new URL(location, url);
    if (next.protocol !== 'https:' && next.protocol !== url.protocol) return `it redirects to ${next.protocol}`;
    url = next;
  }
  return `it redirects more than ${MAX_REDIRECTS} times`;
}

/** Fetches a `download` target, within bounds of size and time. It sends no token. */
export async function download(url: string): Promise<Buffer> {
  const { origin, pathname } = new URL(url);
  const transport = createTransport(isLoopback(new URL(url)) ? {} : clientSettings());
  const result = await follow(transport, new URL(url), { seconds: 120, maxMb: MAX_PICTURE_MB }).finally(
    transport.close,
  );
  if (typeof result !== 'string') return result.body;
  // The query may hold a credential.
  throw new UserError(`${origin}${pathname} could not be downloaded: ${result}. Check the URL.`);
}
