import { fetchPicture } from '../download.ts';
import { type Endpoint, ended, lost, moderated } from '../failures.ts';
import { isOnOrigin } from '../hosts.ts';
import { poll, type Reading } from '../polling.ts';
import type { Delivery, Ticket } from '../provider.ts';
import { jsonOf, type Reply } from '../transport.ts';
import { headersOf } from './requests.ts';

const MODERATED = /\bE005\b|flagged|ContentModerationError|NSFW/i;

function readPrediction(reply: Reply): Reading<Record<string, unknown>> {
  const prediction = reply.status === 200 ? jsonOf(reply) : {};
  if (typeof prediction.status !== 'string') return undefined;
  return ['succeeded', 'failed', 'canceled', 'aborted'].includes(prediction.status)
    ? { result: prediction }
    : 'pending';
}

export async function finishTask(endpoint: Endpoint, ticket: Ticket, timeoutMs: number): Promise<Delivery> {
  const url = ticket.pollingUrl;
  if (!isOnOrigin(url, endpoint.base))
    throw lost(endpoint, 'named a polling address outside REPLICATE_BASE_URL, where the key is not sent');
  const asking = { url, headers: headersOf(endpoint), deadline: performance.now() + timeoutMs };
  const { status, output, error, data_removed } = await poll(endpoint, asking, readPrediction);

  if (status === 'succeeded') {
    if (data_removed === true) throw lost(endpoint, 'had deleted the picture, which it keeps for an hour');
    return { bytes: await fetchPicture(endpoint, [output].flat()[0], undefined) };
  }
  // A failed run of a public model is free. A model that is named by its version may be private, and billed by the second.
  const costMicros = status === 'canceled' || ticket.byVersion === true ? undefined : 0;
  if (MODERATED.test(JSON.stringify(error ?? ''))) throw moderated(endpoint, 'the prompt or the picture', costMicros);
  throw ended(endpoint, costMicros);
}
