import { printable } from '../../core/printable.ts';

export interface GraphNode {
  class_type: string;
  /** Each is a value, or a link to another node's output: `["<node id>", slot]`. */
  inputs: Record<string, unknown>;
  _meta?: { title: string };
}

/** A workflow in ComfyUI's API format, by node id. */
export type Graph = Map<string, GraphNode>;

/** One input of one node. */
export interface Input {
  node: string;
  name: string;
}

const MAX_NODES = 2000;
const EXPORT = 'In ComfyUI choose File, then Export (API)';

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export const byName = new Intl.Collator('en', { numeric: true }).compare;

/** The id of the node that a link leads to. */
export function sourceOf(value: unknown): string | undefined {
  const isLink = Array.isArray(value) && value.length === 2 && typeof value[0] === 'string';
  return isLink && Number.isInteger(value[1]) ? value[0] : undefined;
}

export const inputsOf = (graph: Graph, id: string): GraphNode['inputs'] => graph.get(id)?.inputs ?? {};
export const classOf = (graph: Graph, id: string): string => graph.get(id)?.class_type ?? '';
export const titleOf = (graph: Graph, id: string): string => graph.get(id)?._meta?.title ?? '';
export const valueAt = (graph: Graph, { node, name }: Input): unknown => inputsOf(graph, node)[name];

export const nodeLabel = (graph: Graph, id: string): string => printable(`node ${id} (${classOf(graph, id)})`);
export const inputLabel = ({ node, name }: Input): string => printable(`${node}.${name}`);

export function distinct<T extends Input>(inputs: T[]): T[] {
  return [...new Map(inputs.map((input) => [inputLabel(input), input])).values()];
}

/**
 * A node and all that it depends on, each after its own sources. Inputs are taken by name, so `image1` comes before
 * `image2` in whatever order they were saved.
 */
export function upstream(graph: Graph, start: string, follows = (_name: string): boolean => true): string[] {
  const entered = new Set<string>();
  const found = new Set<string>();
  function visit(id: string): void {
    if (found.has(id)) return;
    if (entered.has(id)) throw new Error(`${nodeLabel(graph, id)} is part of a loop, which ComfyUI cannot run.`);
    entered.add(id);
    const inputs = inputsOf(graph, id);
    for (const name of Object.keys(inputs).filter(follows).sort(byName)) {
      const source = sourceOf(inputs[name]);
      if (source === undefined) continue;
      if (!graph.has(source))
        throw new Error(`${inputLabel({ node: id, name })} links to a node that is missing or has no class_type.`);
      visit(source);
    }
    found.add(id);
  }
  visit(start);
  return [...found];
}

/** Keeps only what is needed of each node. A leftover `is_changed` would make ComfyUI use a stale cached picture. */
export function readGraph(json: unknown): Graph {
  if (isObject(json) && Array.isArray(json.nodes))
    throw new Error(`it is saved in the editor's format, which ComfyUI's API does not take. ${EXPORT}.`);
  // A saved request has the graph under `prompt`.
  const nodes = isObject(json) && isObject(json.prompt) && !('class_type' in json.prompt) ? json.prompt : json;
  const graph: Graph = new Map();
  for (const [id, node] of Object.entries(isObject(nodes) ? nodes : {})) {
    if (!isObject(node) || typeof node.class_type !== 'string') continue;
    const { title } = Object(node._meta);
    const inputs = isObject(node.inputs) ? { ...node.inputs } : {};
    graph.set(id, { class_type: node.class_type, inputs, ...(typeof title === 'string' && { _meta: { title } }) });
  }
  if (graph.size === 0) throw new Error(`it is not a workflow in API format. ${EXPORT}.`);
  if (graph.size > MAX_NODES) throw new Error(`it has more than ${MAX_NODES} nodes.`);
  return graph;
}
