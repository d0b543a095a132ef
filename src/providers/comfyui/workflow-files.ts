import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { printable } from '../../core/printable.ts';
import { readTextFile } from '../../core/text-file.ts';
import { parseJsonText } from '../json-text.ts';
import { byName, type Graph, isObject, readGraph } from './graph.ts';
import { inspectWorkflow, type Workflow } from './workflow.ts';

interface Source {
  /** The file's name, for messages and for the model's id. */
  file: string;
  read(): unknown;
}

const MAX_WORKFLOWS = 100;

function parse(text: string): unknown {
  // Python writes this into the graph that a PNG embeds, and it is not JSON.
  return parseJsonText(text.replace(/("is_changed":\s*\[?\s*)NaN/g, '$1null'));
}

function filesAt(path: string): string[] {
  if (!existsSync(path)) {
    const hint = /\.json\s*[,;:]/i.test(path) ? ' For several workflows, name the folder that holds them.' : '';
    throw new Error(`there is no file or folder ${path}.${hint}`);
  }
  if (!statSync(path).isDirectory()) return [path];
  // macOS leaves hidden `._name.json` files on other systems' disks.
  const names = readdirSync(path).filter((name) => /^[^.].*\.json$/i.test(name));
  if (names.length === 0) throw new Error(`the folder ${path} holds no .json file.`);
  return names.map((name) => join(path, name));
}

function sourcesOf(setting: string): Source[] {
  if (!/^[[{]/.test(setting))
    return filesAt(setting).map((path) => ({ file: basename(path), read: () => parse(readTextFile(path)) }));
  const json = parse(setting);
  const several = isObject(json) && isObject(json.workflows) ? json.workflows : { workflow: json };
  if (Object.keys(several).length === 0) throw new Error('it holds no workflow.');
  return Object.entries(several).map(([file, graph]) => ({ file, read: () => graph }));
}

/** The part of a model's id that follows `comfyui:`. */
function nameOf(file: string): string {
  const plain = file
    .replace(/\.json$/i, '')
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .toLowerCase();
  return (
    plain
      .replace(/[^\w.-]+/g, '-')
      .replace(/^-+|-+$/g, '')
      .slice(0, 100) || 'workflow'
  );
}

/** Applies `use` to every graph, the default first. Throws the faults of all the files together. */
function readEach<T>(setting: string, use: (graph: Graph) => T): Map<string, T> {
  const sources = sourcesOf(setting).map((source) => ({ ...source, name: nameOf(source.file) }));
  if (sources.length > MAX_WORKFLOWS) throw new Error(`there are more than ${MAX_WORKFLOWS} workflows.`);
  sources.sort((a, b) => Number(b.name === 'default') - Number(a.name === 'default') || byName(a.name, b.name));
  const results = new Map<string, T>();
  const faults: string[] = [];
  for (const { file, name, read } of sources) {
    try {
      if (results.has(name)) throw new Error(`another file also gives the model comfyui:${name}. Rename one.`);
      results.set(name, use(readGraph(read())));
    } catch (error) {
      const cause = error instanceof RangeError ? 'it is nested too deeply.' : (error as Error).message;
      faults.push(`${printable(file)}: ${cause}`);
    }
  }
  if (faults.length > 0) throw new Error(faults.join(' '));
  return results;
}

/** By name. COMFYUI_WORKFLOW is a file, a folder of files, or JSON. */
export function loadWorkflows(setting: string): Map<string, Workflow> {
  return readEach(setting, inspectWorkflow);
}

/** The same workflows under the same names, as JSON that needs no file. */
export function workflowsAsJson(path: string): string {
  return JSON.stringify({ workflows: Object.fromEntries(readEach(path, (graph) => Object.fromEntries(graph))) });
}
