import sharp, { type Sharp } from 'sharp';
import type { Size } from '../../providers/sizes.ts';
import type { Source } from '../decode.ts';
import { xmpFor } from '../encode.ts';
import { type Correction, measureShift } from './colour-shift.ts';
import { feather } from './hole.ts';
import { type Box, type Canvas, inPixels, marginsAround } from './layout.ts';
import { eachRow } from './rows.ts';

export interface Pasting {
  canvas: Canvas;
  reference: Source;
  /** It is overwritten. */
  hole: Buffer;
  /** The model's picture. */
  drawn: Source;
  /** Where the canvas lies in `drawn`, as shares of its sides. */
  region: Box;
  model: string;
  /** False for a placeholder, whose colours have nothing to do with the reference's. */
  matchColours: boolean;
}

function rgba(image: Sharp): Promise<Buffer> {
  return image.toColourspace('srgb').ensureAlpha().raw().toBuffer();
}

/** Past its edge the reference is mirrored, which gives the feathering something to fade from. */
function keptPixels(reference: Source, canvas: Canvas): Promise<Buffer> {
  const { width, height } = canvas.reference;
  const image = reference.open();
  if (width !== reference.width || height !== reference.height) image.resize(width, height, { fit: 'fill' });
  return rgba(image.extend({ ...marginsAround(canvas.reference, canvas), extendWith: 'mirror' }));
}

/** Mixes `drawn` into `kept`, by each pixel's share. Colours count by their opacity, so that hidden ones leave no fringe. */
function blend(kept: Buffer, drawn: Buffer, shares: Buffer, size: Size, correct?: Correction): Promise<void> {
  const pixels = new Uint8ClampedArray(kept.buffer, kept.byteOffset, kept.length);
  const shift = new Float32Array(3);
  return eachRow(size, (y) => {
    for (let x = 0, pixel = y * size.width; x < size.width; x++, pixel++) {
      const share = (shares[pixel] as number) / 255;
      if (share === 0) continue;
      correct?.(x, y, shift);
      const ofDrawn = share * (drawn[4 * pixel + 3] as number);
      const alpha = ofDrawn + (1 - share) * (kept[4 * pixel + 3] as number);
      const mix = alpha > 0 ? ofDrawn / alpha : 1;
      for (let channel = 0, at = 4 * pixel; channel < 3; channel++, at++)
        pixels[at] = mix * ((drawn[at] as number) + (shift[channel] as number)) + (1 - mix) * (kept[at] as number);
      pixels[4 * pixel + 3] = alpha;
    }
  });
}

/** The reference, with the hole filled from the model's picture. It is a PNG, so that every kept pixel is exact. */
export async function paste(pasting: Pasting): Promise<Buffer> {
  const { canvas, reference, hole, region, model, matchColours } = pasting;
  const { width, height } = canvas;
  const kept = await keptPixels(reference, canvas);
  const cropped = pasting.drawn.open().extract(inPixels(region, pasting.drawn));
  const drawn = await rgba(cropped.resize(width, height, { fit: 'fill' }));
  const correction = matchColours ? await measureShift(kept, drawn, hole, canvas) : undefined;
  await feather(hole, canvas);
  await blend(kept, drawn, hole, canvas, correction);
  const result = sharp(kept, { raw: { width, height, channels: 4 } });
  if (!reference.hasAlpha && !pasting.drawn.hasAlpha) result.removeAlpha();
  return result.withXmp(xmpFor(model)).png({ compressionLevel: 3, adaptiveFiltering: true }).toBuffer();
}
