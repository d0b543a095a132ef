import sharp, { type Metadata, type Sharp } from 'sharp';
import { MAX_PIXELS } from '../core/limits.ts';
import type { Picture } from '../records/record.ts';

/** What one decoder may hold, so that the server stays under 512 MB. */
export const MAX_DECODE_BYTES = 320 * 2 ** 20;
const MAX_UNPACKED_PIXELS = 5_000_000;

/**
 * One thread for each image, since the render queue spreads the work over the cores, and no cache besides ours.
 * These settings are global, so only a process of magicimg's own may call this.
 */
export function tuneSharp(): void {
  sharp.concurrency(1);
  sharp.cache(false);
}

/** A decoded picture. Each `open` starts a new sharp pipeline on it. */
export interface Source {
  open(): Sharp;
  width: number;
  height: number;
  hasAlpha: boolean;
  memoryBytes: number;
}

/** Detects the format from the first bytes, so that sharp's other decoders, such as SVG's, never see untrusted input. */
export function formatOf(bytes: Buffer): Picture['format'] | undefined {
  const head = bytes.toString('latin1', 0, 40);
  if (head.startsWith('\x89PNG\r\n\x1a\n')) return 'png';
  if (head.startsWith('\xff\xd8\xff')) return 'jpeg';
  if (/^RIFF.{4}WEBP/s.test(head)) return 'webp';
  return head.startsWith('\0\0') && /^.{4}ftyp(?:.{4})*avi[fs]/s.test(head) ? 'avif' : undefined;
}

/** Measured. Progressive JPEG, interlaced PNG, lossless WebP and AVIF are held whole; the rest is read in strips. */
export function decodeBytesPerPixel(format: Picture['format'], header: Metadata): number {
  const { isProgressive, channels, chromaSubsampling, depth, hasAlpha } = header;
  const sampleBytes = depth === 'ushort' ? 2 : 1;
  if (format === 'avif') return (hasAlpha ? 20 : 17) * sampleBytes;
  if (format === 'webp') return 6;
  if (!isProgressive) return 1;
  if (format === 'png') return channels * sampleBytes + 0.5;
  return chromaSubsampling === '4:2:0' ? 4 : channels * 2;
}

const WORST_BYTES_PER_PIXEL: Record<Picture['format'], number> = { jpeg: 8, png: 9, webp: 6, avif: 40 };

/** The most memory that decoding a stored picture can take, known without reading it. */
export function decodeBytes({ format, width, height }: Pick<Picture, 'format' | 'width' | 'height'>): number {
  return Math.min(width * height * WORST_BYTES_PER_PIXEL[format], MAX_DECODE_BYTES);
}

/** Upright and in sRGB. A picture of ordinary size is decompressed once, which is most of the work of a small rendition. */
export async function decode(bytes: Buffer): Promise<Source> {
  // A decoder's warning is no reason to lose a picture. `inspect` checks separately that a JPEG is complete.
  const failOn = formatOf(bytes) === 'jpeg' ? 'none' : 'error';
  const open = (): Sharp => sharp(bytes, { limitInputPixels: MAX_PIXELS, autoOrient: true, failOn });
  const { autoOrient, hasAlpha } = await open().metadata();
  const { width, height } = autoOrient;
  if (width * height > MAX_UNPACKED_PIXELS) return { open, width, height, hasAlpha, memoryBytes: bytes.length };
  const { data, info } = await open().raw().toBuffer({ resolveWithObject: true });
  return unpacked(data, { width, height, channels: info.channels });
}

// A separate function, so that the closure does not keep the compressed bytes in memory.
function unpacked(data: Buffer, raw: { width: number; height: number; channels: 1 | 2 | 3 | 4 }): Source {
  const { width, height, channels } = raw;
  return { open: () => sharp(data, { raw }), width, height, hasAlpha: channels % 2 === 0, memoryBytes: data.length };
}
