import { download } from '../download.ts';
import { type Endpoint, TOO_SLOW } from '../failures.ts';
import { routeUrl } from '../hosts.ts';
import { ProviderFailure } from '../provider.ts';
import { backoffMs } from '../timing.ts';
import { jsonOf, type NetworkError, type Reply } from '../transport.ts';
import { ended, failureOfJob, failureOfReply, free } from './failures.ts';
import { type Graph, isObject } from './graph.ts';

export interface Job {
  id: string;
  /** The node that saves the picture. The workflow may have been edited by the time another process resumes. */
  output: string;
}

/** The queue holds the whole graph of every job in it. */
const MAX_REPLY_BYTES = 32 * 1024 * 1024;
const POLLS_PER_QUEUE_CHECK = 10;

/** A GET, or with `json` a POST. */
export function call(endpoint: Endpoint, route: string, json?: unknown): Promise<Reply | NetworkError> {
  const { base, timing, transport } = endpoint;
  const post = json !== undefined && { headers: { 'content-type': 'application/json' }, body: JSON.stringify(json) };
  const timeoutMs = route === '/prompt' ? timing.transferMs : timing.requestMs;
  return transport.send({ url: routeUrl(base, route), ...post, timeoutMs, maxBytes: MAX_REPLY_BYTES });
}

export function answerOf(reply: Reply | NetworkError): Record<string, unknown> {
  return 'body' in reply && reply.status === 200 ? jsonOf(reply) : {};
}

/** Whether the job is running, waiting, or in neither list. Undefined if ComfyUI did not say. */
async function placeInQueue(endpoint: Endpoint, id: string): Promise<'running' | 'waiting' | 'absent' | undefined> {
  const { queue_running: running, queue_pending: waiting } = answerOf(await call(endpoint, '/queue'));
  if (!Array.isArray(running) || !Array.isArray(waiting)) return undefined;
  const isOurs = (entry: unknown): boolean => Object(entry)[1] === id;
  return running.some(isOurs) ? 'running' : waiting.some(isOurs) ? 'waiting' : 'absent';
}

const history = (endpoint: Endpoint, id: string): Promise<Reply | NetworkError> =>
  call(endpoint, `/history/${encodeURIComponent(id)}`);

/** Whether a job whose submit got no answer has arrived all the same. */
export async function hasArrived(endpoint: Endpoint, id: string): Promise<boolean> {
  const place = await placeInQueue(endpoint, id);
  return place === 'running' || place === 'waiting' || isObject(answerOf(await history(endpoint, id))[id]);
}

export async function cancelJob(endpoint: Endpoint, id: string): Promise<void> {
  await call(endpoint, '/queue', { delete: [id] });
  // Older versions ignore the id, and would stop whichever job is running.
  if ((await placeInQueue(endpoint, id)) === 'running') await call(endpoint, '/interrupt', { prompt_id: id });
}

async function pictureOf(endpoint: Endpoint, graph: Graph, job: Job, result: Record<string, unknown>): Promise<Buffer> {
  const { status_str: status, messages } = Object(result.status);
  if (status === 'error') throw failureOfJob(graph, messages);
  const { filename, subfolder = '', type = 'output' } = Object(Object(result.outputs)[job.output]?.images?.[0]);
  if (typeof filename !== 'string') throw ended('finished without a picture. Its log may have the cause');
  const url = new URL(routeUrl(endpoint.base, '/view'));
  for (const [name, value] of Object.entries({ filename, subfolder, type })) url.searchParams.set(name, value);
  return download(endpoint, url.href, undefined).catch((error: unknown) => {
    throw error instanceof ProviderFailure ? free(error) : error;
  });
}

/** Polls a job to its end and downloads the picture. It never submits, so a job runs only once. */
export async function finishJob(endpoint: Endpoint, graph: Graph, job: Job, timeoutMs: number): Promise<Buffer> {
  const { timing, transport } = endpoint;
  const deadline = performance.now() + timeoutMs;
  let failures = 0;
  /** The latest failures that are alike. One odd page after a long silence is not yet a refusal. */
  let streak: { patienceMs: number; since: number; count: number } | undefined;
  let hasLeftQueue = false;

  for (let polls = 1; ; polls++) {
    const reply = await history(endpoint, job.id);
    const result = answerOf(reply)[job.id];
    if (isObject(result)) return pictureOf(endpoint, graph, job, result);

    // The history answers `{}` both while a job waits and when it is unknown. A job enters the history as it leaves
    // the queue, so it is gone only if the history lacks it after the queue did.
    if ('body' in reply && reply.status === 200 && /^\s*\{/.test(reply.body.toString())) {
      if (hasLeftQueue) throw ended('no longer knows the job: it was restarted, or its queue was cleared. Try again');
      hasLeftQueue = polls % POLLS_PER_QUEUE_CHECK === 0 && (await placeInQueue(endpoint, job.id)) === 'absent';
      failures = 0;
      streak = undefined;
    } else {
      failures++;
      // ComfyUI may stop answering while it loads a model, so only a refusal or a closed port ends the wait early.
      const failure = failureOfReply(endpoint, job.id, reply);
      const isDown = 'fault' in reply && reply.fault === 'unsent';
      const patienceMs = failure.kind === 'rejected' ? timing.graceMs : isDown ? timing.downloadMs : Infinity;
      if (streak?.patienceMs !== patienceMs) streak = { patienceMs, since: performance.now(), count: 0 };
      if (++streak.count > 3 && performance.now() - streak.since > patienceMs) throw free(failure, 'lost');
    }

    const leftMs = deadline - performance.now();
    if (leftMs <= 0) {
      await cancelJob(endpoint, job.id);
      throw new ProviderFailure('lost', `ComfyUI did not finish in time, and was told to stop: ${TOO_SLOW}.`);
    }
    if (!(await transport.pause(failures > 0 ? backoffMs(timing, failures, reply, leftMs) : timing.pollMs)))
      throw new ProviderFailure('lost', 'ComfyUI had not finished when this server stopped. Try again later.');
  }
}
