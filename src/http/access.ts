import { createHash, timingSafeEqual } from 'node:crypto';
import type { Logger } from 'pino';
import type { Settings } from '../config/settings.ts';
import { invalid, MagicimgError } from '../core/errors.ts';
import { toMicros } from '../core/money.ts';
import type { Requester } from '../core/requester.ts';
import type { GenerationRequest } from '../generation/generation.ts';
import { isOpen } from '../theme/apply-style.ts';
import type { CurrentTheme } from '../theme/current.ts';
import type { ImageRequest } from '../url/parse.ts';
import { sign, signText } from '../url/sign.ts';
import { clientOf } from './client-address.ts';
import type { RequestContext } from './context.ts';
import { ProxyWarnings } from './proxy-warnings.ts';

/** Compares hashes, so that timing reveals neither a secret's content nor its length. */
function isAmong(given: string, secrets: string[]): boolean {
  const hash = (text: string): Buffer => createHash('sha256').update(text).digest();
  return secrets.filter((secret) => timingSafeEqual(hash(given), hash(secret))).length > 0;
}

function hostOf(url: string | undefined): string | undefined {
  return url && URL.canParse(url) ? new URL(url).hostname.replace(/\.$/, '') : undefined;
}

/** The limit that a request sets on its own spending, in micro-dollars. */
export function maxMicrosOf(c: RequestContext): number | undefined {
  const dollars = c.req.header('x-max-cost-usd');
  if (dollars === undefined) return undefined;
  if (dollars === '' || !(Number(dollars) >= 0)) throw invalid('X-Max-Cost-Usd must be an amount such as 0.05.');
  return toMicros(Number(dollars));
}

export interface AccessParts {
  settings: Settings;
  theme: CurrentTheme;
  log: Logger;
  now: () => number;
}

/** Decides who may spend, and who is the operator. */
export class Access {
  readonly #parts: AccessParts;
  readonly #warnings: ProxyWarnings;

  constructor(parts: AccessParts) {
    this.#parts = parts;
    this.#warnings = new ProxyWarnings(parts.log, parts.settings);
  }

  isAdmin(c: RequestContext): boolean {
    const token = /^bearer +(\S+)$/i.exec(c.req.header('authorization') ?? '')?.[1];
    return token !== undefined && isAmong(token, this.#parts.settings.ADMIN_TOKEN ?? []);
  }

  requireAdmin(c: RequestContext): void {
    if (!this.#parts.settings.ADMIN_TOKEN)
      throw new MagicimgError('not_found', 'This route exists only where ADMIN_TOKEN is set.');
    if (!this.isAdmin(c))
      throw new MagicimgError('unauthorized', 'Send the header "Authorization: Bearer <ADMIN_TOKEN>".');
  }

  requester(c: RequestContext): Requester {
    const privileged = this.isAdmin(c);
    const { TRUSTED_PROXIES } = this.#parts.settings;
    const client = privileged ? 'operator' : clientOf(c.env?.address, c.req.header('x-forwarded-for'), TRUSTED_PROXIES);
    return { client, privileged, signal: c.env?.closed ?? c.req.raw.signal };
  }

  /** Throws unless this request may cause a miss. */
  permitMiss(
    c: RequestContext,
    key: string,
    request: ImageRequest,
  ): Pick<GenerationRequest, 'requester' | 'rateLimited' | 'maxMicros'> {
    const { settings, theme } = this.#parts;
    this.#warnings.checkPath(c);
    const permit = { requester: c.get('requester'), maxMicros: maxMicrosOf(c) };
    if (permit.requester.privileged) return permit;
    const open = isOpen(theme.current, request.recipe);
    if (settings.SIGNING_SECRET) {
      const fault = this.#signatureFault(settings.SIGNING_SECRET, key, request);
      if (!fault) return permit;
      const message = `This picture is not stored, and ${fault}. Sign the URL with the server's SIGNING_SECRET.`;
      if (!open) throw new MagicimgError('bad_signature', message);
    }
    if (settings.ALLOWED_REFERERS && !open) this.#checkReferer(settings.ALLOWED_REFERERS, c);
    this.#warnings.checkAddress(c, permit.requester.client);
    return { ...permit, rateLimited: true };
  }

  /**
   * An edit shows the kept part of its reference, and its mask in two tones. An upload is private, although its digest
   * is in public URLs. So this holds on an open server too.
   */
  permitMaskingUpload(c: RequestContext, key: string, request: ImageRequest): void {
    const secrets = this.#parts.settings.SIGNING_SECRET;
    const fault = secrets ? this.#signatureFault(secrets, key, request) : 'this server has no SIGNING_SECRET';
    if (!fault || this.isAdmin(c)) return;
    const message = `An edit makes an uploaded picture or mask public, so it needs a signature or the admin token, and ${fault}.`;
    throw new MagicimgError('bad_signature', message);
  }

  /** Throws unless this request may have its text drawn. Returns whether that is thanks to the admin token alone. */
  permitText(c: RequestContext, key: string, { rendition, tsig }: ImageRequest): boolean {
    const signatures = this.#parts.settings.SIGNING_SECRET?.flatMap((secret) => signText(secret, key, rendition) ?? []);
    if (!signatures || (tsig && isAmong(tsig, signatures))) return false;
    if (this.isAdmin(c)) return true;
    const cause = tsig ? 'does not match its text, preset and recipe' : 'is missing, or is not 32 hex digits';
    throw new MagicimgError(
      'bad_signature',
      `This URL has a text, and tsig ${cause}. Sign the URL with the server's SIGNING_SECRET.`,
    );
  }

  #signatureFault(secrets: string[], key: string, { sig, exp }: ImageRequest): string | undefined {
    if (sig === undefined) return 'sig is missing';
    if (!/^[0-9a-f]{32}$/.test(sig)) return 'sig is not 32 hex digits';
    if (exp !== undefined && !/^\d{1,15}$/.test(exp)) return 'exp is not a time in Unix seconds';
    const expires = exp === undefined ? undefined : Number(exp);
    const valid = secrets.map((secret) => sign(secret, key, expires));
    if (!isAmong(sig, valid)) return 'sig does not match its recipe';
    return expires !== undefined && expires * 1000 < this.#parts.now() ? 'its signature has expired' : undefined;
  }

  #checkReferer(allowed: string[], c: RequestContext): void {
    if (c.req.header('sec-fetch-site') === 'same-origin') return;
    // A missing referer is refused, because any page can leave it out.
    const site = hostOf(c.req.header('referer') ?? c.req.header('origin'));
    // Never X-Forwarded-Host: any page can send that header, and many proxies pass it on.
    const own = hostOf(c.req.url);
    const listed = (host: string): boolean =>
      host.startsWith('*.') ? Boolean(site?.endsWith(host.slice(1))) : host === site;
    if (site && (site === own || allowed.some(listed))) return;
    const cause = site
      ? 'the page that asks for it is not on a site in'
      : 'the request has no Referer to check against';
    throw new MagicimgError('bad_referer', `This picture is not stored, and ${cause} ALLOWED_REFERERS.`);
  }
}
