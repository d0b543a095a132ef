import { MAX_PICTURE_BYTES, MAX_PICTURE_MB } from '../core/limits.ts';
import { inspect, NotAPicture } from './inspect.ts';

const QUALITY = 95;

/**
 * The same picture at full size, upright, in sRGB and with no metadata, such as a camera's GPS position. It keeps its
 * format, except that AVIF, which is very slow to encode, becomes JPEG or PNG. Throws `NotAPicture`.
 */
export async function uprightCopy(bytes: Buffer): Promise<Buffer> {
  const { picture, source } = await inspect(bytes);
  const format = picture.format !== 'avif' ? picture.format : picture.transparent ? 'png' : 'jpeg';
  const image = source.open();
  // Optimised coding would hold the whole picture in memory a second time.
  if (format === 'jpeg') image.jpeg({ quality: QUALITY, chromaSubsampling: '4:4:4', optimiseCoding: false });
  if (format === 'webp') image.webp({ quality: QUALITY, effort: 2, smartSubsample: true });
  if (format === 'png') image.png({ adaptiveFiltering: true });
  const copy = await image.toBuffer();
  // `push` and `pull` could not copy a larger one.
  if (copy.length <= MAX_PICTURE_BYTES) return copy;
  throw new NotAPicture(`over ${MAX_PICTURE_MB} MB once it is encoded again. Scale it down`, true);
}
