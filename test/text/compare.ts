import sharp from 'sharp';
import { type Line, svgOf } from '../../src/text/paragraph.ts';
import { drawLine } from '../../src/text/raster.ts';

/** How far our pixels are from librsvg's, as a share of all the ink. */
export async function differenceFromSvg(line: Line, size: number) {
  const [width, height, x, y] = [Math.ceil((line.width + 2) * size), size * 2, size + 0.3, size * 1.33];
  const content = `<g transform="translate(${x} ${y})">${svgOf(line, size)}</g>`;
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">${content}</svg>`;
  const theirs = await sharp(Buffer.from(svg)).extractChannel('alpha').raw().toBuffer();
  const ours = new Float64Array(width * height);
  drawLine(line, size, x, y, (row, start, end, cover) => {
    for (let at = row * width + start; at < row * width + end; at++) ours[at] += cover * (1 - ours[at] / 255);
  });
  const difference = theirs.reduce((sum, cover, at) => sum + Math.abs(cover - ours[at]), 0);
  return difference / theirs.reduce((sum, cover) => sum + cover, 0);
}
