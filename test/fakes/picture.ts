import { createHash, randomBytes } from 'node:crypto';
import sharp from 'sharp';

export const digestOf = (bytes: Uint8Array) => createHash('sha256').update(bytes).digest('hex');

/** A real picture, different at every call: sixteen random blocks of colour, the top row clear if `transparent`. */
export function makePicture(
  width: number,
  height: number,
  format: 'png' | 'jpeg' | 'webp' = 'png',
  transparent = false,
) {
  const channels = transparent ? 4 : 3;
  const blocks = randomBytes(16 * channels);
  if (transparent) for (let block = 0; block < 16; block++) blocks[block * 4 + 3] = block < 4 ? 0 : 255;
  const quick = { png: { compressionLevel: 1 }, jpeg: { optimiseCoding: false }, webp: { effort: 0 } }[format];
  return sharp(blocks, { raw: { width: 4, height: 4, channels } })
    .resize(width, height, { fit: 'fill', kernel: 'nearest' })
    .toFormat(format, quick)
    .toBuffer();
}

/** Undefined for bytes that are no picture. */
export function measure(bytes: Buffer) {
  return Promise.resolve()
    .then(() => sharp(bytes).metadata())
    .catch(() => undefined);
}
