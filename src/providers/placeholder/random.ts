import { createHash } from 'node:crypto';

/** Choices that look random, and are the same for the same key. */
export interface Random {
  between(low: number, high: number): number;
  pick<T>(choices: readonly T[]): T;
}

export function seededRandom(key: string): Random {
  let drawn = 0;
  const next = (): number => createHash('sha256').update(`${key}:${drawn++}`).digest().readUInt32BE() / 2 ** 32;
  return {
    between: (low, high) => low + next() * (high - low),
    pick: <T>(choices: readonly T[]) => choices[Math.floor(next() * choices.length)] as T,
  };
}
