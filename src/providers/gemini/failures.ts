import { type Endpoint, failureOfNetwork, failureOfStatus, refusal, withWait } from '../failures.ts';
import type { ProviderFailure } from '../provider.ts';
import { durationMs } from '../retry-after.ts';
import { jsonOf, listOf, type NetworkError, type Reply } from '../transport.ts';

/** Google's statuses mislead: a bad API key is a 400, and a 429 may mean that billing is off. Its `details` tell. */
export function failureOf(endpoint: Endpoint, id: string, reply: Reply | NetworkError): ProviderFailure {
  if ('fault' in reply) return failureOfNetwork(endpoint, id, reply);
  const error: Record<string, unknown> = Object(jsonOf(reply).error);
  const details = listOf(error.details);
  const message = String(error.message);
  const reasons = details.map(({ reason }) => reason);

  if (reply.status < 500) {
    if (reasons.includes('API_KEY_INVALID')) return refusal(endpoint, id, 'badKey');
    if (reasons.includes('API_KEY_SERVICE_BLOCKED')) return refusal(endpoint, id, 'restrictedKey');
    if (reasons.includes('API_KEY_IP_ADDRESS_BLOCKED')) return refusal(endpoint, id, 'address');
    if (reasons.includes('CONSUMER_SUSPENDED')) return refusal(endpoint, id, 'suspended');
    if (error.status === 'FAILED_PRECONDITION')
      return refusal(endpoint, id, /location/i.test(message) ? 'region' : 'noBilling');
  }
  if (reply.status === 429) {
    const violations = details.flatMap((detail) => listOf(detail.violations));
    if (violations.some(({ quotaValue }) => quotaValue === '0')) return refusal(endpoint, id, 'noBilling');
    if (/prepayment credits/i.test(message)) return refusal(endpoint, id, 'noCredit');
  }
  const waitMs = durationMs(String(details.find(({ retryDelay }) => retryDelay)?.retryDelay));
  return withWait(failureOfStatus(endpoint, id, reply), waitMs);
}
