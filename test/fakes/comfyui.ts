import { randomUUID } from 'node:crypto';
import { type ComfyGraph, objectInfo, textToImage, validate } from './comfyui-rules.ts';
import { type Billed, createDesk } from './desk.ts';
import { digestOf, makePicture, measure } from './picture.ts';
import { answer, type Canned, listen, parseJson, type Seen, type WireFault } from './server.ts';

const CRASHED = { status: 500, body: '500 Internal Server Error\n\nServer got itself in trouble' };

/** Submits that queue no job. ComfyUI has no login or rate limit, so these are a proxy's. */
const UNQUEUED = {
  'bad-key': { status: 401, body: '<h1>Authorization Required</h1>' },
  'rate-limited': { status: 429, body: '<h1>Too Many Requests</h1>' },
  unavailable: { status: 503, body: '<h1>Service Unavailable</h1>' },
  'server-error': CRASHED,
} satisfies Record<string, Canned>;

/** Submits whose job is queued, though the client is not told. */
const UNANSWERED = {
  garbage: { status: 200, body: '<html>Welcome</html>' },
  'gateway-timeout': { status: 504, body: '<h1>Gateway Timeout</h1>' },
  reset: 'reset',
  hang: 'hang',
} satisfies Record<string, WireFault>;

const failure = (exception_type: string, exception_message: string) => [
  'execution_error',
  { node_id: '5', node_type: 'KSampler', exception_type, exception_message },
];
const ERRORS = {
  'task-error': failure('RuntimeError', "cannot read '/opt/ComfyUI/models/tiny.safetensors'\n"),
  'out-of-memory': failure('torch.OutOfMemoryError', 'Allocation on device'),
  interrupted: ['execution_interrupted', { node_id: '5', node_type: 'KSampler' }],
};

export type ComfyuiFault = keyof typeof UNQUEUED | keyof typeof UNANSWERED | keyof typeof ERRORS | 'empty';

export interface ComfyuiStep {
  fault?: ComfyuiFault;
  headers?: Record<string, string>;
  /** Answers the submit with this, and queues nothing. */
  reply?: WireFault;
  bytes?: Buffer;
  delayMs?: number;
  /** How the job's first polls and first downloads go. A number is an HTTP status. */
  polls?: (WireFault | number)[];
  downloads?: (WireFault | number)[];
}

interface Job {
  id: string;
  graph: ComfyGraph;
  outputs: string[];
  call: Billed;
  step: ComfyuiStep;
}

const wire = (fault: WireFault | number): WireFault => (typeof fault === 'number' ? { status: fault } : fault);
const ok = (body: unknown = ''): Canned => ({ status: 200, body });

