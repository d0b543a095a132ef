import type { Hono } from 'hono';
import type { Route } from '../api/routes/route.ts';
import { type AnswerOf, type BodyOf, GROUPS, type PathOf, type QueryOf, type RouteName } from '../api/routes/table.ts';
import type { Access } from './access.ts';
import type { Env, RequestContext } from './context.ts';
import { PUBLIC_HEADERS } from './headers.ts';
import { hashParameter, readJson, readQuery } from './input.ts';

type Input<Name extends RouteName> = PathOf<Name> & { query: QueryOf<Name>; body: BodyOf<Name> };
type Output<Name extends RouteName> = [AnswerOf<Name>] extends [never] ? Response : AnswerOf<Name>;

/** A handler gets its row's validated input, and returns the row's JSON answer, or a Response if the row has none. */
export type Handlers<Names extends RouteName = RouteName> = {
  [Name in Names]: (c: RequestContext, input: Input<Name>) => Output<Name> | Promise<Output<Name>>;
};

async function readInput(c: RequestContext, { query, body }: Route): Promise<unknown> {
  const path: Record<string, string> = c.req.param();
  for (const name of ['key', 'digest']) if (name in path) path[name] = hashParameter(c, name);
  if (path.key) c.set('logged', { key: path.key });
  return {
    ...path,
    query: query && readQuery(c, query),
    body: body && 'schema' in body ? await readJson(c, body.schema) : undefined,
  };
}

/** Serves every row of the route table: checks the token, validates the input, and calls the handler. */
export function addRoutes(app: Hono<Env>, handlers: Handlers, access: Access): void {
  for (const { routes, adminToken } of GROUPS) {
    const isAdmin = adminToken === 'required';
    const headers = {
      ...(isAdmin ? { 'X-Content-Type-Options': 'nosniff' } : PUBLIC_HEADERS),
      'Cache-Control': 'no-store',
    };
    for (const [name, row] of Object.entries(routes)) {
      const [method = '', path = ''] = row.route.split(' ');
      // Hono answers HEAD with the GET handler.
      if (method === 'HEAD') continue;
      const handler = handlers[name as RouteName] as (c: RequestContext, input: unknown) => unknown;
      app.on(method, row.pattern ?? path.replace(/\{(\w+)\}/g, ':$1'), async (c) => {
        if (isAdmin) access.requireAdmin(c);
        const output = await handler(c, await readInput(c, row));
        const response = row.answer ? c.json(output, 200, headers) : (output as Response);
        if (isAdmin) for (const [header, value] of Object.entries(headers)) response.headers.set(header, value);
        return response;
      });
    }
  }
  // Without the token, an unknown admin path is refused like a known one.
  app.use('/admin/*', (c, next) => {
    access.requireAdmin(c);
    return next();
  });
}
