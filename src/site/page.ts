import { isUtf8 } from 'node:buffer';
import { MB } from '../core/limits.ts';
import { encodingOf } from '../core/text-file.ts';
import { mentionsInCss } from './css.ts';
import { mentionsInHtml } from './html.ts';
import { mentionsInMarkdown } from './markdown.ts';
import type { Mention } from './mention.ts';

const READERS = { html: mentionsInHtml, css: mentionsInCss, markdown: mentionsInMarkdown };

export type Language = keyof typeof READERS;

/** Markdown takes far more memory to parse. */
export const MAX_BYTES: Record<Language, number> = { html: 16 * MB, css: 16 * MB, markdown: MB };

export function languageOf(name: string): Language | undefined {
  if (/\.(html?|xhtml)$/i.test(name)) return 'html';
  if (/\.css$/i.test(name)) return 'css';
  return /\.(md|markdown)$/i.test(name) ? 'markdown' : undefined;
}

/** A parsed file of a site. */
export interface Page {
  /** Its path or URL, for messages. */
  file: string;
  address: URL;
  /** What its relative URLs start from. */
  base: URL;
  text: string;
  mentions: (Mention & { line: number })[];
  /** The inverse of the decoding that gave `text`, byte for byte. */
  encode(text: string): Buffer;
}

/** Any encoding but UTF-8 and UTF-16 is read as Latin-1, which keeps every byte. */
export function decode(bytes: Buffer): Pick<Page, 'text' | 'encode'> & { isLegacy?: boolean } {
  const encoding = bytes.length % 2 === 0 ? encodingOf(bytes) : 'utf-8';
  if (encoding !== 'utf-8') {
    const swap = (buffer: Buffer): Buffer => (encoding === 'utf-16be' ? Buffer.from(buffer).swap16() : buffer);
    return { text: swap(bytes).toString('utf16le'), encode: (text) => swap(Buffer.from(text, 'utf16le')) };
  }
  const name = isUtf8(bytes) ? 'utf8' : 'latin1';
  return { text: bytes.toString(name), encode: (text) => Buffer.from(text, name), isLegacy: name === 'latin1' };
}

export function parsePage(file: string, address: URL, language: Language, bytes: Buffer): Page {
  const { text, encode, isLegacy } = decode(bytes);
  const lineBreak = /\r\n?|\n/g;
  let line = 1;
  let next = lineBreak.exec(text);
  const mentions = READERS[language](text).map((mention) => {
    for (; next && next.index < mention.start; next = lineBreak.exec(text)) line++;
    // A browser sends such a page's own bytes in a query.
    const url = isLegacy
      ? mention.url.replace(/[\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`)
      : mention.url;
    return { ...mention, url, line };
  });
  const base = URL.parse(mentions.find(({ role }) => role === 'base')?.url ?? '', address.href) ?? address;
  return { file, address, base, text, mentions, encode };
}
