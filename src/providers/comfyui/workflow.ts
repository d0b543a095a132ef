import type { ModelRequest } from '../provider.ts';
import { GRIDS, MEGAPIXEL, sizeOn } from '../sizes.ts';
import { findSeed, findSize, type SideInput } from './find-numbers.ts';
import { findPrompt } from './find-prompt.ts';
import {
  classOf,
  distinct,
  type Graph,
  type GraphNode,
  type Input,
  inputLabel,
  inputsOf,
  nodeLabel,
  sourceOf,
  upstream,
} from './graph.ts';
import { checkMarkers, isKept, marked, titled, withPrompt } from './markers.ts';

/** A graph, and the inputs that a request fills. */
export interface Workflow {
  /** Only the output and what it depends on: ComfyUI refuses a graph with an unknown node, even an unused one. */
  graph: Graph;
  output: string;
  prompt: Input[];
  seed: Input[];
  size: SideInput[];
  /** For each `ref` in turn, the inputs that take it. */
  references: Input[][];
}

export const MAX_REFERENCES = 16;
/** The latent's step is 8 pixels, and 16 for SD3 and FLUX. ComfyUI does not check it. */
const STEP = 16;

function pictureLink(graph: Graph, id: string): unknown {
  const { images, image } = inputsOf(graph, id);
  return [images, image].find((value) => sourceOf(value) !== undefined);
}

function linksBehind(graph: Graph, id: string): Set<string> {
  return new Set(upstream(graph, id).flatMap((each) => Object.values(inputsOf(graph, each)).map(String)));
}

/** The link that a saved picture comes from. A second pass goes on from the draft's latent, not from its pixels. */
function originOf(graph: Graph, id: string): string {
  const picture = pictureLink(graph, id);
  return String(inputsOf(graph, sourceOf(picture) ?? '').samples ?? picture);
}

/** Of several saved pictures, the one that is made from all the others: the upscaled one, not its draft. */
function findOutput(graph: Graph): string {
  const withPicture = [...graph.keys()].filter((id) => pictureLink(graph, id));
  const named = titled(graph, 'output');
  const unfit = named.find((id) => !withPicture.includes(id));
  if (unfit) throw new Error(`${nodeLabel(graph, unfit)} is titled %output%, but no picture leads into it.`);
  const ofClass = (pattern: RegExp): string[] => withPicture.filter((id) => pattern.test(classOf(graph, id)));
  const previews = ofClass(/preview/i);
  const candidates = [named, ofClass(/save.*image|image.*save/i), previews].find((ids) => ids.length > 0);
  if (!candidates) throw new Error('it saves no picture. Add a Save Image node, and export the workflow again.');
  const behind = candidates.map((id) => ({ id, links: linksBehind(graph, id), origin: originOf(graph, id) }));
  const late = behind.filter(({ links }) => behind.every(({ origin }) => links.has(origin)));
  const last = late.find(({ links }) => late.every(({ id }) => links.has(String(pictureLink(graph, id)))));
  // The last of several previews is as often a mask or a depth map as the picture.
  const isGuess = candidates === previews && new Set(previews.map((id) => String(pictureLink(graph, id)))).size > 1;
  if (last && !isGuess) return last.id;
  const places = candidates.slice(0, 8).map((id) => nodeLabel(graph, id));
  const cure = 'Put %output% in the title of just one, and export the workflow again.';
  throw new Error(`the picture could come from ${places.join(' or ')}. ${cure}`);
}

