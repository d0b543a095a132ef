import { isLoopback } from '../api/client/server-url.ts';
import { clientSettings } from '../config/client-settings.ts';
import { MAX_PICTURE_BYTES, MAX_PICTURE_MB } from '../core/limits.ts';
import { UserError } from '../core/user-error.ts';
import { createTransport, type Transport } from '../providers/transport.ts';

const TIMEOUT_SECONDS = 120;
const MAX_REDIRECTS = 5;

const CAUSES = {
  unsent: 'it cannot be reached',
  timeout: `it took over ${TIMEOUT_SECONDS} seconds`,
  reset: 'the connection broke',
  cut_short: 'the answer was cut short',
  too_large: `it is larger than ${MAX_PICTURE_MB} MB`,
};

async function follow(transport: Transport, first: string): Promise<Buffer | string> {
  let url = new URL(first);
  for (let hops = 0; hops <= MAX_REDIRECTS; hops++) {
    const reply = await transport.send({
      url: url.href,
      timeoutMs: TIMEOUT_SECONDS * 1000,
      maxBytes: MAX_PICTURE_BYTES,
    });
    if ('fault' in reply) return CAUSES[reply.fault] + (reply.code ? ` (${reply.code})` : '');
    if (reply.status === 200) return reply.body;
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
  const result = await follow(transport, url).finally(transport.close);
  if (typeof result !== 'string') return result;
  // The query may hold a credential.
  throw new UserError(`${origin}${pathname} could not be downloaded: ${result}. Check the URL.`);
}
