import { MessageChannel } from 'node:worker_threads';
import sharp, { type Channels, type Sharp } from 'sharp';
import type { Card } from './card.ts';
import { logoBox } from './layout.ts';
import { logoPixels, logoRatio } from './logo.ts';
import { paintLayer } from './paint.ts';

// A buffer that is transferred to a closed port is freed at once. Left to the garbage collector, the pixels cause
// a full collection every five cards, which costs as much as encoding them. From Node 21, `transfer(0)` does the same.
const { port1: discard } = new MessageChannel();
discard.close();

/** Draws a card's text and logo on a picture that has its final size, and encodes the result. */
export async function drawCard(picture: Sharp, card: Card, encode: (drawn: Sharp) => Promise<Buffer>): Promise<Buffer> {
  const { text, logo } = card;
  const { data, info } = await picture.toColourspace('srgb').raw().toUint8Array();
  // As integers, which keeps the loops over the pixels fast.
  const raw = { width: info.width | 0, height: info.height | 0, channels: (info.channels | 0) as Channels };
  const canvas = { ...raw, data };
  const box = logo && logoBox(canvas, await logoRatio(logo.file), card);
  // Imported here, so that a server that draws no text never loads HarfBuzz.
  if (text) await (await import('./title.ts')).paintTitle(canvas, text, box);
  if (logo && box) await paintLayer(canvas, box, await logoPixels(logo.file, box));
  const bytes = await encode(sharp(data, { raw }));
  discard.postMessage(null, [data.buffer as ArrayBuffer]);
  return bytes;
}
