import { MEGAPIXEL } from '../sizes.ts';
import {
  classOf,
  distinct,
  type Graph,
  type Input,
  inputsOf,
  nodeLabel,
  sourceOf,
  upstream,
  valueAt,
} from './graph.ts';
import { isKept, marked, titled } from './markers.ts';

/** An input that takes one side of the picture. */
export interface SideInput extends Input {
  side: 'width' | 'height';
  /** The area that the workflow was saved with at this step, which its model is known to do well. */
  pixels: number;
}

type Pair = [width: Input, height: Input];

const SEED = /^(noise_|rand_)?seed$/;
const SIDE_PREFIXES = ['', 'target_', 'empty_latent_'];

/** The input of a node that only holds one number. */
function numberIn(graph: Graph, node: string): Input | undefined {
  const inputs = Object.entries(inputsOf(graph, node)).filter(([name]) => name !== 'control_after_generate');
  const [[name = '', value] = []] = inputs;
  const isNumber = /^(value|int|number|seed)$/i.test(name) && /^-?\d+$/.test(String(value));
  return inputs.length === 1 && isNumber ? { node, name } : undefined;
}

/** Where a number is typed: in the input itself, or in the primitive node that feeds it. */
function typedAt(graph: Graph, input: Input): Input {
  const source = sourceOf(valueAt(graph, input));
  return (source !== undefined && numberIn(graph, source)) || input;
}

function titledNumbers(graph: Graph, marker: string, names: RegExp): Input[] {
  return titled(graph, marker).map((node) => {
    const name = Object.keys(inputsOf(graph, node)).find((each) => names.test(each));
    const input = name === undefined ? numberIn(graph, node) : { node, name };
    if (input) return input;
    const cure = `In the exported file, write "%${marker}%" as the value of its input.`;
    throw new Error(`${nodeLabel(graph, node)} is titled %${marker}%, but has no known input for it. ${cure}`);
  });
}

export function findSeed(graph: Graph): Input[] {
  const named = [...marked(graph, 'seed'), ...titledNumbers(graph, 'seed', SEED)];
  if (named.length > 0) return distinct(named);
  const seeds = [...graph].flatMap(([node, { inputs }]) => {
    if (inputs.add_noise === 'disable' || inputs.add_noise === false || isKept(graph, node)) return [];
    return Object.keys(inputs).flatMap((name) => (SEED.test(name) ? typedAt(graph, { node, name }) : []));
  });
  return distinct(seeds).filter(({ node }) => !isKept(graph, node));
}

function pairsOf(graph: Graph, node: string): Pair[] {
  return SIDE_PREFIXES.map(
    (prefix): Pair => [
      { node, name: `${prefix}width` },
      { node, name: `${prefix}height` },
    ],
  ).filter((pair) => pair.every((input) => valueAt(graph, input) !== undefined));
}

function sidesOf(graph: Graph, pair: Pair): SideInput[] {
  const [width, height] = [typedAt(graph, pair[0]), typedAt(graph, pair[1])];
  const pixels = Number(valueAt(graph, width)) * Number(valueAt(graph, height));
  // A side of 0 tells a resizing node to keep the shape.
  if (pixels === 0 || isKept(graph, width.node) || isKept(graph, height.node)) return [];
  // One primitive that feeds both sides cannot hold two values, so its links are replaced.
  const [forWidth, forHeight] = width.node === height.node && width.name === height.name ? pair : [width, height];
  return [
    { ...forWidth, side: 'width', pixels: pixels || MEGAPIXEL },
    { ...forHeight, side: 'height', pixels: pixels || MEGAPIXEL },
  ];
}

function namedSides(graph: Graph): SideInput[] {
  const [widths = [], heights = []] = ['width', 'height'].map((side) => [
    ...marked(graph, side),
    ...titledNumbers(graph, side, new RegExp(`^${side}$`)),
  ]);
  if (widths.length > 0 !== heights.length > 0)
    throw new Error('it marks only one of %width% and %height%. Mark both.');
  const saved = ([first]: Input[]): number => Number(first && valueAt(graph, first));
  const pixels = saved(widths) * saved(heights) || MEGAPIXEL;
  const ofNodes = titled(graph, 'size').flatMap((node) => {
    const sides = pairsOf(graph, node).flatMap((pair) => sidesOf(graph, pair));
    if (sides.length > 0) return sides;
    const cure = 'In the exported file, write "%width%" and "%height%" as the values of its inputs.';
    throw new Error(`${nodeLabel(graph, node)} is titled %size%, but has no width and height. ${cure}`);
  });
  return [
    ...widths.map((input): SideInput => ({ ...input, side: 'width', pixels })),
    ...heights.map((input): SideInput => ({ ...input, side: 'height', pixels })),
    ...ofNodes,
  ];
}

/** The empty latents, and every later size that must change with them so that the picture is not distorted. */
export function findSize(graph: Graph): SideInput[] {
  const named = namedSides(graph);
  if (named.length > 0) return named;
  const pairs = [...graph.keys()].flatMap((node) => (isKept(graph, node) ? [] : pairsOf(graph, node)));
  const saved = (pair: Pair): string => JSON.stringify(pair.map((input) => valueAt(graph, typedAt(graph, input))));
  const sourcesOf = (input: Input): string[] => {
    const source = sourceOf(valueAt(graph, input));
    return source === undefined ? [] : upstream(graph, source);
  };
  const isMeasured = (pair: Pair): boolean =>
    pair.flatMap(sourcesOf).some((id) => 'image' in inputsOf(graph, id) || 'images' in inputsOf(graph, id));
  const latents = pairs.filter((pair) => {
    const [{ node }] = pair;
    return ('batch_size' in inputsOf(graph, node) || /Empty.*Latent/i.test(classOf(graph, node))) && !isMeasured(pair);
  });
  if (latents.length === 0) return [];

  const sizes = new Set(latents.map(saved));
  const followsLatent = (pair: Pair): boolean => {
    const [{ node }] = pair;
    if (sizes.has(saved(pair))) return true;
    // A size that the workflow computes follows by itself.
    if (pair.some((input) => sourceOf(valueAt(graph, typedAt(graph, input))) !== undefined)) return false;
    if (/TextEncode|ModelSampling|Scheduler/i.test(classOf(graph, node))) return true;
    const before = /scale|resize/i.test(classOf(graph, node)) ? upstream(graph, node) : [];
    return latents.some(([latent]) => before.includes(latent.node));
  };
  const sides = pairs.filter(followsLatent).flatMap((pair) => sidesOf(graph, pair));
  return distinct(sides);
}
