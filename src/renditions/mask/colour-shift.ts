import type { Size } from '../../providers/sizes.ts';
import { eachRow } from './rows.ts';

// A model redraws the kept part too, a little warmer, darker or paler. The same shift in the hole would show as a patch.
// So the shift is measured where both pictures exist, spread smoothly across the hole, and taken out.

/** Four numbers for each cell: the sums of red, green and blue, and the weight that divides them. */
interface Grid extends Size {
  cells: Float32Array;
}

/** Writes what to add to the model's red, green and blue at a pixel of the canvas. */
export type Correction = (x: number, y: number, rgb: Float32Array) => void;

const CELLS_ALONG = 128;
/** A larger difference in a channel means that the model drew something else there, which says nothing of its colours. */
const MAX_SHIFT = 96;
/** With less agreement than this, the model did not follow the reference, and matching would only tint its work. */
const MIN_AGREEMENT = 0.25;

function gridOf(width: number, height: number): Grid {
  return { width, height, cells: new Float32Array(4 * width * height) };
}

/** Interpolates a filled grid. `x` and `y` are in cells, from its corner. */
function sample({ width, height, cells }: Grid, x: number, y: number, rgb: Float32Array): void {
  const across = Math.min(width - 1, Math.max(0, x - 0.5));
  const down = Math.min(height - 1, Math.max(0, y - 0.5));
  const column = Math.floor(across);
  const row = Math.floor(down);
  const right = column < width - 1 ? 4 : 0;
  const below = row < height - 1 ? 4 * width : 0;
  const u = across - column;
  const v = down - row;
  for (let channel = 0, at = 4 * (row * width + column); channel < 3; channel++, at++) {
    const upper = (cells[at] as number) * (1 - u) + (cells[at + right] as number) * u;
    const lower = (cells[at + below] as number) * (1 - u) + (cells[at + below + right] as number) * u;
    rgb[channel] = upper * (1 - v) + lower * v;
  }
}

function halved({ width, height, cells }: Grid): Grid {
  const half = gridOf(Math.ceil(width / 2), Math.ceil(height / 2));
  cells.forEach((value, at) => {
    const cell = at >> 2;
    const to = 4 * ((Math.floor(cell / width) >> 1) * half.width + ((cell % width) >> 1)) + (at & 3);
    half.cells[to] = (half.cells[to] as number) + value;
  });
  return half;
}

/** Turns the sums into means. What a cell lacks of a weight of 1, it takes from a coarser grid ("pull-push"). */
function fill(grid: Grid): Grid {
  const { width, cells } = grid;
  const coarser = cells.length > 4 ? fill(halved(grid)) : undefined;
  const around = new Float32Array(3);
  for (let cell = 0; cell < cells.length / 4; cell++) {
    if (coarser) sample(coarser, ((cell % width) + 0.5) / 2, (Math.floor(cell / width) + 0.5) / 2, around);
    const weight = cells[4 * cell + 3] as number;
    const lacking = Math.max(0, 1 - weight);
    for (let channel = 0, at = 4 * cell; channel < 3; channel++, at++)
      cells[at] = ((cells[at] as number) + lacking * (around[channel] as number)) / (weight + lacking);
  }
  return grid;
}

/** `kept` and `drawn` are RGBA, at the size of the canvas. Undefined if they are too unlike to compare. */
export async function measureShift(
  kept: Buffer,
  drawn: Buffer,
  hole: Buffer,
  size: Size,
): Promise<Correction | undefined> {
  const side = Math.ceil(Math.max(size.width, size.height) / CELLS_ALONG);
  const grid = gridOf(Math.ceil(size.width / side), Math.ceil(size.height / side));
  const { cells } = grid;
  // What the model drew in the hole bleeds a little past its edge, and would be taken for a shift.
  const bleed = Math.ceil(side / 4);
  const isKept = (pixel: number): boolean => !hole[pixel];
  const isClear = (pixel: number): boolean =>
    isKept(pixel) &&
    isKept(pixel - bleed) &&
    isKept(pixel + bleed) &&
    isKept(pixel - bleed * size.width) &&
    isKept(pixel + bleed * size.width);
  let compared = 0;
  let agreeing = 0;
  await eachRow(size, (y) => {
    for (let x = 0, pixel = y * size.width; x < size.width; x++, pixel++) {
      const at = 4 * pixel;
      if (!isClear(pixel) || kept[at + 3] !== 255 || drawn[at + 3] !== 255) continue;
      const red = (kept[at] as number) - (drawn[at] as number);
      const green = (kept[at + 1] as number) - (drawn[at + 1] as number);
      const blue = (kept[at + 2] as number) - (drawn[at + 2] as number);
      const agreement = Math.max(0, 1 - Math.max(red * red, green * green, blue * blue) / MAX_SHIFT ** 2);
      compared += 1;
      agreeing += agreement;
      const weight = agreement / side ** 2;
      const cell = 4 * (Math.floor(y / side) * grid.width + Math.floor(x / side));
      cells[cell] = (cells[cell] as number) + weight * red;
      cells[cell + 1] = (cells[cell + 1] as number) + weight * green;
      cells[cell + 2] = (cells[cell + 2] as number) + weight * blue;
      cells[cell + 3] = (cells[cell + 3] as number) + weight;
    }
  });
  if (agreeing <= MIN_AGREEMENT * compared) return undefined;
  fill(grid);
  return (x, y, rgb) => sample(grid, (x + 0.5) / side, (y + 0.5) / side, rgb);
}
