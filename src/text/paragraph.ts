import bidiJs, { type Bidi, type EmbeddingLevels } from 'bidi-js';
import { graphemesOf } from './characters.ts';
import { type Font, type Glyph, UNITS } from './font.ts';

// Its types describe an ES module, and Node loads its CommonJS build.
const bidi = (bidiJs as unknown as () => Bidi)();

/** HarfBuzz shapes one script at a time. These have rules of their own; all other scripts can share a run. */
const SHAPED_SCRIPTS = (
  'Latin Greek Cyrillic Arabic Hebrew Syriac Thaana Nko Mongolian Devanagari Bengali Gurmukhi Gujarati Oriya Tamil ' +
  'Telugu Kannada Malayalam Sinhala Thai Lao Tibetan Myanmar Khmer Hangul'
)
  .split(' ')
  .map((name) => new RegExp(`^\\p{Script=${name}}`, 'u'));
const ANY_SCRIPT = /^[\p{Script=Common}\p{Script=Inherited}]/u;

/** A stretch of text with one font, script and direction. An odd `level` runs from right to left. */
interface Run {
  start: number;
  end: number;
  font: Font;
  script: number | undefined;
  level: number;
}

/** One line of glyphs, from left to right. Its measures are in ems. */
export interface Line {
  text: string;
  glyphs: Glyph[];
  width: number;
  /** How far its ink reaches from the baseline. */
  above: number;
  below: number;
}

/** bidi-js reads UTF-16 units, and would take an emoji for two Latin letters. So it gets two units of the right class. */
function withoutSurrogates(text: string): string {
  const standIns: Record<string, string> = { L: 'a', R: '\u05d0', AL: '\u0627', EN: '0', AN: '\u0660', NSM: '\u0300' };
  return text.replace(/[^\0-\uffff]/gu, (character) =>
    (standIns[bidi.getBidiCharTypeName(character)] ?? '!').repeat(2),
  );
}

function runsOf(fonts: Font[], text: string, levels: Uint8Array): Run[] {
  const runs: Run[] = [];
  let start = 0;
  for (const grapheme of graphemesOf(text)) {
    const last = runs.at(-1);
    const [end, level] = [start + grapheme.length, levels[start] ?? 0];
    // A space or a joiner stays in the font of the word before it.
    const preferred = last && /^[ \p{DI}]+$/u.test(grapheme) ? [last.font, ...fonts] : fonts;
    const font = preferred.find((candidate) => candidate.has(grapheme));
    const script = ANY_SCRIPT.test(grapheme) ? undefined : SHAPED_SCRIPTS.findIndex((name) => name.test(grapheme));
    const sameScript = script === undefined || last?.script === undefined || last.script === script;
    if (last && last.end === start && last.font === font && last.level === level && sameScript)
      Object.assign(last, { end, script: last.script ?? script });
    else if (font) runs.push({ start, end, font, script, level });
    start = end;
  }
  return runs;
}

/** A text whose directions and fonts are settled, so that any part of it can be set as a line. */
export class Paragraph {
  readonly text: string;
  readonly #fonts: Font[];
  readonly #units: string;
  readonly #levels: EmbeddingLevels;
  readonly #runs: Run[];

  /** Each character is drawn by the first font that has it, and skipped if none does. */
  constructor(fonts: Font[], text: string) {
    this.text = text;
    this.#fonts = fonts;
    this.#units = withoutSurrogates(text);
    this.#levels = bidi.getEmbeddingLevels(this.#units);
    this.#runs = runsOf(fonts, text, this.#levels.levels);
  }

  /** The first letter decides, as with HTML's `dir="auto"`. */
  get rightToLeft(): boolean {
    return this.#levels.paragraphs[0]?.level === 1;
  }

  /** Another text in the same fonts. */
  edited(text: string): Paragraph {
    return text === this.text ? this : new Paragraph(this.#fonts, text);
  }

  line(start = 0, end = this.text.length): Line {
    const order = bidi.getReorderedIndices(this.#units, this.#levels, start, end - 1);
    // Letters must not join across the end of a line, so HarfBuzz sees this line alone.
    const text = this.text.slice(start, end);
    const glyphs = this.#runs
      .map((run) => ({ ...run, start: Math.max(run.start, start), end: Math.min(run.end, end) }))
      .filter((run) => run.start < run.end)
      .sort((a, b) => order.indexOf(a.start) - order.indexOf(b.start))
      .flatMap((run) => run.font.shape(text, run.start - start, run.end - start, run.level % 2 === 1));
    return {
      text,
      glyphs,
      width: glyphs.reduce((sum, { xAdvance }) => sum + xAdvance, 0) / UNITS,
      above: Math.max(0, ...glyphs.map(({ outline, yOffset }) => outline.above + yOffset)) / UNITS,
      below: Math.max(0, ...glyphs.map(({ outline, yOffset }) => outline.below - yOffset)) / UNITS,
    };
  }
}

/**
 * A line as SVG paths, starting at the origin on its baseline. `tracking` is extra space after each glyph, in ems.
 * The renderer never sees a character, so it needs no system font and nothing needs escaping.
 */
export function svgOf({ glyphs }: Line, size: number, tracking = 0): string {
  let pen = 0;
  const paths = glyphs.map(({ outline, xAdvance, xOffset, yOffset }) => {
    const place = `translate(${pen + xOffset} ${yOffset})`;
    pen += xAdvance + Math.round(tracking * UNITS);
    return outline.path && `<path transform="${place}" d="${outline.path}"/>`;
  });
  return `<g transform="scale(${size / UNITS} ${-size / UNITS})">${paths.join('')}</g>`;
}
