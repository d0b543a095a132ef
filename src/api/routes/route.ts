import type { z } from 'zod';
import type { ErrorCode } from '../../core/errors.ts';
import { SHA256_HEX } from '../../url/recipe.ts';

export type Json = Record<string, unknown>;
export type JsonBody<Schema = z.ZodType> = { description: string; schema: Schema };
type OtherBody = { description: string; content: Json };

/** One row of the route table. Its name in the table is its OpenAPI `operationId`. */
export interface Route {
  route: `${string} /${string}`;
  /** The router's pattern, for a handler that parses the path itself. */
  pattern?: string;
  summary: string;
  description?: string;
  /** Validated before the handler runs, as are a JSON `body` and a `{key}` or `{digest}` in the path. */
  query?: z.ZodObject;
  body?: JsonBody | OtherBody;
  /** The JSON of a 200. Any other success is described in `responses`, in OpenAPI's form. */
  answer?: JsonBody;
  responses?: Json;
  /** OpenAPI parameters that the handler reads itself. */
  parameters?: Json[];
  /** In addition to those of the route's group. */
  errors?: ErrorCode[];
}

export type Routes = Record<string, Route>;

export const TEXT = { type: 'string' };
export const HASH = { type: 'string', pattern: SHA256_HEX.source };
export const SPENDING_ERRORS: ErrorCode[] = [
  'budget_exhausted',
  'moderated',
  'provider_failed',
  'still_generating',
  'store_full',
];

export const MAX_COST = {
  name: 'X-Max-Cost-Usd',
  in: 'header',
  description: 'The most that this request may spend, in dollars. Past it, the answer is 402.',
  schema: { type: 'number', minimum: 0 },
};

export function json<Schema extends z.ZodType>(description: string, schema: Schema): JsonBody<Schema> {
  return { description, schema };
}

/** A body that is not JSON. */
export function bytes(description: string, ...types: string[]): OtherBody {
  return { description, content: Object.fromEntries(types.map((type) => [type, {}])) };
}

export function header(description: string, required = false, schema: Json = TEXT): Json {
  return { description, required, schema };
}
