import { dereference, validate } from '@readme/openapi-parser';
import { Ajv2020 } from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import { expect, test } from 'vitest';
import { textDigest } from '../../src/records/text.ts';
import { PARAMETERS } from '../../src/url/parameters.ts';
import { AS_ADMIN, bytesOf, startApp, startOnline } from '../app.ts';

const ajv = addFormats(new Ajv2020({ strict: false, formats: { base64: true } }));
const operationsOf = ({ paths }) =>
  Object.entries(paths).flatMap(([path, item]) => Object.keys(item).map((method) => `${method.toUpperCase()} ${path}`));

/** The document leaves objects open for later releases. Today's answers must have no field that it lacks. */
const closed = (schema) =>
  JSON.parse(JSON.stringify(schema), (_key, value) =>
    value?.properties && value.required ? { ...value, additionalProperties: false } : value,
  );

test('it is valid OpenAPI 3.1, for every route of the app and no other', async () => {
  const app = await startApp();
  const document = await app.json('/openapi.json');
  expect(await validate(structuredClone(document))).toMatchObject({ valid: true, warnings: [] });
  expect(document.openapi).toBe('3.1.0');
  expect(new URL(document.servers[0].url, 'https://a.test/prefix/openapi.json').href).toBe('https://a.test/prefix/');

  const routes = app.service.app.routes
    .filter(({ method, path }) => !['ALL', 'OPTIONS'].includes(method) && path !== '/demo/')
    .map(({ method, path }) => `${method} ${path.replace(/:\w+|\*/g, '{}')}`);
  const described = operationsOf(document).map((each) => each.replace('HEAD', 'GET').replace(/\{[^/]+\}/g, '{}'));
  expect(new Set(described)).toEqual(new Set(routes));
});

test("each parameter's schema takes the table's example, and has the parser's limits", async () => {
  const { parameters } = (await (await startApp()).json('/openapi.json')).components;
  expect(Object.keys(parameters)).toEqual(Object.keys(PARAMETERS));
  for (const [name, { example, read }] of Object.entries(PARAMETERS)) {
    const { schema } = parameters[name];
    expect(new Ajv2020({ strict: false, coerceTypes: 'array', logger: false }).validate(schema, example), name).toBe(
      true,
    );
    for (const value of [...(schema.enum ?? []), schema.minimum, schema.maximum].filter((each) => each !== undefined))
      expect(read(String(value)), `${name}=${value}`).toBeDefined();
    // A side is held to its limit later, once `dpr` is known.
    if (schema.maximum && name !== 'w' && name !== 'h') expect(read(String(schema.maximum + 1)), name).toBeUndefined();
  }
});

