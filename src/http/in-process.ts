import { setTimeout as sleep } from 'node:timers/promises';
import type { Hono } from 'hono';
import type { Settings } from '../config/settings.ts';
import { busy } from '../core/errors.ts';
import { UserError } from '../core/user-error.ts';
import type { Lifecycle } from '../pictures/lifecycle.ts';
import type { Env } from './context.ts';
import { errorBody } from './failure.ts';

interface Parts {
  settings: Settings;
  app: Hono<Env>;
  lifecycle: Lifecycle;
  close(): Promise<boolean>;
}

export interface InProcess {
  fetch(request: Request, options?: { clientAddress?: string | undefined }): Promise<Response>;
  close(): Promise<void>;
}

const LONGEST_WAIT_MS = 240_000;

/** The app without a listener, for a host's server or a command. `close` waits for the requests in flight. */
export function inProcess({ settings, app, lifecycle, close }: Parts): InProcess {
  const unanswered = new Set<Promise<Response>>();
  let closing: Promise<void> | undefined;

  async function finish(): Promise<void> {
    lifecycle.beginShutdown();
    // A request that has not started its generation yet would otherwise buy after the store had closed.
    await Promise.race([Promise.allSettled(unanswered), sleep(LONGEST_WAIT_MS, undefined, { ref: false })]);
    if (!(await close()))
      throw new UserError(`A paid picture could not be stored in ${settings.CACHE_DIR}. Free some space.`);
  }

  return {
    async fetch(request, options) {
      if (closing) {
        const headers = { 'Cache-Control': 'no-store', 'Retry-After': '5' };
        return Response.json(errorBody(busy('The server is stopping. Try again shortly.')), { status: 503, headers });
      }
      const response = Promise.resolve(app.fetch(request, { address: options?.clientAddress }));
      unanswered.add(response);
      return response.finally(() => unanswered.delete(response));
    },
    close() {
      closing ??= finish();
      return closing;
    },
  };
}
