import { type Canned, parseJson, type Seen, type WireFault } from './server.ts';
import { nextTrouble, readDataUrl, sizeOfShape, startService, type Task, UNANSWERED } from './service.ts';

const error = (status: number, detail: unknown): Canned => ({ status, body: { detail } });
const invalid = (field: string, type = 'value_error') => error(422, [{ loc: ['body', field], msg: 'Refused', type }]);

const UNBILLED = {
  'bad-key': error(401, 'No user found for Key ID and Secret'),
  'no-credit': error(
    403,
    'User is locked. Reason: Exhausted balance. Top up your balance at fal.ai/dashboard/billing.',
  ),
  'unknown-model': error(404, 'Application not found'),
  'rate-limited': error(429, 'Too many requests'),
  unavailable: { status: 503, body: '<h1>Service Unavailable</h1>' },
};

/** The results of tasks that are `COMPLETED` without a picture. */
const ENDINGS = {
  moderated: invalid('prompt', 'content_policy_violation'),
  'moderated-in-words': error(400, 'The prompt goes against the content policy.'),
  'bad-input': invalid('image_size'),
  'task-error': { status: 500, body: { detail: 'The runner failed', error_type: 'runner_server_error' } },
  'model-error': { ...invalid('prompt', 'downstream_service_unavailable'), status: 500 },
  cancelled: { status: 499, body: { detail: 'Cancelled', error_type: 'client_cancelled' } },
  'task-timeout': { status: 504, body: 'Timeout', headers: { 'x-fal-error-type': 'request_timeout' } },
};

const TURBO = { usd: 0.008, unit: 'megapixels', maxSide: 2048 };
const BANANA = { usd: 0.04, unit: 'images' };
const MODELS = {
  'fal-ai/flux/schnell': { usd: 0.003, unit: 'megapixels' },
  'fal-ai/z-image/turbo': { usd: 0.005, unit: 'megapixels' },
  'fal-ai/z-image/turbo/controlnet': { usd: 0.0065, unit: 'megapixels', needs: 'image_url' },
  'fal-ai/flux-2/turbo': TURBO,
  'fal-ai/flux-2/turbo/edit': { ...TURBO, needs: 'image_urls', references: 4 },
  'google/nano-banana-2.1': BANANA,
  'google/nano-banana-2.1/edit': { ...BANANA, needs: 'image_urls', references: 14 },
};
const SHAPES = ['21:9', '16:9', '3:2', '4:3', '5:4', '1:1', '4:5', '3:4', '2:3', '9:16'];

/** As on fal, a field that the model lacks is ignored, and without a size the picture is 4:3. */
async function readJob(model: string, body) {
  const { usd, unit, needs, references: most = 1, maxSide = 14_142 } = MODELS[model];
  const { prompt, seed, image_size = { width: 1024, height: 768 }, aspect_ratio = '4:3', resolution = '1K' } = body;
  const references = await Promise.all([body[needs] ?? []].flat().map(readDataUrl));
  const isSide = (side) => Number.isInteger(side) && side > 0 && side <= maxSide;
  const checks = {
    prompt: typeof prompt === 'string' && prompt !== '',
    seed: Number.isInteger(seed ?? 0),
    image_size: isSide(image_size.width) && isSide(image_size.height),
    aspect_ratio: SHAPES.includes(aspect_ratio),
    resolution: ['1K', '2K'].includes(resolution),
    [needs]:
      !needs ||
      (Array.isArray(body[needs]) === needs.endsWith('s') &&
        references.length > 0 &&
        references.length <= most &&
        !references.includes(undefined)),
  };
  const bad = Object.keys(checks).find((name) => !checks[name]);
  const size = bad ? sizeOfShape() : unit === 'images' ? sizeOfShape(aspect_ratio, resolution) : image_size;
  const megapixels = Math.ceil((size.width * size.height) / 2 ** 20) + (needs === 'image_urls' ? references.length : 0);
  const units = unit === 'images' ? (resolution === '2K' ? 1.5 : 1) : megapixels;
  return { bad, job: { prompt, model, body, seed, references, ...size, costMicros: Math.round(units * usd * 1e6) } };
}

/** fal's queue and its pricing route on loopback. See README.md in this folder. */
export async function startFal() {
  const badFields = new Map<string, string>();

  async function submit(model: string, request: Seen): Promise<WireFault> {
    if (!Object.hasOwn(MODELS, model)) return UNBILLED['unknown-model'];
    const { bad, job } = await readJob(model, parseJson(request.body) ?? {});
    const task = await accept(job);
    if ('refusal' in task) return task.refusal;
    // The queue takes any input, and the task then fails.
    if (bad) badFields.set(task.id, bad);
    if (task.step.fault in UNANSWERED) return UNANSWERED[task.step.fault];
    const url = `${controls.url}/${model.split('/', 2).join('/')}/requests/${task.id}`;
    const status_url = task.step.pollingUrl ?? `${url}/status`;
    return { status: 200, body: { status: 'IN_QUEUE', request_id: task.id, status_url, response_url: url } };
  }

  function result(task: Task): WireFault {
    const { id, call, step, done } = task;
    if (!done) return error(400, 'Request is still in progress');
    if (badFields.has(id)) return invalid(badFields.get(id));
    if (step.fault in ENDINGS) return ENDINGS[step.fault];
    const units = String(call.costMicros / (MODELS[call.model].usd * 1e6));
    const images = [{ url: fileUrl(task), width: null, height: null }];
    const body = { images, seed: call.seed, has_nsfw_concepts: [step.fault === 'blacked-out'] };
    return { status: 200, body, headers: step.costMicros === null ? {} : { 'x-fal-billable-units': units } };
  }

  function prices(endpoint_id: string): Canned {
    if (!controls.tellsPrices) return UNBILLED.unavailable;
    if (!Object.hasOwn(MODELS, endpoint_id)) return UNBILLED['unknown-model'];
    const { usd, unit } = MODELS[endpoint_id];
    return { status: 200, body: { prices: [{ endpoint_id, unit_price: usd, unit, currency: 'USD' }] } };
  }

  const faults = { unbilled: UNBILLED, free: ['task-error', 'model-error', 'task-timeout'] };
  const { accept, tasks, fileUrl, ...service } = await startService(faults, async (request) => {
    if (request.headers.authorization !== `Key ${controls.key}`) return UNBILLED['bad-key'];
    const { pathname, searchParams } = new URL(request.path, controls.url);
    if (request.method === 'POST') return submit(pathname.slice(1), request);
    if (pathname === '/v1/models/pricing') return prices(searchParams.get('endpoint_id'));
    const [, id, status] = /^\/[^/]+\/[^/]+\/requests\/([^/]+)(\/status)?$/.exec(pathname) ?? [];
    const task = tasks.get(id);
    if (!task) return error(404, 'Request not found');
    task.call.polled = true;
    const trouble = nextTrouble(status ? task.step.polls : task.step.results);
    if (trouble) return trouble;
    if (task.step.fault === 'task-not-found') return error(404, 'Request not found');
    if (!status) return result(task);
    return task.done
      ? { status: 200, body: { status: 'COMPLETED' } }
      : { status: 202, body: { status: 'IN_PROGRESS' } };
  });
  const { key, url } = service.controls;
  const controls = Object.assign(service.controls, {
    settings: { FAL_KEY: key, FAL_BASE_URL: url },
    tellsPrices: true,
  });
  return controls;
}
