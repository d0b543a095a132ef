import type { Palette } from './palettes.ts';
import type { Random } from './random.ts';
import { type Box, circle, path, rect, svg, times } from './svg.ts';

export interface Stage {
  page: Box;
  /** Where a sun or a planet is clear of the card: beside it, or above it. */
  free: Box;
  palette: Palette;
  random: Random;
}

function skyline({ page }: Stage): number {
  return page.height * 0.46;
}

function heavens(stage: Stage, horizon: number): { markup: string; x: number; radius: number } {
  const { page, free, palette, random } = stage;
  const radius = Math.min(free.width, free.height) * 0.32 * random.between(0.8, 1);
  const x = free.x + free.width * random.between(0.42, 0.68);
  const y = free.y + free.height * random.between(0.48, 0.6);
  const stars = times(palette.night ? 36 : 0, () =>
    circle(
      random.between(0, page.width),
      random.between(0, horizon),
      random.between(0.9, 2.4),
      palette.ink,
      random.between(0.3, 0.9),
    ),
  );
  const halo = [2.1, 1.5].map((scale) => circle(x, y, radius * scale, palette.sun, 0.07));
  return {
    markup: [rect(page, 'url(#sky)'), ...stars, ...halo, circle(x, y, radius, palette.sun)].join(''),
    x,
    radius,
  };
}

function peaks(stage: Stage): string {
  const { page, palette, random } = stage;
  const top = skyline(stage);
  const depth = page.height - top;
  const ranges = palette.land.map((colour, layer) => {
    const foot = top + depth * (0.34 + layer * 0.22);
    const mountains: string[] = [];
    for (let x = random.between(-80, 60); x < page.width + 200; ) {
      const rise = depth * random.between(0.2, 0.4) * (1 - layer * 0.08);
      const reach = rise * random.between(1.3, 1.7) + page.width * 0.03;
      const summit = svg`M${x} ${foot - rise}L${x + reach * 2} ${foot + rise}`;
      const spur = svg`H${x + reach * 0.3}L${x - reach * 0.05} ${foot - rise * 0.3}L${x + reach * 0.12} ${foot - rise * 0.55}Z`;
      const body = svg`${summit}V${page.height}H${x - reach * 2}V${foot + rise}Z`;
      mountains.push(path(body, colour) + path(summit + spur, palette.land[3], 0.16));
      x += reach * random.between(1.1, 1.7);
    }
    return mountains.reverse().join('');
  });
  return heavens(stage, top + depth * 0.16).markup + ranges.join('');
}

function pine(x: number, foot: number, height: number, colour: string): string {
  const tiers = times(3, (tier) => {
    const reach = height * (0.14 + tier * 0.05);
    return svg`M${x} ${foot - height * (1 - tier * 0.22)}l${reach} ${height * 0.42}h${-2 * reach}Z`;
  });
  return path(
    svg`${tiers}M${x - height * 0.025} ${foot - height * 0.2}h${height * 0.05}v${height * 0.3}h${-height * 0.05}Z`,
    colour,
  );
}

function rolling(stage: Stage, wooded: boolean): string {
  const { page, palette, random } = stage;
  const top = skyline(stage);
  const depth = page.height - top;
  let phase = random.between(0, 7);
  const layers = palette.land.map((colour, layer) => {
    const length = random.between(130, 190) + page.width * 0.04;
    phase += random.between(2, 4);
    const crest = (x: number): number =>
      top + depth * (0.12 + layer * 0.21) + Math.min(depth * 0.11, 52) * Math.sin(x / length + phase);
    const points = times(Math.ceil(page.width / 8) + 1, (step) => svg`L${step * 8} ${crest(step * 8)}`);
    const grove = page.width * random.between(0.1, 0.8);
    const trees = times(wooded && layer > 0 ? 7 - layer : 0, (index) => {
      const height = Math.min(depth, 460) * (0.07 + layer * 0.07);
      const x = grove + (index - 1 + random.between(-0.25, 0.25)) * height * 0.48;
      return pine(x, crest(x), height * random.between(0.65, 1.1), colour);
    });
    return path(svg`M0 ${page.height}${points}V${page.height}Z`, colour) + trees.join('');
  });
  return heavens(stage, top + depth * 0.1).markup + layers.join('');
}

function sea(stage: Stage): string {
  const { page, palette, random } = stage;
  const horizon = skyline(stage) + (page.height - skyline(stage)) * 0.16;
  const depth = page.height - horizon;
  const sun = heavens(stage, horizon);
  const water = palette.land.map((colour, band) => rect({ ...page, y: horizon + depth * (band / 4) ** 1.4 }, colour));
  const glitter = times(8, (row) => {
    const width = sun.radius * (1.9 - row * 0.21) * random.between(0.7, 1.05);
    const x = sun.x - width / 2 + sun.radius * random.between(-0.14, 0.14);
    const height = 5 + row * 1.2;
    return rect({ x, y: horizon + 8 + depth * 0.8 * (row / 8) ** 1.2, width, height }, palette.sun, height / 2);
  });
  const boat = svg`<g transform="translate(${page.width * random.between(0.12, 0.26)} ${horizon + depth * 0.46}) scale(${Math.min(depth, 400) / 270})">
    ${path('M2-14V-104Q40-62 46-14ZM-4-14V-84L-40-14Z', '#fffaf0')}${path('M-46-8H52L38 8H-34Z', palette.land[3])}</g>`;
  return svg`${sun.markup}${water}${glitter}${boat}`;
}

export const SCENES: ((stage: Stage) => string)[] = [
  peaks,
  sea,
  (stage) => rolling(stage, false),
  (stage) => rolling(stage, true),
];
