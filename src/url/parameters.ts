import type { Group, Parameter } from './parameter-row.ts';
import { RECIPE_PARAMETERS } from './recipe-parameters.ts';
import { RENDITION_PARAMETERS } from './rendition-parameters.ts';
import { REQUEST_PARAMETERS } from './request-parameters.ts';

export type { Group, Parameter } from './parameter-row.ts';
export { MAX_PROMPT_LENGTH, MAX_REFERENCES, MAX_SEED, readModel } from './recipe-parameters.ts';
export { FITS, type Fit, FORMATS, type Format, MAX_SIDE } from './rendition-parameters.ts';

/** Every parameter of `/image`. The parser, URL builder, key, schemas, CLI flags and docs are derived from these rows. */
export const PARAMETERS = { ...RECIPE_PARAMETERS, ...RENDITION_PARAMETERS, ...REQUEST_PARAMETERS };

type Rows = typeof PARAMETERS;
export type ParameterName = keyof Rows;
/** The names of the rows that match, such as `NameWith<{ group: 'recipe' }>`. */
export type NameWith<Match> = { [Name in ParameterName]: Rows[Name] extends Match ? Name : never }[ParameterName];
export type Values = { [Name in ParameterName]?: ReturnType<Rows[Name]['read']> | undefined };
/** These parameters after parsing: those with a default always have a value. */
export type Parsed<Names extends ParameterName> = Pick<Values, Names> & {
  [Name in Names & NameWith<{ default: unknown }>]: NonNullable<Values[Name]>;
};

export const PARAMETER_NAMES = Object.keys(PARAMETERS) as ParameterName[];

/** The only names that a new recipe parameter may take: they were never ignored, so no stored picture's key changes. */
export const EVER_RESERVED = ['style', 'preset', 'negative', 'negative_prompt', 'mask', 'steps'];
/** Those that have no row yet. They answer 400. */
export const RESERVED = EVER_RESERVED.filter((name) => !(name in PARAMETERS));

export function rowOf(name: ParameterName): Parameter {
  return PARAMETERS[name];
}

export function namesIn<G extends Group>(group: G): NameWith<{ group: G }>[] {
  return PARAMETER_NAMES.filter((name) => rowOf(name).group === group) as NameWith<{ group: G }>[];
}

/** The default as the docs give it, in Markdown. */
export function whenAbsent(name: ParameterName): string {
  const row = rowOf(name);
  const value = String(row.default ?? '');
  return row.required ? 'required' : (row.whenAbsent ?? (value ? `\`${value}\`` : 'none'));
}

/** Picks these parameters, filling in their defaults. One with neither a value nor a default is left out. */
export function withDefaults<Name extends ParameterName>(names: Name[], values: Values): Parsed<Name> {
  const parsed: Partial<Record<Name, unknown>> = {};
  for (const name of names) {
    const value = values[name] ?? rowOf(name).default;
    if (value !== undefined) parsed[name] = value;
  }
  return parsed as Parsed<Name>;
}

/** Those of these parameters that have a value other than their default, as text. */
export function changedEntries<Name extends ParameterName>(
  names: Name[],
  values: Partial<Record<Name, unknown>>,
): [name: Name, value: string][] {
  const entries = names.map((name): [Name, string] => [name, String(values[name] ?? rowOf(name).default ?? '')]);
  return entries.filter(([name, value]) => value !== String(rowOf(name).default ?? ''));
}
