import sharp from 'sharp';
import { ssim } from 'ssim.js';

async function pixelsOf(
  bytes: Buffer,
  width: number,
): Promise<{ data: Uint8ClampedArray; width: number; height: number }> {
  const { data, info } = await sharp(bytes).resize(width).ensureAlpha().raw().toBuffer({ resolveWithObject: true });
  return { data: new Uint8ClampedArray(data), width: info.width, height: info.height };
}

/** Mean SSIM of a rendition against its source at the same width, on every pixel. */
export async function similarity(source: Buffer, rendition: Buffer): Promise<number> {
  const { width } = await sharp(rendition).metadata();
  return ssim(await pixelsOf(source, width), await pixelsOf(rendition, width), { downsample: false }).mssim;
}
