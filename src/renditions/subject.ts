import type { Point } from '../url/appearance.ts';
import type { Source } from './decode.ts';

const SIDE = 48;
/** A head is near the top of a subject, so a wide crop aims where this share of the subject lies above. */
const SHARE_ABOVE = 0.22;

const found = new WeakMap<Source, Promise<Point>>();

/** How far along the weights, from 0 to 1, that share of their sum is reached. */
function quantile(weights: number[], share: number): number {
  let left = share * weights.reduce((sum, weight) => sum + weight, 0);
  for (const [at, weight] of weights.entries()) {
    if (weight > 0 && weight >= left) return (at + left / weight) / weights.length;
    left -= weight;
  }
  return 0.5;
}

/** The subject is whatever differs in colour from the top and side edges. The bottom edge often cuts through it. */
async function locate(source: Source): Promise<Point> {
  const thumbnail = source.open().resize(SIDE, SIDE, { fit: 'fill' }).flatten({ background: '#808080' });
  const pixels = await thumbnail.raw().toBuffer();
  const colorAt = (x: number, y: number): [light: number, red: number, blue: number] => {
    const [r = 0, g = 0, b = 0] = pixels.subarray((y * SIDE + x) * 3);
    // Lightness counts for less than hue, since it varies with the lighting.
    return [(r + g + b) / 6, r - g, b - g];
  };
  const steps = [...Array(SIDE).keys()];
  const edges = steps.flatMap((at) => [colorAt(at, 0), colorAt(0, at), colorAt(SIDE - 1, at)]);
  const rows = steps.map((y) =>
    steps.map((x) => {
      const [light, red, blue] = colorAt(x, y);
      let nearest = Number.POSITIVE_INFINITY;
      for (const edge of edges)
        nearest = Math.min(nearest, (light - edge[0]) ** 2 + (red - edge[1]) ** 2 + (blue - edge[2]) ** 2);
      // The cap keeps a small, vivid detail from outweighing the subject, which is seldom at the very side.
      return Math.min(nearest, 400) * Math.sin((Math.PI * (x + 0.5)) / SIDE);
    }),
  );
  const columnSums = steps.map((x) => rows.reduce((sum, row) => sum + (row[x] ?? 0), 0));
  const rowSums = rows.map((row) => row.reduce((sum, weight) => sum + weight, 0));
  return { x: quantile(columnSums, 0.5), y: quantile(rowSums, SHARE_ABOVE) };
}

/**
 * The point for `gravity=auto`. It depends on the picture alone, so every width of a crop shows the same part.
 * sharp's own strategies, attention and entropy, often cut off a subject's head.
 */
export function subjectOf(source: Source): Promise<Point> {
  const point = found.get(source) ?? locate(source);
  found.set(source, point);
  return point;
}
