import { randomUUID } from 'node:crypto';
import type { ServerResponse } from 'node:http';
import { BFL_EDITORS, BFL_MODELS, readBflJob } from './bfl-rules.ts';
import { type Billed, createDesk } from './desk.ts';
import { digestOf, makePicture } from './picture.ts';
import { answer, type Canned, listen, parseJson, type Seen, type WireFault } from './server.ts';

/** Submits that make no task and cost nothing. */
const UNBILLED = {
  'bad-key': { status: 403, body: { detail: 'Not authenticated - Invalid Authentication' } },
  'malformed-key': { status: 422, body: { detail: 'Invalid API key format' } },
  'no-credit': { status: 402, body: { detail: 'Insufficient credits' } },
  'unknown-model': { status: 404, body: { detail: 'Not Found' } },
  'bad-field': { status: 422, body: { detail: [{ type: 'value_error', loc: ['body', 'width'], msg: 'Bad width' }] } },
  'bad-request': { status: 400, body: '<h1>Bad Request</h1>' },
  'rate-limited': { status: 429, body: { detail: 'You have reached the limit of active tasks' } },
  unavailable: { status: 503, body: '<h1>Service Unavailable</h1>' },
} satisfies Record<string, Canned>;

/** Submits that are billed, though the client never learns of the task. */
const UNANSWERED = {
  'server-error': { status: 500, body: 'Internal Server Error' },
  garbage: { status: 200, body: '<html>Welcome</html>' },
  reset: 'reset',
  hang: 'hang',
} satisfies Record<string, WireFault>;

/** Tasks that are billed and end without a picture: the last poll's HTTP status and `status`. */
const ENDINGS = {
  moderated: [200, 'Request Moderated'],
  'content-moderated': [200, 'Content Moderated'],
  'task-error': [200, 'Error'],
  'task-failed': [422, 'Failed'],
  'no-card': [503, 'No Card Generated'],
  'task-not-found': [404, 'Task not found'],
  'never-ready': [200, 'Pending'],
} as const;

export type BflFault = keyof typeof UNBILLED | keyof typeof UNANSWERED | keyof typeof ENDINGS;

export interface BflStep {
  fault?: BflFault;
  /** Sent with an unbilled fault, such as `retry-after` with `rate-limited`. */
  headers?: Record<string, string>;
  /** Answers the submit with this, unbilled. */
  reply?: WireFault;
  /** Delivered in place of the picture. */
  bytes?: Buffer;
  /** Makes the picture from what was asked. */
  draw?: (asked: Pick<Billed, 'body' | 'references' | 'mask' | 'width' | 'height'>) => Promise<Buffer>;
  /** What is charged and named. With `null` the usual price is charged, and none is named. */
  costMicros?: number | null;
  /** What is charged in the end, and named with `Ready`. */
  settledMicros?: number;
  delayMs?: number;
  /** How the task's first polls and first downloads go. A number is an HTTP status. */
  polls?: (WireFault | number)[];
  downloads?: (WireFault | number)[];
  /** Named in place of the fake's own addresses. */
  pollingUrl?: string;
  sampleUrl?: string;
}

interface Task {
  call: Billed;
  step: BflStep;
  format: string;
  done: boolean;
}

const wire = (fault: WireFault | number): WireFault => (typeof fault === 'number' ? { status: fault } : fault);

