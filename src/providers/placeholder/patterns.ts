import type { Stage } from './scenes.ts';
import { circle, path, rect, svg, times } from './svg.ts';

/** Each fills a square of 100 units. */
const MOTIFS = [
  'M0 0A100 100 0 0 1 100 100H0Z',
  'M0 0A100 100 0 0 1 100 100H0Z',
  'M0 100A100 100 0 0 1 100 0A100 100 0 0 1 0 100Z',
  'M0 0A100 100 0 0 1 100 100H50A50 50 0 0 0 0 50Z',
  'M0 50A50 50 0 0 1 100 50ZM0 100A50 50 0 0 1 100 100Z',
  'M14 50A36 36 0 0 1 86 50A36 36 0 0 1 14 50Z',
  'M0 0L100 100H0Z',
];

function tiles({ page, free, palette, chance }: Stage): string {
  // Whole tiles span the page, and the last row or column runs off its edge.
  const span = free.y > 0 ? free.width : free.height;
  const side = span / Math.round(span / chance.between(170, 250));
  const colours = [...palette.land, palette.sun, palette.sky[1]];
  const cells = times(Math.ceil(free.height / side), (row) =>
    times(Math.ceil(free.width / side), (column) => {
      const ground = chance.pick(colours);
      const figure = chance.pick(colours.filter((colour) => colour !== ground));
      const square = { x: free.x + column * side, y: free.y + row * side, width: side + 1, height: side + 1 };
      const place = svg`translate(${square.x} ${square.y}) scale(${side / 100}) rotate(${chance.pick([0, 90, 180, 270])} 50 50)`;
      return svg`${rect(square, ground)}<g transform="${place}">${path(chance.pick(MOTIFS), figure)}</g>`;
    }),
  );
  return rect(page, palette.sky[0]) + cells.flat().join('');
}

function arches({ page, free, palette, chance }: Stage): string {
  const radius = Math.min(free.width * 0.3, free.height * 0.62);
  const arch = (x: number, top: number, outer: number, colours: string[]): string[] =>
    colours.map((colour, band) => {
      const inner = outer * (1 - band / (colours.length + 0.4));
      return path(
        svg`M${x - inner} ${page.height}V${top + outer}a${inner} ${inner} 0 0 1 ${inner * 2} 0V${page.height}Z`,
        colour,
      );
    });
  const lean = chance.pick([-1, 1]) * radius * chance.between(0.45, 0.6);
  const middle = free.x + free.width / 2;
  const top = free.y + free.height * chance.between(0.1, 0.18);
  const sun = circle(middle - lean * 1.1, top + radius * 0.36, radius * chance.between(0.36, 0.44), palette.sun);
  const tall = arch(middle + lean, top, radius, [...palette.land, palette.sky[1]]);
  const low = arch(middle - lean * 1.3, top + (page.height - top) * 0.46, radius * 0.78, [
    ...palette.land.toReversed(),
    palette.sun,
  ]);
  return svg`${rect(page, 'url(#sky)')}${sun}${tall}${low}`;
}

function planet({ page, free, palette, chance }: Stage): string {
  const radius = Math.min(free.width * 0.26, free.height * 0.33) * chance.between(0.9, 1);
  const [x, y] = [free.x + free.width * chance.between(0.5, 0.58), free.y + free.height * 0.42];
  const stars = times(28, () => {
    const [across, down] = [chance.between(free.x, page.width), chance.between(free.y, page.height)];
    return circle(across, down, chance.between(1.2, 3.4), palette.ink, chance.between(0.2, 0.7));
  });
  // From here on, the planet's radius is 100 units.
  const bands = palette.land.map((colour, band) => {
    const top = band === 0 ? -130 : -88 + band * 42 + chance.between(-10, 10);
    return path(svg`M-100 ${top}q100 34 200 0V100H-100Z`, colour);
  });
  const ring = (sweep: string): string =>
    path(`M-168 0A168 44 0 0 ${sweep} 168 0H134A134 29 0 0 ${sweep === '1' ? '0' : '1'} -134 0Z`, palette.sun);
  const moon = circle(chance.between(-120, -95), chance.between(-105, -85), chance.between(8, 13), palette.land[0]);
  // The near moon that it is seen from, well below the lettering.
  const ground = [2, 3].map((layer) => {
    const [reach, top] = [page.width * (layer - 0.8), page.height * (0.7 + layer * 0.07)];
    return circle(page.width * (layer === 2 ? 0.15 : 0.6), top + reach, reach, palette.land[layer] ?? palette.ink);
  });
  return svg`${rect(page, 'url(#sky)')}${stars}${ground}<clipPath id="globe">${circle(0, 0, 100, '#000')}</clipPath>
    <g transform="translate(${x} ${y}) scale(${radius / 100}) rotate(${chance.between(-28, -12)})">
    ${circle(0, 0, 128, palette.land[0], 0.14)}${ring('1')}<g clip-path="url(#globe)">${bands}</g>${ring('0')}${moon}</g>`;
}

export const PATTERNS: ((stage: Stage) => string)[] = [tiles, arches, planet];
