export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** Joins markup, rounding numbers so that the last bit of a sine cannot change a pixel. */
export function svg(parts: TemplateStringsArray, ...values: (number | string | string[])[]): string {
  const written = values.map((value) => (typeof value === 'number' ? value.toFixed(2) : [value].flat().join('')));
  return String.raw(parts, ...written);
}

export function times<T>(count: number, make: (index: number) => T): T[] {
  return Array.from({ length: count }, (_, index) => make(index));
}

export function rect({ x, y, width, height }: Box, fill: string, radius = 0): string {
  return svg`<rect x="${x}" y="${y}" width="${width}" height="${height}" rx="${radius}" fill="${fill}"/>`;
}

export function circle(x: number, y: number, radius: number, fill: string, opacity = 1): string {
  return svg`<circle cx="${x}" cy="${y}" r="${radius}" fill="${fill}" fill-opacity="${opacity}"/>`;
}

export function path(outline: string, fill: string, opacity = 1): string {
  return svg`<path d="${outline}" fill="${fill}" fill-opacity="${opacity}"/>`;
}
