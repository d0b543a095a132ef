import { randomUUID } from 'node:crypto';
import { Hono } from 'hono';
import { routePath } from 'hono/route';
import type { Service } from '../compose.ts';
import { MagicimgError } from '../core/errors.ts';
import { FairLimit } from '../core/fair-limit.ts';
import { HungUp } from '../core/requester.ts';
import { Access } from './access.ts';
import { adminRoutes } from './admin.ts';
import type { Env, RequestContext } from './context.ts';
import { demoRoutes } from './demo.ts';
import { factRoutes } from './facts.ts';
import { failure } from './failure.ts';
import { PUBLIC_HEADERS } from './headers.ts';
import { openApiRoute } from './openapi.ts';
import { pictureRoutes } from './pictures.ts';
import { transferRoutes } from './transfer.ts';

const MAX_OPEN_REQUESTS = 4096;

/** Undecoded: a path may hold a prompt, which is decoded once, and by our own rules. */
function getPath({ url }: Request): string {
  return /^[^/]*\/\/[^/]*([^?#]*)/.exec(url)?.[1] || '/';
}

function levelOf(c: RequestContext, outcome: string): 'error' | 'warn' | 'info' | 'debug' {
  if (outcome === 'hung_up') return 'debug';
  if (c.res.status >= 500 && outcome !== 'still_generating') return 'error';
  // A browser asks for this unbidden whenever a picture is opened in a tab.
  if (c.req.path === '/favicon.ico') return 'debug';
  if (c.res.status >= 400) return 'warn';
  return outcome === 'miss' || !['GET', 'HEAD', 'OPTIONS'].includes(c.req.method) ? 'info' : 'debug';
}

export function createApp(service: Service): Hono<Env> {
  const { log, metrics } = service;
  const app = new Hono<Env>({ getPath });
  const access = new Access(service);

  app.use(async (c, next) => {
    const started = performance.now();
    await next();
    const ms = performance.now() - started;
    const outcome = c.error instanceof HungUp ? 'hung_up' : (c.get('outcome') ?? 'ok');
    metrics.request(outcome, ms / 1000);
    const level = levelOf(c, outcome);
    if (level === 'debug' && !log.isLevelEnabled('debug')) return;
    const requestId = randomUUID();
    c.res.headers.set('X-Request-Id', requestId);
    // The route's pattern, never its path or query, which may hold a prompt.
    const route = `${c.req.method} ${routePath(c)}`;
    log[level]({ requestId, route, status: c.res.status, ms: Math.round(ms), ...c.get('logged') }, outcome);
  });

  const open = new FairLimit(MAX_OPEN_REQUESTS, 'Too many requests are waiting. Try again shortly.');
  app.use((c, next) =>
    open.during(access.requester(c), (requester) => {
      c.set('requester', requester);
      return next();
    }),
  );

  app.options('*', (c) =>
    c.body(null, 204, {
      ...PUBLIC_HEADERS,
      'Access-Control-Allow-Methods': 'GET, HEAD',
      'Access-Control-Allow-Headers': '*',
      'Access-Control-Max-Age': '86400',
    }),
  );
  pictureRoutes(app, service, access);
  factRoutes(app, service, access);
  adminRoutes(app, service, access);
  transferRoutes(app, service);
  demoRoutes(app);
  openApiRoute(app);

  app.notFound((c) =>
    failure(new MagicimgError('not_found', 'There is no such route. Pictures are at /image?prompt=a+fox+in+snow.'), c),
  );
  app.onError(failure);
  return app;
}
