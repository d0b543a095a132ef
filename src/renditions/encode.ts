import type { Sharp } from 'sharp';
import type { Picture } from '../records/record.ts';
import { drawCard } from './card/draw.ts';
import { compress, type Stage } from './compress.ts';
import { decodeBytes, type Source } from './decode.ts';
import { blurScale, frame } from './frame.ts';
import type { Plan } from './plan.ts';
import type { Effort } from './queue.ts';

/** IPTC's marks of a generated picture. The prompt may be private, so it is never among them. */
export function xmpFor(model: string): string {
  const escaped = model.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
  return (
    '<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">' +
    '<rdf:Description rdf:about="" xmlns:Iptc4xmpExt="http://iptc.org/std/Iptc4xmpExt/2008-02-29/" ' +
    'Iptc4xmpExt:DigitalSourceType="http://cv.iptc.org/newscodes/digitalsourcetype/trainedAlgorithmicMedia" ' +
    `Iptc4xmpExt:AISystemUsed="${escaped}"/></rdf:RDF></x:xmpmeta>`
  );
}

type Size = Pick<Picture, 'width' | 'height'>;
type Image = Size & Pick<Picture, 'format'>;
type ReferenceCopy = Size & { bytes: Buffer; type: 'image/png' | 'image/jpeg' };

const EXCLUSIVE_BYTES = 32 * 2 ** 20;

/** Measured: AVIF takes about 23 bytes a pixel and three times WebP's time. The other formats take about 5 bytes. */
export function effortOf(source: Image, plan: Image & Pick<Plan, 'blur' | 'bg' | 'card'>): Effort {
  const { width, height, format, blur, bg, card } = plan;
  const pixels = width * height;
  // A blur, a translucent background and a card each take further passes, over a copy of the pixels.
  const copied = (blur ? pixels * blurScale(blur) ** 2 : 0) + (bg?.length === 8 ? 2 * pixels : 0) + (card ? pixels : 0);
  const cost = pixels * (format === 'avif' ? 3 : 1) + 2 * copied + (source.width * source.height) / 8;
  const memoryBytes = pixels * (format === 'avif' ? 23 : 5) + 4 * copied;
  const exclusive = memoryBytes > EXCLUSIVE_BYTES || decodeBytes(source) > 2 * EXCLUSIVE_BYTES;
  return { pixels, cost, exclusive };
}

export async function encode(source: Source, plan: Plan, stage: Stage = 'first'): Promise<Buffer> {
  const finish = (image: Sharp): Promise<Buffer> =>
    compress(plan.model ? image.withXmp(xmpFor(plan.model)) : image, plan, stage);
  const image = await frame(source, plan, stage);
  return plan.card ? drawCard(image, plan.card, finish) : finish(image);
}

/** The size at which a reference image is sent to a provider. Every model takes sides of 256 to 2048 pixels. */
export function referenceSize({ width, height }: Size, maxPixels: number): Size {
  const scale = Math.min(2048 / Math.max(width, height), Math.max(1, 256 / Math.min(width, height)));
  const size = { width: Math.max(256, Math.round(width * scale)), height: Math.max(256, Math.round(height * scale)) };
  const shrink = Math.sqrt(maxPixels / (size.width * size.height));
  if (shrink >= 1) return size;
  const short = Math.max(256, Math.floor(Math.min(size.width, size.height) * shrink));
  const long = Math.floor(Math.min(Math.max(size.width, size.height) * shrink, maxPixels / short));
  return width >= height ? { width: long, height: short } : { width: short, height: long };
}

export async function encodeReference(source: Source, picture: Picture, size: Size): Promise<ReferenceCopy> {
  const { width, height, transparent } = picture;
  const format = transparent ? 'png' : 'jpeg';
  // Only a picture longer than 8:1 has to change shape, and it is padded rather than cropped.
  const fit = Math.max(width / height, height / width) > 8 ? 'contain' : 'cover';
  const bytes = await encode(source, { ...size, fit, format, q: 95, transparent });
  return { ...size, bytes, type: `image/${format}` };
}
