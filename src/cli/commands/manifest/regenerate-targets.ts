import { UserError } from '../../../core/user-error.ts';
import { loadManifest, manifestsIn, namedTargets } from '../../../manifest/manifest.ts';
import { count, tell } from '../../terminal/output.ts';
import type { Flags } from '../declare.ts';
import { buildTargets } from './build.ts';

/** Whether a manifest here has a target, or a folder of them, by that name. */
export function isDeclared(name: string): boolean {
  if (manifestsIn('.').length === 0) return false;
  return [...loadManifest(process.cwd()).targets.keys()].some((target) => `${target}/`.startsWith(`${name}/`));
}

/** Regenerates the named targets. Their dependents are left to the next build, which confirms its own price. */
export async function regenerateTargets(typed: string[], options: Flags): Promise<void> {
  if (manifestsIn('.').length === 0) {
    const neither = `"${typed[0]}" is neither a key (8 to 64 hex digits) nor a picture's URL`;
    throw new UserError(
      `${neither}, and no *.magicimg.yaml is here to make it a target. \`magicimg list\` shows keys.`,
    );
  }
  const manifest = loadManifest(process.cwd());
  const names = namedTargets(manifest, typed);
  if (names.size === 0) return;
  const outcomes = await buildTargets(manifest, { names, forced: names }, options);
  const seen = new Set(outcomes.map(({ target }) => target.name));
  const affected = new Set(outcomes.filter(({ archived }) => archived).map(({ target }) => target.name));
  for (const { name, needs } of manifest.targets.values())
    if (needs.some((need) => affected.has(need))) affected.add(name);
  const outdated = [...affected].filter((name) => !seen.has(name)).length;
  if (outdated > 0) tell(`That leaves ${count(outdated, 'dependent target')} out of date. Run \`magicimg build\`.`);
}
