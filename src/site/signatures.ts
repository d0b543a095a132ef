import { sign } from '../url/sign.ts';
import type { Place } from './site.ts';
import type { Picture } from './states.ts';

/** This machine's secrets, unless the server's own signature shows that it has another. */
function usable(secrets: string[], { key, sig }: Picture): string[] {
  return !sig || secrets.some((secret) => sign(secret, key) === sig) ? secrets : [];
}

/** Why a server that demands signatures would not buy this URL's picture. What cannot be checked here passes. */
export function signatureFault(picture: Picture, { sig, exp }: Place, secrets: string[]): string | undefined {
  if (sig === undefined) return 'sig is missing';
  if (!/^[0-9a-f]{32}$/.test(sig)) return 'sig is not 32 hex digits';
  if (exp !== undefined && !/^\d{1,15}$/.test(exp)) return 'exp is not a time in Unix seconds';
  const expires = exp === undefined ? undefined : Number(exp);
  const valid = usable(secrets, picture).map((secret) => sign(secret, picture.key, expires));
  if (picture.sig && expires === undefined) valid.push(picture.sig);
  if (valid.length > 0 && !valid.includes(sig)) return 'sig does not match its recipe';
  return expires !== undefined && expires * 1000 < Date.now() ? 'its signature has expired' : undefined;
}
