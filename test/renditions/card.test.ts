import { randomBytes } from 'node:crypto';
import sharp from 'sharp';
import { describe, expect, it } from 'vitest';
import { POSITIONS } from '../../src/renditions/card/card.ts';
import { drawCard } from '../../src/renditions/card/draw.ts';

const SIZE = { width: 240, height: 126 };
const WORDS = 'Über Größe: a fox, jumping in deep snow';
const RED_SQUARE =
  '<svg xmlns="http://www.w3.org/2000/svg" width="8" height="8"><path d="M0 0h8v8H0z" fill="red"/></svg>';
const file = { bytes: Buffer.from(RED_SQUARE), hash: 'red' };

const flat = (background, size = SIZE, channels = 3) => sharp({ create: { ...size, channels, background } });
const noise = randomBytes(SIZE.width * SIZE.height * 3);

/** The card's pixels, each as one number: red is its lowest byte, and alpha its highest. */
async function card(picture, text, logo?, base = { ...SIZE, dpr: 1 }) {
  const drawn = { id: '', text: text && { words: WORDS, fonts: [], ...text }, logo, base };
  const bytes = await drawCard(picture, drawn, (image) => image.ensureAlpha().raw().toBuffer());
  return new Uint32Array(Uint8Array.from(bytes).buffer);
}

function boundsOf(pixels, matches, width = SIZE.width) {
  const bounds = { left: width, right: 0, top: Math.floor(pixels.findIndex(matches) / width), bottom: 0 };
  pixels.forEach((pixel, at) => {
    if (!matches(pixel)) return;
    bounds.left = Math.min(bounds.left, at % width);
    bounds.right = Math.max(bounds.right, (at % width) + 1);
    bounds.bottom = Math.floor(at / width) + 1;
  });
  return bounds;
}

const isInk = (pixel) => (pixel & 0xff00) > 0;
const isLogo = (pixel) => (pixel & 0xff) > 0 && !isInk(pixel);

/** WCAG 2's relative luminance plus 0.05, of a pixel on a grey page. */
function lightness(pixel, page) {
  const linear = (shift) => {
    const value = (page + ((((pixel >> shift) & 255) - page) * (pixel >>> 24)) / 255) / 255;
    return value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4;
  };
  return 0.2126 * linear(0) + 0.7152 * linear(8) + 0.0722 * linear(16) + 0.05;
}

describe('the scrim', () => {
  /** The least contrast between the letters and any pixel among them. `letters` is the same text in white on black. */
  async function leastContrast(picture, text, letters, page = 0) {
    const pixels = await card(picture, text);
    const ink = lightness(pixels[letters.indexOf(0xffffffff)], page);
    const { left, right, top, bottom } = boundsOf(letters, isInk);
    const ground = new Set();
    for (let y = top; y < bottom; y++)
      for (let at = y * SIZE.width + left; at < y * SIZE.width + right; at++)
        if (!isInk(letters[at])) ground.add(pixels[at]);
    return Math.min(
      ...[...ground].map((pixel) => lightness(pixel, page) / ink).map((ratio) => Math.max(ratio, 1 / ratio)),
    );
  }

  it('keeps a contrast of 4.5 for any colour on any picture', async () => {
    const letters = await card(flat('black'), {});
    const pictures = [() => flat('white'), () => flat('black'), () => sharp(noise, { raw: { ...SIZE, channels: 3 } })];
    for (const color of ['#fff', '#000', '#757575', '#f00', '#00f'])
      for (const picture of pictures)
        expect(await leastContrast(picture(), { color }, letters), color).toBeGreaterThan(4.5);
    for (const color of ['#fff', '#000'])
      for (const page of [0, 255])
        expect(await leastContrast(flat('#0000', SIZE, 4), { color }, letters, page)).toBeGreaterThan(4.5);
  });

  it.each(POSITIONS)('covers a text at %s, which stands there within the margins', async (position) => {
    const letters = await card(flat('black'), { position });
    expect(await leastContrast(flat('white'), { position }, letters)).toBeGreaterThan(4.5);
    const { left, right, top, bottom } = boundsOf(letters, isInk);
    const side = (before, after, first, last) => (Math.abs(before - after) < 4 ? '' : before < after ? first : last);
    const sides = [side(top, SIZE.height - bottom, 'top', 'bottom'), side(left, SIZE.width - right, 'left', 'right')];
    expect(sides.filter(Boolean).join('-') || 'center').toBe(position);
    expect(Math.min(left, top, SIZE.width - right, SIZE.height - bottom)).toBeGreaterThan(10);
  });

  it('leaves the far side of the picture as it was, transparency included', async () => {
    const [first] = await card(flat('#33669980', SIZE, 4), {});
    expect(first).toBe(0x80996633);
  });
});

describe('the logo', () => {
  it.each(['top-left', 'center', 'bottom'])('and a text that both stand at %s do not meet', async (position) => {
    const pixels = await card(flat('black'), { position }, { file, position, width: 30 });
    const [logo, text] = [boundsOf(pixels, isLogo), boundsOf(pixels, isInk)];
    expect(logo.bottom < text.top || text.bottom < logo.top).toBe(true);
    expect(text.right - text.left).toBeGreaterThan(60);
  });

  it.each([
    [{ width: 240, height: 126 }, { ...SIZE, dpr: 1 }, 20],
    [{ width: 480, height: 252 }, { ...SIZE, dpr: 2 }, 40],
    [{ width: 120, height: 126 }, { ...SIZE, dpr: 1 }, 10],
    [{ width: 240, height: 126 }, { dpr: 2 }, 40],
  ])('grows and shrinks with a card of %o', async (size, base, width) => {
    const pixels = await card(flat('black', size), undefined, { file, width: 20 }, base);
    const { left, right } = boundsOf(pixels, isLogo, size.width);
    expect(right - left).toBe(width);
  });
});

it.each([
  [1, 1],
  [600, 2],
  [2, 600],
])('draws a card of %i by %i pixels', async (width, height) => {
  for (const position of ['center', 'bottom-right']) {
    const drawn = await card(flat('gray', { width, height }), { position }, { file, position, width: 4096 });
    expect(drawn).toHaveLength(width * height);
  }
});
