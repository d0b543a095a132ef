import { setImmediate } from 'node:timers/promises';
import { legible } from '../../text/characters.ts';
import { type Block, fit } from '../../text/fit.ts';
import { builtInFont, type Font, openFont } from '../../text/font.ts';
import { Paragraph } from '../../text/paragraph.ts';
import { drawLine } from '../../text/raster.ts';
import type { Box, Canvas, CardText, Size } from './card.ts';
import { rgbOf, scrimFor } from './contrast.ts';
import { anchorOf, clearOf, frameOf, overlaps, place, roomFor, unitOf } from './layout.ts';
import { paintScrim, penFor } from './paint.ts';

/** The whole pixels that the ink can touch: italic and swash letters reach past the ends of a line. */
function inkBox({ x, y, width, height }: Box, fontSize: number, card: Size): Box {
  const [left, top] = [Math.max(0, Math.floor(x - fontSize / 3)), Math.max(0, Math.floor(y - 1))];
  const right = Math.min(card.width, Math.ceil(x + width + fontSize / 3));
  return { x: left, y: top, width: right - left, height: Math.min(card.height, Math.ceil(y + height + 1)) - top };
}

/** The slot's fonts, then the built-in one, and what they can show of the text. */
export async function wordsOf(text: CardText): Promise<{ fonts: Font[]; words: string }> {
  const fonts = await Promise.all([...text.fonts.map(({ bytes }) => openFont(bytes)), builtInFont()]);
  return { fonts, words: legible(fonts, text.words) };
}

/** Draws a card's text on its scrim, clear of the logo. Draws nothing if the fonts cannot show the text. */
export async function paintTitle(canvas: Canvas, text: CardText, logo: Box | undefined): Promise<void> {
  const { fonts, words } = await wordsOf(text);
  if (!words) return;
  const paragraph = new Paragraph(fonts, words);
  const position = text.position ?? (paragraph.rightToLeft ? 'bottom-right' : 'bottom-left');
  const setIn = (area: Box): { block: Block; box: Box } => {
    const block = fit(paragraph, roomFor(canvas, area, position));
    return { block, box: place(block, area, position) };
  };
  const frame = frameOf(canvas);
  const gap = Math.min(unitOf(canvas) * 0.036, frame.y / 2);
  const free = setIn(frame);
  const area = logo && overlaps(free.box, logo, gap) ? clearOf(logo, frame, position, gap) : undefined;
  // On a card of a few pixels, the logo leaves no room.
  if (area && area.height <= 0) return;
  const { block, box } = area ? setIn(area) : free;

  const ink = inkBox(box, block.size, canvas);
  const color = rgbOf(text.color ?? '#fff');
  await paintScrim(canvas, ink, position, scrimFor(canvas, ink, color));
  const plot = penFor(canvas, color);
  for (const line of block.lines) {
    const x = box.x + (box.width - line.width * block.size) * anchorOf(position).across;
    drawLine(line, block.size, x, box.y + line.baseline, plot);
    // A line of a large card takes some milliseconds, so other requests get a turn.
    await setImmediate();
  }
}
