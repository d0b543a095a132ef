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

async function card(picture, text, logo?, base = { ...SIZE, dpr: 1 }) {
  const drawn = { id: '', text: text && { words: WORDS, fonts: [], ...text }, logo, base };
  return sharp(await drawCard(picture, drawn, (image) => image.png({ compressionLevel: 0 }).toBuffer()));
}

async function pixelsOf(image) {
  const { data, info } = await image.raw().toBuffer({ resolveWithObject: true });
  return Array.from({ length: info.width * info.height }, (_, at) => ({
    x: at % info.width,
    y: Math.floor(at / info.width),
    color: [...data.subarray(at * info.channels, (at + 1) * info.channels)],
  }));
}

function boundsOf(pixels) {
  const [xs, ys] = [pixels.map(({ x }) => x), pixels.map(({ y }) => y)];
  return { left: Math.min(...xs), right: Math.max(...xs) + 1, top: Math.min(...ys), bottom: Math.max(...ys) + 1 };
}

const isInk = ({ color }) => color[1] > 0;
const isLogo = ({ color }) => color[0] > 0 && color[1] === 0;
const inside = ({ left, right, top, bottom }, { x, y }) => x >= left && x < right && y >= top && y < bottom;

/** As WCAG 2 defines it. */
function contrast(...colors) {
  const linear = (value) => (value <= 10 ? value / 255 / 12.92 : ((value / 255 + 0.055) / 1.055) ** 2.4);
  const [a, b] = colors.map(([r, g, b]) => 0.2126 * linear(r) + 0.7152 * linear(g) + 0.0722 * linear(b) + 0.05);
  return Math.max(a / b, b / a);
}

describe('the scrim', () => {
  /** The least contrast between the letters and any pixel among them, on a page of that colour. */
  async function leastContrast(picture, text, letters, page = 0) {
    const pixels = await pixelsOf(await card(picture, text));
    const shown = ({ color: [r, g, b, alpha = 255] }) =>
      [r, g, b].map((value) => page + ((value - page) * alpha) / 255);
    const ink = shown(pixels[letters.findIndex(({ color }) => color[1] === 255)]);
    const bounds = boundsOf(letters.filter(isInk));
    const ground = pixels.filter((pixel, at) => inside(bounds, pixel) && !isInk(letters[at]));
    return Math.min(...ground.map((pixel) => contrast(ink, shown(pixel))));
  }

  it('keeps a contrast of 4.5 for any colour on any picture', async () => {
    const letters = await pixelsOf(await card(flat('black'), {}));
    const pictures = [() => flat('white'), () => flat('black'), () => sharp(noise, { raw: { ...SIZE, channels: 3 } })];
    for (const color of ['#fff', '#000', '#757575', '#777', '#f00', '#00f', '#ffd54a'])
      for (const picture of pictures)
        expect(await leastContrast(picture(), { color }, letters), color).toBeGreaterThan(4.5);
    for (const color of ['#fff', '#000'])
      for (const page of [0, 255])
        expect(await leastContrast(flat('#0000', SIZE, 4), { color }, letters, page)).toBeGreaterThan(4.5);
  });

  it.each(POSITIONS)('covers a text at %s, which stands there within the margins', async (position) => {
    const letters = await pixelsOf(await card(flat('black'), { position }));
    expect(await leastContrast(flat('white'), { position }, letters)).toBeGreaterThan(4.5);
    const { left, right, top, bottom } = boundsOf(letters.filter(isInk));
    const side = (before, after, first, last) => (Math.abs(before - after) < 4 ? '' : before < after ? first : last);
    const sides = [side(top, SIZE.height - bottom, 'top', 'bottom'), side(left, SIZE.width - right, 'left', 'right')];
    expect(sides.filter(Boolean).join('-') || 'center').toBe(position);
    expect(Math.min(left, top, SIZE.width - right, SIZE.height - bottom)).toBeGreaterThan(10);
  });

  it('leaves the far side of the picture as it was, transparency included', async () => {
    const [first] = await pixelsOf(await card(flat('#33669980', SIZE, 4), {}));
    expect(first.color).toEqual([0x33, 0x66, 0x99, 0x80]);
  });
});

describe('the logo', () => {
  it.each(['top-left', 'center', 'bottom'])('and a text that both stand at %s do not meet', async (position) => {
    const pixels = await pixelsOf(await card(flat('black'), { position }, { file, position, width: 30 }));
    const [logo, text] = [boundsOf(pixels.filter(isLogo)), boundsOf(pixels.filter(isInk))];
    expect(logo.bottom < text.top || text.bottom < logo.top).toBe(true);
    expect(text.right - text.left).toBeGreaterThan(60);
  });

  it.each([
    [{ width: 240, height: 126 }, { ...SIZE, dpr: 1 }, 20],
    [{ width: 480, height: 252 }, { ...SIZE, dpr: 2 }, 40],
    [{ width: 120, height: 126 }, { ...SIZE, dpr: 1 }, 10],
    [{ width: 240, height: 126 }, { dpr: 2 }, 40],
  ])('grows and shrinks with a card of %o', async (size, base, width) => {
    const pixels = await pixelsOf(await card(flat('black', size), undefined, { file, width: 20 }, base));
    const { left, right } = boundsOf(pixels.filter(isLogo));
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
    expect((await drawn.png().toBuffer({ resolveWithObject: true })).info).toMatchObject({ width, height });
  }
});
