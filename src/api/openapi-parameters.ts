import { PARAMETER_NAMES, type ParameterName, rowOf, whenAbsent } from '../url/parameters.ts';

type Json = Record<string, unknown>;

function parameterOf(name: ParameterName): Json {
  const { about, allowed, aliases = [], example, schema, required } = rowOf(name);
  const spellings = aliases.length > 0 ? ` Also written ${aliases.map((alias) => `\`${alias}\``).join(', ')}.` : '';
  return {
    name,
    in: 'query',
    description: `${about} It must be ${allowed}.${required ? '' : ` Default: ${whenAbsent(name)}.`}${spellings}`,
    schema,
    // API tools send every example at once, and the optional parameters' examples do not make a valid request.
    ...(required && { required, example }),
    ...(schema.type === 'array' && { explode: false }),
  };
}

export function imageParameters(wanted: (name: ParameterName) => boolean): Json[] {
  return PARAMETER_NAMES.filter(wanted).map((name) => ({ $ref: `#/components/parameters/${name}` }));
}

export function parameterComponents(): Json {
  return Object.fromEntries(PARAMETER_NAMES.map((name) => [name, parameterOf(name)]));
}
