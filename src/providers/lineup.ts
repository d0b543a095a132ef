import { OPENAI_BASE_URL, parseSettings, type Settings } from '../config/settings.ts';
import { StartupError } from '../core/errors.ts';
import { readModel } from '../url/parameters.ts';
import { KINDS } from './kinds.ts';
import { type Entry, isReserved, isRetired } from './models.ts';
import { loadEntries } from './models-file.ts';
import { FAMILIES, type Family } from './provider.ts';

/** What each name means under these settings. */
export interface Lineup {
  /** The entry that answers to a lower-case id or a family today: for a retired name, its family's current one. */
  resolve(name: string): Entry | undefined;
  current(family: Family): Entry;
  live(): Entry[];
}

export const familyOf = (entry: Entry): Family => KINDS[entry.kind].family;
const isFamily = (name: string): name is Family => FAMILIES.some((family) => family === name);

/** Throws every fault of MODELS_FILE, FLUX_MODEL, OPENAI_MODEL and ALLOWED_MODELS at once. */
export function createLineup(settings: Settings): Lineup {
  const { entries, faults } = loadEntries(settings.MODELS_FILE);
  const hint = faults.length > 0 ? 'or correct MODELS_FILE' : 'or add it with MODELS_FILE';
  const live = (): Entry[] => [...entries.values()].filter((entry) => !isRetired(entry));
  const defaults = parseSettings({});

  /** The entry that a family's setting names, then those that stand in once it is retired. */
  function succession(family: Family, setting: 'FLUX_MODEL' | 'OPENAI_MODEL'): Entry[] {
    const elsewhere = family === 'openai' && settings.OPENAI_BASE_URL !== OPENAI_BASE_URL;
    const id = !elsewhere && readModel(settings[setting]) === family ? defaults[setting] : settings[setting];
    const name = id.toLowerCase();
    const known = entries.get(name);
    const own = known && familyOf(known) === family ? known : undefined;
    if (elsewhere) {
      // Another server has its own models and its own calendar.
      const entry: Entry = { ...(own ?? { kind: 'compatible' }), id, retired: false };
      // It may call one of them flux-dev. In URLs that name stays BFL's where BFL can be called.
      if (own || (known ? !settings.BFL_API_KEY : !isReserved(name))) entries.set(name, entry);
      return [entry];
    }
    const others = live().filter((entry) => familyOf(entry) === family);
    if (!own) {
      const cause = known ? `a model of the ${familyOf(known)} family` : 'not in the catalogue';
      faults.push(
        `${setting} names ${id}, which is ${cause}. Use one of ${others.map((each) => each.id).join(', ')}, ${hint}.`,
      );
    } else if (others.length === 0) faults.push(`MODELS_FILE retires every ${family} model. Keep one.`);
    return [own ?? [], others.filter((entry) => entry.id === defaults[setting]), others].flat();
  }

  const successions = { flux: succession('flux', 'FLUX_MODEL'), openai: succession('openai', 'OPENAI_MODEL') };
  for (const name of settings.ALLOWED_MODELS ?? []) {
    if (entries.has(name) || isReserved(name)) continue;
    faults.push(`ALLOWED_MODELS names ${name}, which is not in the catalogue. Remove it, ${hint}.`);
  }
  if (faults.length > 0) throw new StartupError(faults);

  const current = (family: Family): Entry =>
    successions[family].reduce((entry, next) => (isRetired(entry) ? next : entry));
  return {
    current,
    live,
    resolve(name) {
      if (isFamily(name)) return current(name);
      const entry = entries.get(name);
      return entry && isRetired(entry) ? current(familyOf(entry)) : entry;
    },
  };
}
