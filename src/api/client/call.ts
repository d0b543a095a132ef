import type { Route } from '../routes/route.ts';
import { type BodyOf, type PathOf, type QueryOf, ROUTES, type RouteName } from '../routes/table.ts';
import type { Call } from './backend.ts';

/** What a call of this route takes. An image's query is given as text, from `buildImageQuery`. */
export type Arguments<Name extends RouteName> = PathOf<Name> & {
  query?: [QueryOf<Name>] extends [never] ? string : Partial<QueryOf<Name>>;
  body?: [BodyOf<Name>] extends [never] ? Uint8Array : BodyOf<Name>;
};

/** The path and the request that a row of the route table describes. */
export function requestFor(name: RouteName, given: Record<string, unknown> = {}): [path: string, call: Call] {
  const row: Route = ROUTES[name];
  const [method = '', template = ''] = row.route.split(' /');
  const { query = '', body } = given;
  const pairs = Object.entries(query as object).filter(([, value]) => value !== undefined);
  const search = typeof query === 'string' ? query : String(new URLSearchParams(pairs));
  const path = template.replace(/\{(\w+)\}/g, (_, part: string) => String(given[part])) + (search && `?${search}`);
  if (!row.body) return [path, { method }];
  const isJson = 'schema' in row.body;
  const headers = { 'content-type': isJson ? 'application/json' : 'application/octet-stream' };
  return [path, { method, headers, body: isJson ? JSON.stringify(body) : (body as Uint8Array) }];
}
