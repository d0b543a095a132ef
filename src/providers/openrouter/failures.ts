import { causeOf } from '../error-causes.ts';
import {
  type Endpoint,
  ended,
  failureOfNetwork,
  failureOfReply,
  failureOfStatus,
  lost,
  moderated,
  refusal,
} from '../failures.ts';
import type { ModelRequest, ProviderFailure } from '../provider.ts';
import { jsonOf, type NetworkError, type Reply } from '../transport.ts';

function isModerated(reply: Reply, metadata: Record<string, unknown>, prompt: string | undefined): boolean {
  const { block_reason, reasons, error_type, raw } = metadata;
  if (block_reason || (reply.status === 403 && reasons) || error_type === 'content_policy_violation') return true;
  // `raw` is the error of the vendor behind OpenRouter.
  const vendors = { ...reply, body: Buffer.from(JSON.stringify({ message: raw })) };
  return [reply, vendors].some((each) => causeOf(each, prompt) === 'moderated');
}

/** OpenRouter bills no call that it reports as failed. A failure that it did not report still counts as spent. */
export function failureOf(
  endpoint: Endpoint,
  id: string,
  received: Reply | NetworkError,
  request?: ModelRequest,
): ProviderFailure {
  if ('fault' in received) return failureOfNetwork(endpoint, id, received);
  const error: Record<string, unknown> = Object(jsonOf(received).error);
  const code = typeof error.code === 'number' && error.code >= 400 ? error.code : undefined;
  // Once it has begun a reply, it sends the error under status 200.
  const status = received.status < 300 ? code : received.status;
  if (status === undefined) return lost(endpoint, 'sent a reply that holds no picture');
  const reply = { ...received, status };

  if (isModerated(reply, Object(error.metadata), request?.recipe.prompt))
    return moderated(endpoint, 'the prompt or the picture', 0);
  if (status === 502 && code === 502) return ended(endpoint, 0);
  if (status === 529) return failureOfStatus(endpoint, id, { ...reply, status: 503 });
  // The credit is held by calls that have not ended yet.
  if (status === 402 && JSON.stringify(error).includes('in_flight_budget_exhausted'))
    return failureOfStatus(endpoint, id, { ...reply, status: 429 });
  if (status === 400 && /is not a valid model ID$/.test(String(error.message)))
    return refusal(endpoint, id, 'badModel');
  return failureOfReply(endpoint, id, reply, request);
}
