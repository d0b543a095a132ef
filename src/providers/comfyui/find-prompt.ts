import { printable } from '../../core/printable.ts';
import {
  classOf,
  distinct,
  type Graph,
  type Input,
  inputLabel,
  inputsOf,
  nodeLabel,
  sourceOf,
  titleOf,
  upstream,
  valueAt,
} from './graph.ts';
import { isKept, marked, titled } from './markers.ts';

const ENCODER_TEXT =
  /^(text(_[gl])?|clip_[gl]|m?t5x+l|llama|bert|qwen\w*|(user_|positive_)?prompt|positive|(wildcard|populated)_text)$/i;
/** The inputs through which text passes in primitive, concatenation, replacement and switch nodes. */
const PLAIN_TEXT =
  /^(value|source|replace|any_\d+|on_(true|false)|(text|string|str|prompt)(_?([a-z]|\d+)|_positive)?|positive(_prompt)?|(wildcard|populated)_text)$/i;
/** A LoRA loader behind `model` or `clip` may have a `text` too, which is no prompt. */
const NOT_TOWARD_PROMPT = /negative|^(neg|uncond|empty_conditioning|model|clip|vae)$/i;
const PROMPT_TITLE = /^(positive |user |main )?prompt$|\(positive prompt\)$/i;
const HOW_TO_NAME = 'Write %prompt% in the text that should take it, and export the workflow again.';

/** Inputs that take the prompt together, such as the two texts of an SDXL encoder. */
type Candidate = [Input, ...Input[]];

function isEncoder(graph: Graph, id: string): boolean {
  const { clip, positive } = inputsOf(graph, id);
  return sourceOf(clip) !== undefined || typeof positive === 'string' || /TextEncode/i.test(classOf(graph, id));
}

function textsOf(graph: Graph, node: string, names: RegExp): Input[] {
  const texts = Object.entries(inputsOf(graph, node)).filter(([name, value]) => {
    // A linked `positive` is conditioning, not text.
    return names.test(name) && (typeof value === 'string' || (name !== 'positive' && sourceOf(value) !== undefined));
  });
  return isKept(graph, node) ? [] : texts.map(([name]) => ({ node, name }));
}

const isTyped = (graph: Graph, input: Input): boolean => typeof valueAt(graph, input) === 'string';

/** The typed texts from which a linked text is built. */
function textsBehind(graph: Graph, input: Input): Input[] {
  const source = sourceOf(valueAt(graph, input));
  const nodes = source === undefined ? [] : upstream(graph, source, (name) => PLAIN_TEXT.test(name));
  return nodes.flatMap((node) => textsOf(graph, node, PLAIN_TEXT)).filter((each) => isTyped(graph, each));
}

function candidatesOf(graph: Graph, nodes: string[], names: RegExp): Candidate[] {
  const texts = nodes.map((node) => textsOf(graph, node, names));
  const typed = texts.flatMap((inputs): Candidate[] => {
    const [first, ...rest] = inputs.filter((input) => isTyped(graph, input));
    return first ? [[first, ...rest]] : [];
  });
  const behind = distinct(texts.flat().flatMap((input) => textsBehind(graph, input)));
  return [...typed, ...behind.map((input): Candidate => [input])];
}

function textOf(graph: Graph, candidate: Candidate): string {
  return candidate.map((input) => String(valueAt(graph, input)).trim()).find(Boolean) ?? '';
}

/** A base and a refiner hold the same text, and both get the prompt. Different texts are the owner's to choose from. */
function choose(graph: Graph, candidates: Candidate[]): Input[] {
  const texts = new Set(candidates.map((each) => textOf(graph, each)));
  const nodes = new Set(candidates.map(([{ node }]) => node));
  if (texts.size === 1 && nodes.size === candidates.length) return candidates.flat();
  const [hinted, ...others] = candidates.filter(([{ node }]) => PROMPT_TITLE.test(titleOf(graph, node).trim()));
  if (hinted && others.length === 0) {
    const text = textOf(graph, hinted);
    return text ? candidates.filter((each) => textOf(graph, each) === text).flat() : hinted;
  }
  const quoted = (each: Candidate): string => printable(JSON.stringify(textOf(graph, each).slice(0, 30)));
  const places = candidates.slice(0, 8).map((each) => `${inputLabel(each[0])} (${quoted(each)})`);
  throw new Error(`the prompt could go to ${places.join(' or ')}. ${HOW_TO_NAME}`);
}

/** The inputs that take the prompt. Throws if there are none, or if it is unclear which. */
export function findPrompt(graph: Graph, output: string): Input[] {
  const named = titled(graph, 'prompt').flatMap((id) => {
    const candidates = candidatesOf(graph, [id], isEncoder(graph, id) ? ENCODER_TEXT : PLAIN_TEXT);
    if (candidates.length > 0) return choose(graph, candidates);
    throw new Error(`${nodeLabel(graph, id)} is titled %prompt%, but has no known text input. ${HOW_TO_NAME}`);
  });
  const written = marked(graph, 'prompt');
  if (written.length + named.length > 0) return distinct([...written, ...named]);

  const nodes = upstream(graph, output, (name) => !NOT_TOWARD_PROMPT.test(name));
  const encoders = nodes.filter((id) => isEncoder(graph, id));
  // Without an encoder, one node may do all the work.
  const candidates =
    encoders.length > 0 ? candidatesOf(graph, encoders, ENCODER_TEXT) : candidatesOf(graph, nodes, /^prompt$/i);
  if (candidates.length === 0) throw new Error(`no input for the prompt was found. ${HOW_TO_NAME}`);
  return choose(graph, candidates);
}
