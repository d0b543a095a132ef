import { loadManifest, namedTargets, withNeeds } from '../../../manifest/manifest.ts';
import { print, printJson, table } from '../../terminal/output.ts';

export function graph(typed: string[], options: { json?: boolean }): void {
  const manifest = loadManifest(process.cwd());
  const targets = withNeeds(manifest, namedTargets(manifest, typed));
  if (options.json) printJson({ targets: targets.map(({ name, kind, needs }) => ({ target: name, kind, needs })) });
  else
    print(
      table([['TARGET', 'KIND', 'NEEDS'], ...targets.map(({ name, kind, needs }) => [name, kind, needs.join(', ')])]),
    );
}
