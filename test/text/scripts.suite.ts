import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { compress } from 'woff2-encoder';
import { legible } from '../../src/text/characters.ts';
import { fit } from '../../src/text/fit.ts';
import { builtInFont, openFont } from '../../src/text/font.ts';
import { Paragraph } from '../../src/text/paragraph.ts';
import { bytesOf, startApp } from '../app.ts';
import { writeTheme } from '../theme/setup.ts';
import { differenceFromSvg } from './compare.ts';

// From Debian's fonts-noto-core, fonts-wqy-microhei, fonts-inter-variable and fonts-cantarell.
const FOLDER = '/usr/share/fonts';
const FILES = [
  ...['', 'Arabic', 'Hebrew', 'Devanagari'].map((script) => `${FOLDER}/truetype/noto/NotoSans${script}-Regular.ttf`),
  `${FOLDER}/truetype/wqy/wqy-microhei.ttc`,
];
const fonts = await Promise.all(FILES.map((path) => openFont(readFileSync(path))));

const lineOf = (text, list = fonts) => new Paragraph(list, text).line();
const pathsOf = ({ glyphs }) => glyphs.map(({ outline }) => outline.path).filter(Boolean);
/** The glyphs of these characters, each set by itself. */
const alone = (characters) => [...characters].flatMap((character) => pathsOf(lineOf(character)));

describe('from left to right, a line shows', () => {
  it.each([
    ['Hebrew backwards', 'שלום', 'םולש'],
    ['digits and Latin forwards within Hebrew', 'אב 25 Go גד!', '!דגGo25בא'],
    ['Hebrew backwards within Latin', 'Go אב גד 7!', 'Go7דגבא!'],
    ['brackets that face their text', 'א (ב) ג', 'ג(ב)א'],
    ['an emoji as a sign without a direction', '🦊 אב!', '!בא'],
    ['Chinese and Latin, each in its font', '冬天Go', '冬天Go'],
  ])('%s', (_, text, order) => {
    expect(pathsOf(lineOf(text))).toEqual(alone(order));
  });

  it('Arabic letters in their joined forms', () => {
    // Unicode has a character for each form: final meem, medial lam and initial ain.
    expect(pathsOf(lineOf('علم'))).toEqual(alone('\ufee2\ufee0\ufecb'));
    expect(pathsOf(lineOf('عل\u200cم'))).toEqual(alone('م\ufede\ufecb'));
  });

  it('a Devanagari conjunct as one glyph, and the vowel i before its consonant', () => {
    expect(pathsOf(lineOf('क्ष'))).toHaveLength(1);
    expect(pathsOf(lineOf('Go कि')).indexOf(alone('क')[0])).toBe(3);
  });
});

describe('lines', () => {
  const room = { width: 200, height: 400, largest: 40, smallest: 40 };

  it('of Hebrew start with its first words, and keep its direction when they start with Latin', () => {
    const paragraph = new Paragraph(fonts, 'אבגד הוזח Go יכל!');
    const { lines } = fit(paragraph, room);
    expect([paragraph.rightToLeft, ...lines.map(pathsOf)]).toEqual([true, alone('חזוהדגבא'), alone('!לכיGo')]);
  });

  it('of Chinese break without spaces, and never before a stop', () => {
    const text = '我们喜欢冬天，狐狸喜欢下雪。你呢？';
    const lines = fit(new Paragraph(fonts, text), room).lines.map((line) => line.text);
    expect(lines.join('')).toBe(text);
    expect(lines.length).toBeGreaterThan(3);
    for (const line of lines) expect(line).toMatch(/^[^，。？].{0,4}$/);
  });
});

describe('a font file', () => {
  it('in WOFF2 draws as its TTF does', async () => {
    const woff2 = await openFont(Buffer.from(await compress(readFileSync(FILES[1]))));
    expect(lineOf('علم', [woff2])).toEqual(lineOf('علم'));
  });

  it('with CFF outlines is drawn', async () => {
    const otf = await openFont(readFileSync(`${FOLDER}/opentype/cantarell/Cantarell-Bold.otf`));
    expect(pathsOf(lineOf('Go', [otf])).map((path) => path.includes('C'))).toEqual([true, true]);
    expect(await differenceFromSvg(lineOf('Go S8', [otf]), 90)).toBeLessThan(0.02);
  });

  it('that is variable is set in semi-bold', async () => {
    const variable = readFileSync(`${FOLDER}/truetype/inter-vf/Inter.var.ttf`);
    const fixed = Buffer.from(variable);
    fixed.write('fvas', fixed.indexOf('fvar'));
    const stemOf = async (bytes) => {
      const [path] = pathsOf(lineOf('I', [await openFont(bytes)]));
      const xs = [...path.matchAll(/[ML](-?\d+)/g)].map(([, x]) => Number(x));
      return Math.max(...xs) - Math.min(...xs);
    };
    // Its contours overlap.
    expect(await differenceFromSvg(lineOf('A#ex', [await openFont(variable)]), 90)).toBeLessThan(0.02);
    expect(await stemOf(variable)).toBeGreaterThan((await stemOf(fixed)) * 1.2);
  });
});

it("cards and placeholders show each script in the theme's fonts", async () => {
  const theme = (list) => writeTheme(`presets: {og: {w: 200, format: png, text: {font: [${list}]}}}`);
  const [without, withFonts] = await Promise.all([[], FILES].map((list) => startApp({ THEME_FILE: theme(list) })));
  for (const text of ['ثعلب في الثلج', 'שועל בשלג', 'बर्फ़ में लोमड़ी', '雪中的狐狸']) {
    expect([legible([await builtInFont()], text), legible(fonts, text)]).toEqual(['', text.normalize()]);
    for (const path of [`/image?prompt=${text}&f=original`, `/image?prompt=fox&preset=og&text=${text}`])
      expect((await bytesOf(withFonts.get(path))).equals(await bytesOf(without.get(path))), path).toBe(false);
  }
});
