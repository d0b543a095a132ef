import type { Font } from 'fontkit';
import type { Chance } from './chance.ts';
import { fit, LEADING, legible, outline, widthOf } from './lettering.ts';
import { PALETTES, type Palette } from './palettes.ts';
import { PATTERNS } from './patterns.ts';
import { SCENES } from './scenes.ts';
import { type Box, path, rect, svg, times } from './svg.ts';

const MARGIN = 68;
const BADGE = { text: 'PLACEHOLDER', size: 23, tracking: 0.14, height: 52, gap: 24 };

function badge(font: Font, { ink, sky }: Palette): string {
  const { text, size, tracking, height } = BADGE;
  const width = (widthOf(font, text) + tracking * text.length) * size + 80;
  return svg`${rect({ x: 0, y: 0, width, height }, ink, 10)}
    <path d="M18 15h28v22h-28zl28 22m0-22l-28 22" fill="none" stroke="${sky[0]}" stroke-width="2.2" stroke-linejoin="round"/>
    <g transform="translate(62 34.5)" fill="${sky[0]}">${outline(font, text, size, tracking)}</g>`;
}

/** The badge and the prompt at the top left, and a composition in the room that they leave. */
export function poster(font: Font, prompt: string, page: Box, chance: Chance): string {
  const palette = chance.pick(PALETTES);
  const compose = chance.pick([...SCENES, ...PATTERNS]);
  const wide = page.width / page.height > 1.4;
  const top = MARGIN + BADGE.height + BADGE.gap;
  const [right, foot] = wide ? [page.width * 0.56, page.height * 0.61] : [page.width - MARGIN, page.height * 0.45];
  const { lines, size } = fit(font, legible(font, prompt), right - MARGIN, foot - top);
  const [x, y] = wide ? [right + 32, 0] : [0, Math.max(top + lines.length * size * LEADING + 48, page.height * 0.36)];
  const free = { x, y, width: page.width - x, height: page.height - y };
  const lettering = lines.map(
    (line, row) =>
      svg`<g transform="translate(${MARGIN} ${top + size * (0.88 + row * LEADING)})">${outline(font, line, size)}</g>`,
  );
  return svg`<linearGradient id="sky" x2="0" y2="0.7">
      <stop offset="0.1" stop-color="${palette.sky[0]}"/><stop offset="1" stop-color="${palette.sky[1]}"/>
    </linearGradient>
    ${compose({ page, free, palette, chance })}
    <g transform="translate(${MARGIN} ${MARGIN})">${badge(font, palette)}</g>
    <g fill="${palette.ink}">${lettering}</g>`;
}

/** The poster as a postage stamp, with nothing around it. */
export function stamp(content: string, page: Box, chance: Chance): string {
  const border = 44;
  const edge = (length: number, [x, y]: [number, number]): string[] => {
    const teeth = Math.round(length / 48);
    const land = (length / teeth - 26) / 2;
    return times(teeth, () => svg`l${x * land} ${y * land}a13 13 0 0 0 ${x * 26} ${y * 26}l${x * land} ${y * land}`);
  };
  const [across, down] = [page.width + 2 * border, page.height + 2 * border];
  const paper = svg`M${-border} ${-border}${edge(across, [1, 0])}${edge(down, [0, 1])}${edge(across, [-1, 0])}${edge(down, [0, -1])}Z`;
  const [x, y] = [page.width / 2, page.height / 2];
  const tilt = chance.pick([-1, 1]) * chance.between(1.5, 3);
  return svg`<g transform="translate(${x} ${y}) rotate(${tilt}) scale(0.76) translate(${-x} ${-y})">
    <g transform="translate(5 9)">${path(paper, '#000', 0.2)}</g>${path(paper, '#fffdf8')}
    <clipPath id="page">${rect(page, '#000')}</clipPath><g clip-path="url(#page)">${content}</g></g>`;
}
