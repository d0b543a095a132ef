import { download } from '../download.ts';
import { type Endpoint, lost, moderated, TOO_SLOW } from '../failures.ts';
import { plainUrl } from '../hosts.ts';
import { count, toMicros } from '../prices.ts';
import { type Delivery, ProviderFailure, type Ticket } from '../provider.ts';
import { backoffMs, type Timing } from '../timing.ts';
import { jsonOf, type Reply } from '../transport.ts';

const MAX_POLL_BYTES = 4 * 1024 * 1024;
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

/** Polls an accepted task to its end and downloads the picture. Nothing here is billed, so faults are retried. */
export async function finishTask(endpoint: Endpoint, ticket: Ticket, timeoutMs: number): Promise<Delivery> {
  const { transport, timing, key = '' } = endpoint;
  let { costMicros } = ticket;
  if (!mayPoll(ticket.pollingUrl, endpoint.base)) {
    throw lost(
      endpoint,
      'named a polling address outside bfl.ai and BFL_BASE_URL, where the key is not sent',
      costMicros,
    );
  }
  const poll = {
    url: ticket.pollingUrl,
    headers: { 'x-key': key },
    timeoutMs: timing.requestMs,
    maxBytes: MAX_POLL_BYTES,
  };
  const deadline = performance.now() + timeoutMs;
  let failures = 0;
  let deniedSince: number | undefined;

  for (;;) {
    const reply = await transport.send(poll);
    // The body comes first: a task's end may arrive under 422 or 503.
    const { status, result, cost } = 'body' in reply ? jsonOf(reply) : {};
    const { sample, cost: resultCost }: Record<string, unknown> = Object(result);
    costMicros = creditMicros(cost) ?? creditMicros(resultCost) ?? costMicros;

    if (status === 'Ready' && typeof sample === 'string') {
      return { bytes: await download(endpoint, sample, costMicros), costMicros };
    }
    if (status === 'Request Moderated') throw moderated(endpoint, 'the prompt or a reference', costMicros);
    if (status === 'Content Moderated') throw moderated(endpoint, 'the picture that it made', costMicros);
    if (typeof status === 'string' && ENDED.includes(status)) {
      const message = `${endpoint.name} ended the task with an error. It may have been billed. Try again later.`;
      throw new ProviderFailure('ended', message, { costMicros });
    }

    const http = 'body' in reply ? reply.status : 0;
    const unknown = status === 'Task not found' || http === 404;
    if (unknown || status === 'Ready' || (http >= 300 && http < 500 && http !== 408 && http !== 429)) {
      // Another region may have answered, so this counts only once it has lasted for `graceMs`.
      deniedSince ??= performance.now();
      if (performance.now() - deniedSince >= timing.graceMs) {
        const cause = status === 'Ready' ? 'finished without a picture' : `refused to tell of the task (HTTP ${http})`;
        throw lost(endpoint, unknown ? 'no longer knows the task' : cause, costMicros);
      }
    } else deniedSince = undefined;

    const answered = 'body' in reply && http === 200 && typeof status === 'string';
    failures = answered ? 0 : failures + 1;
    const leftMs = deadline - performance.now();
    if (leftMs <= 0) throw lost(endpoint, `did not finish in time: ${TOO_SLOW}`, costMicros);
    const waitMs = answered ? pollDelayMs(timing, reply.headers) : backoffMs(timing, failures, reply, leftMs);
    if (!(await transport.pause(waitMs))) {
      throw lost(endpoint, 'had not finished when this server stopped', costMicros);
    }
  }
}
