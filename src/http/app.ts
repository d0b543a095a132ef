import { randomUUID } from 'node:crypto';
import { Hono } from 'hono';
import { compress } from 'hono/compress';
import { etag } from 'hono/etag';
import { routePath } from 'hono/route';
import { MagicimgError } from '../core/errors.ts';
import { FairLimit } from '../core/fair-limit.ts';
import { HungUp } from '../core/requester.ts';
import { Access, type AccessParts } from './access.ts';
import { type AdminParts, adminHandlers } from './admin.ts';
import type { Env, RequestContext } from './context.ts';
import { playgroundHandlers, redirectToPlayground } from './demo.ts';
import { failure } from './failure.ts';
import { PUBLIC_HEADERS } from './headers.ts';
import { type PictureParts, pictureHandlers } from './pictures.ts';
import { addRoutes } from './router.ts';
import { type StatusParts, statusHandlers } from './status.ts';
import { type TextParts, textHandlers } from './texts.ts';
import { type WantedParts, wantedHandlers } from './wanted.ts';

export type AppParts = AccessParts & PictureParts & StatusParts & AdminParts & WantedParts & TextParts;

const MAX_OPEN_REQUESTS = 4096;
const OUTSIDE_BASE_PATH = '/ outside';

/** The path below `basePath`. It stays encoded: it may hold a prompt, which is decoded once, by our own rules. */
function pathBelow(basePath: string, url: string): string {
  const path = /^[^/]*\/\/[^/]*([^?#]*)/.exec(url)?.[1] ?? '';
  return `${path}/`.startsWith(`${basePath}/`) ? path.slice(basePath.length) || '/' : OUTSIDE_BASE_PATH;
}

function levelOf(c: RequestContext, outcome: string): 'error' | 'warn' | 'info' | 'debug' {
  if (outcome === 'hung_up') return 'debug';
  if (c.res.status >= 500 && outcome !== 'still_generating') return 'error';
  // A browser asks for this by itself whenever a picture is opened in a tab.
  if (c.req.path === '/favicon.ico') return 'debug';
  if (c.res.status >= 400) return 'warn';
  return outcome === 'miss' || outcome === 'pending' || !['GET', 'HEAD', 'OPTIONS'].includes(c.req.method)
    ? 'info'
    : 'debug';
}

/** `mountedAt` is given in a host's server: empty, or a path that starts with a slash and does not end with one. */
export function createApp(parts: AppParts, mountedAt?: string): Hono<Env> {
  const basePath = mountedAt ?? '';
  const { log, metrics } = parts;
  const app = new Hono<Env>({ getPath: ({ url }) => pathBelow(basePath, url) });
  const access = new Access(parts);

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

  app.all(OUTSIDE_BASE_PATH, (c) => c.notFound());
  app.options('*', (c) =>
    c.body(null, 204, {
      ...PUBLIC_HEADERS,
      'Access-Control-Allow-Methods': 'GET, HEAD',
      'Access-Control-Allow-Headers': '*',
      'Access-Control-Max-Age': '86400',
    }),
  );
  app.get('/demo/', redirectToPlayground);
  for (const path of ['/demo/*', '/embed.js']) {
    // A host compresses by itself, and Next.js would remove our Content-Encoding and send the bytes as they are.
    if (mountedAt === undefined) app.use(path, compress());
    app.use(path, etag());
  }
  const handlers = { ...pictureHandlers(parts, access), ...statusHandlers(parts, access), ...adminHandlers(parts) };
  addRoutes(app, { ...handlers, ...wantedHandlers(parts), ...textHandlers(parts), ...playgroundHandlers }, access);

  const noSuchRoute = `There is no such route. Pictures are at ${basePath}/image?prompt=a+fox+in+snow.`;
  app.notFound((c) => failure(new MagicimgError('not_found', noSuchRoute), c));
  app.onError(failure);
  return app;
}