test('real answers of every operation, and errors, are as it says', async () => {
  const app = await startOnline({ PROVIDER_ORDER: 'flux', DAILY_BUDGET_USD: '0.1' });
  const document = await dereference(await app.json('/openapi.json'));
  const succeeded = new Set();
  const values = { text: 'a%20fox', extension: 'jpg', file: 'main.js' };

  async function check(route, status, { query = '', body, headers = AS_ADMIN, on = app } = {}) {
    const [method, path] = route.split(' ');
    const operation = document.paths[path][method.toLowerCase()];
    const url = `${path.replace(/\{(\w+)\}/g, (_, name) => values[name])}?${query}`;
    const sent = body?.constructor === Object ? JSON.stringify(body) : body;
    const response = await on.get(url, { method, body: sent, headers, redirect: 'manual' });
    const described = operation.responses[status];
    expect([response.status, Boolean(described)], route).toEqual([status, true]);
    if (status < 400) succeeded.add(route);

    for (const name of new URLSearchParams(query).keys())
      expect(operation.parameters.map((parameter) => parameter.name)).toContain(name);
    for (const [name, { required, schema }] of Object.entries(described.headers ?? {})) {
      const value = response.headers.get(name);
      if (value === null) expect(required, `${route}: ${name}`).toBe(false);
      else expect(ajv.validate(schema, schema.type === 'integer' ? Number(value) : value), name).toBe(true);
    }
    const bytes = await bytesOf(response);
    if (!described.content) return expect(bytes, route).toHaveLength(0);
    const [type] = response.headers.get('content-type').split(';');
    expect(Object.keys(described.content), route).toContain(type);
    if (type !== 'application/json') return Object.assign(bytes, { etag: response.headers.get('etag') });
    const answer = JSON.parse(bytes);
    ajv.validate(closed(described.content[type].schema), answer);
    expect(ajv.errors, route).toBeNull();
    return answer;
  }

  const fox = { query: 'prompt=a+fox&w=8' };
  await check('GET /info', 200, fox);
  await check('HEAD /image', 200, fox);
  const { etag } = await check('GET /image', 200, fox);
  await check('GET /image', 304, { ...fox, headers: { 'if-none-match': etag } });
  const { key, image } = await check('GET /info', 200, fox);
  Object.assign(values, { key, digest: image.digest });
  for (const route of operationsOf(document)) {
    if (route.startsWith('GET ') && !succeeded.has(route))
      await check(route, route === 'GET /' ? 302 : 200, {
        query: route.includes('/image.') ? fox.query : /\{(text|extension)\}/.test(route) ? 'w=8' : '',
      });
  }
  const original = await check('GET /admin/originals/{digest}', 200);
  await check('PUT /admin/originals/{digest}', 200, { body: original });
  await check('POST /admin/uploads', 200, { body: original });
  await check('GET /admin/uploads', 200, { query: 'limit=1' });
  const first = await check('GET /admin/images/{key}', 200);
  await check('PUT /admin/images/{key}', 200, { body: first, query: 'replace=true' });
  await check('POST /admin/images/{key}/regenerate', 200);
  await check('POST /admin/images/{key}/restore', 200, { body: { digest: image.digest } });
  await check('POST /admin/images/{key}/versions', 200, { body: original });
  await check('POST /admin/images/{key}/approve', 200);
  await check('PATCH /admin/images/{key}', 200, { body: { focus: { x: 0, y: 1 }, alt: 'A fox' } });
  const recipe = { prompt: 'a post', format: 'plain', images: [] };
  const written = await check('POST /admin/texts', 200, { body: { recipe }, on: await startApp() });
  const current = textDigest(written.text);
  await check('PUT /admin/texts/{key}', 200, { body: { key, title: '', current, versions: [written], attempts: 1 } });
  await check('GET /admin/texts/{key}', 200);
  const describing = await startOnline({ CACHE_DIR: app.folder, ALT_TEXT_MODEL: 'gpt-6-luna' });
  await check('POST /admin/images/{key}/alt', 200, { on: describing });
  await check('DELETE /admin/renditions', 200);
  await check('DELETE /admin/wanted/{key}', 200);
  await check('DELETE /admin/images/{key}', 200);
  expect(succeeded).toEqual(new Set(operationsOf(document)));

  await check('GET /image', 400, { query: 'w=0' });
  await check('GET /image', 400, { query: 'fallback=true' });
  await check('GET /image', 410, fox);
  await check('GET /images/{digest}', 404, { headers: {} });
  await check('GET /metrics', 401, { headers: {} });
  await check('GET /admin/usage', 400, { query: 'days=0' });
  await check('PUT /admin/images/{key}', 413, { body: 'x'.repeat(2 ** 20 + 1) });
  app.bfl.next('bad-field', 'moderated');
  await check('GET /image', 502, { query: 'prompt=b' });
  await check('GET /image', 422, { query: 'prompt=c' });
  await check('GET /info', 200, { query: 'prompt=c' });
  await check('GET /image', 402, { query: 'prompt=d', headers: {} });
  expect((await check('GET /admin/wanted', 200)).wanted).toHaveLength(1);
  expect((await check('GET /admin/failures', 200)).failures).toHaveLength(2);
  const slow = await startOnline();
  const release = slow.bfl.hold();
  await check('GET /image', 202, { query: 'prompt=e&wait=0', on: slow });
  release();
  await check('GET /image', 403, { ...fox, headers: {}, on: await startApp({ SIGNING_SECRET: 'x'.repeat(16) }) });
});
