import { retryAfterMs } from './retry-after.ts';
import type { NetworkError, Reply } from './transport.ts';

/** Every wait on a provider, in milliseconds. */
export interface Timing {
  /** Between polls, and before the first retry of a poll or a download. */
  pollMs: number;
  /** One poll, or one check of an API key. */
  requestMs: number;
  /** One submit of a task, or one download: either may carry megabytes. */
  transferMs: number;
  /** One OpenAI call, which answers only when the picture is done. */
  generateMs: number;
  /** The same for Gemini and OpenRouter, whose models may think first. */
  thinkingMs: number;
  /** The same for a self-hosted model, which may run without a GPU. */
  selfHostedMs: number;
  /** From a task's acceptance, or a resume, to its end. */
  taskMs: number;
  /** How long a download is retried while its host is down. */
  downloadMs: number;
  /** How long an answer that looks final, such as "Task not found", is asked for again. */
  graceMs: number;
}

export const TIMING: Timing = {
  pollMs: 300,
  requestMs: 10_000,
  transferMs: 60_000,
  generateMs: 180_000,
  thinkingMs: 300_000,
  selfHostedMs: 1_800_000,
  taskMs: 600_000,
  downloadMs: 300_000,
  graceMs: 5000,
};

/**
 * Doubles with each failure in a row, up to 16 polls' time. A longer `Retry-After` is honoured up to `leftMs`, so
 * that a paid picture gets one last try before it is given up.
 */
export function backoffMs(timing: Timing, failures: number, reply: Reply | NetworkError, leftMs: number): number {
  // BFL sends the header with ordinary answers too.
  const askedMs = reply.status === 429 || reply.status === 503 ? (retryAfterMs(reply.headers) ?? 0) : 0;
  return Math.max(timing.pollMs * 2 ** Math.min(failures - 1, 4), Math.min(askedMs, Math.ceil(leftMs)));
}
