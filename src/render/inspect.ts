import sharp from 'sharp';
import { rgbaToThumbHash } from 'thumbhash';
import type { Picture } from '../store/record.ts';
import { digestOf } from '../store/store.ts';
import { decode, formatOf, MAX_PIXELS, type Source } from './decode.ts';

/** The message completes "The file is …". */
export class NotAPicture extends Error {
  readonly tooLarge: boolean;

  constructor(message: string, tooLarge = false) {
    super(message);
    this.tooLarge = tooLarge;
  }
}

/** The mean of the most crowded of 4,096 colour cells, among visible pixels. */
function dominantColor(rgba: Buffer): string {
  const cells = new Map<number, number[]>();
  let best: number[] = [];
  for (let offset = 0; offset < rgba.length; offset += 4) {
    const pixel = rgba.readUInt32BE(offset);
    if ((pixel & 0xff) < 128) continue;
    const cell = cells.get(pixel & 0xf0f0f000) ?? [];
    cells.set(pixel & 0xf0f0f000, cell);
    if (cell.push(pixel) > best.length) best = cell;
  }
  if (best.length === 0) return '#ffffff';
  const mean = (shift: number): number =>
    best.reduce((sum, pixel) => sum + ((pixel >>> shift) & 0xff), 0) / best.length;
  return `#${Buffer.from([24, 16, 8].map((shift) => Math.round(mean(shift)))).toString('hex')}`;
}

async function isTransparent(source: Source): Promise<boolean> {
  if (!source.hasAlpha) return false;
  const alpha = await source.open().extractChannel('alpha').raw().toBuffer();
  return !alpha.equals(Buffer.alloc(alpha.length, 255));
}

/** Decodes every pixel, since only that tells a whole picture from one cut short. Throws `NotAPicture`. */
export async function inspect(bytes: Buffer): Promise<{ picture: Picture; source: Source }> {
  const format = formatOf(bytes);
  if (!format) throw new NotAPicture('not a PNG, JPEG, WebP or AVIF picture');
  try {
    const header = await sharp(bytes, { limitInputPixels: false }).metadata();
    if (header.width * header.height > MAX_PIXELS) throw new NotAPicture('a picture of over 50 megapixels', true);
    const source = await decode(bytes);
    const small = source.open().resize(64, 64, { fit: 'inside' }).ensureAlpha().raw();
    const { data, info } = await small.toBuffer({ resolveWithObject: true });
    const picture: Picture = {
      digest: digestOf(bytes),
      format,
      bytes: bytes.length,
      width: source.width,
      height: source.height,
      transparent: await isTransparent(source),
      thumbhash: Buffer.from(rgbaToThumbHash(info.width, info.height, data)).toString('base64'),
      color: dominantColor(data),
    };
    return { picture, source };
  } catch (error) {
    throw error instanceof NotAPicture ? error : new NotAPicture('a picture that is damaged or cut short');
  }
}
