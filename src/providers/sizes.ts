import { type Recipe, ratioOf, type Shape } from '../url/recipe.ts';

export interface Size {
  width: number;
  height: number;
}

/** Long and short side at `1k` for 1:1, 4:3, 3:2, 16:9 and 21:9. */
export type Grid = readonly [Sides, Sides, Sides, Sides, Sides];
type Sides = readonly [long: number, short: number];

const COLUMN = {
  '1:1': 0,
  '4:3': 1,
  '3:4': 1,
  '3:2': 2,
  '2:3': 2,
  '16:9': 3,
  '9:16': 3,
  '21:9': 4,
  '9:21': 4,
} as const;

/** BFL bills whole megapixels of this many pixels. */
export const MEGAPIXEL = 1024 * 1024;

// biome-ignore format: one grid a line
export const GRIDS = {
  /** Multiples of 16, each within one billed megapixel, and so within four when doubled. */
  by16: [[1024, 1024], [1152, 864], [1248, 832], [1360, 768], [1536, 656]],
  /** Multiples of 32, up to 1440. */
  by32: [[1024, 1024], [1152, 864], [1248, 832], [1312, 736], [1408, 608]],
  /** Multiples of 64, which every diffusion model takes. */
  by64: [[1024, 1024], [1152, 896], [1216, 832], [1344, 768], [1536, 640]],
  gptImage1: [[1024, 1024], [1536, 1024], [1536, 1024], [1536, 1024], [1536, 1024]],
  dallE3: [[1024, 1024], [1792, 1024], [1792, 1024], [1792, 1024], [1792, 1024]],
  square: [[1024, 1024], [1024, 1024], [1024, 1024], [1024, 1024], [1024, 1024]],
} as const satisfies Record<string, Grid>;

export function sizeOn(grid: Grid, { ar, res }: { ar: Shape; res: Recipe['res'] }): Size {
  const [long, short] = grid[COLUMN[ar]];
  const scale = res === '2k' ? 2 : 1;
  const [width, height] = ratioOf(ar) >= 1 ? [long, short] : [short, long];
  return { width: width * scale, height: height * scale };
}
