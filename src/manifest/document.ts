import type { z } from 'zod';
import { type Faults, suggestion } from '../core/faults.ts';
import { parseYaml, QUOTE } from '../core/yaml-file.ts';
import { RESERVED } from '../url/parameters.ts';
import { type Declaration, manifestSchema, TARGET_KEYS } from './schema.ts';

const TOP_KEYS = Object.keys(manifestSchema.shape);

function unknownKey(key: string, path: readonly PropertyKey[]): string {
  if (path.length === 0) return `${key} is not one of ${TOP_KEYS.join(', ')}.${suggestion(key, TOP_KEYS)}`;
  if (RESERVED.includes(key)) return `${key} is reserved for a later release. Remove it, or say it in the prompt.`;
  if (TARGET_KEYS.includes(key)) return `${key} belongs in a target, not in defaults.`;
  const cure = suggestion(key, TARGET_KEYS) || ` A target takes the parameters of /image. ${QUOTE}`;
  return `"${key}" is an unknown key.${cure}`;
}

function shapeMessage({ path, input }: z.core.$ZodIssue): string {
  const [section] = path;
  const name = String(path.at(-1));
  if (path.length === 0 || (section === 'targets' && path.length === 1))
    return 'A manifest needs "targets:", with an indented line for each file, such as fox.png: {prompt: a fox}.';
  if (section === 'loops') return 'Each loop must be a list of one or more values, such as animal: [fox, owl].';
  if (path.length === (section === 'targets' ? 2 : 1) && section !== 'archive_folder')
    return `${name} must hold keys with values, such as {${section === 'targets' ? 'prompt: a fox' : 'width: 800'}}.`;
  if (input === null) return `${name} has no value. Give it one, or '' for none.`;
  if (Array.isArray(input) && input.length > 1000) return `${name} may list at most 1000.`;
  return `${name} must be text, but YAML reads a list or a map here. ${QUOTE}`;
}

/** Parses a manifest, and throws all faults of syntax and shape. Later checks add theirs to the returned `faults`. */
export function parseManifest(file: string, text: string): { declaration: Declaration; faults: Faults } {
  const insteadOfAliases = 'Use defaults or loops in place of aliases.';
  const format = { kind: 'manifest', schema: manifestSchema, unknownKey, shapeMessage, insteadOfAliases };
  // The schema's own output would reorder the fields.
  const { asTyped, faults } = parseYaml(format, file, text);
  return { declaration: asTyped as Declaration, faults };
}
