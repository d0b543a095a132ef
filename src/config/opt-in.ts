import { StartupError } from '../core/errors.ts';
import { loadModelNames } from '../providers/model-names.ts';
import { isOptIn, PROVIDERS, type Registered } from '../providers/registry.ts';
import { checkSettings, type RawSettings } from './settings.ts';
import { readSources, type Variables } from './sources.ts';

// Other programs read GEMINI_API_KEY, GEMINI_MODEL, FAL_KEY and the like too. Their values must not make an upgrade
// spend money, or keep it from starting.

const namesOf = ({ settings }: Registered) => Object.values(settings).map(({ name }) => name);

/** The providers with an API key that the operator may not have meant for magicimg, each with that key's name. */
function notAskedFor({ PROVIDER_ORDER }: RawSettings) {
  const named: string[] = PROVIDER_ORDER ? checkSettings({ PROVIDER_ORDER }).settings.PROVIDER_ORDER : [];
  // A faulty PROVIDER_ORDER gives the default, which names all. The start then stops on that fault.
  return PROVIDERS.filter((provider) => isOptIn(provider) && !named.includes(provider.family)).flatMap((provider) =>
    provider.settings.apiKey ? { provider, key: provider.settings.apiKey.name } : [],
  );
}

/** For `pnpm dev` and `pnpm ship`: the shell's variables, without the providers whose API key is only there. */
export function withoutShellKeys(shell: Variables, folder: string): { env: Variables; notices: string[] } {
  const { raw, given } = readSources(shell, folder);
  const env = { ...shell };
  const notices: string[] = [];
  for (const { provider, key } of notAskedFor(raw)) {
    if (given.some(({ name, source }) => source !== 'environment' && name.toUpperCase() === key)) continue;
    for (const name of namesOf(provider)) delete env[name];
    if (!raw[key]) continue;
    const cure = `To use it, put it in .env, or name ${provider.family} in PROVIDER_ORDER.`;
    notices.push(`${key} is only in this shell, so it is ignored. ${cure}`);
  }
  return { env, notices };
}

function faultsOf(raw: RawSettings): string[] {
  const { settings, faults } = checkSettings(raw);
  try {
    loadModelNames(settings);
    return faults;
  } catch (error) {
    if (!(error instanceof StartupError)) throw error;
    return [...faults, ...error.faults];
  }
}

/**
 * Switches off each such provider whose settings are faulty, with a doubt if it had an API key.
 * `modelsFile` is MODELS_FILE with its path resolved.
 */
export function withoutFaultyProviders(given: RawSettings, modelsFile: string | undefined) {
  const raw = { ...given };
  const doubts: string[] = [];
  const shared = modelsFile ? { MODELS_FILE: modelsFile } : {};
  for (const { provider, key } of notAskedFor(given)) {
    const names = namesOf(provider).filter((name) => given[name]);
    if (names.length === 0) continue;
    const others = faultsOf(shared);
    const own = Object.fromEntries(names.map((name) => [name, given[name]]));
    const faults = faultsOf({ ...shared, ...own }).filter((fault) => !others.includes(fault));
    if (faults.length === 0) continue;
    for (const name of names) delete raw[name];
    if (given[key]) doubts.push(...faults.map((fault) => `${fault} Until then, ${provider.name} is not used.`));
  }
  return { raw, doubts };
}
