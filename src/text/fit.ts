import { balance, breaksOf, fill, type Measure, SOFT_HYPHEN } from './breaks.ts';
import { ELLIPSIS, graphemesOf } from './characters.ts';
import { UNITS } from './font.ts';
import type { Line, Paragraph } from './paragraph.ts';

/** The space for a text and the font sizes that it may have, in pixels. */
export interface Room {
  width: number;
  height: number;
  largest: number;
  smallest: number;
  /** A long word shrinks the text down to this size, and is split from there on. By default, the smallest. */
  splitAt?: number;
}

/** Text that fits its room. Measures are in pixels, from the top of the first line's ink to the bottom of the last's. */
export interface Block {
  lines: (Line & { baseline: number })[];
  size: number;
  width: number;
  height: number;
}

const SIZE_STEP = 0.96;
const HYPHEN_EMS = 0.4;

/** The distance between baselines in ems. Tall scripts and stacked marks get more, so that lines never touch. */
function leadingOf({ text, above, below }: Line): number {
  return Math.max(/\p{Ideographic}/u.test(text) ? 1.28 : 1.16, above + below + 0.06);
}

function measureOf({ text, glyphs }: Line): Measure {
  const before = new Array<number>(text.length + 1).fill(0);
  for (const { cluster, xAdvance } of glyphs) before[cluster + 1] = (before[cluster + 1] ?? 0) + xAdvance / UNITS;
  for (let at = 1; at < before.length; at++) before[at] = (before[at] ?? 0) + (before[at - 1] ?? 0);
  return (start, end) => {
    const last = text[end - 1];
    return (before[last === ' ' ? end - 1 : end] ?? 0) - (before[start] ?? 0) + (last === SOFT_HYPHEN ? HYPHEN_EMS : 0);
  };
}

/** Adds a break after every character of a word that is too long for a line. */
function splitLongWords(text: string, breaks: number[], limit: number, measure: Measure): number[] {
  return breaks.flatMap((end, index) => {
    let at = breaks[index - 1] ?? 0;
    if (measure(at, end) <= limit) return end;
    const inside = graphemesOf(text.slice(at, end).trimEnd()).map(({ length }) => {
      at += length;
      return at;
    });
    return [...inside.slice(0, -1), end];
  });
}

function blockOf(unbroken: Paragraph, ends: number[], wanted: number, leading: number, room: Room): Block {
  const shown = unbroken.text.replaceAll(SOFT_HYPHEN, (hyphen, at) => (ends.includes(at + 1) ? '-' : hyphen));
  const paragraph = unbroken.edited(shown);
  const lines = ends.map((end, row) => paragraph.line(ends[row - 1] ?? 0, shown[end - 1] === ' ' ? end - 1 : end));
  const top = lines[0]?.above ?? 0;
  const width = Math.max(...lines.map((line) => line.width));
  const height = top + (lines.length - 1) * leading + (lines.at(-1)?.below ?? 0);
  // A line shaped alone can be a little wider than it measured as part of the whole text.
  const size = Math.min(wanted, room.width / width, room.height / height);
  return {
    lines: lines.map((line, row) => ({ ...line, baseline: (top + row * leading) * size })),
    size,
    width: width * size,
    height: height * size,
  };
}

/**
 * Sets a legible text at the largest size that fits, in even lines.
 * What the smallest size cannot hold is cut, with an ellipsis.
 */
export function fit(paragraph: Paragraph, room: Room): Block {
  const { text } = paragraph;
  const whole = paragraph.line();
  const [measure, leading, words] = [measureOf(whole), leadingOf(whole), breaksOf(text)];
  const longestWord = Math.max(...words.map((end, index) => measure(words[index - 1] ?? 0, end)));
  const linesAt = (size: number): number => Math.floor((room.height / size - whole.above - whole.below) / leading) + 1;
  const fits = (size: number): boolean => {
    const limit = room.width / size;
    if (longestWord > limit && size > (room.splitAt ?? 0)) return false;
    return fill(splitLongWords(text, words, limit, measure), limit, measure).length <= linesAt(size);
  };
  let size = room.largest;
  while (size > room.smallest && !fits(size)) size = Math.max(room.smallest, size * SIZE_STEP);

  const limit = room.width / size;
  const breaks = splitLongWords(text, words, limit, measure);
  const ends = fill(breaks, limit, measure);
  const most = Math.max(1, linesAt(size));
  if (ends.length <= most)
    return blockOf(paragraph, balance(text, breaks, ends.length, limit, measure), size, leading, room);

  const start = ends[most - 2] ?? 0;
  // The ellipsis takes up to an em.
  const end = breaks.findLast((at) => at > start && measure(start, at) <= limit - 1) ?? ends[most - 1];
  const cut = text.slice(0, start) + text.slice(start, end).replace(/[ ,.;:…\u00ad]+$/, '') + ELLIPSIS;
  return blockOf(paragraph.edited(cut), [...ends.slice(0, most - 1), cut.length], size, leading, room);
}
