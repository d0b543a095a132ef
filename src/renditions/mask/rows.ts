import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Size } from '../../providers/sizes.ts';

const PIXELS_PER_TURN = 32_768;

/** Calls `visit` for each row, top first. It pauses every few milliseconds, so that hits are served meanwhile. */
export async function eachRow({ width, height }: Size, visit: (y: number) => void): Promise<void> {
  const rows = Math.ceil(PIXELS_PER_TURN / width);
  for (let y = 0; y < height; y++) {
    visit(y);
    if (y % rows === rows - 1) await nextTurn();
  }
}
