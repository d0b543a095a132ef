import { percentDecode } from './decode.ts';

/** The name is in lower case. A bare name has no value. */
export type Pair = [name: string, value: string | undefined];

const HTML_ESCAPES = /^(?:amp(?:;|%3b))+/i;
// Part of the key format: one more word here would change the prompt, and so the picture, of some URL.
const NEVER_PROMPT = /^(?:\d*|amp|transparent|fallback)$/i;

function decode(text: string): string {
  return percentDecode(text.replaceAll('+', ' '));
}

/** Splits a query, without its `?`, as people and proxies write it. */
export function splitQuery(query: string): Pair[] {
  const pairs: Pair[] = [];
  let openPrompt: Pair | undefined;
  for (const escaped of query.split('&')) {
    const piece = escaped.replace(HTML_ESCAPES, '');
    const equals = piece.indexOf('=');
    const name = decode(equals < 0 ? piece : piece.slice(0, equals));
    if (equals < 0 && openPrompt && !NEVER_PROMPT.test(name)) {
      openPrompt[1] += `&${name}`;
      continue;
    }
    const pair: Pair = [name.trim().toLowerCase(), equals < 0 ? undefined : decode(piece.slice(equals + 1))];
    pairs.push(pair);
    if (equals >= 0) openPrompt = pair[0] === 'prompt' ? pair : undefined;
  }
  return pairs;
}
