import { readFile } from 'node:fs/promises';
import type { Font } from 'fontkit';
import { svg } from './svg.ts';

// Text becomes outlines here. The renderer never sees a character, so it needs no system font and no escaping.

const FONT_FILE = new URL('../../../assets/Literata-Medium.ttf', import.meta.url);
/** More than the smallest size fits on any page. */
const MAX_CHARACTERS = 400;
const UNREADABLE = 'Your picture goes here';
export const LEADING = 1.16;

let loading: Promise<Font> | undefined;

/** Loaded on first use, since a server with a provider never draws a placeholder. */
export function loadFont(): Promise<Font> {
  loading ??= import('fontkit').then(async ({ create }) => create(await readFile(FONT_FILE)) as Font);
  return loading;
}

/** What the font can show of a prompt. Words that it lacks become one ellipsis, and emoji are left out. */
export function legible(font: Font, prompt: string): string {
  const has = (text: string): boolean => [...text].every((sign) => font.hasGlyphForCodePoint(sign.codePointAt(0) ?? 0));
  const letters = (text: string): number => text.match(/[\p{L}\p{N}]/gu)?.length ?? 0;
  const start = [...prompt].slice(0, MAX_CHARACTERS).join('');
  const text = start
    .replace(/[\p{Cf}\p{Variation_Selector}]|(?<=\p{M}{2})\p{M}/gu, '')
    .replace(/./gsu, (sign) => {
      if (has(sign)) return sign;
      const plain = sign.normalize('NFKD').replace(/\p{M}/gu, '');
      return has(plain) ? plain : letters(sign) > 0 ? '…' : ' ';
    })
    .replace(/…[ …]*…/g, '…')
    .replace(/ +/g, ' ')
    .trim();
  if (/^[ …]*$/.test(text) || letters(text) * 3 < letters(start)) return UNREADABLE;
  return start === prompt ? text : `${text}…`;
}

/** In ems. */
export function widthOf(font: Font, text: string): number {
  return font.layout(text).advanceWidth / font.unitsPerEm;
}

function wrap(text: string, limit: number, measure: (text: string) => number): string[] {
  const lines = [''];
  let used = 0;
  for (const word of text.split(/(?<= )/)) {
    for (const piece of measure(word.trimEnd()) > limit ? [...word] : [word]) {
      if (used + measure(piece.trimEnd()) > limit) {
        lines.push('');
        used = 0;
      }
      lines[lines.length - 1] += piece;
      used += measure(piece);
    }
  }
  return lines.map((line) => line.trim());
}

/** The largest size at which the text fits, in even lines. What the smallest cannot hold is cut, with an ellipsis. */
export function fit(font: Font, text: string, width: number, height: number): { lines: string[]; size: number } {
  const widths = new Map<string, number>();
  const measure = (piece: string): number => {
    if (!widths.has(piece)) widths.set(piece, widthOf(font, piece));
    return widths.get(piece) ?? 0;
  };
  const longest = Math.max(...text.split(' ').map(measure));
  for (const size of [72, 62, 54, 48, 42, 37, 33, 29, 26, 24]) {
    const lines = wrap(text, width / size, measure);
    if (longest * size > width || lines.length * size * LEADING > height) continue;
    const even = [0.6, 0.7, 0.8, 0.9]
      .map((share) => wrap(text, Math.max(longest, (share * width) / size), measure))
      .find((narrower) => narrower.length === lines.length);
    return { lines: even ?? lines, size };
  }
  const size = 22;
  const all = wrap(text, width / size - measure('…'), measure);
  const lines = all.slice(0, Math.floor(height / (size * LEADING)));
  if (lines.length < all.length) lines.push(`${lines.pop()?.replace(/[,.;:…]+$/, '')}…`);
  return { lines, size };
}

export function outline(font: Font, text: string, size: number, tracking = 0): string {
  const { glyphs, positions } = font.layout(text);
  let pen = 0;
  const shapes = positions.map(({ xAdvance, xOffset, yOffset }, index) => {
    const shape = svg`<path transform="translate(${pen + xOffset} ${yOffset})" d="${glyphs[index]?.path.toSVG() ?? ''}"/>`;
    pen += xAdvance + tracking * font.unitsPerEm;
    return shape;
  });
  const scale = size / font.unitsPerEm;
  return `<g transform="scale(${scale} ${-scale})">${shapes.join('')}</g>`;
}
