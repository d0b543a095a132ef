import type { Sharp } from 'sharp';
import type { Plan } from './plan.ts';

/** `first` is fast, for the visitor who waits. `refined` is slow and smaller, and looks no worse at the same `q`. */
export type Stage = 'first' | 'refined';

type Encoders = Record<Plan['format'], (image: Sharp, q: number) => Promise<Buffer>>;

const FIRST: Encoders = {
  avif: (image, quality) => image.avif({ quality, effort: 1, chromaSubsampling: '4:2:0' }).toBuffer(),
  webp: (image, quality) => image.webp({ quality, effort: 2, preset: 'picture' }).toBuffer(),
  jpeg: (image, quality) => image.jpeg({ quality }).toBuffer(),
  png: (image) => image.png().toBuffer(),
};

/** Filters shrink a photograph by a third, and make a flat drawing larger. */
async function smallestPng(image: Sharp): Promise<Buffer> {
  const plain = await image.png({ compressionLevel: 9, adaptiveFiltering: false }).toBuffer();
  const filtered = await image.png({ compressionLevel: 9, adaptiveFiltering: true }).toBuffer();
  return filtered.length < plain.length ? filtered : plain;
}

const REFINED: Encoders = {
  avif: (image, quality) => image.avif({ quality, effort: 4 }).toBuffer(),
  webp: (image, quality) => image.webp({ quality, effort: 6, smartSubsample: true }).toBuffer(),
  jpeg: (image, quality) => image.jpeg({ quality, mozjpeg: true }).toBuffer(),
  png: smallestPng,
};

/** `pnpm bench bytes` checks a change to these settings. */
export function compress(image: Sharp, { format, q }: Pick<Plan, 'format' | 'q'>, stage: Stage): Promise<Buffer> {
  return (stage === 'first' ? FIRST : REFINED)[format](image, q);
}