/** Black Forest Labs on loopback. See README.md in this folder. */
export async function startBfl({ key = `bfl-${randomUUID()}`, credits = 1000 } = {}) {
  const desk = createDesk<BflFault, BflStep>();
  const tasks = new Map<string, Task>();
  let activeKontextMax = 0;

  async function submit(model: string, request: Seen): Promise<WireFault> {
    const body = parseJson(request.body) ?? {};
    const job = await readBflJob(model, request.headers['content-type']?.includes('json') ? body : undefined);
    if ('detail' in job) return { status: 422, body: job };
    const scarce = Number(model === 'flux-kontext-max');
    if (desk.controls.active >= 24 || activeKontextMax + scarce > 6) return UNBILLED['rate-limited'];
    const scripted = desk.stepFor(job.prompt, model);
    const step = { ...scripted, polls: [...(scripted.polls ?? [])], downloads: [...(scripted.downloads ?? [])] };
    const { fault = '' } = step;
    if (step.reply) return step.reply;
    if (fault in UNBILLED) return { ...UNBILLED[fault as keyof typeof UNBILLED], headers: step.headers };
    const wait = desk.overLimit();
    if (wait) return { ...UNBILLED['rate-limited'], headers: wait };

    const end = desk.begin();
    activeKontextMax += scarce;
    const { format, credits: price, ...asked } = job;
    const bytes =
      step.bytes ?? (await step.draw?.({ ...asked, body })) ?? (await makePicture(job.width, job.height, format));
    const quoted = step.costMicros ?? Math.round(price * 10_000);
    const costMicros = step.settledMicros ?? quoted;
    const call = {
      ...asked,
      model,
      body,
      costMicros,
      bytes,
      digest: digestOf(bytes),
      delivered: false,
      fault: step.fault,
    };
    const id = randomUUID();
    const task = { call, step, format, done: false };
    tasks.set(id, task);
    void desk.work(call, step.delayMs).then(() => {
      task.done = true;
      activeKontextMax -= scarce;
      end();
    });

    if (fault in UNANSWERED) return UNANSWERED[fault as keyof typeof UNANSWERED];
    // Through dollars, for the real service's rounding noise, such as 7.000000000000001.
    const cost = step.costMicros === null ? null : (quoted / 1e6) * 100;
    return { status: 200, body: { id, polling_url: step.pollingUrl ?? `${api.url}/v1/get_result?id=${id}`, cost } };
  }

  function poll(id: string): WireFault {
    const say = (http: number, status: string, more = {}): Canned => ({
      status: http,
      headers: { 'retry-after': '1', 'x-ratelimit-limit': '1200', 'x-ratelimit-remaining': '1199' },
      body: { id, status, result: null, progress: null, details: null, preview: null, ...more },
    });
    const task = tasks.get(id);
    if (!task) return say(404, 'Task not found');
    const { call, step } = task;
    call.polled = true;
    const trouble = step.polls?.shift();
    if (trouble) return trouble === 404 ? say(404, 'Task not found') : wire(trouble);
    if (!task.done) return say(200, 'Pending');
    if (step.fault && step.fault in ENDINGS) {
      const [http, status] = ENDINGS[step.fault as keyof typeof ENDINGS];
      return say(http, status, status.endsWith('Moderated') ? { details: { 'Moderation Reasons': ['Violence'] } } : {});
    }
    const result = {
      sample: step.sampleUrl ?? `${storage.url}/results/${id}?sig=a%2Fb`,
      prompt: call.prompt,
      seed: call.seed,
    };
    return say(200, 'Ready', {
      result,
      ...(step.settledMicros !== undefined && { cost: step.settledMicros / 10_000 }),
    });
  }

  async function route(request: Seen): Promise<WireFault> {
    const { pathname, searchParams } = new URL(request.path, api.url);
    const name = pathname.replace(/^\/v1\//, '');
    const known = request.method === 'POST' ? [...BFL_MODELS, ...BFL_EDITORS] : ['get_result', 'credits'];
    if (!known.includes(name)) return UNBILLED['unknown-model'];
    if (request.headers['x-key'] !== key) return UNBILLED['bad-key'];
    if (name === 'credits') return { status: 200, body: { credits } };
    return name === 'get_result' ? poll(searchParams.get('id') ?? '') : submit(name, request);
  }

  function deliver(request: Seen, response: ServerResponse) {
    const task = tasks.get(/^\/results\/(.*)\?sig=a%2Fb$/.exec(request.path)?.[1] ?? '');
    if (!task) return answer(response, { status: 403, body: '<Error>AuthenticationFailed</Error>' });
    const trouble = task.step.downloads?.shift();
    if (trouble) return answer(response, wire(trouble));
    task.call.delivered ||= !response.destroyed;
    answer(
      response,
      { status: 200, body: task.call.bytes, headers: { 'content-type': `image/${task.format}` } },
      desk.controls.encoding,
    );
  }

  const storage = await listen(deliver);
  const api = await listen(async (request, response) => answer(response, await route(request), desk.controls.encoding));

  return Object.assign(desk.controls, {
    url: api.url,
    key,
    settings: { BFL_API_KEY: key, BFL_BASE_URL: api.url },
    /** Every request to the API: submits, polls and checks, refused or not. */
    requests: api.seen,
    submits: () => api.seen.filter((request) => request.method === 'POST'),
    /** The other origin, which holds the pictures. */
    storage: {
      url: storage.url,
      requests: storage.seen,
      sawKey: () => storage.seen.some(({ headers, path }) => JSON.stringify([headers, path]).includes(key)),
    },
    close: async () => void (await Promise.all([api.close(), storage.close()])),
  });
}

export type FakeBfl = Awaited<ReturnType<typeof startBfl>>;
