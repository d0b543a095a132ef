import {
  FITS,
  FORMATS,
  MAX_PROMPT_LENGTH,
  MAX_REFERENCES,
  MAX_SEED,
  MAX_SIDE,
  PARAMETERS,
  type ParameterName,
} from '../url/parameters.ts';
import { QUALITIES, RESOLUTIONS, SHA256_HEX } from '../url/recipe.ts';

type Json = Record<string, unknown>;

const TEXT = { type: 'string' };
const HASH = { type: 'string', pattern: SHA256_HEX.source };
const SIDE = { type: 'integer', minimum: 1, maximum: MAX_SIDE };

/** Each parameter's canonical form. The parser takes more spellings. */
const VALUES: Record<ParameterName, Json> = {
  prompt: { type: 'string', minLength: 1, maxLength: MAX_PROMPT_LENGTH },
  model: TEXT,
  seed: { type: 'integer', format: 'int64', minimum: 0, maximum: MAX_SEED },
  ar: TEXT,
  quality: { type: 'string', enum: QUALITIES },
  res: { type: 'string', enum: RESOLUTIONS },
  transparent: { type: 'boolean' },
  ref: { type: 'array', items: HASH, maxItems: MAX_REFERENCES },
  w: SIDE,
  h: SIDE,
  size: TEXT,
  dpr: { type: 'number', minimum: 1, maximum: 4 },
  fit: { type: 'string', enum: FITS },
  format: { type: 'string', enum: FORMATS },
  q: { type: 'integer', minimum: 1, maximum: 100 },
  fallback: { type: 'boolean' },
  sig: TEXT,
  exp: { type: 'integer', format: 'int64', minimum: 0 },
};

const NAMES = Object.keys(PARAMETERS) as ParameterName[];

function parameterOf(name: ParameterName): Json {
  const { about, allowed, aliases, example, default: otherwise } = PARAMETERS[name];
  const spellings = aliases.length > 0 ? ` Also written ${aliases.map((alias) => `\`${alias}\``).join(', ')}.` : '';
  const required = name === 'prompt';
  return {
    name,
    in: 'query',
    description: `${about} It must be ${allowed}.${required ? '' : ` Default: ${otherwise}.`}${spellings}`,
    schema: VALUES[name],
    // Tools send every example, and those of the optional parameters do not make one request.
    ...(required && { required, example }),
    ...(name === 'ref' && { explode: false }),
  };
}

export function imageParameters(wanted: (name: ParameterName) => boolean): Json[] {
  return NAMES.filter(wanted).map((name) => ({ $ref: `#/components/parameters/${name}` }));
}

export function parameterComponents(): Json {
  return Object.fromEntries(NAMES.map((name) => [name, parameterOf(name)]));
}
