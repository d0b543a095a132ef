import { at, Fault, type Faults, type Place } from '../core/faults.ts';
import { UserError } from '../core/user-error.ts';
import { type Bindings, fill, LOOP_NAME, type Loops, loopsIn, product, sizeOf, unboundLoopError } from './loops.ts';
import type { Project } from './project.ts';
import { type Declaration, type Fields, isTextName } from './schema.ts';

const MAX_TARGETS = 10_000;
const MAX_TEXT = 64 * 2 ** 20;
const TOO_MANY = `A manifest may make at most ${MAX_TARGETS.toLocaleString('en')} targets`;

/** One YAML field of a target or of the defaults. A null in the manifest has no values. */
export interface Field {
  key: string;
  values: string[];
  place: Place;
}

/** One file to make, with its loop variables replaced. */
export interface Expanded {
  name: string;
  /** The name as written in the manifest, with its loop variables. */
  pattern: string;
  place: Place;
  bindings: Bindings;
  own: Field[];
  /** Empty unless it is a picture. */
  defaults: Field[];
}

function patternsOf({ targets }: Declaration, loops: Loops, faults: Faults): [pattern: string, loops: Loops][] {
  const totals = { explicit: 0, looped: 0 };
  return Object.keys(targets).flatMap((pattern) => {
    const used = faults.attempt(['targets', pattern], () => loopsIn(pattern, loops));
    if (!used) return [];
    const kind = used.size === 0 ? 'explicit' : 'looped';
    totals[kind] += sizeOf(used);
    if (totals[kind] > MAX_TARGETS) {
      const total = totals[kind].toLocaleString('en');
      faults.add(['targets', pattern], `${TOO_MANY}, and here it reaches ${total}. Shorten the loops, or split it.`);
      faults.stopIfAny();
    }
    return [[pattern, used]];
  });
}

/** Names that would be one file, or a file and a folder, here or on a file system that ignores case. */
function findClashes(targets: Expanded[], faults: Faults): void {
  const fold = (name: string): string => name.normalize('NFC').toLowerCase();
  const folded = new Map(targets.map(({ name }) => [fold(name), name]));
  for (const { name, place } of targets) {
    const other = folded.get(fold(name));
    if (other !== name) faults.add(place, `${name} and ${other} are one file on macOS and Windows. Rename one.`);
    for (const { index } of name.matchAll(/\//g)) {
      const file = folded.get(fold(name.slice(0, index)));
      if (file) faults.add(place, `${name} lies in ${file}, which is a target and so a file. Rename one.`);
    }
  }
}

/** Every target of the manifest, by name. */
export function expand(declaration: Declaration, project: Project, faults: Faults): Map<string, Expanded> {
  const loops = new Map(Object.entries(declaration.loops ?? {}));
  for (const name of loops.keys()) {
    if (!LOOP_NAME.test(name)) faults.add(['loops', name], `${name} cannot name a loop. Use one word, as in animal.`);
  }
  let charactersLeft = MAX_TEXT;
  const counted = (text: string): string => {
    charactersLeft -= text.length;
    if (charactersLeft < 0)
      throw new UserError('With its loops expanded, the manifest holds over 64 MB of text. Split it.');
    return text;
  };
  const filled = (text: string, bindings: Bindings): string =>
    fill(counted(text), (name) => {
      const value = bindings.get(name);
      if (value === undefined) throw unboundLoopError(name, loops);
      return counted(value);
    });
  const fieldsOf = (fields: Fields, path: string[], bindings: Bindings): Field[] =>
    Object.entries(fields).map(([key, value]) => {
      const place = [...path, key];
      return { key, place, values: at(place, () => [value ?? []].flat().map((text) => filled(text, bindings))) };
    });

  const targets = new Map<string, Expanded>();
  const patterns = patternsOf(declaration, loops, faults).sort(([, a], [, b]) => Math.sign(a.size) - Math.sign(b.size));
  for (const [pattern, used] of patterns) {
    const place = ['targets', pattern];
    const fields = declaration.targets[pattern] ?? {};
    const isPicture = !('content' in fields || 'download' in fields);
    // An overridden default may use a loop that this target lacks. `quality` has two meanings, sorted out later.
    const applies = ([key]: [string, unknown]): boolean => key === 'quality' || !(key in fields);
    const defaults = Object.entries((isPicture && declaration.defaults) || {}).filter(applies);
    faults.attempt(place, () => {
      for (const bindings of product(used)) {
        const name = project.outputName(filled(pattern, bindings));
        const existing = targets.get(name);
        if (existing?.bindings.size === 0 && used.size > 0) continue;
        if (existing) throw new Fault(place, `${name} is made twice, also by ${existing.pattern}. Keep one.`);
        if (targets.size === MAX_TARGETS) throw new Fault(place, `${TOO_MANY}. Shorten the loops, or split it.`);
        const own = fieldsOf(fields, place, bindings);
        const inherited = fieldsOf(isTextName(name) ? {} : Object.fromEntries(defaults), ['defaults'], bindings);
        targets.set(name, { name, pattern, place, bindings, own, defaults: inherited });
      }
    });
  }
  const positions = new Map(Object.keys(declaration.targets).map((pattern, index) => [pattern, index]));
  const position = ({ pattern }: Expanded): number => positions.get(pattern) ?? 0;
  const inOrder = [...targets.values()].sort((a, b) => position(a) - position(b));
  findClashes(inOrder, faults);
  faults.stopIfAny();
  return new Map(inOrder.map((target) => [target.name, target]));
}
