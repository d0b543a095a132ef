import { readdirSync } from 'node:fs';
import { checkSettings } from '../config/settings.ts';
import { readSources } from '../config/sources.ts';
import { type Faults, suggestion } from '../core/faults.ts';
import { UserError } from '../core/user-error.ts';
import { parseManifest } from './document.ts';
import { expand } from './expand.ts';
import { Files, readText } from './files.ts';
import { MANIFEST_NAME, Project } from './project.ts';
import { type Target, targetOf } from './target.ts';

export interface Manifest {
  project: Project;
  /** In dependency order. */
  targets: ReadonlyMap<string, Target>;
  /** The files that targets need, and that none makes. */
  sources: ReadonlySet<string>;
  faults: Faults;
}

export function manifestsIn(folder: string): string[] {
  // macOS and editors leave hidden copies beside a file.
  return readdirSync(folder)
    .filter((name) => MANIFEST_NAME.test(name) && !/^\.[_#]/.test(name))
    .sort();
}

/** A depth-first sort without recursion, since a chain may be 10,000 targets long. */
function sortByDependency(targets: Map<string, Target>, faults: Faults): Map<string, Target> {
  const ordered = new Map<string, Target>();
  const visited = new Set<Target>();
  for (const start of targets.values()) {
    const stack = [start];
    for (let target = stack.at(-1); target; target = stack.at(-1)) {
      visited.add(target);
      const next = targets.get(target.needs.find((name) => targets.has(name) && !ordered.has(name)) ?? '');
      if (!next) {
        ordered.set(target.name, target);
        stack.pop();
      } else if (visited.has(next)) {
        const cycle = [...stack.slice(stack.indexOf(next)), next].map(({ name }) => name);
        if (cycle.length > 9) cycle.splice(4, cycle.length - 8, '…');
        faults.add(target.place, `This is a cycle: ${cycle.join(' needs ')}. Remove one of these dependencies.`);
        return ordered;
      } else stack.push(next);
    }
  }
  return ordered;
}

/** Reads the folder's one manifest, and throws with all that is wrong with it. */
export function loadManifest(folder: string): Manifest {
  const [file, ...others] = manifestsIn(folder);
  if (!file) throw new UserError('There is no *.magicimg.yaml in this folder. `magicimg init` writes one.');
  if (others.length > 0) throw new UserError(`A folder has one manifest. Keep one of ${[file, ...others].join(', ')}.`);
  const { CACHE_DIR } = readSources(process.env, folder).raw;
  const project = new Project(folder, checkSettings({ CACHE_DIR }).settings.CACHE_DIR);
  const { declaration, faults } = parseManifest(file, readText(project, file));
  faults.attempt(['archive_folder'], () => project.useArchive(declaration.archive_folder ?? undefined));

  const files = new Files(project, expand(declaration, project, faults));
  const targets = new Map<string, Target>();
  const faulty = new Set<string>();
  for (const each of files.targets.values()) {
    // Report a looped target once, not once for each value.
    const target = faulty.has(each.pattern) ? undefined : faults.attempt(each.place, () => targetOf(each, files));
    if (target) targets.set(target.name, target);
    else faulty.add(each.pattern);
  }
  const ordered = sortByDependency(targets, faults);
  faults.stopIfAny();
  return { project, targets: ordered, sources: files.sources, faults };
}

/** The targets that the arguments name: each by its path, by a folder above it, or as the manifest writes it. */
export function namedTargets({ project, targets }: Manifest, typed: string[]): Set<string> {
  const all = [...targets.values()];
  return new Set(
    typed.flatMap((argument) => {
      const looped = all.filter(({ pattern }) => pattern === argument).map(({ name }) => name);
      if (looped.length > 0) return looped;
      const path = project.nameOf(argument);
      const names = targets.has(path) ? [path] : [...targets.keys()].filter((name) => name.startsWith(`${path}/`));
      if (names.length > 0) return names;
      const cure = suggestion(path, [...targets.keys()]) || ' `magicimg graph` lists them.';
      throw new UserError(`${argument} is not a target of the manifest.${cure}`);
    }),
  );
}

/** The named targets and all that they need, in order. With no names, every target. */
export function withNeeds({ targets }: Manifest, names: ReadonlySet<string>): Target[] {
  const wanted = new Set(names);
  for (const name of wanted) for (const need of targets.get(name)?.needs ?? []) wanted.add(need);
  return [...targets.values()].filter(({ name }) => names.size === 0 || wanted.has(name));
}
