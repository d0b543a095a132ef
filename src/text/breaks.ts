import { LineBreaker } from 'linebreak';

export const SOFT_HYPHEN = '\u00ad';

const WORDS = new Intl.Segmenter('und', { granularity: 'word' });
const DICTIONARY_SCRIPTS = ['Han', 'Hiragana', 'Katakana', 'Hangul', 'Thai', 'Lao', 'Khmer', 'Myanmar'];
const DICTIONARY_LETTER = new RegExp(
  `(?=[\\p{L}\\p{M}])[${DICTIONARY_SCRIPTS.map((name) => `\\p{Script_Extensions=${name}}`).join('')}]`,
  'u',
);

/** Where a line may end, in order. The last is the end of the text. */
export function breaksOf(text: string): number[] {
  const allowed = Array.from(new LineBreaker(text), ({ position }) => position);
  if (!DICTIONARY_LETTER.test(text)) return allowed;
  // Unicode's rules break Chinese inside words, and Thai nowhere. A headline reads better when words stay whole.
  const wordStarts = Array.from(WORDS.segment(text), ({ index }) => index);
  const betweenLetters = (at: number): boolean =>
    DICTIONARY_LETTER.test(text.charAt(at - 1)) && DICTIONARY_LETTER.test(text.charAt(at));
  const breaks = [...allowed.filter((at) => !betweenLetters(at)), ...wordStarts.filter(betweenLetters)];
  return breaks.sort((a, b) => a - b);
}

/** The width in ems of the line from one index of the text to another. */
export type Measure = (start: number, end: number) => number;

/** Fills each line in turn, which gives the fewest lines. Returns where they end. */
export function fill(breaks: number[], limit: number, measure: Measure): number[] {
  let start = 0;
  return breaks.filter((end, index) => {
    const next = breaks[index + 1];
    if (next !== undefined && measure(start, next) <= limit) return false;
    start = end;
    return true;
  });
}

/** How much a break after this text is to be avoided, on the scale of a line's unused share, squared. */
function penaltyAfter(text: string): number {
  if (/[.:!?–—。：！？؟।] ?$/.test(text)) return -0.14;
  if (/[,;，；、،] ?$/.test(text)) return -0.05;
  return text.endsWith(SOFT_HYPHEN) ? 0.1 : 0;
}

/** The ends of `count` lines that are as even as can be, with a liking for breaks after punctuation. */
export function balance(text: string, breaks: number[], count: number, limit: number, measure: Measure): number[] {
  type Way = { cost: number; ends: number[] };
  const penalties = breaks.map((end) => penaltyAfter(text.slice(Math.max(0, end - 2), end)));
  // The cheapest way to reach each break with the lines so far.
  let ways = new Map<number, Way>([[0, { cost: 0, ends: [] }]]);
  for (let line = 0; line < count; line++) {
    const longer = new Map<number, Way>();
    for (const [start, way] of ways) {
      for (let index = breaks.indexOf(start) + 1; index < breaks.length; index++) {
        const end = breaks[index] ?? start;
        const unused = 1 - measure(start, end) / limit;
        if (unused < 0) break;
        const cost = way.cost + unused ** 2 + (penalties[index] ?? 0);
        if (cost < (longer.get(end)?.cost ?? Number.POSITIVE_INFINITY))
          longer.set(end, { cost, ends: [...way.ends, end] });
      }
    }
    ways = longer;
  }
  return ways.get(text.length)?.ends ?? fill(breaks, limit, measure);
}
