import type { ErrorBody } from '../api/schemas.ts';
import { ERRORS, MagicimgError } from '../core/errors.ts';
import { parseFallback } from '../url/parse.ts';
import { splitQuery } from '../url/query.ts';
import { type RequestContext, rawQuery } from './context.ts';
import { PUBLIC_HEADERS } from './headers.ts';

/** The picture for `fallback=true`. It contains no text from the request. */
function fallbackSvg({ width, height }: { width: number; height: number }, title: string): string {
  const size = Math.min(width / 16, height / 4).toFixed(1);
  return (
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">` +
    '<rect width="100%" height="100%" fill="#e7e5e4"/><text x="50%" y="50%" text-anchor="middle" ' +
    `dominant-baseline="middle" font-family="system-ui,sans-serif" font-size="${size}" fill="#57534e">${title}</text></svg>`
  );
}

export function errorBody({ code, message }: MagicimgError): ErrorBody {
  return { error: ERRORS[code][1], message, code };
}

/** The one place where an error becomes HTTP. */
export function failure(thrown: unknown, c: RequestContext): Response {
  const error =
    thrown instanceof MagicimgError
      ? thrown
      : new MagicimgError(
          'internal_error',
          "The server failed. Its log has the cause, under this response's X-Request-Id.",
        );
  const [status, title] = ERRORS[error.code];
  const cause = error === thrown ? error.cause : thrown;
  c.set('outcome', error.code);
  c.set('logged', { ...c.get('logged'), code: error.code, reason: error.message, err: cause });

  const headers: Record<string, string> = { ...PUBLIC_HEADERS, 'Cache-Control': 'no-store' };
  if (error.retryAfterSeconds !== undefined) headers['Retry-After'] = String(error.retryAfterSeconds);
  if (status === 401) headers['WWW-Authenticate'] = 'Bearer';
  const size = /^\/(images?|prompt|image\.\w+)(\/|$)/.test(c.req.path)
    ? parseFallback([...(c.get('presetPairs') ?? []), ...splitQuery(rawQuery(c))])
    : undefined;
  headers['Content-Type'] = size ? 'image/svg+xml' : 'application/json';
  return new Response(size ? fallbackSvg(size, title) : JSON.stringify(errorBody(error)), { status, headers });
}
