import sharp, { type Sharp } from 'sharp';
import type { Picture } from '../store/record.ts';

export const MAX_PIXELS = 50_000_000;
const MAX_UNPACKED_PIXELS = 5_000_000;

// One thread an image: the queue spreads work over the cores, and the bytes do not depend on how many there are.
sharp.concurrency(1);
sharp.cache(false);

/** A picture that is ready to be drawn from, any number of times. */
export interface Source {
  open(): Sharp;
  width: number;
  height: number;
  hasAlpha: boolean;
  memoryBytes: number;
}

/** Told from the first bytes, so that no other decoder of sharp's, such as SVG's, ever sees foreign input. */
export function formatOf(bytes: Buffer): Picture['format'] | undefined {
  const head = bytes.toString('latin1', 0, 40);
  if (head.startsWith('\x89PNG\r\n\x1a\n')) return 'png';
  if (head.startsWith('\xff\xd8\xff')) return 'jpeg';
  if (/^RIFF.{4}WEBP/s.test(head)) return 'webp';
  return head.startsWith('\0\0') && /^.{4}ftyp(?:.{4})*avif/s.test(head) ? 'avif' : undefined;
}

/** Upright and in sRGB. A picture of ordinary size is unpacked once, which is most of the work of a small rendition. */
export async function decode(bytes: Buffer): Promise<Source> {
  const open = (): Sharp => sharp(bytes, { limitInputPixels: MAX_PIXELS, autoOrient: true });
  const { autoOrient, hasAlpha } = await open().metadata();
  const { width, height } = autoOrient;
  if (width * height > MAX_UNPACKED_PIXELS) return { open, width, height, hasAlpha, memoryBytes: bytes.length };
  const { data, info } = await open().raw().toBuffer({ resolveWithObject: true });
  return unpacked(data, { width, height, channels: info.channels });
}

// Apart from `decode`, so that the closure does not keep the packed bytes alive.
function unpacked(data: Buffer, raw: { width: number; height: number; channels: 1 | 2 | 3 | 4 }): Source {
  const { width, height, channels } = raw;
  return { open: () => sharp(data, { raw }), width, height, hasAlpha: channels % 2 === 0, memoryBytes: data.length };
}
