import { percentDecode } from './decode.ts';
import { EVER_RESERVED } from './parameters.ts';
import { parameterNamed, withoutUnreadable } from './parse.ts';
import { type Pair, splitQuery } from './query.ts';

/** Turns Pollinations' `/prompt/<text>?<query>` into the pairs that mean the same on `/image`. */
export function pollinationsPairs(text: string, query: string): Pair[] {
  const pairs: Pair[] = [['prompt', percentDecode(text)]];
  const sides = new Set<string>();
  for (const [spelling, raw] of splitQuery(query)) {
    const name = parameterNamed(spelling);
    const value = raw?.trim();
    if (EVER_RESERVED.includes(spelling) || value === '') continue;
    if (name === 'model') pairs.push([name, value?.toLowerCase() === 'gptimage' ? 'openai' : 'auto']);
    else if (name === 'seed' && value && /^-?\d{1,100}$/.test(value)) {
      pairs.push([name, String(BigInt.asUintN(32, BigInt(value)))]);
    } else pairs.push([spelling, raw]);
    if (value && (name === 'w' || name === 'h')) sides.add(spelling);
  }
  if (sides.size === 1 && sides.has('width')) pairs.push(['height', '1024']);
  if (sides.size === 1 && sides.has('height')) pairs.push(['width', '1024']);
  return withoutUnreadable(pairs);
}
