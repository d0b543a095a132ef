import { closest, distance } from 'fastest-levenshtein';
import { explain, UserError } from '../cli/failure.ts';

/** A line of the manifest, or the keys that lead to one. */
export type Place = number | readonly PropertyKey[];

const MOST_SHOWN = 20;

/** A fault whose place is known better where it is thrown than where it is caught. */
export class Fault extends UserError {
  readonly place: Place;

  constructor(place: Place, message: string) {
    super(message);
    this.place = place;
  }
}

/** The error as a fault at that place, unless it has a place or is one that nobody foresaw. */
export function placed(place: Place, error: unknown): unknown {
  return error instanceof Fault || explain(error) === undefined ? error : new Fault(place, (error as Error).message);
}

/** Runs `work`, and gives what it finds wrong that place. */
export function at<T>(place: Place, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw placed(place, error);
  }
}

/** Collects what is wrong with a manifest, so that one run tells all of it. */
export class Faults {
  readonly #file: string;
  readonly #lineOf: (path: readonly PropertyKey[]) => number;
  readonly #found = new Map<string, number>();

  constructor(file: string, lineOf: (path: readonly PropertyKey[]) => number) {
    this.#file = file;
    this.#lineOf = lineOf;
  }

  get isFull(): boolean {
    return this.#found.size > MOST_SHOWN;
  }

  add(place: Place, message: string): void {
    if (this.isFull) return;
    const line = typeof place === 'number' ? place : this.#lineOf(place);
    this.#found.set(`${this.#file}, line ${line}: ${message}`, line);
  }

  /** Notes the fault that `work` throws, and then gives undefined. */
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
    const listed = ['the manifest has faults:', ...lines.slice(0, MOST_SHOWN), ...more].join('\n  ');
    throw new UserError(lines.length === 1 ? lines[0] : listed);
  }
}

/** A sentence to append, where one of the words is near. */
export function suggestion(typed: string, words: readonly string[]): string {
  if (words.length === 0 || typed.length > 300) return '';
  const nearest = words.find((word) => word.toLowerCase() === typed.toLowerCase()) ?? closest(typed, words);
  const isNear = distance(typed.toLowerCase(), nearest.toLowerCase()) <= Math.min(3, (typed.length + 1) / 3);
  return isNear ? ` Did you mean ${nearest}?` : '';
}
