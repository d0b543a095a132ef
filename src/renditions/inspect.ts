import sharp from 'sharp';
import { rgbaToThumbHash } from 'thumbhash';
import { MAX_PIXELS } from '../core/limits.ts';
import type { Picture } from '../records/record.ts';
import { digestOf } from '../storage/store.ts';
import { decode, decodeBytesPerPixel, formatOf, MAX_DECODE_BYTES, type Source } from './decode.ts';
import { isWholeJpeg } from './jpeg.ts';
import { describeOtherFormat } from './other-formats.ts';

const DAMAGED = 'a picture that is damaged or cut short';
const MAX_ALPHA_PIXELS = 4096 * 4096;

/** The message completes "The file is …". */
export class NotAPicture extends Error {
  readonly tooLarge: boolean;

  constructor(message: string, tooLarge = false) {
    super(message);
    this.tooLarge = tooLarge;
  }
}

/** The mean of the most common of 4,096 colour cells, among visible pixels. */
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
  const image = source.open();
  // At full size, a WebP of 50 megapixels would take 400 MB.
  if (source.width * source.height > MAX_ALPHA_PIXELS) image.resize(2048, 2048, { fit: 'inside' });
  const alpha = await image.extractChannel('alpha').raw().toBuffer();
  return !alpha.equals(Buffer.alloc(alpha.length, 255));
}

/** Reads only the header, so that a picture too large to decode costs nothing. */
async function checkSize(bytes: Buffer, format: Picture['format']): Promise<void> {
  const header = await sharp(bytes, { limitInputPixels: false, failOn: 'none' }).metadata();
  const { width, height } = header;
  const maxPixels = Math.min(MAX_PIXELS, MAX_DECODE_BYTES / decodeBytesPerPixel(format, header));
  if (width * height <= maxPixels) return;
  const size = `${width} by ${height} pixels, over`;
  if (width * height > MAX_PIXELS) throw new NotAPicture(`${size} ${MAX_PIXELS / 1e6} megapixels. Scale it down`, true);
  const limit = `the ${Math.floor(maxPixels / 1e6)} megapixels that fit in memory for this kind of ${format.toUpperCase()}`;
  throw new NotAPicture(`${size} ${limit}. Scale it down, or save it as a baseline JPEG or a non-interlaced PNG`, true);
}

/** Decodes every pixel, since only that detects a truncated file. Throws `NotAPicture`. */
export async function inspect(bytes: Buffer): Promise<{ picture: Picture; source: Source }> {
  const format = formatOf(bytes);
  if (!format) throw new NotAPicture(describeOtherFormat(bytes));
  try {
    await checkSize(bytes, format);
    if (format === 'jpeg' && !(await isWholeJpeg(bytes))) throw new NotAPicture(DAMAGED);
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
    throw error instanceof NotAPicture ? error : new NotAPicture(DAMAGED);
  }
}
