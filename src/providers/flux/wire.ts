import type { Entry, Wire } from '../descriptor.ts';
import {
  type Endpoint,
  failedCheck,
  failureOfBody,
  failureOfNetwork,
  failureOfStatus,
  lost,
  refusal,
} from '../failures.ts';
import { routeUrl } from '../hosts.ts';
import { type Delivery, type ModelRequest, ProviderFailure, type Ticket } from '../provider.ts';
import { requestFields } from '../request-fields.ts';
import { jsonOf, type NetworkError, type Reply } from '../transport.ts';
import { creditMicros, finishTask, mayPoll } from './task.ts';

const MAX_REPLY_BYTES = 1024 * 1024;

function answerOf(
  endpoint: Endpoint,
  id: string,
  reply: Reply | NetworkError,
  request?: ModelRequest,
): Record<string, unknown> | ProviderFailure {
  if ('fault' in reply) return failureOfNetwork(endpoint, id, reply);
  const answer = jsonOf(reply);
  if (reply.status < 300) return answer;
  const named = failureOfBody(endpoint, id, reply, request);
  if (named) return named;
  // A malformed key fails validation with a sentence, and a bad field with a list.
  const { detail } = answer;
  if (reply.status === 422 && typeof detail === 'string' && !/image|prompt|width|height|pixel/i.test(detail))
    return refusal(endpoint, id, 'badKey');
  return failureOfStatus(endpoint, id, reply);
}

export function connect(endpoint: Endpoint, entry: Entry, timeoutMs: number): Wire {
  const { base, key = '', name, timing, transport } = endpoint;
  const finish = (ticket: Ticket): Promise<Delivery> => finishTask(endpoint, ticket, timeoutMs);
  return {
    async generate(request, onAccepted) {
      const reply = await transport.send({
        url: routeUrl(base, `/v1/${entry.id}`),
        headers: { 'x-key': key, 'content-type': 'application/json', accept: 'application/json' },
        body: JSON.stringify(requestFields(entry, request)),
        timeoutMs: timing.transferMs,
        maxBytes: MAX_REPLY_BYTES,
      });
      const answer = answerOf(endpoint, entry.id, reply, request);
      if (answer instanceof ProviderFailure) throw answer;
      const costMicros = creditMicros(answer.cost);
      if (typeof answer.polling_url !== 'string') throw lost(endpoint, 'answered without naming a task', costMicros);
      const ticket = { pollingUrl: answer.polling_url, costMicros };
      // The task is paid for, so it is finished even if the ticket cannot be stored.
      if (mayPoll(ticket.pollingUrl, base)) await onAccepted(ticket).catch(() => undefined);
      return finish(ticket);
    },

    resume: finish,

    async check() {
      const reply = await transport.send({
        url: routeUrl(base, '/v1/credits'),
        headers: { 'x-key': key },
        timeoutMs: timing.requestMs,
        maxBytes: MAX_REPLY_BYTES,
      });
      const answer = reply.status === 404 ? {} : answerOf(endpoint, entry.id, reply);
      if (answer instanceof ProviderFailure) return failedCheck(answer);
      const { credits } = answer;
      if (typeof credits !== 'number')
        return { ok: false, message: `${name} did not tell its credit. Check BFL_BASE_URL.` };
      if (credits <= 0) return failedCheck(refusal(endpoint, entry.id, 'noCredit'));
      return { ok: true, message: `${name} accepts the key, and $${(credits / 100).toFixed(2)} of credit is left.` };
    },
  };
}
