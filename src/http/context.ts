import type { Context } from 'hono';
import type { Requester } from '../core/requester.ts';
import type { Pair } from '../url/query.ts';
import type { Answer } from './headers.ts';

export interface Env {
  /** Supplied by whoever received the request. Each is optional. */
  Bindings: {
    address?: string | undefined;
    /** Aborts when the connection closes. By default, the request's own signal. */
    closed?: AbortSignal;
    /** Offers the hit path an answer that it may repeat for this URL, until a record changes or `lifeMs` pass. */
    remember?: (answer: Answer, lifeMs?: number) => void;
    /** Hands the picture's bytes to the server, which writes them itself in order to detect slow readers. */
    sending?: (bytes: Buffer, headers: Record<string, string>) => void;
  };
  Variables: {
    requester: Requester;
    outcome?: string;
    /** The parameters of the request's preset, so that a fallback picture has its size too. */
    presetPairs?: Pair[] | undefined;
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
