import sharp from 'sharp';
import type { Masking, ModelRequest, Reference } from '../../providers/provider.ts';
import type { Source } from '../decode.ts';
import { holeAround } from './hole.ts';
import { type Canvas, type Frame, marginsAround } from './layout.ts';

export interface Framing {
  masking: Masking;
  canvas: Canvas;
  frame: Frame;
  reference: Source;
  /** Undefined for `mask=outside`. */
  hole: Buffer | undefined;
}

async function framedReference({ masking, frame, reference, hole }: Framing): Promise<Reference> {
  const image = reference.open().resize(frame.reference.width, frame.reference.height, { fit: 'fill' });
  // BFL would take transparency for a second mask.
  if (masking !== 'alpha') image.flatten({ background: '#ffffff' });
  const margins = marginsAround(frame.reference, frame);
  // Padding that is only cut off again should look like more of the picture. Padding that is to be drawn should be blank.
  if (hole) image.extend({ ...margins, extendWith: 'mirror' });
  else if (masking !== 'margins') image.extend({ ...margins, background: '#00000000' });
  const { data, info } = await image.png({ compressionLevel: 3 }).toBuffer({ resolveWithObject: true });
  return { bytes: data, type: 'image/png', width: info.width, height: info.height };
}

/** The hole at the size of the frame. A pixel that it touches at all is in it, so that scaling loses no thin line. */
async function framedHole({ canvas, frame, hole }: Framing): Promise<Buffer> {
  if (!hole) return holeAround(frame);
  return sharp(hole, { raw: { width: canvas.width, height: canvas.height, channels: 1 } })
    .resize(frame.canvas.width, frame.canvas.height, { fit: 'fill', kernel: 'linear' })
    .extend({ ...marginsAround(frame.canvas, frame), extendWith: 'mirror' })
    .extractChannel(0)
    .raw()
    .toBuffer();
}

async function maskFile(framing: Framing): Promise<Buffer> {
  const { width, height } = framing.frame;
  const raw = { width, height, channels: 1 } as const;
  const isAlpha = framing.masking === 'alpha';
  const grey = sharp(await framedHole(framing), { raw }).threshold(1);
  if (!isAlpha) return grey.png().toBuffer();
  const alpha = await grey.negate().extractChannel(0).raw().toBuffer();
  const black = sharp({ create: { width, height, channels: 3, background: '#000000' } });
  return black.joinChannel(alpha, { raw }).png().toBuffer();
}

/** The first reference and its mask, in the form that the model takes. */
export async function maskedRequest(framing: Framing): Promise<Pick<ModelRequest, 'references' | 'mask' | 'margins'>> {
  const { masking, frame } = framing;
  const references = [await framedReference(framing)];
  if (masking === 'margins') return { references, margins: marginsAround(frame.reference, frame) };
  return { references, mask: await maskFile(framing) };
}
