// Money is counted in whole micro-dollars, so that sums are exact.

export const usd = (micros: number): number => micros / 1e6;
export const toMicros = (dollars: number): number => Math.round(dollars * 1e6);
