import { type Graph, type Input, inputLabel, titleOf } from './graph.ts';

// A marker such as %prompt%, in a node's title or an input's value, names an input. Braces work too, but the manual
// uses percent signs because ComfyUI's editor removes braces from a prompt when it exports one.

const VALUE_MARKER = /^(prompt|seed|width|height|ref\d*)$/;
const TITLE_MARKER = /^(prompt|seed|size|width|height|ref\d*|output|keep)$/;
/** What a replacing node looks for. A marker there is the workflow's own. */
const SEARCH_TEXT = /^(find|search|(regex_)?pattern)/i;
const MARKER = /%(\w+)%|\{\{ ?(\w+) ?\}\}|\$?\{(\w+)\}/g;

const nameOf = (groups: (string | undefined)[]): string => groups.slice(0, 3).join('').toLowerCase();

export function markersIn(text: unknown): string[] {
  return typeof text === 'string' ? [...text.matchAll(MARKER)].map((match) => nameOf(match.slice(1))) : [];
}

/** The saved text with the prompt in place of its marker, or the prompt alone if it has none. */
export function withPrompt(saved: unknown, prompt: string): string {
  if (!markersIn(saved).includes('prompt')) return prompt;
  return String(saved).replace(MARKER, (marker, ...groups) => (nameOf(groups) === 'prompt' ? prompt : marker));
}

export function titled(graph: Graph, marker: string): string[] {
  return [...graph.keys()].filter((id) => markersIn(titleOf(graph, id)).includes(marker));
}

export const isKept = (graph: Graph, id: string): boolean => markersIn(titleOf(graph, id)).includes('keep');

function allInputs(graph: Graph): (Input & { value: unknown })[] {
  return [...graph].flatMap(([node, { inputs }]) =>
    Object.entries(inputs).flatMap(([name, value]) => (SEARCH_TEXT.test(name) ? [] : { node, name, value })),
  );
}

export function marked(graph: Graph, marker: string): Input[] {
  return allInputs(graph).flatMap(({ value, ...input }) => (markersIn(value).includes(marker) ? input : []));
}

/** A misspelt marker, or another program's such as %steps%, would reach ComfyUI as it is. */
export function checkMarkers(graph: Graph): void {
  for (const { value, ...input } of allInputs(graph)) {
    const [name = ''] = markersIn(value);
    const isAlone = /^(%\w+%|\{\{ ?\w+ ?\}\})$/.test(String(value));
    if (isAlone && !VALUE_MARKER.test(name))
      throw new Error(`${inputLabel(input)} holds the marker ${name}, which magicimg does not fill. Write its value.`);
  }
  for (const id of graph.keys()) {
    const unknown = titleOf(graph, id)
      .match(/%\w+%/g)
      ?.find((each) => !TITLE_MARKER.test(markersIn(each).join()));
    const known = '%prompt%, %seed%, %size%, %width%, %height%, %ref1%, %output% and %keep%';
    if (unknown) throw new Error(`a node's title holds ${unknown}, which is no marker. There are ${known}.`);
  }
}
