import { LRUCache } from 'lru-cache';
import sharp, { type Sharp } from 'sharp';
import { MAX_PIXELS } from '../../core/limits.ts';
import type { CardLogo, Size } from './card.ts';

type File = CardLogo['file'];

const ratios = new WeakMap<Buffer, number>();
const sized = new LRUCache<string, Buffer>({ maxSize: 4 * 2 ** 20, sizeCalculation: (pixels) => pixels.length + 200 });

/** A logo is the operator's own file, so SVG is allowed here. */
function open({ bytes }: File): Sharp {
  return sharp(bytes, { autoOrient: true, limitInputPixels: MAX_PIXELS });
}

/** Its width divided by its height. */
export async function logoRatio(file: File): Promise<number> {
  const known = ratios.get(file.bytes);
  if (known) return known;
  const { width, height } = (await open(file).metadata()).autoOrient;
  ratios.set(file.bytes, width / height);
  return width / height;
}

/** As RGBA. Cards of one preset all need the same size, so it is kept. */
export async function logoPixels(file: File, { width, height }: Size): Promise<Buffer> {
  const id = `${file.hash}-${width}x${height}`;
  const pixels =
    sized.get(id) ??
    (await open(file).resize(width, height, { fit: 'fill' }).toColourspace('srgb').ensureAlpha().raw().toBuffer());
  sized.set(id, pixels);
  return pixels;
}

/** What is wrong with a logo, reading on from the file's name. */
export async function whyNotALogo(file: File): Promise<string | undefined> {
  try {
    const { format } = await open(file).metadata();
    if (format === 'svg' && /<(\w+:)?text[\s>]/.test(file.bytes.toString()))
      return 'has text in it, and the server may not have its font. Export it with the text as outlines, or as PNG';
    await logoPixels(file, { width: 16, height: 16 });
    return undefined;
  } catch {
    return 'is not a whole PNG, SVG, WebP, JPEG or AVIF picture';
  }
}
