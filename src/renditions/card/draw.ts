import sharp, { type Channels, type Sharp } from 'sharp';
import type { Card } from './card.ts';
import { logoBox } from './layout.ts';
import { logoPixels, logoRatio } from './logo.ts';
import { paintLayer } from './paint.ts';

/** Draws a card's text and logo on a picture that has its final size. The result is ready to encode. */
export async function drawCard(picture: Sharp, card: Card): Promise<Sharp> {
  const { text, logo } = card;
  const { data, info } = await picture.toColourspace('srgb').raw().toBuffer({ resolveWithObject: true });
  // sharp reports these as floating-point numbers, which would slow down every loop over the pixels.
  const raw = { width: info.width | 0, height: info.height | 0, channels: (info.channels | 0) as Channels };
  const canvas = { ...raw, data };
  const box = logo && logoBox(canvas, await logoRatio(logo.file), card);
  // Imported here, so that a server that draws no text never loads HarfBuzz.
  if (text) await (await import('./title.ts')).paintTitle(canvas, text, box);
  if (logo && box) await paintLayer(canvas, box, await logoPixels(logo.file, box));
  return sharp(data, { raw });
}
