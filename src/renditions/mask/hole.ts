import type { Size } from '../../providers/sizes.ts';
import type { Source } from '../decode.ts';
import type { Canvas } from './layout.ts';
import { eachRow } from './rows.ts';

// The hole is the part of the canvas that is redrawn. It has one byte for each pixel: 255 in it, and 0 where the pixel is kept.

/** Grey counts as the nearer of black and white, so that a JPEG's noise redraws nothing. */
export async function holeOfMask(mask: Source, isTransparent: boolean, size: Size): Promise<Buffer> {
  // sharp's other kernels enlarge half a pixel off centre, which would move the hole's edge into the kept part.
  const kernel = mask.width < size.width || mask.height < size.height ? 'nearest' : 'linear';
  const image = mask.open().resize(size.width, size.height, { fit: 'fill', kernel });
  const channel = isTransparent ? image.extractChannel('alpha') : image.removeAlpha().greyscale();
  const hole = await channel.raw().toBuffer();
  await eachRow(size, (y) => {
    for (let at = y * size.width, end = at + size.width; at < end; at++)
      hole[at] = (hole[at] as number) < 128 === isTransparent ? 255 : 0;
  });
  return hole;
}

export function holeAround({ width, height, reference }: Canvas): Buffer {
  const hole = Buffer.alloc(width * height, 255);
  for (let y = reference.top; y < reference.top + reference.height; y++)
    hole.fill(0, y * width + reference.left, y * width + reference.left + reference.width);
  return hole;
}

/** Shows each pixel of the hole its four earlier neighbours, and then does the same from the other end. */
async function sweep(hole: Buffer, size: Size, visit: (at: number, neighbour: number) => void): Promise<void> {
  const { width, height } = size;
  for (const step of [1, -1]) {
    await eachRow(size, (row) => {
      let at = step > 0 ? row * width : (height - row) * width - 1;
      for (let column = 0; column < width; column++, at += step) {
        if (hole[at] === 0) continue;
        if (column > 0) visit(at, at - step);
        if (row === 0) continue;
        const above = at - step * width;
        visit(at, above);
        if (column > 0) visit(at, above - step);
        if (column < width - 1) visit(at, above + step);
      }
    });
  }
}

/**
 * Turns the hole, in place, into the share of the model's picture in each pixel. That rises from the hole's edge
 * inward, so no kept pixel changes. It rises faster where the hole is narrow, so a thin scratch is still replaced.
 */
export async function feather(hole: Buffer, size: Size): Promise<void> {
  const reach = Math.max(1, Math.round(Math.sqrt(size.width * size.height) / 128));
  const distance = hole;
  await sweep(hole, size, (at, neighbour) => {
    distance[at] = Math.min(distance[at] as number, (distance[neighbour] as number) + 1, reach);
  });
  // The greatest distance that can be reached from each pixel by going inward.
  const depth = Buffer.from(distance);
  await sweep(hole, size, (at, neighbour) => {
    if ((distance[neighbour] as number) > (distance[at] as number))
      depth[at] = Math.max(depth[at] as number, depth[neighbour] as number);
  });
  await eachRow(size, (y) => {
    for (let at = y * size.width, end = at + size.width; at < end; at++)
      if (hole[at] !== 0) hole[at] = Math.ceil((255 * (distance[at] as number)) / (depth[at] as number));
  });
}
