import { MB } from '../core/limits.ts';
import { type Endpoint, lost, TOO_SLOW } from './failures.ts';
import { backoffMs } from './timing.ts';
import type { Reply } from './transport.ts';

export interface Poll {
  url: string;
  headers: Record<string, string>;
  /** On the clock of `performance.now()`. */
  deadline: number;
  /** The price named so far, for a failure. */
  costMicros?(): number | undefined;
  /** The wait after a `pending` reply. */
  delayMs?(reply: Reply): number;
}

/** What a reply says of a task. `problem` completes "The provider …". Undefined leaves it to the HTTP status. */
export type Reading<Result> = { result: Result } | 'pending' | { problem: string } | undefined;

/** A provider may echo the request, with its references. */
const MAX_POLL_BYTES = 16 * MB;
export const UNKNOWN_TASK = { problem: 'no longer knows the task' };

function readStatus({ status }: Reply): Reading<never> {
  if (status === 404) return UNKNOWN_TASK;
  const isRefusal = status >= 300 && status < 500 && status !== 408 && status !== 429;
  return isRefusal ? { problem: `refused to tell of the task (HTTP ${status})` } : undefined;
}

/** Asks after an accepted task until `read` gives a result or throws. Asking is never billed, so faults are retried. */
export async function poll<Result>(
  endpoint: Endpoint,
  { url, headers, deadline, costMicros, delayMs }: Poll,
  read: (reply: Reply) => Reading<Result>,
): Promise<Result> {
  const { transport, timing } = endpoint;
  let failures = 0;
  let problemSince: number | undefined;

  for (;;) {
    const reply = await transport.send({ url, headers, timeoutMs: timing.requestMs, maxBytes: MAX_POLL_BYTES });
    const reading = 'body' in reply ? (read(reply) ?? readStatus(reply)) : undefined;
    if (typeof reading === 'object') {
      if ('result' in reading) return reading.result;
      // Another region may have answered, so this counts only once it has lasted for `graceMs`.
      problemSince ??= performance.now();
      if (performance.now() - problemSince >= timing.graceMs) throw lost(endpoint, reading.problem, costMicros?.());
    } else problemSince = undefined;

    const isPending = reading === 'pending' && 'body' in reply;
    failures = isPending ? 0 : failures + 1;
    const leftMs = deadline - performance.now();
    if (leftMs <= 0) throw lost(endpoint, `did not finish in time: ${TOO_SLOW}`, costMicros?.());
    const waitMs = isPending ? (delayMs?.(reply) ?? timing.pollMs) : backoffMs(timing, failures, reply, leftMs);
    if (!(await transport.pause(waitMs)))
      throw lost(endpoint, 'had not finished when this server stopped', costMicros?.());
  }
}
