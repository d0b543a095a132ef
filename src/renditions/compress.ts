import type { Sharp } from 'sharp';
import type { Plan } from './plan.ts';

/** `first` is fast, for the visitor who waits. `refined` is slow and smaller, and looks no worse at the same `q`. */
export type Stage = 'first' | 'refined';

type Encoders = Record<Plan['format'], (image: Sharp, plan: Plan) => Promise<Buffer>>;

const FIRST: Encoders = {
  avif: (image, { q }) => image.avif({ quality: q, effort: 1, chromaSubsampling: '4:2:0' }).toBuffer(),
  webp: (image, { q }) => image.webp({ quality: q, effort: 2, preset: 'picture' }).toBuffer(),
  jpeg: (image, { q }) => image.jpeg({ quality: q }).toBuffer(),
  png: (image) => image.png().toBuffer(),
};

/** Filters shrink a photograph by a third, and make a flat drawing larger. */
async function smallestPng(image: Sharp): Promise<Buffer> {
  const plain = await image.png({ compressionLevel: 9, adaptiveFiltering: false }).toBuffer();
  const filtered = await image.png({ compressionLevel: 9, adaptiveFiltering: true }).toBuffer();
  return filtered.length < plain.length ? filtered : plain;
}

/** Effort 6 saves 4% over effort 4, and takes about 8 seconds a megapixel in place of 3. */
const MAX_PIXELS_AT_EFFORT_6 = 1_100_000;

// Each quality is about the lowest at which no test picture had a larger butteraugli distance than its first encode.
const REFINED: Encoders = {
  avif(image, { q, width, height }) {
    const effort = width * height <= MAX_PIXELS_AT_EFFORT_6 ? 6 : 4;
    return image.avif({ quality: q, effort, chromaSubsampling: '4:2:0' }).toBuffer();
  },
  webp(image, { q, transparent, fit }) {
    // Effort 6 spends seconds on an alpha channel.
    const effort = transparent || fit === 'contain' ? 5 : 6;
    const quality = q < 100 ? Math.max(1, q - 2) : q;
    return image.webp({ quality, effort, smartSubsample: true, smartDeblock: true }).toBuffer();
  },
  jpeg(image, { q }) {
    // Table 8 saves 4% over mozjpeg's own. Its steps are finer than the first encode's, so 72 here stands for 80 there.
    const quality = Math.ceil(Math.max(4 * q, 7 * q - 200) / 5);
    return image.jpeg({ quality, mozjpeg: true, quantisationTable: 8 }).toBuffer();
  },
  png: smallestPng,
};

/** `pnpm bench bytes` checks a change to these settings. */
export function compress(image: Sharp, plan: Plan, stage: Stage): Promise<Buffer> {
  return (stage === 'first' ? FIRST : REFINED)[plan.format](image, plan);
}
