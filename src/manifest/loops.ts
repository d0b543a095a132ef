import { suggestion } from '../core/faults.ts';
import { UserError } from '../core/user-error.ts';

export type Loops = ReadonlyMap<string, string[]>;
export type Bindings = ReadonlyMap<string, string>;

const NAME = String.raw`[\p{L}_][\p{L}\p{N}_-]*`;
const MARK = new RegExp(String.raw`\\\[(?:(${NAME})\\\])?|\[(${NAME})\]`, 'gu');

export const LOOP_NAME = new RegExp(`^${NAME}$`, 'u');

/** Replaces each `[name]`, and unescapes `\[`. Values are not searched again. */
export function fill(text: string, valueFor: (name: string) => string): string {
  return text.replace(MARK, (_mark, escaped: string | undefined, name: string | undefined) => {
    if (name) return valueFor(name);
    return escaped ? `[${escaped}]` : '[';
  });
}

export function unboundLoopError(name: string, loops: Loops): UserError {
  const literal = `write \\[${name}] for the brackets themselves.`;
  return new UserError(
    loops.has(name)
      ? `[${name}] is not in this target's name, so it has no one value. Add it to the name, or ${literal}`
      : `[${name}] is not a loop. Add it under loops, or ${literal}${suggestion(name, [...loops.keys()])}`,
  );
}

/** The loops that a target's name runs over. */
export function loopsIn(pattern: string, loops: Loops): Loops {
  const used = new Map<string, string[]>();
  fill(pattern, (name) => {
    const values = loops.get(name);
    if (!values) throw unboundLoopError(name, loops);
    used.set(name, values);
    return '';
  });
  return used;
}

export function sizeOf(loops: Loops): number {
  return [...loops.values()].reduce((size, values) => size * values.length, 1);
}

export function product(loops: Loops): Bindings[] {
  return [...loops].reduce<Bindings[]>(
    (all, [name, values]) => all.flatMap((bindings) => values.map((value) => new Map(bindings).set(name, value))),
    [new Map()],
  );
}
