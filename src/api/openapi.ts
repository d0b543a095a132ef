import { z } from 'zod';
import { ERRORS, type ErrorCode } from '../core/errors.ts';
import { VERSION } from '../core/version.ts';
import { pictureSchema, recipeSchema, recordSchema, versionSchema } from '../records/record.ts';
import { parameterComponents } from './openapi-parameters.ts';
import { PICTURES } from './routes/public.ts';
import { HASH, header, type Json, type Route, TEXT } from './routes/route.ts';
import { GROUPS } from './routes/table.ts';
import * as schemas from './schemas.ts';

/** Schemas that have a name in the document. Any other is written where it is used. */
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

const SECURITY = { required: [{ adminToken: [] }], optional: [{}, { adminToken: [] }], ignored: [] };

const IN_PATH: Record<string, Json> = {
  key: { description: 'The hash of a recipe.', schema: HASH },
  digest: { description: 'The SHA-256 of an original.', schema: HASH },
  extension: { description: 'The format.', schema: { ...TEXT, enum: ['avif', 'webp', 'jpg', 'jpeg', 'png'] } },
  text: { description: 'The prompt. It may hold slashes.', schema: TEXT },
  file: { description: 'Such as `main.js`.', schema: TEXT },
};

function queryOf(query: z.ZodObject): Json[] {
  const { properties = {}, required = [] } = z.toJSONSchema(query, { io: 'input' });
  return Object.entries(properties).map(([name, property]) => {
    const { description, ...schema } = property as Json;
    return { name, in: 'query', required: required.includes(name), description, schema };
  });
}

function describeBody(body: NonNullable<Route['body']>): Json {
  if (!('schema' in body)) return body;
  const [name] = Object.entries(BODIES).find(([, named]) => named === body.schema) ?? [];
  const schema = name ? { $ref: `#/components/schemas/${name}` } : z.toJSONSchema(body.schema, { io: 'input' });
  return { description: body.description, content: { 'application/json': { schema } } };
}

/** One response for each status among the codes. `fallback` adds the SVG that may replace the JSON. */
function errors(codes: ErrorCode[], fallback = false): Json {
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

function components(): Json {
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

function paths(): Record<string, Json> {
  const items: Record<string, Json> = {};
  for (const group of GROUPS) {
    for (const [operationId, row] of Object.entries(group.routes)) {
      const { summary, description, query, body, answer, parameters = [] } = row;
      const [method = '', path = ''] = row.route.split(' ');
      const names = [...path.matchAll(/\{(\w+)\}/g)].map(([, name = '']) => name);
      const inPath = names.map((name) => ({ name, in: 'path', required: true, schema: TEXT, ...IN_PATH[name] }));
      const failures = errors([...(row.errors ?? []), ...group.errors], group.routes === PICTURES);
      items[path] ??= {};
      items[path][method.toLowerCase()] = {
        tags: [group.name],
        security: SECURITY[group.adminToken],
        operationId,
        summary,
        description,
        parameters: [...inPath, ...(query ? queryOf(query) : []), ...parameters],
        requestBody: body && { ...describeBody(body), required: true },
        responses: { ...(answer && { 200: describeBody(answer) }), ...row.responses, ...failures },
      };
    }
  }
  return items;
}

export function openApi(): Json {
  return {
    openapi: '3.1.0',
    info: {
      title: 'magicimg',
      version: VERSION,
      description:
        'A prompt in a URL becomes a picture, paid for once. Every GET also answers HEAD, and every path OPTIONS.',
      license: { name: 'MIT', identifier: 'MIT' },
    },
    // Relative to this document, so that it holds behind a proxy and under a prefix.
    servers: [{ url: '.' }],
    tags: GROUPS.map(({ name, description }) => ({ name, description })),
    paths: paths(),
    components: components(),
  };
}
