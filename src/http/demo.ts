import { readFile } from 'node:fs/promises';
import type { Context, Hono } from 'hono';
import { compress } from 'hono/compress';
import { etag } from 'hono/etag';
import { hasCode } from '../core/errors.ts';
import type { Env } from './context.ts';

const PUBLIC = new URL('../../public/', import.meta.url);

/** Served from the installed packages, so that the page needs no build step and no CDN. */
const PACKAGES = new Map([
  ['preact.js', 'preact'],
  ['htm.js', 'htm'],
]);

const TYPES: Record<string, string> = {
  html: 'text/html; charset=utf-8',
  js: 'text/javascript; charset=utf-8',
  css: 'text/css; charset=utf-8',
  svg: 'image/svg+xml',
};

const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  // Uploads are fetched with the token, and shown as blobs.
  "img-src 'self' blob:",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

async function send(c: Context, name: string): Promise<Response> {
  const library = PACKAGES.get(name);
  try {
    return c.body(await readFile(new URL(library ? import.meta.resolve(library) : name, PUBLIC), 'utf8'), 200, {
      'Content-Type': TYPES[name.slice(name.indexOf('.') + 1)] ?? '',
      'Cache-Control': 'no-cache',
      'Content-Security-Policy': POLICY,
      // The page's address holds the prompt. `ALLOWED_REFERERS` needs only the host.
      'Referrer-Policy': 'origin',
      'X-Content-Type-Options': 'nosniff',
    });
  } catch (error) {
    if (hasCode(error, 'ENOENT')) return c.notFound();
    throw error;
  }
}

/** The page has one address, `demo`, so its relative URLs reach the API under any prefix. */
export function demoRoutes(app: Hono<Env>): void {
  const leadTo = (page: string) => (c: Context) => c.redirect(page + new URL(c.req.url).search);
  app
    .get('/', leadTo('demo'))
    .get('/demo/', leadTo('../demo'))
    .get('/demo', compress(), etag(), (c) => send(c, 'index.html'))
    .get('/demo/:file', compress(), etag(), (c) => {
      const file = c.req.param('file');
      return /^[a-z-]{1,40}\.(?:js|css|svg)$/.test(file) ? send(c, file) : c.notFound();
    });
}
