import { randomUUID } from 'node:crypto';
import { type Canned, parseJson, type Seen, type WireFault } from './server.ts';
import { type Job, nextTrouble, readDataUrl, sizeOfShape, startService, type Task, UNANSWERED } from './service.ts';

const problem = (status: number, title: string, detail: string, more = {}): Canned => ({
  status,
  body: { title, detail, status, ...more },
  headers: { 'content-type': 'application/problem+json' },
});
const invalid = (field: string) => problem(422, 'Input validation failed', `- input.${field}: is not valid`);

const UNBILLED = {
  'bad-key': problem(401, 'Unauthenticated', 'You did not pass a valid authentication token'),
  'no-credit': problem(402, 'Insufficient credit', 'You have insufficient credit to run this model.'),
  'unknown-model': problem(404, 'Not found', 'The requested resource could not be found.'),
  'bad-field': invalid('aspect_ratio'),
  'rate-limited': problem(429, 'Too many requests', 'Request was throttled.'),
  'low-credit': problem(429, 'Too many requests', 'Your rate limit is reduced to 6 a minute.', { retry_after: 8 }),
  unavailable: { status: 503, body: '<h1>Service Unavailable</h1>' },
};

const ENDINGS = {
  moderated: { status: 'failed', error: 'The input or output was flagged as sensitive. (E005)' },
  nsfw: { status: 'failed', error: 'All generated images contained NSFW content.' },
  'task-error': { status: 'failed', error: 'CUDA out of memory' },
  aborted: { status: 'aborted' },
  canceled: { status: 'canceled' },
  expired: { status: 'succeeded', data_removed: true },
};
const FREE = ['moderated', 'nsfw', 'task-error', 'aborted'];

export const SKETCHER_VERSION = '5e'.repeat(32);
const oneOf =
  (...values: unknown[]) =>
  (value) =>
    values.includes(value);
const SHAPES = ['1:1', '16:9', '21:9', '3:2', '2:3', '3:4', '4:3', '9:16'];
const side = (value) => Number.isInteger(value) && value >= 64 && value <= 1440;
const OUTPUT = { seed: Number.isInteger, output_format: oneOf('webp', 'jpg', 'png'), output_quality: Number.isInteger };
const EDITS = { aspect_ratio: oneOf(...SHAPES), image_input: (list) => Array.isArray(list) && list.length <= 14 };
const MODELS = {
  'black-forest-labs/flux-schnell': {
    usd: 0.003,
    list: true,
    inputs: { ...OUTPUT, aspect_ratio: oneOf(...SHAPES, '9:21') },
  },
  'prunaai/z-image-turbo': { usd: 0.005, inputs: { ...OUTPUT, width: side, height: side } },
  'bytedance/seedream-5-lite': { usd: 0.035, list: true, inputs: { ...EDITS, size: oneOf('2K', '3K') } },
  'google/nano-banana-2.1': { usd: 0.0336, inputs: { ...EDITS, resolution: oneOf('1K', '2K') } },
  // A community model, which runs only by its version.
  'acme/sketcher': {
    usd: 0.01,
    version: SKETCHER_VERSION,
    inputs: { control_image: (url) => typeof url === 'string' },
  },
};

