import { percentDecode } from './decode.ts';

/** The name is in lower case. A bare name has no value. */
export type Pair = [name: string, value: string | undefined];

const HTML_ESCAPES = /^(?:amp(?:;|%3b))+/i;
// Bare words that are never part of a prompt. Never add one: it would change the prompt, and so the key, of some URL.
const NEVER_PROMPT = /^(?:\d*|amp|transparent|fallback)$/i;

function decode(text: string): string {
  return percentDecode(text.includes('+') ? text.replaceAll('+', ' ') : text);
}

interface Piece {
  /** Decoded, and otherwise as it was written. */
  name: string;
  value: string | undefined;
  /** A bare word, which after a prompt is more of that prompt, as in `prompt=salt&pepper`. */
  continuesPrompt: boolean;
  isPrompt: boolean;
  isAdded: boolean;
}

function readPiece(escaped: string): Piece {
  const text = escaped.replace(HTML_ESCAPES, '');
  const equals = text.indexOf('=');
  const name = decode(equals < 0 ? text : text.slice(0, equals));
  const value = equals < 0 ? undefined : decode(text.slice(equals + 1));
  const continuesPrompt = equals < 0 && !NEVER_PROMPT.test(name);
  return { name, value, continuesPrompt, isPrompt: equals >= 0 && fold(name) === 'prompt', isAdded: false };
}

function fold(name: string): string {
  return name.trim().toLowerCase();
}

/** Splits a query, without its `?`, tolerating HTML escapes and a bare `&` in the prompt. Duplicates are listed once. */
export function splitQuery(query: string): Pair[] {
  const pairs: Pair[] = [];
  const pieces = new Map<string, Piece>();
  let openPrompt: Pair | undefined;
  for (const escaped of query.split(/&+/)) {
    let piece = pieces.get(escaped);
    if (!piece) {
      piece = readPiece(escaped);
      pieces.set(escaped, piece);
    }
    if (openPrompt && piece.continuesPrompt) {
      openPrompt[1] += `&${piece.name}`;
      continue;
    }
    // A repeated prompt is kept, since the bare words that follow it may differ.
    if (!piece.isAdded || piece.isPrompt) pairs.push([fold(piece.name), piece.value]);
    piece.isAdded = true;
    if (piece.value !== undefined) openPrompt = piece.isPrompt ? pairs.at(-1) : undefined;
  }
  return pairs;
}
