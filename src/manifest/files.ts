import { existsSync, readdirSync, statSync } from 'node:fs';
import { posix, resolve } from 'node:path';
import { suggestion } from '../core/faults.ts';
import { readTextFile } from '../core/text-file.ts';
import { UserError } from '../core/user-error.ts';
import type { Expanded } from './expand.ts';
import type { Project } from './project.ts';

/** Reads a text file. Errors name it by its path in the project. */
export function readText(project: Project, name: string): string {
  try {
    return readTextFile(project.pathOf(name));
  } catch (error) {
    throw new UserError((error as Error).message.replace(project.pathOf(name), () => name));
  }
}

/** What a manifest may name: its targets, and the files of the project. */
export class Files {
  readonly project: Project;
  readonly targets: ReadonlyMap<string, Expanded>;
  /** The files that the manifest refers to, and that no target makes. */
  readonly sources = new Set<string>();
  readonly #texts = new Map<string, string>();
  readonly #missing = new Map<string, UserError>();

  constructor(project: Project, targets: ReadonlyMap<string, Expanded>) {
    this.project = project;
    this.targets = targets;
  }

  /** Resolves a path to the name of a target or an existing file, or throws. */
  require(typed: string): string {
    const name = this.project.nameOf(typed);
    if (this.targets.has(name)) return name;
    if (!this.project.isFile(name)) throw this.#missing.get(name) ?? this.#noteMissing(name);
    this.sources.add(name);
    return name;
  }

  /** Whether text, which may be plain words, names a target or a file, even one outside the project. */
  has(typed: string): boolean {
    if (typed.length > 1000 || /\p{Cc}/u.test(typed)) return false;
    const path = resolve(this.project.root, typed);
    if (this.targets.has(posix.normalize(typed))) return true;
    return existsSync(path) && statSync(path).isFile();
  }

  text(name: string): string {
    const text = this.#texts.get(name) ?? readText(this.project, name);
    this.#texts.set(name, text);
    return text;
  }

  #noteMissing(name: string): UserError {
    const folder = posix.dirname(name);
    let neighbours: string[] = [];
    try {
      neighbours = readdirSync(this.project.pathOf(folder)).map((file) => posix.join(folder, file));
    } catch {
      // The folder is missing too, so only targets can be suggested.
    }
    const error = new UserError(
      neighbours.includes(name)
        ? `${name} is not a file. Name the files in it.`
        : `${name} is neither a file nor a target. Create it, or declare it.${suggestion(name, [...this.targets.keys(), ...neighbours])}`,
    );
    this.#missing.set(name, error);
    return error;
  }
}
