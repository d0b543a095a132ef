import type { Hono } from 'hono';
import { components, errors, HASH, type Json, TEXT } from '../api/openapi-parts.ts';
import { ADMIN, FACTS, type Operations, PAGES, PICTURES } from '../api/openapi-routes.ts';
import type { ErrorCode } from '../core/errors.ts';
import { VERSION } from '../core/version.ts';
import type { Env } from './context.ts';
import { PUBLIC_HEADERS } from './headers.ts';

interface Group {
  name: string;
  description: string;
  operations: Operations;
  security: Json[];
  errors: ErrorCode[];
}

const ANYONE = [{}, { adminToken: [] }];
const READING: ErrorCode[] = ['store_damaged', 'internal_error', 'busy'];

const GROUPS: Group[] = [
  { name: 'Pictures', description: 'For any page to embed.', operations: PICTURES, security: ANYONE, errors: READING },
  { name: 'Facts', description: 'None of these spends.', operations: FACTS, security: ANYONE, errors: READING },
  { name: 'Playground', description: 'For people.', operations: PAGES, security: [], errors: ['internal_error'] },
  {
    name: 'Admin',
    description: 'For the operator. Each answers 404 where `ADMIN_TOKEN` is not set.',
    operations: ADMIN,
    security: [{ adminToken: [] }],
    errors: ['invalid_request', 'unauthorized', 'not_found', ...READING],
  },
];

const IN_PATH: Record<string, Json> = {
  key: { description: 'The hash of a recipe.', schema: HASH },
  digest: { description: 'The SHA-256 of an original.', schema: HASH },
  extension: { description: 'The format.', schema: { ...TEXT, enum: ['avif', 'webp', 'jpg', 'jpeg', 'png'] } },
  text: { description: 'The prompt. It may hold slashes.', schema: TEXT },
  file: { description: 'Such as `main.js`.', schema: TEXT },
};

function paths(): Record<string, Json> {
  const items: Record<string, Json> = {};
  for (const { name: tag, operations, security, errors: common } of GROUPS) {
    for (const [route, { errors: own = [], parameters = [], ...operation }] of Object.entries(operations)) {
      const [method = '', path = ''] = route.split(' ');
      const inPath = [...path.matchAll(/\{(\w+)\}/g)].map(([, name = '']) => ({
        name,
        in: 'path',
        required: true,
        ...IN_PATH[name],
      }));
      items[path] = {
        ...items[path],
        [method.toLowerCase()]: {
          tags: [tag],
          security,
          parameters: [...inPath, ...parameters],
          ...operation,
          responses: { ...operation.responses, ...errors([...own, ...common], operations === PICTURES) },
        },
      };
    }
  }
  return items;
}

function openApi(): Json {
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

export function openApiRoute(app: Hono<Env>): void {
  let text: string | undefined;
  app.get('/openapi.json', (c) => {
    text ??= JSON.stringify(openApi());
    return c.body(text, 200, { ...PUBLIC_HEADERS, 'Content-Type': 'application/json', 'Cache-Control': 'no-cache' });
  });
}
