import sharp from 'sharp';

/**
 * For a step's `draw`: a model that takes the mask as a hint. It paints `fill` where the mask or the margins ask for
 * it, and returns the whole picture with `shift` added to its colours.
 */
export const redrawing =
  (fill: string, shift = [0, 0, 0]) =>
  async ({ body, references: [first], mask, width, height }) => {
    const { top = 0, bottom = 0, left = 0, right = 0 } = body;
    let image = sharp(first).extend({ top, bottom, left, right, background: fill });
    if (mask) {
      const { hasAlpha } = await sharp(mask).metadata();
      const kept = hasAlpha ? sharp(mask).extractChannel('alpha') : sharp(mask).negate().extractChannel(0);
      const raw = { width, height, channels: 1 } as const;
      const opaque = await sharp(first).removeAlpha().raw().toBuffer();
      const cut = sharp(opaque, { raw: { ...raw, channels: 3 } }).joinChannel(await kept.raw().toBuffer(), { raw });
      image = sharp(await cut.raw().toBuffer(), { raw: { ...raw, channels: 4 } }).flatten({ background: fill });
    }
    return image.linear([1, 1, 1], shift).png({ compressionLevel: 1 }).toBuffer();
  };
