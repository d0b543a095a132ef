import { type Outline, UNITS } from './font.ts';
import type { Line } from './paragraph.ts';

// Drawing a title through sharp's SVG renderer takes as long as encoding the whole JPEG.
// The method is that of font-rs: each edge notes how it changes the coverage of the pixels to its right.

/** Told how much a glyph covers, from 1 to 255, of each pixel in row `y` from `start` up to `end`. */
export type Plot = (y: number, start: number, end: number, cover: number) => void;

/** A glyph as straight edges, four numbers each, in `UNITS` with y downwards. */
interface Polygon {
  edges: number[];
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** How far an edge may stray from its curve, in `UNITS`: a fifth of a pixel in the largest title. */
const TOLERANCE = 1;
/** No letter is this large. The limit bounds what a broken font can allocate. */
const MAX_GLYPH_UNITS = 16 * UNITS;

const polygons = new WeakMap<Outline, Polygon>();
/** Reused for all glyphs up to this size, since allocating takes longer than drawing. It is all zeros between them. */
const scratch = new Float32Array(256 * 256);

/** One coordinate of a Bézier curve of any degree. */
function bezier(controls: number[], t: number): number {
  const [first = 0] = controls;
  if (controls.length === 1) return first;
  const between = controls.slice(1).map((next, index) => next * t + (controls[index] as number) * (1 - t));
  return bezier(between, t);
}

function flatten({ path }: Outline): Polygon {
  const polygon: Polygon = { edges: [], left: 0, top: 0, right: 0, bottom: 0 };
  let [x, y] = [0, 0];
  const moveTo = (toX: number, toY: number): void => {
    [x, y] = [toX, toY];
    [polygon.left, polygon.right] = [Math.min(polygon.left, x), Math.max(polygon.right, x)];
    [polygon.top, polygon.bottom] = [Math.min(polygon.top, y), Math.max(polygon.bottom, y)];
  };
  // HarfBuzz ends every contour at its start, so `Z` adds nothing.
  for (const [, command, list = ''] of path.matchAll(/([MLQC])([^A-Z]+)/g)) {
    const numbers = list.split(/[ ,]/).map(Number);
    const xs = [x, ...numbers.filter((_, index) => index % 2 === 0)];
    const ys = [y, ...numbers.filter((_, index) => index % 2 === 1).map((value) => -value)];
    const bulge = (values: number[]): number => bezier(values, 0.5) - ((values[0] ?? 0) + (values.at(-1) ?? 0)) / 2;
    const bend = Math.ceil(Math.sqrt(Math.hypot(bulge(xs), bulge(ys)) / TOLERANCE));
    // A cubic curve can be an S, whose middle lies on the straight line.
    const steps = Math.max(command === 'C' ? 6 : 1, bend);
    for (let step = 1; step <= steps; step++) {
      const [toX, toY] = [bezier(xs, step / steps), bezier(ys, step / steps)];
      if (command !== 'M' && toY !== y) polygon.edges.push(x, y, toX, toY);
      moveTo(toX, toY);
    }
  }
  return polygon;
}

/** Within each pixel that an edge crosses, it covers the area to its right, and all of every later pixel in that row. */
function addEdges(changes: Float32Array, width: number, edges: number[], scale: number, x: number, y: number): void {
  for (let edge = 0; edge < edges.length; edge += 4) {
    const x0 = (edges[edge] as number) * scale + x;
    const y0 = (edges[edge + 1] as number) * scale + y;
    const y1 = (edges[edge + 3] as number) * scale + y;
    const slope = ((edges[edge + 2] as number) * scale + x - x0) / (y1 - y0);
    const top = Math.min(y0, y1);
    const bottom = Math.max(y0, y1);
    for (let row = top | 0; row < bottom; row++) {
      const enter = Math.max(top, row);
      const leave = Math.min(bottom, row + 1);
      const from = x0 + slope * ((slope > 0 ? enter : leave) - y0);
      const to = x0 + slope * ((slope > 0 ? leave : enter) - y0);
      const height = y1 > y0 ? leave - enter : enter - leave;
      const first = from | 0;
      const last = to | 0;
      for (let column = first; column <= last; column++) {
        const left = Math.max(from, column);
        const right = Math.min(to, column + 1);
        const share = first === last ? height : (height * (right - left)) / (to - from);
        const passedOn = share * ((left + right) / 2 - column);
        const at = row * width + column;
        changes[at] = (changes[at] as number) + share - passedOn;
        changes[at + 1] = (changes[at + 1] as number) + passedOn;
      }
    }
  }
}

/** Sums each row's changes, and plots the stretches between them. */
function plotRows(changes: Float32Array, left: number, top: number, width: number, height: number, plot: Plot): void {
  for (let row = 0; row < height; row++) {
    let winding = 0;
    let start = 0;
    for (let column = 0; column < width; column++) {
      const change = changes[row * width + column] as number;
      if (change === 0) continue;
      const cover = (Math.abs(winding) * 255 + 0.5) | 0;
      if (cover > 0) plot(top + row, left + start, left + column, Math.min(255, cover));
      winding += change;
      start = column;
    }
  }
}

function drawGlyph(outline: Outline, scale: number, x: number, y: number, plot: Plot): void {
  const polygon = polygons.get(outline) ?? flatten(outline);
  polygons.set(outline, polygon);
  if (Math.max(polygon.right - polygon.left, polygon.bottom - polygon.top) > MAX_GLYPH_UNITS) return;
  // A spare pixel on each side keeps rounding errors inside the array.
  const left = Math.floor(x + polygon.left * scale) - 1;
  const top = Math.floor(y + polygon.top * scale) - 1;
  const width = Math.ceil(x + polygon.right * scale) + 2 - left;
  const height = Math.ceil(y + polygon.bottom * scale) + 1 - top;
  const changes = width * height <= scratch.length ? scratch : new Float32Array(width * height);
  addEdges(changes, width, polygon.edges, scale, x - left, y - top);
  plotRows(changes, left | 0, top | 0, width | 0, height | 0, plot);
  changes.fill(0, 0, width * height);
}

/** Draws a line at a font size in pixels, starting at `x` on the baseline `y`. */
export function drawLine({ glyphs }: Line, size: number, x: number, y: number, plot: Plot): void {
  const scale = size / UNITS;
  let pen = 0;
  for (const { outline, xAdvance, xOffset, yOffset } of glyphs) {
    drawGlyph(outline, scale, x + (pen + xOffset) * scale, y - yOffset * scale, plot);
    pen += xAdvance;
  }
}
