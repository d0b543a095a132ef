import type { Entry, Kind, ModelSpec, Provider } from '../descriptor.ts';
import { BASIC_ABILITIES } from '../provider.ts';
import { GRIDS } from '../sizes.ts';
import { connect } from './wire.ts';
import { MAX_REFERENCES, type Workflow } from './workflow.ts';
import { loadWorkflows, workflowsAsJson } from './workflow-files.ts';

const KIND: Kind = {
  name: 'comfyui',
  abilities: { ...BASIC_ABILITIES, seed: true, maxReferences: MAX_REFERENCES },
  grid: GRIDS.by16,
  format: 'png',
  // The request is the workflow's graph.
  fields: () => ({}),
};

function specOf([name, workflow]: [string, Workflow]): ModelSpec & { workflow: Workflow } {
  const references = workflow.references.length;
  return {
    id: `comfyui:${name}`,
    kind: KIND.name,
    price: 0,
    seed: workflow.seed.length > 0,
    res: workflow.size.length > 0 ? ['1k', '2k'] : ['1k'],
    // Without its reference, a Load Image node would publish whichever picture the workflow was tried with.
    minReferences: references,
    maxReferences: references,
    workflow,
  };
}

const workflowOf = (entry: Entry): Workflow | undefined => (entry as { workflow?: Workflow }).workflow;

function entryFault(entry: Entry): string | undefined {
  const workflow = workflowOf(entry);
  if (!workflow) return 'is not among the workflows of COMFYUI_WORKFLOW';
  if (entry.fields || entry.maxReferences !== workflow.references.length)
    return 'takes its fields and references from its workflow. Change them there';
  return undefined;
}

export const comfyui = {
  family: 'comfyui',
  name: 'ComfyUI',
  settings: {
    baseUrl: {
      name: 'COMFYUI_URL',
      type: 'url',
      about: 'Your own ComfyUI. It needs COMFYUI_WORKFLOW too. No default.',
      example: 'http://127.0.0.1:8188',
    },
    model: {
      name: 'COMFYUI_WORKFLOW',
      type: 'jsonFile',
      about: 'A workflow exported from ComfyUI in API format, or a folder of them. No default.',
      example: 'workflow.json',
      contentOf: workflowsAsJson,
    },
  },
  kinds: [KIND],
  models: [],
  ownServer: {
    name: 'ComfyUI',
    models: (setting) => [...loadWorkflows(setting)].map(specOf),
    standIn: { id: 'comfyui', kind: KIND.name, price: 0, maxReferences: 0 },
    entryFault,
  },
  // ComfyUI runs one job at a time. The others wait here, where clients take turns and an abandoned one is dropped.
  maxCalls: 1,
  limits: (_entry, timing) => ({ timeoutMs: timing.selfHostedMs }),
  connect(endpoint, entry, timeoutMs) {
    const workflow = workflowOf(entry);
    if (!workflow) throw new Error(`${entry.id} has no workflow.`);
    return connect(endpoint, entry.id, workflow, timeoutMs);
  },
} as const satisfies Provider;