/** ComfyUI on loopback. See README.md in this folder. */
export async function startComfyui({ workflow = textToImage() as unknown, choosesIds = false } = {}) {
  const desk = createDesk<ComfyuiFault, ComfyuiStep>();
  const uploads = new Map<string, Buffer>();
  const files = new Map<string, Job>();
  const jobs = new Map<string, Job>();
  const history = new Map<string, unknown>();
  /** The first is running. */
  let queue: Job[] = [];

  function finish(job: Job, fault = job.step.fault ?? '') {
    if (queue[0] !== job) return;
    const error = ERRORS[fault as keyof typeof ERRORS];
    const saved = (error || fault === 'empty' ? [] : job.outputs).map((id) => {
      const { class_type, inputs } = job.graph[id] as ComfyGraph[string];
      const [, subfolder = '', prefix] = /^(?:(.*)\/)?(.*)$/.exec(String(inputs.filename_prefix ?? 'temp')) ?? [];
      const type = class_type === 'SaveImage' ? 'output' : 'temp';
      const filename = `${prefix}_${String(files.size + 1).padStart(5, '0')}_.png`;
      files.set([type, subfolder, filename].join('/'), job);
      return [id, { images: [{ filename, subfolder, type }] }];
    });
    const messages = [['execution_start', {}], error ?? ['execution_success', {}]];
    const status = { status_str: error ? 'error' : 'success', completed: !error, messages };
    history.set(job.id, { prompt: [0, job.id, job.graph], outputs: Object.fromEntries(saved), status });
    queue.shift();
    runNext();
  }

  function runNext() {
    desk.controls.active = queue.length;
    const [job] = queue;
    if (job) void desk.work(job.call, job.step.delayMs).then(() => finish(job));
  }

  async function submit(request: Seen): Promise<WireFault> {
    const body = parseJson(request.body);
    if (!body) return CRASHED;
    const graph = body.prompt as ComfyGraph | undefined;
    if (!graph) return { status: 400, body: { error: { type: 'no_prompt' }, node_errors: {} } };
    if (Object.values(graph).some((node) => typeof node !== 'object' || !node)) return CRASHED;
    const checked = validate(graph, uploads);
    if ('error' in checked) return { status: 400, body: checked };

    const all = (type: string) => Object.values(graph).flatMap((node) => (node.class_type === type ? node.inputs : []));
    const [sampler = {}] = all('KSampler');
    const prompt = String(graph[Object(sampler.positive)[0]]?.inputs.text);
    const scripted = desk.stepFor(prompt, 'comfyui');
    const step = { ...scripted, polls: [...(scripted.polls ?? [])], downloads: [...(scripted.downloads ?? [])] };
    const { fault = '' } = step;
    if (step.reply) return step.reply;
    if (fault in UNQUEUED) return { ...UNQUEUED[fault as keyof typeof UNQUEUED], headers: step.headers };

    const references = all('LoadImage').map(({ image }) => uploads.get(String(image)) as Buffer);
    const size = all('EmptyLatentImage')[0] ?? (await measure(references[0] as Buffer));
    // A latent has one value for each 8 pixels, and the rest is dropped without a word.
    const [width = 8, height = 8] = [size?.width, size?.height].map((side = 8) => Math.floor(Number(side) / 8) * 8);
    const bytes = step.bytes ?? (await makePicture(width, height));
    const asked = { prompt, model: 'comfyui', body: graph, seed: Number(sampler.seed), references, width, height };
    const call = { ...asked, costMicros: 0, bytes, digest: digestOf(bytes), delivered: false, fault: step.fault };
    const id = choosesIds || typeof body.prompt_id !== 'string' ? randomUUID() : body.prompt_id;
    const job = { id, graph, outputs: checked.outputs, call, step };
    jobs.set(id, job);
    desk.controls.active = queue.push(job);
    desk.controls.peak = Math.max(desk.controls.peak, queue.length);
    if (queue.length === 1) runNext();
    if (fault in UNANSWERED) return UNANSWERED[fault as keyof typeof UNANSWERED];
    return ok({ prompt_id: id, number: jobs.size - 1, node_errors: checked.node_errors });
  }

  async function upload({ body, headers }: Seen): Promise<Canned> {
    const sent = new Response(new Uint8Array(body), { headers: { 'content-type': headers['content-type'] ?? '' } });
    const form = await sent.formData().catch(() => undefined);
    const file = form?.get('image');
    if (!file || typeof file === 'string') return { status: 400 };
    const bytes = Buffer.from(await file.arrayBuffer());
    const subfolder = String(form?.get('subfolder') ?? '');
    const pathOf = (name: string) => (subfolder ? `${subfolder}/${name}` : name);
    let { name } = file;
    for (let nth = 1; uploads.get(pathOf(name))?.equals(bytes) === false; nth++)
      name = file.name.replace(/\.\w+$/, ` (${nth})$&`);
    uploads.set(pathOf(name), bytes);
    return ok({ name, subfolder, type: 'input' });
  }

  function poll(id: string): WireFault {
    const job = jobs.get(id);
    if (job) job.call.polled = true;
    const trouble = job?.step.polls?.shift();
    return trouble ? wire(trouble) : ok(history.has(id) ? { [id]: history.get(id) } : {});
  }

  function view(query: URLSearchParams): WireFault {
    const job = files.get([query.get('type') ?? 'output', query.get('subfolder'), query.get('filename')].join('/'));
    if (!job) return { status: 404 };
    const trouble = job.step.downloads?.shift();
    if (trouble) return wire(trouble);
    job.call.delivered = true;
    return { ...ok(job.call.bytes), headers: { 'content-type': 'image/png' } };
  }

  async function route(request: Seen): Promise<WireFault> {
    const { pathname, searchParams } = new URL(request.path, api.url);
    const [, name, argument = ''] = pathname.replace(/^\/api\//, '/').split('/');
    const sent = parseJson(request.body) ?? {};
    const listed = (some: Job[]) => some.map(({ id, graph, outputs }, number) => [number, id, graph, {}, outputs]);
    switch (`${request.method} ${name}`) {
      case 'POST prompt':
        return submit(request);
      case 'POST upload':
        return upload(request);
      case 'GET history':
        return poll(argument);
      case 'GET view':
        return view(searchParams);
      case 'GET queue':
        return ok({ queue_running: listed(queue.slice(0, 1)), queue_pending: listed(queue.slice(1)) });
      case 'POST queue':
        queue = queue.filter(({ id }, place) => place === 0 || !Object(sent.delete).includes?.(id));
        return ok();
      case 'POST interrupt':
        // A version that chooses ids also stops whichever job is running.
        if (queue[0] && (choosesIds || (sent.prompt_id ?? queue[0].id) === queue[0].id))
          finish(queue[0], 'interrupted');
        return ok();
      case 'GET object_info':
        return ok(objectInfo(decodeURIComponent(argument)));
      case 'GET system_stats':
        return ok({ system: { comfyui_version: '0.3.64', argv: ['main.py'] }, devices: [] });
      default:
        return request.method === 'GET' ? { status: 404 } : { status: 405, body: '405: Method Not Allowed' };
    }
  }

  const api = await listen(async (request, response) => answer(response, await route(request), desk.controls.encoding));

  return Object.assign(desk.controls, {
    url: api.url,
    settings: { COMFYUI_URL: api.url, COMFYUI_WORKFLOW: JSON.stringify(workflow) },
    requests: api.seen,
    submits: () => api.seen.filter(({ method, path }) => method === 'POST' && /\/prompt(\?|$)/.test(path)),
    /** By the name that a LoadImage node takes. */
    uploads,
    queued: () => queue.map(({ call }) => call.prompt),
    /** Loses the queue and the history. Files stay. */
    restart() {
      queue = [];
      history.clear();
      runNext();
    },
    close: api.close,
  });
}

export type FakeComfyui = Awaited<ReturnType<typeof startComfyui>>;
