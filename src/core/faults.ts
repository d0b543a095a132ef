import { closest, distance } from 'fastest-levenshtein';
import { explain, UserError } from './user-error.ts';

/** A line of a YAML file, or the path of YAML fields that leads to one. */
export type Place = number | readonly PropertyKey[];

const MAX_SHOWN = 20;

/** An error in a YAML file, with its place. */
export class Fault extends UserError {
  readonly place: Place;

  constructor(place: Place, message: string) {
    super(message);
    this.place = place;
  }
}

/** Adds a place to an error. One that has a place already, or is a bug, is returned as it is. */
export function withPlace(place: Place, error: unknown): unknown {
  return error instanceof Fault || explain(error) === undefined ? error : new Fault(place, (error as Error).message);
}

/** Runs `work`, and adds that place to the error it throws. */
export function at<T>(place: Place, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw withPlace(place, error);
  }
}

/** Collects a file's faults, so that one run reports them all. */
export class Faults {
  readonly #kind: string;
  readonly #file: string;
  readonly #lineOf: (path: readonly PropertyKey[]) => number;
  readonly #found = new Map<string, number>();

  /** `kind` is what messages call the file, such as "manifest". */
  constructor(kind: string, file: string, lineOf: (path: readonly PropertyKey[]) => number) {
    this.#kind = kind;
    this.#file = file;
    this.#lineOf = lineOf;
  }

  get isFull(): boolean {
    return this.#found.size > MAX_SHOWN;
  }

  add(place: Place, message: string): void {
    if (this.isFull) return;
    const line = typeof place === 'number' ? place : this.#lineOf(place);
    this.#found.set(`${this.describe(line)}: ${message}`, line);
  }

  /** The file and the line, as a message starts. */
  describe(place: Place): string {
    return `${this.#file}, line ${typeof place === 'number' ? place : this.#lineOf(place)}`;
  }

  /** Runs `work`. If it throws a fault, records that and returns undefined. */
  attempt<T>(place: Place, work: () => T): T | undefined {
    try {
      return this.isFull ? undefined : at(place, work);
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      return void this.add(error.place, error.message);
    }
  }

  stopIfAny(): void {
    const lines = [...this.#found].sort(([, a], [, b]) => a - b).map(([text]) => text);
    if (lines.length === 0) return;
    const more = this.isFull ? ['There are more.'] : [];
    const listed = [`the ${this.#kind} has faults:`, ...lines.slice(0, MAX_SHOWN), ...more].join('\n  ');
    throw new UserError(lines.length === 1 ? lines[0] : listed);
  }
}

/** A "Did you mean" sentence to append, or nothing if no word is close. */
export function suggestion(typed: string, words: readonly string[]): string {
  if (words.length === 0 || typed.length > 300) return '';
  const nearest = words.find((word) => word.toLowerCase() === typed.toLowerCase()) ?? closest(typed, words);
  const isNear = distance(typed.toLowerCase(), nearest.toLowerCase()) <= Math.min(3, (typed.length + 1) / 3);
  return isNear ? ` Did you mean ${nearest}?` : '';
}
