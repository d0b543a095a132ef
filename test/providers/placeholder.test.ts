import sharp from 'sharp';
import { describe, expect, it } from 'vitest';
import { drawPlaceholder } from '../../src/providers/placeholder/draw.ts';
import { PALETTES } from '../../src/providers/placeholder/palettes.ts';
import { caption, poster, words } from '../../src/providers/placeholder/poster.ts';
import { seededRandom } from '../../src/providers/placeholder/random.ts';
import { builtInFont } from '../../src/text/font.ts';
import { RECIPE_DEFAULTS, ratioOf, SHAPES } from '../../src/url/recipe.ts';

const fonts = [await builtInFont()];
const page = { x: 0, y: 0, width: 1024, height: 1024 };
const draw = (changes = {}, seed = 0) => drawPlaceholder({ ...RECIPE_DEFAULTS, prompt: 'a fox', ...changes }, seed);

describe('the picture', () => {
  it.each(SHAPES)('is an opaque megapixel at %s', async (ar) => {
    const { width, height, format, hasAlpha } = await sharp(await draw({ ar })).metadata();
    expect({ format, hasAlpha }).toEqual({ format: 'png', hasAlpha: false });
    expect(width / height).toBeCloseTo(ratioOf(ar), 6);
    expect((width * height) / 2 ** 20).toBeCloseTo(1, 1);
  });

  it('has four times the pixels at 2k', async () => {
    expect(await sharp(await draw({ res: '2k' })).metadata()).toMatchObject({ width: 2048, height: 2048 });
  });

  it('has the same bytes for the same recipe, whatever was drawn between, and others for another seed', async () => {
    const [first, other, again] = [await draw(), await draw({}, 1), await draw()];
    expect(again.equals(first)).toBe(true);
    expect(other.equals(first)).toBe(false);
  });

  it.each(['21:9', '9:21'])('is clear all around and solid in the middle when transparent at %s', async (ar) => {
    const alpha = sharp(await draw({ ar, transparent: true })).extractChannel('alpha');
    const { data, info } = await alpha.raw().toBuffer({ resolveWithObject: true });
    const { width, height } = info;
    const rim = data.filter((_, at) => at < width || at >= width * (height - 1) || (at + 1) % width < 2);
    expect(new Set(rim)).toEqual(new Set([0]));
    expect(data[Math.floor(height / 2) * width + Math.floor(width / 2)]).toBe(255);
  });

  it('gives the renderer outlines and no text, in every composition', () => {
    for (let key = 0; key < 40; key++) {
      const markup = poster(fonts, '</g><image href="x"/> & ]]>', page, seededRandom(String(key)));
      expect(markup).not.toMatch(/<text|<image|href|&|NaN|undefined/);
    }
  });

  it('keeps the lettering readable on every sky', () => {
    const luminance = (colour) =>
      [0.2126, 0.7152, 0.0722].reduce(
        (sum, weight, channel) => sum + weight * (Buffer.from(colour.slice(1), 'hex')[channel] / 255) ** 2.2,
        0.05,
      );
    for (const { ink, sky } of PALETTES) {
      for (const ratio of sky.map((colour) => luminance(colour) / luminance(ink))) {
        expect(Math.max(ratio, 1 / ratio)).toBeGreaterThan(4.5);
      }
    }
  });
});

describe('a crop', () => {
  const prompts = ['A lighthouse on a cliff at dusk', 'a fox in snow, '.repeat(200), 'W'.repeat(300)];

  it.each([
    [1024, 1024],
    [1561, 669],
    [669, 1561],
  ])('to the middle third of either side keeps every word at %i by %i', async (width, height) => {
    for (const prompt of prompts) {
      const { markup } = words(fonts, prompt, { x: 0, y: 0, width, height }, PALETTES[0]);
      const alone = `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">${markup}</svg>`;
      const { info } = await sharp(Buffer.from(alone)).trim().raw().toBuffer({ resolveWithObject: true });
      const [left, top] = [-info.trimOffsetLeft, -info.trimOffsetTop];
      expect(Math.min(left, width - left - info.width)).toBeGreaterThan(width / 3);
      expect(Math.min(top, height - top - info.height)).toBeGreaterThan(height / 3);
    }
  });
});

describe('the lettering', () => {
  it.each(['Żółta łódź', 'Phở bò', 'Ένας φάρος', 'Їжак у снігу', '"><b>salt & pepper; 100% #1'])('shows %s', (text) => {
    expect(caption(fonts, text)).toBe(text);
  });

  it.each([
    ['a sign saying 你好 世界 in neon', 'a sign saying … in neon'],
    ['a 🦊 in snow 👩‍👩‍👧 ❄️', 'a in snow'],
    ['ｆｏｘ', 'fox'],
    ['雪の中の狐, 4k', 'Your picture goes here'],
    ['ثعلب في الثلج', 'Your picture goes here'],
    ['🦊', 'Your picture goes here'],
  ])('shows no missing glyph for %s', (prompt, shown) => {
    expect(caption(fonts, prompt)).toBe(shown);
  });
});
