import { readFile } from 'node:fs/promises';
import * as harfbuzz from 'harfbuzzjs';
import { LRUCache } from 'lru-cache';
import { NotAFont, unpackFont } from './font-file.ts';

/** All text is measured in ems. HarfBuzz counts in whole numbers, so it works at this many units to the em. */
export const UNITS = 2048;

const BUILT_IN = new URL('../../assets/Literata-Medium.ttf', import.meta.url);
/** A variable font's default is often its thinnest weight, so it is set for a headline. */
const HEADLINE_AXES = { wght: 600, opsz: 32 };

/** A glyph's shape. `above` and `below` are how far its ink reaches from the baseline, in `UNITS`. */
export interface Outline {
  path: string;
  above: number;
  below: number;
}

export interface Glyph {
  outline: Outline;
  /** The index of its first character in the text. */
  cluster: number;
  xAdvance: number;
  xOffset: number;
  yOffset: number;
}

const buffer = new harfbuzz.Buffer();

export class Font {
  readonly #font: harfbuzz.Font;
  readonly #codePoints: Set<number>;
  readonly #outlines = new LRUCache<number, Outline>({ max: 1000 });

  /** Of a collection, this is the first font. */
  constructor(openType: Buffer) {
    const face = new harfbuzz.Face(new harfbuzz.Blob(openType));
    const hasAny = (...tables: string[]): boolean => tables.some((table) => face.referenceTable(table));
    if (hasAny('COLR', 'CBDT', 'sbix'))
      throw new NotAFont('is a colour font, and text is drawn in one colour. For emoji, use Noto Emoji');
    this.#codePoints = new Set(face.collectUnicodes());
    if (!hasAny('glyf', 'CFF ', 'CFF2') || this.#codePoints.size === 0)
      throw new NotAFont('has no outlines for any Unicode character');
    this.#font = new harfbuzz.Font(face);
    this.#font.setScale(UNITS, UNITS);
    this.#font.setVariations(Object.entries(HEADLINE_AXES).map(([axis, value]) => new harfbuzz.Variation(axis, value)));
  }

  /** Whether it can draw all of a text. Joiners and other invisible characters need no glyph. */
  has(text: string): boolean {
    return [...text].every(
      (character) => this.#codePoints.has(character.codePointAt(0) ?? 0) || /\p{DI}/u.test(character),
    );
  }

  /** The glyphs of a part of `text` that has one script and direction, from left to right. */
  shape(text: string, start: number, end: number, rightToLeft: boolean): Glyph[] {
    buffer.reset();
    buffer.addText(text, start, end - start);
    buffer.setDirection(rightToLeft ? harfbuzz.Direction.RTL : harfbuzz.Direction.LTR);
    // Otherwise the process's locale would choose between a font's regional forms.
    buffer.setLanguage('und');
    buffer.guessSegmentProperties();
    harfbuzz.shape(this.#font, buffer);
    const positions = buffer.getGlyphPositions();
    return buffer.getGlyphInfos().map(({ codepoint, cluster }, index) => {
      const { xAdvance = 0, xOffset = 0, yOffset = 0 } = positions[index] ?? {};
      return { outline: this.#outline(codepoint), cluster, xAdvance, xOffset, yOffset };
    });
  }

  #outline(glyph: number): Outline {
    const known = this.#outlines.get(glyph);
    if (known) return known;
    const { yBearing = 0, height = 0 } = this.#font.glyphExtents(glyph) ?? {};
    const path = this.#font.glyphToPath(glyph).replace(/-?\d*\.\d+(e-?\d+)?/g, (number) => Number(number).toFixed(0));
    const outline = { path, above: yBearing, below: -(yBearing + height) };
    this.#outlines.set(glyph, outline);
    return outline;
  }
}

const opened = new WeakMap<Buffer, Promise<Font>>();
let builtIn: Promise<Buffer> | undefined;

/** Throws `NotAFont`. The same bytes are opened once. */
export function openFont(file: Buffer): Promise<Font> {
  const font = opened.get(file) ?? unpackFont(file).then((openType) => new Font(openType));
  opened.set(file, font);
  return font;
}

export async function builtInFont(): Promise<Font> {
  builtIn ??= readFile(BUILT_IN);
  return openFont(await builtIn);
}
