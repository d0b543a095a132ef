import type { Api } from '../api/client/api.ts';
import { buildImageQuery } from '../url/build.ts';
import { sign, signText } from '../url/sign.ts';
import type { Picture } from './picture.ts';
import type { Place } from './site.ts';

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

/** The same for the URL's text, which needs `tsig` even where the picture is stored. */
export async function textFault(
  api: Api,
  picture: Picture,
  place: Place,
  secrets: string[],
): Promise<string | undefined> {
  const { key, recipe } = picture;
  const { preset, text, tsig } = place;
  if (!recipe || !preset || !text) return undefined;
  const rendition = { fit: 'cover', format: 'auto', preset, text } as const;
  const valid = usable(secrets, picture).map((secret) => signText(secret, key, rendition));
  if (tsig && valid.includes(tsig)) return undefined;
  // Only the server knows whether the preset has a text slot.
  const info = await api.call('getInfo', { query: buildImageQuery({ recipe, rendition }) });
  if (info.ignored?.some(({ name }) => name === 'text')) return undefined;
  if (!tsig) return 'tsig is missing';
  const isWrong = info.tsig ? info.tsig !== tsig : valid.length > 0;
  return isWrong ? 'tsig does not match its text, preset and recipe' : undefined;
}
