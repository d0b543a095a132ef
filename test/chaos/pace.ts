function setting(name: string, least: number, most: number) {
  if (!process.env[name]) return undefined;
  const value = Number(process.env[name]);
  if (!(value >= least && value <= most)) throw new Error(`${name} must be a number from ${least} to ${most}.`);
  return value;
}

export const SEED = process.env.CHAOS_SEED || '1';
/** With it, the run goes on until it has injected this many faults. Rude requests do not count as faults. */
export const FAULTS = setting('CHAOS_FAULTS', 300, 50_000);
/** How long the run lasts. With `FAULTS`, how long it may take to reach them. */
export const SECONDS = setting('CHAOS_SECONDS', 20, 3000) ?? (FAULTS ? 60 + Math.ceil(FAULTS / 5) : 35);

/** `troubles` is the range of how many of a task's polls, and of its downloads, fail. Less than none is none. */
export const PACE = FAULTS
  ? { clients: 24, promptsASecond: 8, failingShare: 0.4, longestCallMs: 600, troubles: [1, 3] }
  : { clients: 12, promptsASecond: 3, failingShare: 0.3, longestCallMs: 2500, troubles: [-2, 2] };
