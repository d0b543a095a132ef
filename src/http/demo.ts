import { readFile } from 'node:fs/promises';
import type { Context } from 'hono';
import type { PAGES } from '../api/routes/public.ts';
import { hasCode } from '../core/errors.ts';
import { readLink } from '../url/link.ts';
import { pollinationsPairs } from '../url/pollinations.ts';
import { splitQuery } from '../url/query.ts';
import { rawQuery } from './context.ts';
import { embedScript } from './embed.ts';
import type { Handlers } from './router.ts';

const PUBLIC = new URL('../../public/', import.meta.url);

/** A file of `public/`, or of a folder in it. */
const FILE_PATH = /^\/demo\/((?:[a-z-]{1,40}\/)?[a-z-]{1,40}\.(?:js|css|svg))$/;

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
export function redirectToPlayground(c: Context): Response {
  const { pathname, search } = new URL(c.req.url);
  // A base path without its final slash, such as `/img`, must be repeated in a relative URL.
  const base = pathname.endsWith('/') ? '' : `.${pathname.slice(pathname.lastIndexOf('/'))}/`;
  return c.redirect(`${c.req.path === '/' ? base : '../'}demo${search}`);
}

export const playgroundHandlers: Handlers<keyof typeof PAGES> = {
  getEmbedScript: embedScript,
  getHome: redirectToPlayground,
  getPlayground: (c) => send(c, 'index.html'),
  readPlaygroundLink: (c) => {
    const text = c.req.path.replace(/^\/demo\/link\/?/, '');
    return readLink(text ? pollinationsPairs(text, rawQuery(c)) : splitQuery(rawQuery(c)));
  },
  getPlaygroundFile: (c) => {
    const name = FILE_PATH.exec(c.req.path)?.[1];
    return name ? send(c, name) : c.notFound();
  },
};
