import type { Font } from './font.ts';

export const ELLIPSIS = '…';

const GRAPHEMES = new Intl.Segmenter('und', { granularity: 'grapheme' });

/** What a reader sees as one character: a letter with its marks, or a whole emoji. */
export function graphemesOf(text: string): string[] {
  // The segmenter is slow, and these characters never combine.
  if (/^[ -\u02ff]*$/.test(text)) return [...text];
  return Array.from(GRAPHEMES.segment(text), ({ segment }) => segment);
}

function lettersIn(text: string): number {
  return text.match(/[\p{L}\p{N}]/gu)?.length ?? 0;
}

/**
 * What the fonts can show of a text. Letters that they lack become one ellipsis, and other signs, such as emoji, are
 * left out. The result is empty if under a third of the letters would remain.
 */
export function legible(fonts: Font[], text: string): string {
  const has = (grapheme: string): boolean => fonts.some((font) => font.has(grapheme));
  // No script stacks more than four marks on a letter, and more would run into the next line.
  const tidy = text.replace(/(?<=\p{M}{4})\p{M}/gu, '').replace(/[\p{Cc}\p{Zl}\p{Zp}]/gu, ' ');
  const shown = graphemesOf(tidy.normalize())
    .map((grapheme) => {
      if (has(grapheme)) return grapheme;
      if (/\p{Extended_Pictographic}/u.test(grapheme)) return ' ';
      const plain = grapheme.normalize('NFKD').replace(/\p{M}/gu, '');
      return graphemesOf(plain).every(has) ? plain : lettersIn(grapheme) > 0 ? ELLIPSIS : ' ';
    })
    .join('')
    .replace(/…[ …]*…/g, ELLIPSIS)
    .replace(/ +/g, ' ')
    .trim();
  return /^[\s…\p{DI}]*$/u.test(shown) || lettersIn(shown) * 3 < lettersIn(tidy) ? '' : shown;
}
