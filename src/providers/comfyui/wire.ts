import { createHash, randomUUID } from 'node:crypto';
import type { Wire } from '../descriptor.ts';
import type { Endpoint } from '../failures.ts';
import { routeUrl } from '../hosts.ts';
import { postForm } from '../json-calls.ts';
import type { Delivery, ModelRequest, Reference, Ticket } from '../provider.ts';
import { checkWorkflow } from './check.ts';
import { failureOfReply, failureOfValidation, free } from './failures.ts';
import { isObject } from './graph.ts';
import { answerOf, call, cancelJob, finishJob, hasArrived } from './job.ts';
import { fillWorkflow, type Workflow } from './workflow.ts';

/** Gives the name under which ComfyUI kept the picture, which may not be the one that was sent. */
async function upload(endpoint: Endpoint, id: string, { bytes, type }: Reference): Promise<string> {
  const form = new FormData();
  // Named by its content, so that a repeated reference is kept once.
  const file = `${createHash('sha256').update(bytes).digest('hex')}.${type === 'image/png' ? 'png' : 'jpg'}`;
  form.set('image', new Blob([new Uint8Array(bytes)], { type }), file);
  form.set('subfolder', 'magicimg');
  const reply = await postForm(endpoint, routeUrl(endpoint.base, '/upload/image'), {}, form);
  const { name, subfolder } = answerOf(reply);
  if (typeof name === 'string') return subfolder ? `${subfolder}/${name}` : name;
  const failure = failureOfReply(endpoint, id, reply);
  // No job has started, so it is safe to try again.
  throw failure.kind === 'lost' ? free(failure, 'passing') : failure;
}

/** Queues one job, and gives its id. ComfyUI would run a repeated submit twice, even under the same id. */
async function submit(endpoint: Endpoint, id: string, workflow: Workflow, request: ModelRequest): Promise<string> {
  const uploads: string[] = [];
  for (const reference of request.references) uploads.push(await upload(endpoint, id, reference));
  const ourId = randomUUID();
  const prompt = fillWorkflow(workflow, request, uploads, ourId);
  const reply = await call(endpoint, '/prompt', { prompt, prompt_id: ourId });
  const invalid = 'body' in reply && reply.status <= 400 ? failureOfValidation(id, workflow.graph, reply) : undefined;

  // Older versions choose the id themselves.
  const { prompt_id: jobId, node_errors: nodeErrors } = answerOf(reply);
  if (typeof jobId === 'string') {
    // A graph is accepted if any of its outputs can run, which need not be ours.
    const errors = Object.values(isObject(nodeErrors) ? nodeErrors : {});
    if (!invalid || !errors.some((each) => Object(each).dependent_outputs?.includes?.(workflow.output))) return jobId;
    await cancelJob(endpoint, jobId);
  }
  if (invalid) throw invalid;
  const failure = failureOfReply(endpoint, id, reply);
  if ((failure.kind === 'lost' || reply.status === 200) && (await hasArrived(endpoint, ourId))) return ourId;
  throw failure;
}

export function connect(endpoint: Endpoint, id: string, workflow: Workflow, timeoutMs: number): Wire {
  async function resume({ jobId, output }: Ticket): Promise<Delivery> {
    const job = { id: String(jobId), output: String(output) };
    return { bytes: await finishJob(endpoint, workflow.graph, job, timeoutMs) };
  }
  return {
    async generate(request, onAccepted) {
      const jobId = await submit(endpoint, id, workflow, request);
      // Release 0.1 takes a task without a `pollingUrl` for damaged, and would buy the picture elsewhere. With one, it
      // leaves the task to a process that has this model. It is relative, since COMFYUI_URL may hold a token.
      const ticket = { pollingUrl: `/history/${jobId}`, jobId, output: workflow.output };
      await onAccepted(ticket).catch(() => undefined);
      return resume(ticket);
    },
    resume,
    check: () => checkWorkflow(endpoint, id, workflow),
  };
}
