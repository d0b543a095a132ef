/** Characters that Unicode does not decompose, with what people type for them. */
const PLAIN: Record<string, string> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ð: 'd',
  þ: 'th',
  ħ: 'h',
  ı: 'i',
  ς: 'σ',
  '‘': "'",
  '’': "'",
  '“': '"',
  '”': '"',
  '‐': '-',
  '–': '-',
  '—': '-',
};
const SPECIAL = new RegExp(`[${Object.keys(PLAIN).join('')}]`, 'g');

/**
 * Accents, the optional vowel points of Hebrew and Arabic, and emoji variation selectors.
 * Other marks stay: in Japanese, Thai or Hindi they make a different word.
 */
const OPTIONAL_MARKS = /[\u0300-\u036f]|[\u05b0-\u05bc]|[\u064b-\u0652]|[\ufe00-\ufe0f]/g;

/** The form in which a search compares text: without case, accents, ligatures or typographic punctuation. */
export function foldForSearch(text: string): string {
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(OPTIONAL_MARKS, '')
    .replace(SPECIAL, (character) => PLAIN[character] ?? character)
    .normalize('NFC');
}