function findReferences(graph: Graph): Input[][] {
  const loaderInput = (node: string): Input => {
    if (typeof inputsOf(graph, node).image === 'string') return { node, name: 'image' };
    throw new Error(`${nodeLabel(graph, node)} is titled as a reference, but loads no picture by its name.`);
  };
  const named = Array.from({ length: MAX_REFERENCES }, (_, index) => {
    const markers = index === 0 ? ['ref', 'ref1'] : [`ref${index + 1}`];
    return distinct(markers.flatMap((marker) => [...marked(graph, marker), ...titled(graph, marker).map(loaderInput)]));
  });
  const count = named.filter((inputs) => inputs.length > 0).length;
  const gap = named.slice(0, count).findIndex((inputs) => inputs.length === 0);
  if (gap >= 0) throw new Error(`it marks a later reference, but not %ref${gap + 1}%. Number them from 1.`);
  if (count > 0) return named.slice(0, count);
  const loaders = [...graph.keys()].filter((id) => classOf(graph, id) === 'LoadImage' && !isKept(graph, id));
  if (loaders.length > MAX_REFERENCES)
    throw new Error(`it loads more than ${MAX_REFERENCES} pictures. Put %keep% in the titles of the fixed ones.`);
  return loaders.map((node) => [{ node, name: 'image' }]);
}

/** Finds the inputs. Throws where one is unclear, with the way to name it. */
export function inspectWorkflow(whole: Graph): Workflow {
  const output = findOutput(whole);
  const graph: Graph = new Map(upstream(whole, output).map((id) => [id, whole.get(id) as GraphNode]));
  // Any saving or previewing node becomes ComfyUI's own, whose file the history names.
  graph.set(output, { class_type: 'SaveImage', inputs: { images: pictureLink(whole, output) } });
  checkMarkers(graph);
  const stray = [...titled(whole, 'prompt'), ...marked(whole, 'prompt').map(({ node }) => node)];
  const prompt = findPrompt(graph, output);
  if (stray.length > 0 && !stray.some((id) => graph.has(id)))
    throw new Error(`%prompt% is in ${nodeLabel(whole, stray[0] ?? '')}, which does not lead to the saved picture.`);
  return { graph, output, prompt, seed: findSeed(graph), size: findSize(graph), references: findReferences(graph) };
}

/** What was found, for `doctor`. */
export function describeWorkflow({ output, prompt, seed, size, references }: Workflow): string {
  const list = (inputs: Input[], otherwise = ''): string => inputs.map(inputLabel).join(', ') || otherwise;
  const parts = [
    `Prompt: ${list(prompt)}`,
    `Seed: ${list(seed, 'not found, so seed is ignored (mark it with %seed%)')}`,
    `Size: ${list(size, references.length > 0 ? 'follows the reference' : 'not found, so ar is ignored (mark it with %size%)')}`,
    ...references.map((inputs, index) => `Reference ${index + 1}: ${list(inputs)}`),
    `Picture: ${inputLabel({ node: output, name: 'images' })}`,
  ];
  return `${parts.join('. ')}.`;
}

/** The graph to run for one request. `uploads` are the references' names in ComfyUI. */
export function fillWorkflow(
  workflow: Workflow,
  { recipe, seed }: ModelRequest,
  uploads: string[],
  jobId: string,
): Record<string, GraphNode> {
  const graph = structuredClone(workflow.graph);
  const set = ({ node, name }: Input, value: unknown): void => {
    inputsOf(graph, node)[name] = value;
  };
  // `embedding:name` would let a visitor load the operator's files.
  const prompt = recipe.prompt.replace(/(embedding):/gi, '$1 :');
  for (const input of workflow.prompt) set(input, withPrompt(inputsOf(graph, input.node)[input.name], prompt));
  for (const input of workflow.seed) set(input, seed);
  const size = sizeOn(GRIDS.by16, recipe);
  for (const input of workflow.size) {
    const side = size[input.side] * Math.sqrt(input.pixels / MEGAPIXEL);
    set(input, Math.max(1, Math.round(side / STEP)) * STEP);
  }
  for (const [index, inputs] of workflow.references.entries()) for (const input of inputs) set(input, uploads[index]);
  // Only one picture is kept, so a batch is wasted time, unless the workflow picks from it.
  if (![...graph.values()].some(({ class_type }) => /batch/i.test(class_type))) {
    for (const [node, { inputs }] of graph)
      if ('batch_size' in inputs && 'width' in inputs && !isKept(graph, node)) inputs.batch_size = 1;
  }
  // With the same prefix, a repeated graph is answered from the cache, with a file that may have been deleted.
  set({ node: workflow.output, name: 'filename_prefix' }, `magicimg/${jobId}`);
  return Object.fromEntries(graph);
}
