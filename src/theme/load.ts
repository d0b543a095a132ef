import { basename, dirname } from 'node:path';
import { hasCode, StartupError } from '../core/errors.ts';
import { readTextFile } from '../core/text-file.ts';
import { UserError } from '../core/user-error.ts';
import { parseYaml } from '../core/yaml-file.ts';
import { THEME_NAME } from '../url/values.ts';
import { Assets, type Loading } from './assets.ts';
import { shapeMessage, unknownKey } from './messages.ts';
import { loadPreset } from './presets.ts';
import { themeSchema } from './schema.ts';
import { loadStyle } from './styles.ts';
import type { Theme } from './theme.ts';

function readText(path: string): string {
  try {
    return readTextFile(path);
  } catch (error) {
    throw new UserError(hasCode(error, 'ENOENT') ? `THEME_FILE (${path}) does not exist.` : (error as Error).message);
  }
}

const FORMAT = {
  kind: 'theme',
  schema: themeSchema.nullable(),
  unknownKey,
  shapeMessage,
  insteadOfAliases: 'Use fewer aliases.',
};

async function load(path: string, beforeRead: (path: string) => void): Promise<Theme> {
  beforeRead(path);
  const text = readText(path);
  const { data, faults } = parseYaml(FORMAT, basename(path), text);
  const assets = new Assets(dirname(path), faults, beforeRead);

  async function section<Declared, Loaded>(
    title: string,
    declared: Record<string, Declared> | null | undefined,
    loadOne: (declared: Declared, loading: Loading) => Promise<Loaded>,
  ): Promise<Map<string, Loaded>> {
    const loaded = new Map<string, Loaded>();
    for (const [typed, each] of Object.entries(declared ?? {})) {
      const place = [title, typed];
      const name = THEME_NAME.read(typed);
      if (!name) faults.add(place, `"${typed}" must be ${THEME_NAME.allowed.replaceAll('`', '')}.`);
      else if (loaded.has(name)) faults.add(place, `${name} is given twice: case does not count in a name. Keep one.`);
      else loaded.set(name, await loadOne(each, { place, assets, faults }));
    }
    return loaded;
  }

  const styles = await section('styles', data?.styles, loadStyle);
  const presets = await section('presets', data?.presets, loadPreset);
  faults.stopIfAny();
  return { styles, presets, text, files: assets.files };
}

/** Throws a `StartupError` with every fault and its line. `beforeRead` is told the path of each file, the theme's first. */
export async function loadTheme(path: string, beforeRead: (path: string) => void = () => {}): Promise<Theme> {
  return load(path, beforeRead).catch((error: unknown) => {
    throw error instanceof UserError ? new StartupError([error.message]) : error;
  });
}
