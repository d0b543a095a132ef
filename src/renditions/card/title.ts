import sharp from 'sharp';
import { legible } from '../../text/characters.ts';
import { type Block, fit } from '../../text/fit.ts';
import { builtInFont, type Font, openFont } from '../../text/font.ts';
import { Paragraph, svgOf } from '../../text/paragraph.ts';
import type { Box, Canvas, CardText, Position, Size } from './card.ts';
import { rgbOf, scrimFor } from './contrast.ts';
import { anchorOf, clearOf, frameOf, overlaps, place, roomFor, unitOf } from './layout.ts';
import { paintLayer, paintScrim } from './paint.ts';

/** The whole pixels that the ink can touch: italic and swash letters reach past the ends of a line. */
function inkBox({ x, y, width, height }: Box, fontSize: number, card: Size): Box {
  const [left, top] = [Math.max(0, Math.floor(x - fontSize / 3)), Math.max(0, Math.floor(y - 1))];
  const right = Math.min(card.width, Math.ceil(x + width + fontSize / 3));
  return { x: left, y: top, width: right - left, height: Math.min(card.height, Math.ceil(y + height + 1)) - top };
}

function rasterize({ lines, size }: Block, box: Box, ink: Box, position: Position): Promise<Buffer> {
  const paths = lines.map((line) => {
    const x = box.x - ink.x + (box.width - line.width * size) * anchorOf(position).across;
    return `<g transform="translate(${x} ${box.y - ink.y + line.baseline})">${svgOf(line, size)}</g>`;
  });
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${ink.width}" height="${ink.height}">${paths.join('')}</svg>`;
  return sharp(Buffer.from(svg)).raw().toBuffer();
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
  const position = text.position ?? (new Paragraph(fonts, words).rightToLeft ? 'bottom-right' : 'bottom-left');
  const setIn = (area: Box): { block: Block; box: Box } => {
    const block = fit(fonts, words, roomFor(canvas, area, position));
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
  const scrim = scrimFor(canvas, ink, color);
  const [letters] = await Promise.all([
    rasterize(block, box, ink, position),
    paintScrim(canvas, ink, position, scrim.color, scrim.opacity),
  ]);
  await paintLayer(canvas, ink, letters, color);
}
