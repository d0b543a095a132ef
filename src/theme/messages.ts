import type { z } from 'zod';
import { suggestion } from '../core/faults.ts';
import { QUOTE } from '../core/yaml-file.ts';
import { rowOf } from '../url/parameters.ts';
import { parameterNamed } from '../url/parse.ts';
import { jsonSchema } from './schema.ts';

type Path = readonly PropertyKey[];
type Schema = z.core.JSONSchema.JSONSchema;

const EXAMPLES: Record<string, string> = {
  styles: "blog: {prompt: '{prompt}, ink on paper'}",
  presets: 'thumb: {w: 320, h: 180}',
};

/** The fields that are allowed at that place. None where a value, a list or a free name belongs. */
function fieldsAt(path: Path): string[] {
  const asObject = (schema: unknown): Schema | undefined =>
    [schema as Schema, ...((schema as Schema | undefined)?.anyOf ?? [])].find((each) => each?.type === 'object');
  let schema = asObject(jsonSchema());
  for (const step of path) schema = asObject(schema?.properties?.[String(step)] ?? schema?.additionalProperties);
  return Object.keys(schema?.properties ?? {});
}

/** Where a parameter of `/image` goes that this style or preset cannot hold. */
function misplacedParameter(key: string, section: unknown): string | undefined {
  const name = parameterNamed(key);
  if (!name) return undefined;
  const { group } = rowOf(name);
  if (section === 'styles' && name === 'ref') return 'A style names its files in reference_images.';
  if (section === 'styles' && group === 'rendition') return `${key} belongs in a preset, or in the URL.`;
  if (section === 'presets' && name === 'quality') return "The encoder's quality is q. The model's belongs in a style.";
  if (section === 'presets' && group === 'recipe')
    return `A preset never changes which picture is bought, so ${key} belongs in the URL.`;
  return `${key} belongs in the URL.`;
}

export function unknownKey(key: string, path: Path): string {
  const fields = fieldsAt(path);
  const misplaced = path.length === 2 && misplacedParameter(key, path[0]);
  if (misplaced) return misplaced;
  if (path.length > 0 && fieldsAt(path.slice(0, -1)).includes(key)) return `${key} is indented too far.`;
  const listed = ` The fields here are ${fields.join(', ')}.${/\s/.test(key) ? ` ${QUOTE}` : ''}`;
  return `"${key}" is an unknown field.${suggestion(key, fields) || listed}`;
}

export function shapeMessage(issue: z.core.$ZodIssue): string {
  const { path, input } = issue;
  const name = path.findLast((step) => typeof step === 'string');
  if (name === undefined) return 'A theme needs "styles:" or "presets:", with an indented line for each name.';
  // A field that takes one value or a list reports each form's issues.
  const issues = issue.code === 'invalid_union' ? issue.errors.flat() : [issue];
  const refused = issues.find(({ code }) => code === 'custom');
  if (refused) return `${name} ${refused.message}`;
  for (const each of issues) if (each.code === 'too_big') return `${name} may list at most ${each.maximum}.`;
  if (input === undefined) return `${name} is missing.`;
  const example = EXAMPLES[String(path[0])];
  if (path.length === 1) return `${name} must hold an indented line for each name, such as ${example}.`;
  if (path.length === 2) return `${name} must hold indented fields, as in ${example}.`;
  const fields = fieldsAt(path);
  if (fields.length > 0) return `${name} must hold fields, or be {}. The fields here are ${fields.join(', ')}.`;
  if (input === null || input === '') return `${name} has no value. Put one that starts with # in 'single quotes'.`;
  return `${name} must be text, but YAML reads a list or a map here. ${QUOTE}`;
}
