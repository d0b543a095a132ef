import { dollars } from '../../core/money.ts';
import { dataUrlOf, inputOf, pathOf } from '../aggregator.ts';
import type { Entry, Wire } from '../descriptor.ts';
import { type Endpoint, failedCheck, failureOfReply, lost, notJson, refusal } from '../failures.ts';
import { routeUrl } from '../hosts.ts';
import { postJson } from '../json-calls.ts';
import type { ModelRequest, ProviderFailure } from '../provider.ts';
import { jsonOf, type NetworkError, type Reply } from '../transport.ts';
import { askPrice, headersOf, priceIn } from './pricing.ts';
import { finishTask, mayFinish } from './task.ts';

/** fal's files are public, and without this they may stay for good. */
const EXPIRY = { 'x-fal-object-lifecycle-preference': JSON.stringify({ expiration_duration_seconds: 86_400 }) };

function failureOf(
  endpoint: Endpoint,
  id: string,
  reply: Reply | NetworkError,
  request?: ModelRequest,
): ProviderFailure {
  if ('body' in reply && reply.status === 403 && /exhausted balance/i.test(String(jsonOf(reply).detail)))
    return refusal(endpoint, id, 'noCredit');
  return failureOfReply(endpoint, id, reply, request);
}

export function connect(endpoint: Endpoint, entry: Entry, timeoutMs: number): Wire {
  const { base, name, timing } = endpoint;
  const { id } = entry;
  return {
    async generate(request, onAccepted) {
      const path = pathOf(entry, request.references.length > 0);
      const input = inputOf(entry, request, request.references.map(dataUrlOf));
      const headers = { ...headersOf(endpoint), ...EXPIRY };
      const reply = await postJson(endpoint, routeUrl(base, `/${path}`), headers, input, timing.transferMs);
      if ('fault' in reply || reply.status >= 300) throw failureOf(endpoint, id, reply, request);
      const { status_url: pollingUrl, response_url: resultUrl } = jsonOf(reply);
      if (typeof pollingUrl !== 'string' || typeof resultUrl !== 'string')
        throw lost(endpoint, 'answered without naming a task');
      const ticket = { pollingUrl, resultUrl, path };
      // The task is paid for, so it is finished even if the ticket cannot be stored.
      if (mayFinish(ticket, base)) await onAccepted(ticket).catch(() => undefined);
      return finishTask(endpoint, id, ticket, timeoutMs);
    },

    resume: (ticket) => finishTask(endpoint, id, ticket, timeoutMs),

    async check() {
      const reply = await askPrice(endpoint, pathOf(entry));
      if ('fault' in reply || reply.status >= 300) return failedCheck(failureOf(endpoint, id, reply));
      if (!Array.isArray(jsonOf(reply).prices)) return notJson(endpoint);
      const price = priceIn(reply);
      if (price === undefined) return failedCheck(refusal(endpoint, id, 'badModel'));
      const message = `${name} accepts the key, and bills ${id} at ${dollars(price)} a unit. Only a picture can test the credit.`;
      return { ok: true, message };
    },
  };
}
