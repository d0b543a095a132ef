import fc from 'fast-check';

/** CPU seconds for each fuzz test. Unset, each tries a fixed number of inputs. */
const SECONDS = Number(process.env.FUZZ_SECONDS ?? 0);
const SEED = Number(process.env.FUZZ_SEED ?? 20_261_223);
export const TIMEOUT = SECONDS ? 0 : undefined;

function cpuMs() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** CPU time, which other processes do not add to. The least of several tries leaves out compiling and collecting. */
export function costMs(work, goodEnough = 0, tries = 5) {
  let least = Number.POSITIVE_INFINITY;
  for (let left = tries; left > 0 && least > goodEnough; left--) {
    const start = cpuMs();
    work();
    least = Math.min(least, cpuMs() - start);
  }
  return least;
}

/** Checks seeded inputs: one batch, or batches until FUZZ_SECONDS are spent. A check may return what its input cost. */
export async function fuzz(name, inputs, numRuns, check) {
  const [start, costs] = [cpuMs(), []];
  let runs = 0;
  do {
    const property = fc.property(inputs, (input) => {
      const cost = check(input);
      if (cost !== undefined) costs.push(cost);
    });
    fc.assert(property, { seed: SEED + runs, numRuns, endOnFailure: true });
    runs += numRuns;
    await new Promise(setImmediate);
  } while (cpuMs() - start < SECONDS * 1000);
  if (!SECONDS) return;
  costs.sort((a, b) => a - b);
  const [median, worst] = [costs[costs.length >> 1], costs.at(-1)];
  console.log(
    `${name}: ${runs} inputs${worst ? `, median ${median.toFixed(1)} ms, worst ${worst.toFixed(1)} ms` : ''}`,
  );
}

/** Text of that length: a few motifs, each repeated to fill its share. `§` counts up, so that repeats differ. */
export function repetitive(tokens, length) {
  const motif = fc.array(fc.constantFrom(...tokens), { maxLength: 4 }).map((parts) => parts.join(''));
  return fc.tuple(fc.array(fc.tuple(motif, motif), { minLength: 1, maxLength: 3 }), motif).map(([runs, tail]) => {
    let text = '';
    runs.forEach(([head, repeated], index) => {
      text += head;
      for (let count = 0; repeated && text.length < (length * (index + 1)) / runs.length; count++)
        text += repeated.replaceAll('§', count);
    });
    return text + tail;
  });
}
