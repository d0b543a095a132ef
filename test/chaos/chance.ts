import { createHash } from 'node:crypto';

/** Each draw follows from the seed and its own name, so the order in which things happen changes none of them. */
export function seeded(seed: string) {
  const draw = (name: string) => createHash('sha256').update(`${seed} ${name}`).digest().readUInt32BE() / 2 ** 32;
  return {
    draw,
    between: (name: string, least: number, most: number) => least + Math.floor(draw(name) * (most - least + 1)),
    pick: <T>(name: string, choices: readonly T[]) => choices[Math.floor(draw(name) * choices.length)],
  };
}

export type Chance = ReturnType<typeof seeded>;
