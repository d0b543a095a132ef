import { type Canned, parseJson } from './server.ts';
import { type Job, readDataUrl, sizeOfShape, startService, UNANSWERED } from './service.ts';

const error = (code: number, message: string, metadata?: object): Canned => ({
  status: code,
  body: { error: { code, message, metadata } },
});

const UNBILLED = {
  'bad-key': error(401, 'Missing Authentication header'),
  'no-credit': error(402, 'Insufficient credits. Add more using https://openrouter.ai/credits'),
  'key-limit': error(403, 'Key limit exceeded'),
  'unknown-model': error(400, 'bad/model is not a valid model ID'),
  'bad-field': error(400, 'Invalid request parameters'),
  'rate-limited': error(429, 'Provider returned error', { raw: 'It is temporarily rate-limited upstream.' }),
  'in-flight': error(402, 'Insufficient credits', { reason: 'in_flight_budget_exhausted' }),
  unavailable: error(503, 'Service temporarily unavailable'),
  overloaded: error(529, 'Provider returned error'),
};

/** Calls that reach the vendor and fail there, which OpenRouter does not bill. */
const ENDINGS = {
  moderated: error(400, 'Provider returned error', { block_reason: 'PROHIBITED_CONTENT' }),
  flagged: error(403, 'Your input was flagged', { reasons: ['violence'] }),
  'content-policy': { ...error(400, 'Refused', { error_type: 'content_policy_violation' }), status: 200 },
  'safety-system': error(400, 'Your request was rejected by the safety system.'),
  'vendor-moderated': error(502, 'Provider returned error', { raw: '{"error":{"code":"moderation_blocked"}}' }),
  'google-moderated': error(502, 'Provider returned error', { raw: '{"finishReason":"IMAGE_SAFETY"}' }),
  'task-error': error(502, 'Provider returned error'),
  'late-error': { ...error(502, 'Provider returned error'), status: 200 },
};

const MODELS = {
  'bytedance-seed/seedream-5-0-flash': { usd: 0.018, references: 14, takes: ['resolution', 'seed'] },
  'black-forest-labs/flux.2-klein-4b': { usd: 0.014, references: 4, takes: ['seed'] },
  'google/gemini-nano-banana-2.1': { usd: 0.036, references: 14, takes: ['resolution'] },
  'openai/gpt-image-2.6-flare': { usd: 0.025, references: 16, takes: ['quality', 'background', 'output_format'] },
  'acme/painter': { usd: 0.02, references: 0, takes: ['seed'] },
};
const VALUES = {
  aspect_ratio: ['1:1', '2:3', '3:2', '3:4', '4:3', '4:5', '5:4', '9:16', '16:9', '9:21', '21:9', 'auto'],
  resolution: ['512', '1K', '2K', '4K'],
  quality: ['auto', 'low', 'medium', 'high'],
  background: ['auto', 'transparent', 'opaque'],
  output_format: ['png', 'jpeg', 'webp'],
};
const parametersOf = ({ takes, references }) => ['aspect_ratio', ...takes, ...(references ? ['input_references'] : [])];

async function readJob(body): Promise<Job | Canned> {
  const { model, prompt, ...given } = body;
  if (!Object.hasOwn(MODELS, model)) return error(400, `${model} is not a valid model ID`);
  const bad = Object.keys(given).find(
    (name) => !parametersOf(MODELS[model]).includes(name) || VALUES[name]?.includes(given[name]) === false,
  );
  if (bad || !prompt || !Number.isInteger(given.seed ?? 0)) return error(400, `Invalid ${bad ?? 'prompt or seed'}`);
  const transparent = given.background === 'transparent';
  if (transparent && !['png', 'webp'].includes(given.output_format))
    return error(400, 'Transparency needs png or webp');
  const references = await Promise.all(
    (given.input_references ?? []).map((part) => readDataUrl(part.type === 'image_url' && part.image_url?.url)),
  );
  if (references.length > MODELS[model].references || references.includes(undefined))
    return error(400, 'Invalid input_references');
  const size = sizeOfShape(given.aspect_ratio, given.resolution);
  const costMicros = Math.round(MODELS[model].usd * 1e6);
  return { prompt, model, body, seed: given.seed, references, ...size, transparent, costMicros };
}

/** OpenRouter on loopback. See README.md in this folder. */
export async function startOpenrouter({ limitRemaining = null } = {}) {
  const faults = { unbilled: UNBILLED, free: Object.keys(ENDINGS) };
  const { controls, accept } = await startService(faults, async ({ method, path, headers, body }, response) => {
    if (path === '/api/v1/images/models') {
      const supported = (model) => Object.fromEntries(parametersOf(model).map((name) => [name, { type: 'boolean' }]));
      const data = Object.entries(MODELS).map(([id, model]) => ({ id, supported_parameters: supported(model) }));
      return { status: 200, body: { data } };
    }
    if (headers.authorization !== `Bearer ${controls.key}`) return UNBILLED['bad-key'];
    if (path === '/api/v1/key') return { status: 200, body: { data: { limit_remaining: limitRemaining } } };
    if (method !== 'POST' || path !== '/api/v1/images') return error(404, 'Not Found');
    const job = await readJob(parseJson(body) ?? {});
    if ('status' in job) return job;
    const task = await accept(job);
    if ('refusal' in task) return task.refusal;
    await task.finished;
    const { call, step } = task;
    if (step.fault) return ENDINGS[step.fault] ?? UNANSWERED[step.fault];
    call.delivered = !response.destroyed;
    const usage = step.costMicros === null ? undefined : { cost: call.costMicros / 1e6, is_byok: false };
    return { status: 200, body: { created: 1, data: [{ b64_json: call.bytes.toString('base64') }], usage } };
  });
  return Object.assign(controls, {
    settings: { OPENROUTER_API_KEY: controls.key, OPENROUTER_BASE_URL: `${controls.url}/api/v1` },
  });
}
