import { StartupError } from '../core/errors.ts';
import { readModel } from '../url/parameters.ts';
import type { Entry, Provider } from './descriptor.ts';
import { isReserved, loadEntries } from './models-file.ts';
import { configOf, entryOf, FAMILIES, isOptIn, MODELS, PROVIDERS, type ProviderSettings } from './registry.ts';

export interface ModelSettings extends ProviderSettings {
  MODELS_FILE?: string | undefined;
  ALLOWED_MODELS?: string[] | undefined;
}

/** What each name means under these settings. */
interface ModelNames {
  /** The entry for a lower-case id or a family. A retired id means its family's default. */
  resolve(name: string): Entry | undefined;
  /** A family's default, even where a model has the family's name. */
  defaultOf(family: string): Entry | undefined;
  /** Every entry that is not retired. */
  live(): Entry[];
}

function isRetired({ retired = false }: Entry): boolean {
  return typeof retired === 'string' ? Date.now() >= Date.parse(retired) : retired;
}

/** Throws every fault of MODELS_FILE, ALLOWED_MODELS and the providers' model settings at once. */
export function loadModelNames(settings: ModelSettings): ModelNames {
  const { entries, faults } = loadEntries(settings.MODELS_FILE);
  const hint = faults.length > 0 ? 'or correct MODELS_FILE' : 'or add it with MODELS_FILE';
  const live = (): Entry[] => [...entries.values()].filter((entry) => !isRetired(entry));

  /** The operator's own server has its own models, and none of them is retired. */
  function addOwnModel(entry: Entry): Entry {
    const name = entry.id.toLowerCase();
    const known = entries.get(name);
    const same = known?.provider === entry.provider ? known : undefined;
    const added = { ...entry, ...same, id: entry.id, retired: false };
    // It may call a model flux-dev. In URLs that name stays with the other provider, if that one can be called.
    // A later provider does not take a name that the operator's server had first.
    const isTaken = known
      ? !isOptIn(known.provider) && configOf(known.provider, settings).configured
      : isReserved(name);
    if (same || !isTaken) entries.set(name, added);
    return added;
  }

  /** The entry that a provider's model setting names, then its replacements for when it is retired. */
  function defaultsOf(provider: Provider): Entry[] {
    const { family } = provider;
    const setting = provider.settings.model;
    const { model, ownServer } = configOf(provider, settings);
    const standIn = provider.ownServer?.standIn;
    if (standIn && !ownServer) return [entryOf(standIn)];
    if (!model) return [];
    try {
      if (ownServer) {
        const added = ownServer.models(model).map(entryOf).map(addOwnModel);
        for (const entry of entries.values()) {
          const fault = entry.provider === provider && ownServer.entryFault?.(entry);
          if (fault) faults.push(`MODELS_FILE: ${entry.id} ${fault}.`);
        }
        return added;
      }
    } catch (error) {
      faults.push(`${setting.name}: ${(error as Error).message}`);
    }
    if (ownServer || provider.models.length === 0) return [];
    const name = (readModel(model) === family ? setting.default : model.toLowerCase()) ?? '';
    const known = entries.get(`${family}:${name}`) ?? entries.get(name);
    // The operator may have given one of a later provider's ids to a compatible server's model.
    const builtIn = isOptIn(provider) ? MODELS.find((entry) => entry.id === name) : undefined;
    const own = [known, builtIn].find((entry) => entry?.provider === provider);
    const others = live().filter((entry) => entry.provider === provider && !entry.kind.needsMask);
    if (!own) {
      const cause = known ? `a model of the ${known.provider.family} family` : 'not in the catalogue';
      const ids = others.map((each) => each.id).join(', ');
      faults.push(`${setting.name} names ${model}, which is ${cause}. Use one of ${ids}, ${hint}.`);
    } else if (others.length === 0) faults.push(`MODELS_FILE retires every ${family} model. Keep one.`);
    return [own ?? [], others.filter((entry) => entry.id === setting.default), others].flat();
  }

  const defaults = new Map(PROVIDERS.map((provider) => [provider.family, defaultsOf(provider)]));
  for (const name of settings.ALLOWED_MODELS ?? []) {
    if (entries.has(name) || isReserved(name) || FAMILIES.includes(name)) continue;
    faults.push(`ALLOWED_MODELS names ${name}, which is not in the catalogue. Remove it, ${hint}.`);
  }
  if (faults.length > 0) throw new StartupError(faults);

  function defaultOf(family: string): Entry | undefined {
    const ofFamily = defaults.get(family) ?? [];
    return ofFamily.find((entry) => !isRetired(entry)) ?? ofFamily.at(-1);
  }

  function resolve(name: string): Entry | undefined {
    const entry = entries.get(name);
    if (!entry) return defaultOf(name);
    return isRetired(entry) ? defaultOf(entry.provider.family) : entry;
  }
  return { resolve, defaultOf, live };
}
