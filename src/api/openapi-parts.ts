import { z } from 'zod';
import { ERRORS, type ErrorCode } from '../core/errors.ts';
import { pictureSchema, recipeSchema, recordSchema, versionSchema } from '../records/record.ts';
import { SHA256_HEX } from '../url/recipe.ts';
import { parameterComponents } from './openapi-parameters.ts';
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
    parameters: parameterComponents(),
    securitySchemes: { adminToken: { type: 'http', scheme: 'bearer', description: "The server's `ADMIN_TOKEN`." } },
  };
}
