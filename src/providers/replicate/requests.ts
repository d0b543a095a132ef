import { MB } from '../../core/limits.ts';
import { dataUrlOf } from '../aggregator.ts';
import { type Endpoint, failureOfReply } from '../failures.ts';
import { routeUrl } from '../hosts.ts';
import { count } from '../prices.ts';
import { type ModelRequest, ProviderFailure, type Reference } from '../provider.ts';
import { MAX_WAIT_MS } from '../retry-after.ts';
import { jsonOf, type NetworkError, type Reply } from '../transport.ts';

/** Replicate's advice for a data URL. */
const MAX_INLINE_BYTES = 256_000;

export const headersOf = ({ key }: Endpoint): Record<string, string> => ({ authorization: `Bearer ${key}` });

export function failureOf(
  endpoint: Endpoint,
  id: string,
  reply: Reply | NetworkError,
  request?: ModelRequest,
): ProviderFailure {
  const failure = failureOfReply(endpoint, id, reply, request);
  const seconds = 'body' in reply && reply.status === 429 ? count(jsonOf(reply).retry_after) : undefined;
  if (failure.kind !== 'passing' || seconds === undefined) return failure;
  return new ProviderFailure('passing', failure.message, { retryAfterMs: Math.min(seconds * 1000, MAX_WAIT_MS) });
}

/** The address by which a prediction names a reference. Uploading is free, so its failures are never billed. */
export async function addressOf(endpoint: Endpoint, id: string, reference: Reference): Promise<string> {
  const { bytes, type } = reference;
  if (bytes.length <= MAX_INLINE_BYTES) return dataUrlOf(reference);
  const form = new FormData();
  form.set('content', new File([bytes], `reference.${type.slice('image/'.length)}`, { type }));
  const encoded = new Response(form);
  const reply = await endpoint.transport.send({
    url: routeUrl(endpoint.base, '/files'),
    headers: { ...headersOf(endpoint), 'content-type': encoded.headers.get('content-type') ?? '' },
    body: Buffer.from(await encoded.arrayBuffer()),
    timeoutMs: endpoint.timing.transferMs,
    maxBytes: MB,
  });
  const isStored = 'body' in reply && reply.status < 300;
  const url: unknown = isStored && Object(jsonOf(reply).urls).get;
  if (typeof url === 'string') return url;
  const failure = isStored ? undefined : failureOf(endpoint, id, reply);
  if (failure?.kind === 'rejected' || failure?.kind === 'passing') throw failure;
  throw new ProviderFailure('passing', `${endpoint.name} failed to take a reference: an outage. Try again soon.`);
}
