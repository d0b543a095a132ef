export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return ((sorted[Math.floor(middle)] ?? Number.NaN) + (sorted[Math.ceil(middle)] ?? Number.NaN)) / 2;
}

/** Round by round, so that a slow moment of the machine weighs on both sides. */
export function ratios(ours: number[], theirs: number[]): number[] {
  return ours.map((value, round) => value / (theirs[round] ?? Number.NaN));
}

interface Line {
  digits?: number;
  atLeast?: number | undefined;
  atMost?: number;
}

/** Prints the median, the spread and the verdict. A missed target sets the exit code. */
export function report(name: string, values: number[], { digits = 2, atLeast, atMost }: Line = {}): void {
  const middle = median(values);
  const spread =
    values.length > 1 ? `(${Math.min(...values).toFixed(digits)} to ${Math.max(...values).toFixed(digits)})` : '';
  const met = middle >= (atLeast ?? middle) && middle <= (atMost ?? middle);
  const target = atLeast === undefined ? atMost && `at most ${atMost}` : `at least ${atLeast}`;
  if (!met) process.exitCode = 1;
  const verdict = target ? `${target}: ${met ? 'met' : 'MISSED'}` : '';
  console.log(`  ${name.padEnd(48)}${middle.toFixed(digits).padStart(9)}  ${spread.padEnd(22)}${verdict}`.trimEnd());
}

/** Measures each contender in turn, round after round. */
export async function inTurns<Name extends string, Result>(
  rounds: number,
  contenders: Record<Name, (round: number) => Promise<Result>>,
): Promise<Record<Name, Result[]>> {
  const names = Object.keys(contenders) as Name[];
  const results = Object.fromEntries(names.map((name) => [name, [] as Result[]])) as Record<Name, Result[]>;
  for (let round = 0; round < rounds; round++) {
    for (const name of round % 2 === 0 ? names : names.toReversed()) results[name].push(await contenders[name](round));
  }
  return results;
}
