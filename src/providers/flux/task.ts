import { toMicros } from '../../core/money.ts';
import { download } from '../download.ts';
import { type Endpoint, ended, lost, moderated } from '../failures.ts';
import { plainUrl } from '../hosts.ts';
import { type Poll, poll, type Reading, UNKNOWN_TASK } from '../polling.ts';
import { count } from '../prices.ts';
import type { Delivery, Ticket } from '../provider.ts';
import type { Timing } from '../timing.ts';
import { jsonOf, type Reply } from '../transport.ts';

const ENDED = ['Error', 'Failed', 'No Card Generated'];

/** BFL names its costs in credits of one cent. */
export function creditMicros(credits: unknown): number | undefined {
  const amount = count(credits);
  return amount === undefined ? undefined : toMicros(amount / 100);
}

/** A poll carries the API key, so it goes only to BFL itself or to where the submit went. */
export function mayPoll(pollingUrl: string, base: string): boolean {
  const url = plainUrl(pollingUrl);
  if (!url) return false;
  return url.origin === new URL(base).origin || (url.protocol === 'https:' && url.hostname.endsWith('.bfl.ai'));
}

/**
 * BFL allows 1,200 polls a minute and says how many are left, which paces every process that shares the key.
 * At these steps, twenty tasks at once stay within it.
 */
export function pollDelayMs(timing: Timing, headers: Reply['headers']): number {
  const left = Number(headers['x-ratelimit-remaining']) / Number(headers['x-ratelimit-limit']);
  return timing.pollMs * (left < 0.1 ? 10 : left < 0.5 ? 5 : 1);
}

/** Polls an accepted task to its end and downloads the picture. */
export async function finishTask(endpoint: Endpoint, ticket: Ticket, timeoutMs: number): Promise<Delivery> {
  let { costMicros } = ticket;
  if (!mayPoll(ticket.pollingUrl, endpoint.base)) {
    throw lost(
      endpoint,
      'named a polling address outside bfl.ai and BFL_BASE_URL, where the key is not sent',
      costMicros,
    );
  }

  // The body comes first: a task's end may arrive under 422 or 503.
  function read(reply: Reply): Reading<string> {
    const { status, result, cost } = jsonOf(reply);
    const { sample, cost: resultCost }: Record<string, unknown> = Object(result);
    costMicros = creditMicros(cost) ?? creditMicros(resultCost) ?? costMicros;
    if (typeof status !== 'string') return undefined;
    if (status === 'Ready')
      return typeof sample === 'string' ? { result: sample } : { problem: 'finished without a picture' };
    if (status === 'Request Moderated') throw moderated(endpoint, 'the prompt or a reference', costMicros);
    if (status === 'Content Moderated') throw moderated(endpoint, 'the picture that it made', costMicros);
    if (ENDED.includes(status)) throw ended(endpoint, costMicros);
    if (status === 'Task not found') return UNKNOWN_TASK;
    return reply.status === 200 ? 'pending' : undefined;
  }

  const asking: Poll = {
    url: ticket.pollingUrl,
    headers: { 'x-key': endpoint.key ?? '' },
    deadline: performance.now() + timeoutMs,
    costMicros: () => costMicros,
    delayMs: ({ headers }) => pollDelayMs(endpoint.timing, headers),
  };
  const sample = await poll(endpoint, asking, read);
  return { bytes: await download(endpoint, sample, costMicros), costMicros };
}
