import type { Context } from 'hono';
import type { Requester } from '../core/requester.ts';
import type { Answer } from './headers.ts';

export interface Env {
  /** From the server. A request made in-process has none of it. */
  Bindings: {
    address?: string | undefined;
    /** Aborts when the connection closes. Without it, the request's own signal tells. */
    closed?: AbortSignal;
    /** Offers the short path an answer that it may repeat for this URL, until a record changes or `lifeMs` pass. */
    remember?: (answer: Answer, lifeMs?: number) => void;
    /** Hands over the picture's bytes, which the server then writes itself, watching for a client that does not read. */
    sending?: (bytes: Buffer) => void;
  };
  Variables: {
    requester: Requester;
    outcome?: string;
    /** Fields for this request's line in the log. */
    logged?: Record<string, unknown>;
  };
}

export type RequestContext = Context<Env>;

/** The query as it was sent, without its `?`. */
export function rawQuery(c: RequestContext): string {
  const start = c.req.url.indexOf('?');
  return start < 0 ? '' : c.req.url.slice(start + 1);
}
