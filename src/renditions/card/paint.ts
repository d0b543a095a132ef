import { setImmediate } from 'node:timers/promises';
import type { Plot } from '../../text/raster.ts';
import type { Box, Canvas, Position } from './card.ts';
import type { Rgb, Scrim } from './contrast.ts';
import { anchorOf, unitOf } from './layout.ts';

// sharp's `composite` converts the whole picture to floating point, and alone takes longer than encoding a JPEG.

/** Painting gives way to other requests after this many pixels, which is a millisecond or two. */
const PIXELS_PER_TURN = 250_000;

/** Lays a colour over one pixel. `cover` is from 0 to 255. */
function blend(
  data: Uint8Array,
  at: number,
  channels: number,
  red: number,
  green: number,
  blue: number,
  cover: number,
): void {
  let share = cover * 257;
  if (channels === 4) {
    const alpha = cover + ((data[at + 3] as number) * (255 - cover)) / 255;
    share = ((cover * 65535) / alpha) | 0;
    data[at + 3] = alpha + 0.5;
  }
  const r = data[at] as number;
  const g = data[at + 1] as number;
  const b = data[at + 2] as number;
  data[at] = r + (((red - r) * share + 32768) >> 16);
  data[at + 1] = g + (((green - g) * share + 32768) >> 16);
  data[at + 2] = b + (((blue - b) * share + 32768) >> 16);
}

async function eachRow({ width, height }: Pick<Box, 'width' | 'height'>, paint: (row: number) => void): Promise<void> {
  const rowsPerTurn = Math.ceil(PIXELS_PER_TURN / width);
  for (let row = 0; row < height; row++) {
    paint(row);
    if ((row + 1) % rowsPerTurn === 0) await setImmediate();
  }
}

/**
 * The scrim's cover along one side of the card, from 0 to 255. It is `opacity` at the text's inner edge, deepens from
 * there to the card's edge that the text stands at, and eases to nothing the other way.
 */
function gradient(
  length: number,
  anchor: number,
  start: number,
  size: number,
  fade: number,
  opacity: number,
): Uint8Array {
  const reach = anchor === 0 ? start + size : length - start;
  return new Uint8Array(length).map((_, at) => {
    const fromEdge = anchor === 0 ? at : length - 1 - at;
    const near = Math.max(0, 1 - (fromEdge - reach) / fade);
    const deepened = opacity + (1 - opacity) * 0.55 * (1 - fromEdge / reach);
    return Math.ceil(255 * (anchor === 0.5 ? opacity : near >= 1 ? deepened : opacity * near * near * (3 - 2 * near)));
  });
}

/**
 * `blend` with a grey, for a stretch of an opaque picture. That is most of a card's work, so it takes four bytes at a
 * time: each multiplication scales two of them, which have a byte of room between them.
 */
function shade(bytes: DataView, start: number, end: number, grey: number, cover: number): void {
  const share = cover + (cover >> 7);
  const keep = 256 - share;
  const added = grey * share + 128;
  const addedTwice = added | (added << 16);
  let at = start;
  for (; at + 4 <= end; at += 4) {
    const four = bytes.getInt32(at, true);
    const even = (Math.imul(four & 0xff00ff, keep) + addedTwice) >> 8;
    const odd = Math.imul((four >> 8) & 0xff00ff, keep) + addedTwice;
    bytes.setInt32(at, (even & 0xff00ff) | (odd & ~0xff00ff), true);
  }
  for (; at < end; at++) bytes.setUint8(at, (bytes.getUint8(at) * keep + added) >> 8);
}

/** Shades the card from the text's edge to beyond the text. A centred text shades all of it. */
export function paintScrim(canvas: Canvas, text: Box, position: Position, { grey, opacity }: Scrim): Promise<void> {
  const { data, width, height, channels } = canvas;
  const { across, down } = anchorOf(position);
  const fade = unitOf(canvas) * 0.25;
  const rows = gradient(height, down, text.y, text.height, fade, opacity);
  const columns = down === 0.5 && across !== 0.5 && gradient(width, across, text.x, text.width, fade, opacity);
  const bytes = new DataView(data.buffer, data.byteOffset, data.length);
  return eachRow(canvas, (y) => {
    const rowCover = rows[y] as number;
    const start = y * width * channels;
    if (rowCover === 0) return;
    if (!columns && channels === 3) return shade(bytes, start, start + width * 3, grey, rowCover);
    for (let x = 0; x < width; x++) {
      const cover = columns ? (columns[x] as number) : rowCover;
      if (cover > 0) blend(data, start + x * channels, channels, grey, grey, grey, cover);
    }
  });
}

/** Plots stretches of pixels in one colour. What lies outside the canvas is dropped. */
export function penFor({ data, width, height, channels }: Canvas, [red, green, blue]: Rgb): Plot {
  return (y, start, end, cover) => {
    if (y < 0 || y >= height) return;
    for (let x = Math.max(0, start); x < end && x < width; x++)
      blend(data, (y * width + x) * channels, channels, red, green, blue, cover);
  };
}

/** Draws a layer of RGBA pixels that fills `box`. */
export function paintLayer({ data, width, channels }: Canvas, box: Box, layer: Buffer): Promise<void> {
  return eachRow(box, (row) => {
    const end = (row + 1) * box.width * 4;
    let at = ((box.y + row) * width + box.x) * channels;
    for (let from = row * box.width * 4; from < end; from += 4, at += channels) {
      const cover = layer[from + 3] as number;
      if (cover > 0)
        blend(data, at, channels, layer[from] as number, layer[from + 1] as number, layer[from + 2] as number, cover);
    }
  });
}
