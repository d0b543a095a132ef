// Money is counted in whole micro-dollars, so that sums are exact.

export const usd = (micros: number): number => micros / 1e6;
export const toMicros = (dollars: number): number => Math.round(dollars * 1e6);

/** Formats an amount with cents, and with fractions of a cent if it has any: $0.50, $0.056. */
export function dollars(amountUsd: number): string {
  return `$${amountUsd.toFixed(4).replace(/0{1,2}$/, '')}`;
}
