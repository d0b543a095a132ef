import { dataUrlOf } from '../aggregator.ts';
import { type Endpoint, failureOfReply, withWait } from '../failures.ts';
import { routeUrl } from '../hosts.ts';
import { postForm } from '../json-calls.ts';
import { count } from '../prices.ts';
import { type ModelRequest, ProviderFailure, type Reference } from '../provider.ts';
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
  const seconds = 'body' in reply && reply.status === 429 ? count(jsonOf(reply).retry_after) : undefined;
  return withWait(failureOfReply(endpoint, id, reply, request), seconds && seconds * 1000);
}

/** The address by which a prediction names a reference. Uploading is free, so its failures are never billed. */
export async function addressOf(endpoint: Endpoint, id: string, reference: Reference): Promise<string> {
  const { bytes, type } = reference;
  if (bytes.length <= MAX_INLINE_BYTES) return dataUrlOf(reference);
  const form = new FormData();
  form.set('content', new File([bytes], `reference.${type.slice('image/'.length)}`, { type }));
  const reply = await postForm(endpoint, routeUrl(endpoint.base, '/files'), headersOf(endpoint), form);
  const isStored = 'body' in reply && reply.status < 300;
  const url: unknown = isStored && Object(jsonOf(reply).urls).get;
  if (typeof url === 'string') return url;
  const failure = isStored ? undefined : failureOf(endpoint, id, reply);
  if (failure?.kind === 'rejected' || failure?.kind === 'passing') throw failure;
  throw new ProviderFailure('passing', `${endpoint.name} failed to take a reference: an outage. Try again soon.`);
}
