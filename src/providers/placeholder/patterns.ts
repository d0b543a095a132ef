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

function tiles({ page, palette, random }: Stage): string {
  // Whole tiles span the page, and the last row or column runs off its edge.
  const span = Math.min(page.width, page.height);
  const side = span / Math.round(span / random.between(170, 250));
  const colours = [...palette.land, palette.sun, palette.sky[1]];
  const cells = times(Math.ceil(page.height / side), (row) =>
    times(Math.ceil(page.width / side), (column) => {
      const ground = random.pick(colours);
      const figure = random.pick(colours.filter((colour) => colour !== ground));
      const square = { x: column * side, y: row * side, width: side + 1, height: side + 1 };
      const place = svg`translate(${square.x} ${square.y}) scale(${side / 100}) rotate(${random.pick([0, 90, 180, 270])} 50 50)`;
      return svg`${rect(square, ground)}<g transform="${place}">${path(random.pick(MOTIFS), figure)}</g>`;
    }),
  );
  return rect(page, palette.sky[0]) + cells.flat().join('');
}

function arches({ page, palette, random }: Stage): string {
  const radius = Math.min(page.width * 0.32, page.height * 0.5);
  const arch = (x: number, top: number, outer: number, colours: string[]): string[] =>
    colours.map((colour, band) => {
      const inner = outer * (1 - band / (colours.length + 0.4));
      return path(
        svg`M${x - inner} ${page.height}V${top + outer}a${inner} ${inner} 0 0 1 ${inner * 2} 0V${page.height}Z`,
        colour,
      );
    });
  const lean = random.pick([-1, 1]) * radius * random.between(0.6, 0.75);
  const middle = page.width / 2;
  const top = page.height * random.between(0.1, 0.18);
  const sun = circle(middle - lean * 1.1, top + radius * 0.36, radius * random.between(0.36, 0.44), palette.sun);
  const tall = arch(middle + lean, top, radius, [...palette.land, palette.sky[1]]);
  const low = arch(middle - lean * 1.3, top + (page.height - top) * 0.46, radius * 0.78, [
    ...palette.land.toReversed(),
    palette.sun,
  ]);
  return svg`${rect(page, 'url(#sky)')}${sun}${tall}${low}`;
}

function planet({ page, free, palette, random }: Stage): string {
  const radius = Math.min(free.width * 0.27, free.height * 0.4) * random.between(0.9, 1);
  const [x, y] = [free.x + free.width * random.between(0.48, 0.54), free.y + free.height * 0.5];
  const stars = times(60, () => {
    const [across, down] = [random.between(0, page.width), random.between(0, page.height)];
    return circle(across, down, random.between(1.2, 3.4), palette.ink, random.between(0.2, 0.7));
  });
  // From here on, the planet's radius is 100 units.
  const bands = palette.land.map((colour, band) => {
    const top = band === 0 ? -130 : -88 + band * 42 + random.between(-10, 10);
    return path(svg`M-100 ${top}q100 34 200 0V100H-100Z`, colour);
  });
  const ring = (sweep: string): string =>
    path(`M-168 0A168 44 0 0 ${sweep} 168 0H134A134 29 0 0 ${sweep === '1' ? '0' : '1'} -134 0Z`, palette.sun);
  const moon = circle(random.between(-120, -95), random.between(-105, -85), random.between(8, 13), palette.land[0]);
  // The near moon that it is seen from.
  const ground = [1, 2, 3].map((layer) => {
    const [reach, top] = [page.width * (0.7 + layer * 0.4), page.height * (0.42 + layer * 0.15)];
    return circle(page.width * (layer === 2 ? 0.75 : 0.15), top + reach, reach, palette.land[layer] ?? palette.ink);
  });
  return svg`${rect(page, 'url(#sky)')}${stars}${ground}<clipPath id="globe">${circle(0, 0, 100, '#000')}</clipPath>
    <g transform="translate(${x} ${y}) scale(${radius / 100}) rotate(${random.between(-28, -12)})">
    ${circle(0, 0, 128, palette.land[0], 0.14)}${ring('1')}<g clip-path="url(#globe)">${bands}</g>${ring('0')}${moon}</g>`;
}

export const PATTERNS: ((stage: Stage) => string)[] = [tiles, arches, planet];
