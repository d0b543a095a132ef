import { toMicros } from '../../core/money.ts';
import { fetchPicture } from '../download.ts';
import { causeOf } from '../error-causes.ts';
import { type Endpoint, ended, lost, moderated } from '../failures.ts';
import { isOnOrigin } from '../hosts.ts';
import { poll, type Reading } from '../polling.ts';
import { count } from '../prices.ts';
import { type Delivery, ProviderFailure, type Ticket } from '../provider.ts';
import { jsonOf, listOf, type Reply } from '../transport.ts';
import { headersOf, unitPrice } from './pricing.ts';

/** Both addresses are fal's own: they leave out part of the model's path, so they cannot be built. */
export type FalTicket = Ticket & { resultUrl: string; path: string };

/** Polls carry the API key, so they go only to where the submit went. */
export function mayFinish(ticket: Ticket, base: string): ticket is FalTicket {
  return [ticket.pollingUrl, ticket.resultUrl].every((url) => isOnOrigin(url, base)) && typeof ticket.path === 'string';
}

/** A failed task is `COMPLETED` too. Its result tells why. */
function readStatus(reply: Reply): Reading<true> {
  const { status } = jsonOf(reply);
  if (status === 'COMPLETED') return { result: true };
  return status === 'IN_QUEUE' || status === 'IN_PROGRESS' ? 'pending' : undefined;
}

/** A fault of fal's own has an `error_type`, and a model's errors each have a `type`. */
function errorTypes(reply: Reply): unknown[] {
  const { error_type, detail } = jsonOf(reply);
  return [error_type, reply.headers['x-fal-error-type'], ...listOf(detail).map(({ type }) => type)].filter(Boolean);
}

function isModerated(reply: Reply): boolean {
  // Some models still refuse in a plain sentence.
  return (
    errorTypes(reply).includes('content_policy_violation') || (reply.status >= 400 && causeOf(reply) === 'moderated')
  );
}

/** An error that names no type is a fault of this one request, and not the task's end. A cancelled task is a 499. */
function readResult(reply: Reply): Reading<Reply> {
  const { status } = reply;
  if (status === 200)
    return Object.keys(jsonOf(reply)).length > 0 ? { result: reply } : { problem: 'finished without a picture' };
  const hasFailed = (status === 400 || status >= 499) && errorTypes(reply).length > 0;
  return status === 422 || hasFailed || isModerated(reply) ? { result: reply } : undefined;
}

function costOf({ headers }: Reply, usdPerUnit: number | undefined): number | undefined {
  const units = count(Number.parseFloat(String(headers['x-fal-billable-units'])));
  return units === undefined || usdPerUnit === undefined ? undefined : toMicros(units * usdPerUnit);
}

export async function finishTask(endpoint: Endpoint, id: string, ticket: Ticket, timeoutMs: number): Promise<Delivery> {
  if (!mayFinish(ticket, endpoint.base))
    throw lost(endpoint, 'named a polling address outside FAL_BASE_URL, where the key is not sent');
  const asking = { headers: headersOf(endpoint), deadline: performance.now() + timeoutMs };
  const price = unitPrice(endpoint, ticket.path);
  await poll(endpoint, { ...asking, url: ticket.pollingUrl }, readStatus);
  // A task that ends just before its deadline still gets time for its result.
  const deadline = Math.max(asking.deadline, performance.now() + endpoint.timing.graceMs);
  const reply = await poll(endpoint, { ...asking, deadline, url: ticket.resultUrl }, readResult);
  const answer = jsonOf(reply);
  const costMicros = costOf(reply, await price);

  if (isModerated(reply)) throw moderated(endpoint, 'the prompt or a reference', costMicros);
  if (reply.status >= 500) throw ended(endpoint, 0);
  if (reply.status === 422) {
    // The queue accepts any input, and the model checks it only when it runs.
    const message = `fal ended the task: ${id} does not take this input. It may have been billed. MODELS_FILE can correct what a model takes.`;
    throw new ProviderFailure('ended', message, { costMicros, causedByInput: true });
  }
  if (reply.status !== 200) throw ended(endpoint, costMicros);
  // fal then delivers a black picture.
  if (Object(answer.has_nsfw_concepts)[0] === true) throw moderated(endpoint, 'the picture that it made', costMicros);
  const url: unknown = Object(listOf(answer.images)[0] ?? answer.image).url;
  return { bytes: await fetchPicture(endpoint, url, costMicros), costMicros };
}
