import { PARAMETER_NAMES, type ParameterName } from './parameters.ts';
import { parameterNamed, readValues, unreadableIn, withoutUnreadable } from './parse.ts';
import type { Pair } from './query.ts';
import { nearestShape, ratioOf, type Shape } from './recipe.ts';
import { cleanText } from './values.ts';

const MAX_IGNORED = 20;

export interface Link {
  /** By canonical name. `ar` is here only if it is not exactly `shape`, since it then decides a derived side. */
  parameters: Record<string, string>;
  shape: Shape;
  ignored: { name: string; reason: string }[];
}

/** Reads a URL for the playground's form. Unlike `/image`, it needs no prompt, and leaves out what it cannot read. */
export function readLink(pairs: Pair[]): Link {
  const known: [ParameterName, string | undefined][] = [];
  const unknown = new Set<string>();
  for (const [spelling, raw] of pairs) {
    const name = parameterNamed(spelling, cleanText(raw ?? ''));
    if (name) known.push([name, raw]);
    else if (spelling) unknown.add(spelling);
  }
  const { ar, ...values } = readValues(withoutUnreadable(known, PARAMETER_NAMES));
  const shape = nearestShape(ar ?? (values.w && values.h ? values.w / values.h : 1));
  const parameters = Object.fromEntries(Object.entries(values).map(([name, value]) => [name, String(value)]));
  const typed = known.find(([name, raw]) => name === 'ar' && cleanText(raw ?? ''))?.[1];
  if (typed && ar && ar !== ratioOf(shape)) parameters.ar = cleanText(typed);
  const ignored = [
    ...unreadableIn(known, PARAMETER_NAMES),
    ...[...unknown].map((name) => ({ name, reason: `${name} is not a parameter.` })),
  ];
  return { parameters, shape, ignored: ignored.slice(0, MAX_IGNORED) };
}
