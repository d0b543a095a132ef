export type ComfyGraph = Record<string, { class_type: string; inputs: Record<string, unknown> }>;

type Rule = 'link' | 'text' | 'number' | 'upload' | { min: number; max: number } | string[];

const SIDE = { min: 16, max: 16_384 };
const SEED = { min: 0, max: 2 ** 64 };

/** The nodes that are installed, with their required inputs. */
export const NODES: Record<string, Record<string, Rule>> = {
  CheckpointLoaderSimple: { ckpt_name: ['tiny.safetensors'] },
  CLIPTextEncode: { text: 'text', clip: 'link' },
  EmptyLatentImage: { width: SIDE, height: SIDE, batch_size: { min: 1, max: 4096 } },
  KSampler: { seed: SEED, steps: 'number', model: 'link', positive: 'link', negative: 'link', latent_image: 'link' },
  LoadImage: { image: 'upload' },
  PreviewImage: { images: 'link' },
  SaveImage: { images: 'link', filename_prefix: 'text' },
  VAEDecode: { samples: 'link', vae: 'link' },
  VAEEncode: { pixels: 'link', vae: 'link' },
};

/** The smallest graph that draws from a prompt. */
export function textToImage(side = 1024): ComfyGraph {
  const node = (class_type: string, inputs: Record<string, unknown>) => ({ class_type, inputs });
  return {
    1: node('CheckpointLoaderSimple', { ckpt_name: 'tiny.safetensors' }),
    2: node('CLIPTextEncode', { text: 'a saved prompt', clip: ['1', 1] }),
    3: node('CLIPTextEncode', { text: 'blurry', clip: ['1', 1] }),
    4: node('EmptyLatentImage', { width: side, height: side, batch_size: 1 }),
    5: node('KSampler', {
      seed: 99,
      steps: 4,
      model: ['1', 0],
      positive: ['2', 0],
      negative: ['3', 0],
      latent_image: ['4', 0],
    }),
    6: node('VAEDecode', { samples: ['5', 0], vae: ['1', 2] }),
    7: node('SaveImage', { images: ['6', 0], filename_prefix: 'ComfyUI' }),
  };
}

/** The same, starting from a picture. */
export function imageToImage(): ComfyGraph {
  return {
    ...textToImage(),
    4: { class_type: 'VAEEncode', inputs: { pixels: ['8', 0], vae: ['1', 2] } },
    8: { class_type: 'LoadImage', inputs: { image: 'tried-with.png' } },
  };
}

export function objectInfo(name: string) {
  const rules = Object.hasOwn(NODES, name) ? NODES[name] : undefined;
  const spec = (rule: Rule) =>
    Array.isArray(rule) ? [rule, {}] : typeof rule === 'object' ? ['INT', rule] : ['*', {}];
  const required = Object.fromEntries(Object.entries(rules ?? {}).map(([input, rule]) => [input, spec(rule)]));
  return rules ? { [name]: { input: { required }, name } } : {};
}

function faultOf(graph: ComfyGraph, rule: Rule, value: unknown, uploads: Map<string, Buffer>) {
  if (value === undefined) return 'required_input_missing';
  if (Array.isArray(value)) return graph[value[0]] ? undefined : 'exception_during_validation';
  if (rule === 'text' || rule === 'link') return undefined;
  if (rule === 'upload') return uploads.has(String(value)) ? undefined : 'custom_validation_failed';
  if (Array.isArray(rule)) return rule.includes(String(value)) ? undefined : 'value_not_in_list';
  if (Number.isNaN(Number(value))) return 'invalid_input_type';
  if (rule === 'number') return undefined;
  if (Number(value) < rule.min) return 'value_smaller_than_min';
  return Number(value) > rule.max ? 'value_bigger_than_max' : undefined;
}

export function ancestorsOf(graph: ComfyGraph, id: string): string[] {
  const sources = Object.values(graph[id]?.inputs ?? {}).flatMap((value) => (Array.isArray(value) ? [value[0]] : []));
  return graph[id] ? [id, ...sources.flatMap((source) => ancestorsOf(graph, source))] : [];
}

/** As ComfyUI: every node must be installed, and at least one output must have only valid inputs behind it. */
export function validate(graph: ComfyGraph, uploads: Map<string, Buffer>) {
  const refuse = (type: string, message: string, details = '', node_errors = {}) => ({
    error: { type, message, details, extra_info: {} },
    node_errors,
  });
  for (const [id, { class_type }] of Object.entries(graph)) {
    const cause = class_type ? `node ${class_type} does not exist` : 'a node is missing the class_type property';
    if (!NODES[class_type]) return refuse('invalid_prompt', `Cannot execute because ${cause}.`, `Node ID '#${id}'`);
  }
  const all = Object.keys(graph).filter((id) => /^(Save|Preview)Image$/.test(graph[id]?.class_type ?? ''));
  if (all.length === 0) return refuse('prompt_no_outputs', 'Prompt has no outputs');

  const node_errors: Record<string, { errors: unknown[]; dependent_outputs: string[]; class_type: string }> = {};
  for (const [id, { class_type, inputs }] of Object.entries(graph)) {
    const errors = Object.entries(NODES[class_type] ?? {}).flatMap(([input_name, rule]) => {
      const type = faultOf(graph, rule, inputs[input_name], uploads);
      return type ? { type, details: `${input_name}: ${inputs[input_name]}`, extra_info: { input_name } } : [];
    });
    const dependent_outputs = all.filter((output) => ancestorsOf(graph, output).includes(id));
    if (errors.length > 0 && dependent_outputs.length > 0) node_errors[id] = { errors, dependent_outputs, class_type };
  }
  const outputs = all.filter((id) => !Object.values(node_errors).some((each) => each.dependent_outputs.includes(id)));
  if (outputs.length > 0) return { outputs, node_errors };
  return refuse('prompt_outputs_failed_validation', 'Prompt outputs failed validation', '', node_errors);
}
