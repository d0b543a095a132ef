import { type ImageRequest, parameterNamed, parseFallback, parsePairs } from '../url/parse.ts';
import { pollinationsPairs } from '../url/pollinations.ts';
import { type Pair, splitQuery } from '../url/query.ts';
import { UserError } from './failure.ts';
import { PICTURE_FLAGS } from './picture-flags.ts';

export type PictureOptions = Partial<Record<(typeof PICTURE_FLAGS)[number], string | boolean | string[]>>;

interface Asked {
  root: string;
  request: ImageRequest;
  fallback: boolean;
}

/** Whether text is meant as a picture's URL, whole or from its path or query on. */
export function isUrl(text: string): boolean {
  return /^(https?:\/\/|\/(images?|prompt)\/|\S*[?&;]prompt=|prompt=)/i.test(text.trim());
}

/** What a picture's URL asks for, and the root of its server if it names one. */
export function readUrl(text: string): { root: string; pairs: Pair[] } {
  const [address = '', ...rest] = text.trim().replace(/#.*/s, '').split('?');
  const bare = rest.length === 0 && /(^|[&;])prompt=/i.test(address) && !/^(https?:)?\//i.test(address);
  if (bare) return { root: '', pairs: splitQuery(address) };
  const query = rest.join('?');
  const pairs = splitQuery(query);
  const [, plain] = /^(.*?)(?:(?:^|\/)(?:image|info)\/?)?$/is.exec(address) ?? [];
  if (pairs.some(([name]) => name === 'prompt')) return { root: plain ?? '', pairs };
  const [, root = '', prompt] = /^((?:https?:\/\/[^/]*)?.*?)\/(?:prompt|image)\/(.+)$/is.exec(address) ?? [];
  if (prompt) return { root, pairs: pollinationsPairs(prompt, query) };
  throw new UserError('That URL has no prompt. Put it in quotes, since a shell cuts it at the first &.');
}

/** A prompt or a picture's URL, with the flags laid over it. */
export function askedFor(words: string[], options: PictureOptions): Asked {
  const text = words.join(' ');
  const { root, pairs } = isUrl(text) ? readUrl(text) : { root: '', pairs: [['prompt', text]] as Pair[] };
  const flags = PICTURE_FLAGS.flatMap((name): Pair[] => (options[name] ? [[name, String(options[name])]] : []));
  const overridden = new Set(flags.map(([name]) => parameterNamed(name)));
  const request = parsePairs([...pairs.filter(([name]) => !overridden.has(parameterNamed(name))), ...flags]);
  return { root, request, fallback: parseFallback(pairs) !== undefined };
}
