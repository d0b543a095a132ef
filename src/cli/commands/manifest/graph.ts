import { loadManifest, namedTargets, withNeeds } from '../../../manifest/manifest.ts';
import { print, printJson, table } from '../../terminal/output.ts';
import type { Flags } from '../declare.ts';

export function graph(typed: string[], options: Flags): void {
  const manifest = loadManifest(process.cwd());
  const targets = withNeeds(manifest, namedTargets(manifest, typed));
  const rows = targets.map(({ name, kind, needs }) => [name, kind, needs.join(', ')]);
  if (options.json) printJson({ targets: targets.map(({ name, kind, needs }) => ({ target: name, kind, needs })) });
  else print(table([['TARGET', 'KIND', 'NEEDS'], ...rows]));
}
