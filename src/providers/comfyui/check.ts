import { printable } from '../../core/printable.ts';
import type { Endpoint } from '../failures.ts';
import { jsonOf } from '../transport.ts';
import { failureOfReply } from './failures.ts';
import { inputLabel, isObject, nodeLabel } from './graph.ts';
import { answerOf, call } from './job.ts';
import { describeWorkflow, type Workflow } from './workflow.ts';

const MODEL_FILE = /\.(safetensors|sft|ckpt|pth?|bin|gguf|onnx)$/i;

/** The values that a node's input may take, if it is a choice. Newer nodes list them under `options`. */
function choicesOf(info: unknown, name: string): unknown[] | undefined {
  const { required, optional } = Object(Object(info).input);
  const spec = Object(required)[name] ?? Object(optional)[name];
  return [spec?.[0], spec?.[1]?.options].find(Array.isArray);
}

/** The nodes and model files that the workflow needs and ComfyUI lacks. */
async function missingParts(endpoint: Endpoint, { graph }: Workflow): Promise<string[]> {
  const classes = new Map<string, unknown>();
  for (const name of new Set([...graph.values()].map((node) => node.class_type))) {
    const reply = await call(endpoint, `/object_info/${encodeURIComponent(name)}`);
    if ('body' in reply && reply.status === 200) classes.set(name, jsonOf(reply)[name]);
  }
  return [...graph].flatMap(([node, { class_type: type, inputs }]) => {
    if (classes.has(type) && !classes.get(type)) return nodeLabel(graph, node);
    return Object.entries(inputs).flatMap(([name, value]) => {
      const isMissing = MODEL_FILE.test(String(value)) && choicesOf(classes.get(type), name)?.includes(value) === false;
      return isMissing ? `the file ${printable(String(value))} (${inputLabel({ node, name })})` : [];
    });
  });
}

/** Runs no job. Whatever ComfyUI answers, the message shows the inputs that were found. */
export async function checkWorkflow(
  endpoint: Endpoint,
  id: string,
  workflow: Workflow,
): Promise<{ ok: boolean; message: string }> {
  const found = describeWorkflow(workflow);
  const reply = await call(endpoint, '/system_stats');
  const { system } = answerOf(reply);
  if (!isObject(system)) return { ok: false, message: `${failureOfReply(endpoint, id, reply).message} ${found}` };
  const missing = await missingParts(endpoint, workflow);
  if (missing.length > 0) return { ok: false, message: `ComfyUI lacks ${missing.join(', ')}. ${found}` };
  const embeds = Array.isArray(system.argv) && !system.argv.includes('--disable-metadata');
  const advice = embeds
    ? ' Each original holds the workflow: to keep it private, start ComfyUI with --disable-metadata.'
    : '';
  return { ok: true, message: `ComfyUI answers. ${found}${advice}` };
}
