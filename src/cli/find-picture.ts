import type { Api } from '../api/client/api.ts';
import { isLoopback } from '../api/client/server-url.ts';
import { hasCode, MagicimgError } from '../core/errors.ts';
import { isUrl } from '../core/not-a-prompt.ts';
import { UserError } from '../core/user-error.ts';
import { type ImageRecord, PLACEHOLDER } from '../records/record.ts';
import { parsePairs, withoutUnreadable } from '../url/parse.ts';
import { keyOf, recipeEntries, SHA256_HEX } from '../url/recipe.ts';
import type { ConnectOptions } from './connect.ts';
import { readUrl } from './picture-arguments.ts';
import { tell } from './terminal/output.ts';

/** An image key with its record, if it has a readable one. */
export interface Found {
  key: string;
  record?: ImageRecord | undefined;
  /** Why there is no record. */
  error?: MagicimgError;
}

/** Whether text could be the first 8 or more digits of an image key. It may also be a word or a folder's name. */
export function isShortKey(text: string): boolean {
  return /^[0-9a-f]{8,63}$/i.test(text.trim());
}

export function namesPicture(text: string): boolean {
  return SHA256_HEX.test(text.trim().toLowerCase()) || isShortKey(text) || isUrl(text);
}

/** The server that a URL's root names, unless that is this machine or the one in use. */
export function otherServer(api: Api, root: string): string | undefined {
  const whole = /^(\/\/)?[\w-]+(\.[\w-]+)+(:\d+)?(\/|$)/.test(root) ? `https://${root.replace(/^\/\//, '')}` : root;
  if (!/^https?:/i.test(whole) || !URL.canParse(whole)) return undefined;
  const url = new URL(whole);
  return isLoopback(url) || (URL.canParse(api.name) && new URL(api.name).host === url.host) ? undefined : whole;
}

/** A pasted URL never chooses the server: the admin token goes only where `--server` says. */
export function noteOtherServer(api: Api, root: string, { server }: ConnectOptions): void {
  const other = otherServer(api, root);
  if (server === undefined && other)
    tell(`This uses the store in ${api.name}. For the URL's own server, add --server ${other}`);
}

/** The one key that starts with these digits, if there is any. Throws if there are several. */
export async function completeKey(api: Api, typed: string): Promise<string | undefined> {
  const start = typed.trim().toLowerCase();
  const keys = new Set<string>();
  for await (const { images, damaged } of api.pages('listRecords', { limit: 200, key: start })) {
    // An older server ignores `key`, and lists every picture.
    for (const key of [...images.map((record) => record.key), ...damaged]) if (key.startsWith(start)) keys.add(key);
    if (keys.size > 1)
      throw new UserError(`Several keys start with ${start}. Give more digits:\n${[...keys].slice(0, 10).join('\n')}`);
  }
  return [...keys][0];
}

export async function lookUp(api: Api, key: string): Promise<Found> {
  try {
    return { key, record: await api.call('getRecord', { key }) };
  } catch (error) {
    if (error instanceof MagicimgError && hasCode(error, 'not_found', 'store_damaged')) return { key, error };
    throw error;
  }
}

async function byDigest(api: Api, digest: string): Promise<Found> {
  const key = (await api.request(`images/${digest}`)).headers.get('x-image-key');
  if (!key) throw new UserError('That is an upload, which has no key or versions.');
  return lookUp(api, key);
}

/** The picture that a key or a URL names. */
export async function findPicture(api: Api, text: string, options: ConnectOptions): Promise<Found> {
  if (!namesPicture(text))
    throw new UserError(
      `"${text}" is neither a key (8 to 64 hex digits) nor a picture's URL. \`magicimg list\` shows keys.`,
    );
  if (isShortKey(text)) {
    const key = await completeKey(api, text);
    if (key) return lookUp(api, key);
    throw new UserError(`No key in ${api.name} starts with ${text.trim()}. \`magicimg list\` shows keys.`);
  }
  if (!isUrl(text)) return lookUp(api, text.trim().toLowerCase());
  const [, place = '', digest] = /^([^?]*)\/images\/([0-9a-f]{64})\b/i.exec(text.trim()) ?? [];
  const { root, pairs } = digest ? { root: place, pairs: [] } : readUrl(text);
  noteOtherServer(api, root, options);
  if (digest) return byDigest(api, digest);
  const { recipe } = parsePairs(withoutUnreadable(pairs));
  const found = await lookUp(api, keyOf(recipe));
  if (found.error?.code !== 'not_found') return found;
  // Offline, the URL shows a placeholder, which has a key of its own.
  const placeholder = await lookUp(api, keyOf({ ...recipe, model: PLACEHOLDER }));
  return placeholder.record && (await api.call('listModels')).offline ? placeholder : found;
}

export async function findRecord(api: Api, text: string, options: ConnectOptions): Promise<ImageRecord> {
  const { record, error } = await findPicture(api, text, options);
  if (!record) throw error;
  return record;
}

/** The prompt in quotes, cut to fit a line. */
export function titleOf({ recipe }: Pick<ImageRecord, 'recipe'>, maxLength = 60): string {
  const characters = [...recipe.prompt];
  const prompt = `"${characters.length > maxLength ? `${characters.slice(0, maxLength - 1).join('')}…` : recipe.prompt}"`;
  // Several pictures may share a prompt, and the rest of the recipe tells them apart.
  const rest = recipeEntries({
    ...recipe,
    ref: recipe.ref.map((digest) => digest.slice(0, 8)),
    mask: recipe.mask?.slice(0, 8),
  })
    .filter(([name]) => name !== 'prompt')
    .map(([name, value]) => `${name}=${value}`);
  return [prompt, ...rest].join(' ');
}
