// `normalize` sorts a run of combining marks by insertion, which takes quadratic time: a tenth of a second for the
// marks that fit in one URL. So long runs are sorted here first, in linear time, and its result is the same.

const LONG_RUN = 32;
/** The marks of the lowest and the highest combining class. */
const [LOWEST, HIGHEST] = ['\u0334', '\u0345'];

/** A mark with no decomposition, and the mark that stands for its combining class. Class 0, which never moves, has none. */
type Part = [mark: string, representative: string | undefined];

// Both are bounded by Unicode, which has about 55 classes and 2,500 marks.
const representatives: string[] = [];
const knownParts = new Map<string, Part[]>();

/** JavaScript does not expose a mark's combining class, but `normalize` reorders two marks by it. */
function hasHigherClass(mark: string, other: string): boolean {
  return (mark + other).normalize('NFD') !== mark + other;
}

function representativeOf(mark: string): string | undefined {
  if (!hasHigherClass(mark, LOWEST) && !hasHigherClass(HIGHEST, mark)) return undefined;
  const known = representatives.find((other) => !hasHigherClass(mark, other) && !hasHigherClass(other, mark));
  if (!known) representatives.push(mark);
  return known ?? mark;
}

function partsOf(mark: string): Part[] {
  let parts = knownParts.get(mark);
  if (!parts) {
    parts = [...mark.normalize('NFD')].map((part): Part => [part, representativeOf(part)]);
    knownParts.set(mark, parts);
  }
  return parts;
}

function sortRun(run: string): string {
  let sorted = '';
  const byClass = new Map<string, string>();
  const flush = (): void => {
    for (const representative of [...byClass.keys()].join('').normalize('NFD')) sorted += byClass.get(representative);
    byClass.clear();
  };
  for (const character of run) {
    for (const [mark, representative] of partsOf(character)) {
      if (representative) byClass.set(representative, (byClass.get(representative) ?? '') + mark);
      else {
        if (byClass.size > 0) flush();
        sorted += mark;
      }
    }
  }
  flush();
  return sorted;
}

/** The same as `text.normalize('NFC')`, in linear time. */
export function toNfc(text: string): string {
  if (text.length < LONG_RUN) return text.normalize('NFC');
  return text.replace(/\p{M}+/gu, (run) => (run.length < LONG_RUN ? run : sortRun(run))).normalize('NFC');
}