/** Replicate on loopback. See README.md in this folder. */
export async function startReplicate() {
  const files = new Map<string, Buffer>();

  /** As on Replicate, an input that the model lacks is ignored. */
  async function readJob(model: string, { input, version, ...extra }): Promise<Job | Canned> {
    if (!input?.prompt || Object.keys(extra).length > 0) return invalid('prompt');
    const { inputs, usd } = MODELS[model];
    const bad = Object.keys(inputs).find((name) => name in input && !inputs[name](input[name]));
    if (bad) return invalid(bad);
    const urls = ['image_input', 'control_image'].flatMap((name) => (name in inputs && input[name]) || []);
    const references = await Promise.all(urls.map((url) => files.get(url) ?? readDataUrl(url)));
    if (references.includes(undefined)) return invalid('image_input');
    const { prompt, seed, width, height, resolution } = input;
    const size = width ? { width, height } : sizeOfShape(input.aspect_ratio, resolution ?? input.size);
    const costMicros = Math.round(usd * (resolution === '2K' ? 1.5 : 1) * 1e6);
    return { prompt, model, body: input, seed, references, ...size, costMicros };
  }

  function predictionOf(task: Task, status: string) {
    const { id, call, step } = task;
    const urls = { get: step.pollingUrl ?? `${base}/predictions/${id}` };
    const output = MODELS[call.model].list ? [fileUrl(task)] : fileUrl(task);
    const ending = status === 'succeeded' && (ENDINGS[step.fault] ?? { output });
    return { id, status, urls, output: null, error: null, data_removed: false, ...ending };
  }

  async function submit({ path, headers, body }: Seen): Promise<WireFault> {
    const sent = parseJson(body) ?? {};
    const named = /^\/v1\/models\/(.+)\/predictions$/.exec(path)?.[1];
    const model = Object.keys(MODELS).find((id) =>
      MODELS[id].version ? path === '/v1/predictions' && sent.version === MODELS[id].version : id === named,
    );
    if (!model) return UNBILLED['unknown-model'];
    const seconds = Number(/^(\d+)s?$/.exec(String(headers['cancel-after'] ?? 5))?.[1]);
    if (!(seconds >= 5)) return problem(400, 'Bad request', 'Cancel-After must be at least 5 seconds');
    const job = await readJob(model, sent);
    if ('status' in job) return job;
    const task = await accept(job);
    if ('refusal' in task) return task.refusal;
    return UNANSWERED[task.step.fault] ?? { status: 201, body: predictionOf(task, 'starting') };
  }

  async function upload({ headers, body }: Seen): Promise<WireFault> {
    const trouble = nextTrouble(controls.uploads);
    if (trouble) return trouble;
    const form = await new Response(body, { headers: { 'content-type': headers['content-type'] } }).formData();
    const file = form.get('content');
    if (!(file instanceof Blob)) return problem(400, 'Bad request', 'Missing content');
    const get = `${base}/files/${randomUUID()}`;
    files.set(get, Buffer.from(await file.arrayBuffer()));
    return { status: 201, body: { urls: { get } } };
  }

  function describe(id: string): Canned {
    if (!Object.hasOwn(MODELS, id)) return UNBILLED['unknown-model'];
    const { inputs, version } = MODELS[id];
    const properties = Object.fromEntries(['prompt', ...Object.keys(inputs)].map((name) => [name, {}]));
    const openapi_schema = { components: { schemas: { Input: { properties } } } };
    return { status: 200, body: { is_official: !version, latest_version: { id: version, openapi_schema } } };
  }

  const { accept, tasks, fileUrl, ...service } = await startService(
    { unbilled: UNBILLED, free: FREE },
    async (request) => {
      const { method, path, headers } = request;
      if (headers.authorization !== `Bearer ${controls.key}`) return UNBILLED['bad-key'];
      if (method === 'POST') return path === '/v1/files' ? upload(request) : submit(request);
      if (path === '/v1/account') return { status: 200, body: { type: 'user', username: 'someone' } };
      if (path.startsWith('/v1/models/')) return describe(path.slice('/v1/models/'.length));
      const task = tasks.get(path.slice('/v1/predictions/'.length));
      if (!task) return UNBILLED['unknown-model'];
      task.call.polled = true;
      if (task.step.fault === 'task-not-found') return UNBILLED['unknown-model'];
      const status = task.done ? 'succeeded' : 'processing';
      return nextTrouble(task.step.polls) ?? { status: 200, body: predictionOf(task, status) };
    },
  );
  const base = `${service.controls.url}/v1`;
  const settings = { REPLICATE_API_TOKEN: service.controls.key, REPLICATE_BASE_URL: base };
  const controls = Object.assign(service.controls, { settings, uploads: [] as (WireFault | number)[] });
  return controls;
}
