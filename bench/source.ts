import sharp from 'sharp';

const SIDE = 1024;

/** Numbers in [0, 1), the same for the same seed. */
export function seeded(seed: number): () => number {
  let state = seed;
  return () => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0;
    return state / 2 ** 32;
  };
}

/**
 * A 1-megapixel PNG with a photograph's statistics: shaded discs of every size that hide one another (the "dead leaves"
 * model), through a slightly soft lens, with grain.
 */
export async function photoLikeSource(): Promise<Buffer> {
  const random = seeded(1);
  const pixels = Buffer.alloc(SIDE * SIDE * 3, 128);
  for (let leaf = 0; leaf < 60_000; leaf++) {
    const radius = Math.min(260, 4 / Math.sqrt(1 - random()));
    const [cx, cy, light, warmth, slope] = [random() * SIDE, random() * SIDE, random(), random() - 0.4, random() - 0.5];
    // Like sky, the top is calm and bright.
    const contrast = 0.1 + 0.9 * (cy / SIDE) ** 2;
    const base = 190 - 90 * (cy / SIDE) + (light - 0.5) * 150 * contrast;
    const tint = 60 * warmth * contrast - 35 * (1 - cy / SIDE);
    for (let y = Math.max(0, Math.ceil(cy - radius)); y < Math.min(SIDE, cy + radius); y++) {
      const half = Math.sqrt(radius ** 2 - (y - cy) ** 2);
      for (let x = Math.max(0, Math.ceil(cx - half)); x < Math.min(SIDE, cx + half); x++) {
        const level = base + (40 * contrast * slope * (x - cx + y - cy)) / radius + (random() - 0.5) * 10;
        for (let channel = 0; channel < 3; channel++) {
          pixels[(y * SIDE + x) * 3 + channel] = Math.max(0, Math.min(255, level + tint * (1 - channel)));
        }
      }
    }
  }
  return sharp(pixels, { raw: { width: SIDE, height: SIDE, channels: 3 } })
    .blur(0.7)
    .png()
    .toBuffer();
}
