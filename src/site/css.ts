import { TokenType, tokenizer } from '@csstools/css-tokenizer';
import type { Mention } from './mention.ts';

const TAKES_QUOTED_URL = /^(url|(-webkit-)?image-set)$/i;

/** The URLs of a stylesheet, or of a `style` attribute. */
export function mentionsInCss(css: string): Mention[] {
  const mentions: Mention[] = [];
  if (!/[(@]/.test(css)) return mentions;
  const tokens = tokenizer({ css });
  const functions: string[] = [];
  let isImport = false;
  const add = (url: string, start: number, end: number, isMalformed = false): void => {
    mentions.push({ role: isMalformed ? 'malformed' : isImport ? 'stylesheet' : 'picture', url, start, end });
    isImport = false;
  };
  for (let token = tokens.nextToken(); token[0] !== TokenType.EOF; token = tokens.nextToken()) {
    const [, written, first, last] = token;
    if (token[0] === TokenType.AtKeyword) isImport = token[4].value.toLowerCase() === 'import';
    else if (token[0] === TokenType.Semicolon) isImport = false;
    else if (token[0] === TokenType.Function) functions.push(token[4].value);
    else if (token[0] === TokenType.OpenParen) functions.push('');
    else if (token[0] === TokenType.CloseParen) functions.pop();
    else if (token[0] === TokenType.String) {
      if (isImport || TAKES_QUOTED_URL.test(functions.at(-1) ?? '')) add(token[4].value, first + 1, last);
    } else if (token[0] === TokenType.URL || token[0] === TokenType.BadURL) {
      const inside = written.slice(written.indexOf('(') + 1).trimStart();
      const start = last + 1 - inside.length;
      const url = inside.replace(/\)$/, '').trimEnd();
      add(token[0] === TokenType.URL ? token[4].value : url, start, start + url.length, token[0] === TokenType.BadURL);
    }
  }
  return mentions;
}
