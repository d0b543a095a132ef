import { ELLIPSIS, legible } from '../../text/characters.ts';
import { fit } from '../../text/fit.ts';
import type { Font } from '../../text/font.ts';
import { Paragraph, svgOf } from '../../text/paragraph.ts';
import { PALETTES, type Palette } from './palettes.ts';
import { PATTERNS } from './patterns.ts';
import type { Random } from './random.ts';
import { SCENES } from './scenes.ts';
import { type Box, path, rect, svg, times } from './svg.ts';

/** The words keep to this share of each side, at the centre, so a crop that leaves a third of the page keeps them. */
const SAFE_SHARE = 0.3;
const PADDING = 34;
const BADGE = { text: 'PLACEHOLDER', size: 16, tracking: 0.14, height: 34, gap: 22 };
/** More than the smallest size fits on any page. */
const MAX_CHARACTERS = 400;

/** What the fonts can show of a prompt. */
export function caption(fonts: Font[], prompt: string): string {
  const start = [...prompt].slice(0, MAX_CHARACTERS).join('');
  return legible(fonts, start === prompt ? prompt : start + ELLIPSIS) || 'Your picture goes here';
}

/** Centred on x = 0. */
function badge(fonts: Font[], { ink, sky }: Palette): { markup: string; width: number } {
  const { text, size, tracking, height } = BADGE;
  const line = new Paragraph(fonts, text).line();
  const width = (line.width + tracking * text.length) * size + 52;
  const markup = svg`<g transform="translate(${-width / 2} 0)">${rect({ x: 0, y: 0, width, height }, ink, 7)}
    <path d="M12 10h18v14h-18zl18 14m0-14l-18 14" fill="none" stroke="${sky[0]}" stroke-width="1.5" stroke-linejoin="round"/>
    <g transform="translate(41 22.7)" fill="${sky[0]}">${svgOf(line, size, tracking)}</g></g>`;
  return { markup, width };
}

/** The badge and the prompt, and the box that they fill in the middle of the page. */
export function words(fonts: Font[], prompt: string, page: Box, palette: Palette): { markup: string; box: Box } {
  const top = BADGE.height + BADGE.gap;
  const room = { width: page.width * SAFE_SHARE, height: page.height * SAFE_SHARE - top, largest: 72, smallest: 22 };
  const block = fit(new Paragraph(fonts, caption(fonts, prompt)), room);
  const lettering = block.lines.map((line) => {
    const [x, y] = [(-line.width * block.size) / 2, top + line.baseline];
    return svg`<g transform="translate(${x} ${y})">${svgOf(line, block.size)}</g>`;
  });
  const heading = badge(fonts, palette);
  const [width, height] = [Math.max(heading.width, block.width), top + block.height];
  const box = { x: (page.width - width) / 2, y: (page.height - height) / 2, width, height };
  const markup = svg`<g transform="translate(${page.width / 2} ${box.y})" fill="${palette.ink}">${heading.markup}${lettering}</g>`;
  return { markup, box };
}

function card({ x, y, width, height }: Box, { sky }: Palette): string {
  const box = { x: x - PADDING, y: y - PADDING, width: width + 2 * PADDING, height: height + 2 * PADDING };
  const shadow = times(6, (layer) => {
    const spread = 1 + layer * 2;
    const outer = { x: box.x - spread, y: box.y, width: box.width + 2 * spread, height: box.height + 2 * spread };
    return rect(outer, '#000', 20 + spread);
  });
  return svg`<g fill-opacity="0.025">${shadow}</g>${rect(box, sky[0], 20)}`;
}

/** A composition that fills the page, with the words on a card at its centre. `family` picks its colours, and between scenes and patterns. */
export function poster(fonts: Font[], prompt: string, page: Box, random: Random, family?: Random): string {
  const palette = (family ?? random).pick(PALETTES);
  const compose = random.pick(family?.pick([SCENES, PATTERNS]) ?? [...SCENES, ...PATTERNS]);
  const { width, height } = page;
  const free =
    width / height > 1.2
      ? { x: width * 0.66, y: height * 0.12, width: width * 0.32, height: height * 0.56 }
      : { x: width * 0.4, y: height * 0.03, width: width * 0.56, height: height * 0.31 };
  const { markup, box } = words(fonts, prompt, page, palette);
  return svg`<linearGradient id="sky" x2="0" y2="0.7">
      <stop offset="0.1" stop-color="${palette.sky[0]}"/><stop offset="1" stop-color="${palette.sky[1]}"/>
    </linearGradient>
    ${compose({ page, free, palette, random })}${card(box, palette)}${markup}`;
}

/** The poster as a postage stamp, with nothing around it. */
export function stamp(content: string, page: Box, random: Random): string {
  const border = 44;
  const edge = (length: number, [x, y]: [number, number]): string[] => {
    const teeth = Math.round(length / 48);
    const land = (length / teeth - 26) / 2;
    return times(teeth, () => svg`l${x * land} ${y * land}a13 13 0 0 0 ${x * 26} ${y * 26}l${x * land} ${y * land}`);
  };
  const [across, down] = [page.width + 2 * border, page.height + 2 * border];
  const paper = svg`M${-border} ${-border}${edge(across, [1, 0])}${edge(down, [0, 1])}${edge(across, [-1, 0])}${edge(down, [0, -1])}Z`;
  const [x, y] = [page.width / 2, page.height / 2];
  const tilt = random.pick([-1, 1]) * random.between(1.5, 3);
  return svg`<g transform="translate(${x} ${y}) rotate(${tilt}) scale(0.76) translate(${-x} ${-y})">
    <g transform="translate(5 9)">${path(paper, '#000', 0.2)}</g>${path(paper, '#fffdf8')}
    <clipPath id="page">${rect(page, '#000')}</clipPath><g clip-path="url(#page)">${content}</g></g>`;
}
