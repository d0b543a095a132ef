import { randomUUID } from 'node:crypto';
import type { ServerResponse } from 'node:http';
import { type Billed, createDesk } from './desk.ts';
import { OPENAI_MODELS, readOpenaiJob, refusal } from './openai-rules.ts';
import { digestOf, makePicture } from './picture.ts';
import { answer, type Canned, listen, type Seen, type WireFault } from './server.ts';

/** Calls that cost nothing. */
const UNBILLED = {
  'bad-key': refusal(401, 'invalid_api_key'),
  'no-credit': refusal(429, 'insufficient_quota', { type: 'insufficient_quota' }),
  'hard-limit': refusal(400, 'billing_hard_limit_reached'),
  'unknown-model': refusal(400, 'invalid_value', { param: 'model', type: 'image_generation_user_error' }),
  'model-not-found': refusal(404, 'model_not_found'),
  'model-forbidden': refusal(403, 'model_not_found'),
  unverified: refusal(403, null),
  'bad-field': refusal(400, 'invalid_value', { param: 'size' }),
  'rate-limited': refusal(429, 'rate_limit_exceeded', { type: 'requests' }),
  'slow-down': refusal(429, 'slow_down'),
  unavailable: refusal(503, 'server_is_overloaded', { type: 'server_error' }),
} satisfies Record<string, Canned>;

/** Calls that are billed and bring no picture. */
const BILLED = {
  moderated: refusal(400, 'moderation_blocked', { type: 'image_generation_user_error' }),
  'content-policy': refusal(400, 'content_policy_violation'),
  'content-filter': refusal(400, 'contentFilter'),
  'server-error': refusal(500, null, { type: 'server_error' }),
  'gateway-timeout': { status: 504, body: '<h1>Gateway Timeout</h1>' },
  garbage: { status: 200, body: '<html>Welcome</html>' },
  empty: { status: 200, body: { created: 1, data: [] } },
  reset: 'reset',
  hang: 'hang',
  'cut-short': 'cut-short',
} satisfies Record<string, WireFault>;

export type OpenaiFault = keyof typeof UNBILLED | keyof typeof BILLED;

export interface OpenaiStep {
  fault?: OpenaiFault;
  /** Sent with an unbilled fault, such as `retry-after` with `rate-limited`. */
  headers?: Record<string, string>;
  /** Answers with this, unbilled. */
  reply?: WireFault;
  /** Delivered in place of the picture. */
  bytes?: Buffer;
  /** Makes the picture from what was asked. */
  draw?: (asked: Pick<Billed, 'body' | 'references' | 'mask' | 'width' | 'height'>) => Promise<Buffer>;
  /** What is charged: `usage` is made to add up to it. With `null` the usual price is charged, and no `usage` sent. */
  costMicros?: number | null;
  delayMs?: number;
}

export interface OpenaiOptions {
  /** `null` for a self-hosted server that wants none. */
  key?: string | null;
  /** Makes it a compatible server with just these models, the first being OPENAI_MODEL in `settings`. */
  models?: string[];
  /** A picture's `url` needs the API key too, as on LocalAI. */
  privateFiles?: boolean;
}

/** Tokens that cost this much, to within a few micro-dollars; exactly, for a multiple of 5 from 30 up. */
function usageCosting(micros: number) {
  const text_tokens = Math.round((micros % 30) / 5);
  return { input_tokens: text_tokens, input_tokens_details: { text_tokens }, output_tokens: Math.floor(micros / 30) };
}

/** OpenAI, or a compatible server, on loopback. See README.md in this folder. */
export async function startOpenai({ key = `sk-${randomUUID()}`, models, privateFiles }: OpenaiOptions = {}) {
  const desk = createDesk<OpenaiFault, OpenaiStep>();
  const known = models ?? OPENAI_MODELS;
  const files = new Map<string, Billed>();

  async function draw(request: Seen, response: ServerResponse): Promise<WireFault> {
    const job = await readOpenaiJob(request, known);
    if ('status' in job) return job;
    const { asked } = job;
    const step = desk.stepFor(asked.prompt, asked.model);
    const { fault = '' } = step;
    if (step.reply) return step.reply;
    if (fault in UNBILLED) return { ...UNBILLED[fault as keyof typeof UNBILLED], headers: step.headers };
    const wait = desk.overLimit();
    if (wait) return { ...UNBILLED['rate-limited'], headers: wait };

    const end = desk.begin();
    const bytes =
      step.bytes ??
      (await step.draw?.(asked)) ??
      (await makePicture(asked.width, asked.height, job.format, job.transparent));
    const costMicros = step.costMicros ?? job.costMicros;
    const call = { ...asked, costMicros, bytes, digest: digestOf(bytes), delivered: false, fault: step.fault };
    await desk.work(call, step.delayMs);
    end();
    if (fault in BILLED) return BILLED[fault as keyof typeof BILLED];

    const created = Math.floor(Date.now() / 1000);
    if (job.byUrl) {
      const path = `/generated/${randomUUID()}`;
      files.set(path, call);
      return { status: 200, body: { created, data: [{ url: api.url + path }] } };
    }
    call.delivered = !response.destroyed;
    const usage =
      step.costMicros === undefined ? job.usage : step.costMicros === null ? undefined : usageCosting(costMicros);
    return { status: 200, body: { created, data: [{ b64_json: bytes.toString('base64') }], usage } };
  }

  async function route(request: Seen, response: ServerResponse): Promise<WireFault> {
    const { method, path, headers } = request;
    const file = files.get(path);
    const authorized = key === null || headers.authorization === `Bearer ${key}`;
    if (file && (authorized || !privateFiles)) {
      file.delivered = true;
      return { status: 200, body: file.bytes, headers: { 'content-type': 'application/octet-stream' } };
    }
    if (!authorized) {
      return refusal(401, 'invalid_api_key', {
        message: `Incorrect API key provided: ${headers.authorization?.slice(7)}.`,
      });
    }
    if (method === 'POST' && /^\/v1\/images\/(generations|edits)$/.test(path)) return draw(request, response);
    if (path === '/v1/models') return { status: 200, body: { object: 'list', data: known.map((id) => ({ id })) } };
    // Compatible servers seldom have the route for one model.
    if (models || !path.startsWith('/v1/models/')) return { status: 404, body: 'Not Found' };
    const id = path.slice('/v1/models/'.length);
    if (!known.includes(id)) return UNBILLED['model-not-found'];
    return { status: 200, body: { id, object: 'model', shutdown_date: id === 'gpt-image-2' ? '2027-02-10' : null } };
  }

  const api = await listen(async (request, response) =>
    answer(response, await route(request, response), desk.controls.encoding),
  );
  const url = `${api.url}/v1`;
  return Object.assign(desk.controls, {
    url,
    key,
    settings: { OPENAI_BASE_URL: url, ...(key && { OPENAI_API_KEY: key }), ...(models && { OPENAI_MODEL: models[0] }) },
    /** Every request, refused or not. */
    requests: api.seen,
    submits: () => api.seen.filter((request) => request.method === 'POST'),
    close: api.close,
  });
}

export type FakeOpenai = Awaited<ReturnType<typeof startOpenai>>;
