import { randomUUID } from 'node:crypto';
import type { ServerResponse } from 'node:http';
import { type Billed, createDesk } from './desk.ts';
import { digestOf, makePicture, measure } from './picture.ts';
import { answer, type Canned, listen, type Seen, type WireFault } from './server.ts';

// What the fakes of Gemini, OpenRouter, fal and Replicate share. Each adds its own routes, rules and errors.

export interface Step {
  fault?: string;
  /** Sent with an unbilled fault, such as `retry-after` with `rate-limited`. */
  headers?: Record<string, string>;
  /** Answers the submit with this, unbilled. */
  reply?: WireFault;
  /** Delivered in place of the picture. */
  bytes?: Buffer;
  /** What is charged and reported. With `null` the usual price is charged, and none is reported. */
  costMicros?: number | null;
  delayMs?: number;
  /** How a task's first polls, fetches of its result and downloads go. A number is an HTTP status. */
  polls?: (WireFault | number)[];
  results?: (WireFault | number)[];
  downloads?: (WireFault | number)[];
  /** Named in place of the fake's own address. */
  pollingUrl?: string;
}

/** A valid request. */
export type Job = Pick<
  Billed,
  'prompt' | 'model' | 'body' | 'seed' | 'references' | 'width' | 'height' | 'costMicros'
> & {
  transparent?: boolean;
};

export interface Task {
  id: string;
  call: Billed;
  step: Step;
  done: boolean;
  finished: Promise<void>;
}

/** Submits that are billed, though the client learns nothing. */
export const UNANSWERED: Record<string, WireFault> = {
  'server-error': { status: 500, body: 'Internal Server Error' },
  garbage: { status: 200, body: '<html>Welcome</html>' },
  reset: 'reset',
  hang: 'hang',
  'cut-short': 'cut-short',
};

/** The next scripted fault of a poll or a download, if any is left. */
export function nextTrouble(troubles: Step['polls']): WireFault | undefined {
  const trouble = troubles?.shift();
  return typeof trouble === 'number' ? { status: trouble } : trouble;
}

/** About a megapixel in that shape, or four. */
export function sizeOfShape(shape = '1:1', resolution = '1K') {
  const [across, down] = shape.split(':').map(Number);
  const side = (ratio: number) => Math.floor(Math.sqrt(ratio) * 64) * 16 * (resolution === '2K' ? 2 : 1);
  return { width: side(across / down), height: side(down / across) };
}

/** Undefined unless it is a picture of the type that it claims. */
export async function readDataUrl(url: unknown) {
  const [, type, data] = /^data:image\/(png|jpeg|webp);base64,(.+)$/.exec(String(url)) ?? [];
  const bytes = Buffer.from(data ?? '', 'base64');
  return data && (await measure(bytes))?.format === type ? bytes : undefined;
}

/** `free` are the faults that get as far as the books, and cost nothing there. */
export async function startService(
  { unbilled, free = [] }: { unbilled: Record<string, Canned>; free?: string[] },
  route: (request: Seen, response: ServerResponse) => Promise<WireFault>,
) {
  const desk = createDesk<string, Step>();
  const tasks = new Map<string, Task>();
  const key = `key-${randomUUID()}`;

  /** Refuses a valid request as the script says, or else bills it and starts the work. */
  async function accept({ transparent, ...job }: Job): Promise<{ refusal: WireFault } | Task> {
    const scripted = desk.stepFor(job.prompt, job.model);
    const { polls = [], results = [], downloads = [], fault = '' } = scripted;
    const step = { ...scripted, polls: [...polls], results: [...results], downloads: [...downloads] };
    if (step.reply) return { refusal: step.reply };
    if (fault in unbilled) return { refusal: { ...unbilled[fault], headers: step.headers } };
    const wait = desk.overLimit();
    if (wait) return { refusal: { ...unbilled['rate-limited'], headers: wait } };

    const end = desk.begin();
    const bytes = step.bytes ?? (await makePicture(job.width, job.height, transparent ? 'png' : 'jpeg', transparent));
    const costMicros = free.includes(fault) ? 0 : (step.costMicros ?? job.costMicros);
    const call = { ...job, costMicros, bytes, digest: digestOf(bytes), delivered: false, fault: step.fault };
    const finished = desk.work(call, step.delayMs).then(() => {
      task.done = true;
      end();
    });
    const task = { id: randomUUID(), call, step, done: false, finished };
    tasks.set(task.id, task);
    return task;
  }

  function deliver({ path }: Seen, response: ServerResponse): WireFault {
    const task = tasks.get(path.slice('/files/'.length));
    if (!task) return { status: 404 };
    const trouble = nextTrouble(task.step.downloads);
    if (trouble) return trouble;
    task.call.delivered ||= !response.destroyed;
    return { status: 200, body: task.call.bytes, headers: { 'content-type': 'image/jpeg' } };
  }

  const storage = await listen((request, response) =>
    answer(response, deliver(request, response), desk.controls.encoding),
  );
  const api = await listen(async (request, response) =>
    answer(response, await route(request, response), desk.controls.encoding),
  );
  const controls = Object.assign(desk.controls, {
    url: api.url,
    key,
    /** Every request to the API, refused or not. */
    requests: api.seen,
    submits: () => api.seen.filter(({ method, path }) => method === 'POST' && !path.endsWith('/files')),
    /** The other origin, which holds the pictures of tasks. */
    storage: {
      url: storage.url,
      requests: storage.seen,
      sawKey: () => storage.seen.some(({ headers, path }) => JSON.stringify([headers, path]).includes(key)),
    },
    close: async () => void (await Promise.all([api.close(), storage.close()])),
  });
  return { controls, accept, tasks, fileUrl: ({ id }: Task) => `${storage.url}/files/${id}` };
}
