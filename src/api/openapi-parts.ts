import { z } from 'zod';
import { ERRORS, type ErrorCode } from '../core/errors.ts';
import { pictureSchema, recipeSchema, recordSchema, versionSchema } from '../records/record.ts';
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
import * as schemas from './schemas.ts';

export type Json = Record<string, unknown>;

const BODIES = {
  Activity: schemas.activitySchema,
  Error: schemas.errorSchema,
  Health: schemas.healthSchema,
  Info: schemas.infoSchema,
  Models: schemas.modelsSchema,
  Picture: pictureSchema,
  Recipe: recipeSchema,
  Record: recordSchema,
  RecordPage: schemas.listSchema,
  Renditions: schemas.renditionsSchema,
  Restore: schemas.restoreSchema,
  UploadPage: schemas.uploadsSchema,
  Usage: schemas.usageSchema,
  Verification: schemas.verifySchema,
  Version: versionSchema,
};

export const TEXT = { type: 'string' };
export const HASH = { type: 'string', pattern: SHA256_HEX.source };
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

export function queryOf(query: z.ZodObject): Json[] {
  const { properties = {}, required = [] } = z.toJSONSchema(query, { io: 'input' });
  return Object.entries(properties).map(([name, property]) => {
    const { description, ...schema } = property as Json;
    return { name, in: 'query', required: required.includes(name), description, schema };
  });
}

export function json(description: string, name: keyof typeof BODIES): Json {
  return { description, content: { 'application/json': { schema: { $ref: `#/components/schemas/${name}` } } } };
}

/** A body that is not JSON. */
export function bytes(description: string, ...types: string[]): Json {
  return { description, content: Object.fromEntries(types.map((type) => [type, {}])) };
}

export function header(description: string, required = false, schema: Json = TEXT): Json {
  return { description, required, schema };
}

/** One response for each status among the codes. `fallback` adds the SVG that may stand in for the JSON. */
export function errors(codes: ErrorCode[], fallback = false): Json {
  const statuses = new Set(codes.map((code) => ERRORS[code][0]));
  const response = (status: number): Json => {
    const own = codes.filter((code) => ERRORS[code][0] === status);
    const schema = {
      allOf: [{ $ref: '#/components/schemas/Error' }, { type: 'object', properties: { code: { enum: own } } }],
    };
    const waits = [402, 429, 502, 503, 504].includes(status);
    return {
      description: own.map((code) => `${ERRORS[code][1]} (\`${code}\`).`).join(' '),
      ...(waits && { headers: { 'Retry-After': header('Seconds to wait.', false, { type: 'integer' }) } }),
      content: { 'application/json': { schema }, ...(fallback && { 'image/svg+xml': {} }) },
    };
  };
  return Object.fromEntries([...statuses].map((status) => [status, response(status)]));
}

export function components(): Json {
  const registry = z.registry<{ id: string }>();
  for (const [id, schema] of Object.entries(BODIES)) registry.add(schema, { id });
  // As inputs, objects stay open to the fields that a later release adds.
  const converted = z.toJSONSchema(registry, { io: 'input', uri: (id) => `#/components/schemas/${id}` });
  return {
    schemas: Object.fromEntries(
      Object.entries(converted.schemas).map(([id, { $id, $schema, ...schema }]) => [id, schema]),
    ),
    parameters: Object.fromEntries(NAMES.map((name) => [name, parameterOf(name)])),
    securitySchemes: { adminToken: { type: 'http', scheme: 'bearer', description: "The server's `ADMIN_TOKEN`." } },
  };
}
