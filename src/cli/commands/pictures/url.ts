import { serverUrl } from '../../../api/client/server-url.ts';
import { clientSettings } from '../../../config/client-settings.ts';
import { UserError } from '../../../core/user-error.ts';
import { buildImageQuery } from '../../../url/build.ts';
import { keyOf } from '../../../url/recipe.ts';
import { sign, signText } from '../../../url/sign.ts';
import { type PictureOptions, parsePictureArguments } from '../../picture-arguments.ts';
import { print, printJson } from '../../terminal/output.ts';
import type { Flags } from '../declare.ts';

const SECONDS: Record<string, number> = { s: 1, m: 60, h: 3600, d: 86_400, w: 604_800 };
const ZONED_TIME = /^(\d{4}-\d\d-\d\d)(T\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:\d\d))?$/;

/** Returns Unix seconds. A time without a zone is refused, since the server's zone may differ. */
function expiry(text: string): number {
  const [, amount, unit = ''] = /^(\d{1,6}) ?([smhdw])$/.exec(text) ?? [];
  const day = ZONED_TIME.exec(text)?.[1];
  const isValidDay = day && new Date(day).toJSON()?.startsWith(day);
  const ms = amount
    ? Date.now() + Number(amount) * (SECONDS[unit] ?? 0) * 1000
    : isValidDay
      ? Date.parse(text)
      : Number.NaN;
  if (Number.isNaN(ms))
    throw new UserError('--expires must be a span (30m, 12h, 7d), a UTC day (2030-01-31) or 2030-01-31T12:00+01:00.');
  if (ms <= Date.now()) throw new UserError('--expires is not in the future.');
  return Math.ceil(ms / 1000);
}

export function url(words: string[], options: Flags & PictureOptions & { expires?: string }): void {
  const { root, request, route, fallback } = parsePictureArguments(words, options);
  const secret = clientSettings().SIGNING_SECRET?.[0];
  const exp = options.expires === undefined ? undefined : expiry(options.expires.trim());
  if (exp && !secret) throw new UserError('Only a signature expires. Set SIGNING_SECRET, or leave out --expires.');
  const key = keyOf(request.recipe);
  const tsig = secret && signText(secret, key, request.rendition);
  const signed = secret ? { ...request, sig: sign(secret, key, exp), exp: exp?.toString(), tsig } : request;
  const base = options.server === undefined ? `${root}/` : serverUrl(options.server).href;
  const link = `${base}${route}?${buildImageQuery(signed)}${fallback ? '&fallback=true' : ''}`;
  const expiresAt = exp ? new Date(exp * 1000).toISOString() : null;
  if (options.json) printJson({ url: link, key, signed: Boolean(secret), expiresAt });
  else print(link);
}
