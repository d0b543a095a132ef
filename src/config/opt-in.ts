import { StartupError } from '../core/errors.ts';
import { loadModelNames } from '../providers/model-names.ts';
import { hasProvider, isOptIn, PROVIDERS, type Registered } from '../providers/registry.ts';
import { checkSettings, type RawSettings } from './settings.ts';
import { readSources, type Variables } from './sources.ts';
import { withoutFaultyTextSettings } from './text-settings.ts';

// Other programs read GEMINI_API_KEY, GEMINI_MODEL, FAL_KEY and the like too. Their values must not make an upgrade
// spend money, or keep it from starting.

const namesOf = ({ settings }: Registered) => Object.values(settings).map(({ name }) => name);

/** The providers whose settings the operator may not have meant for magicimg. */
function notAskedFor({ PROVIDER_ORDER }: RawSettings): Registered[] {
  const named: string[] = PROVIDER_ORDER ? checkSettings({ PROVIDER_ORDER }).settings.PROVIDER_ORDER : [];
  // A faulty PROVIDER_ORDER gives the default, which names all. The start then stops on that fault.
  return PROVIDERS.filter((provider) => isOptIn(provider) && !named.includes(provider.family));
}

/** The shell's variables, without the providers whose API key is only there. */
export function withoutShellKeys(shell: Variables, folder: string): { env: Variables; notices: string[] } {
  const { raw, given } = readSources(shell, folder);
  const env = { ...shell };
  const notices: string[] = [];
  for (const provider of notAskedFor(raw)) {
    const key = provider.settings.apiKey?.name;
    if (!key || given.some(({ name, source }) => source !== 'environment' && name.toUpperCase() === key)) continue;
    for (const name of namesOf(provider)) delete env[name];
    if (!raw[key]) continue;
    const cure = `To use it, put it in .env, or name ${provider.family} in PROVIDER_ORDER.`;
    notices.push(`${key} is only in this shell, so it is ignored. ${cure}`);
  }
  return { env, notices };
}

/** A server needs a provider, so it takes the shell's API keys if it has no other. That is how a container gets them. */
export function shellForServer(shell: Variables, folder: string): ReturnType<typeof withoutShellKeys> {
  const without = withoutShellKeys(shell, folder);
  const { settings } = checkSettings(readSources(without.env, folder).raw);
  return hasProvider(settings) ? without : { env: shell, notices: [] };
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
  const { raw, doubts } = withoutFaultyTextSettings(given);
  const shared = modelsFile ? { MODELS_FILE: modelsFile } : {};
  for (const provider of notAskedFor(given)) {
    const key = provider.settings.apiKey?.name;
    const names = namesOf(provider).filter((name) => given[name]);
    // ComfyUI has no API key. Both of its settings together are meant for magicimg, so their faults stop the start.
    if (names.length === 0 || (!key && names.length === namesOf(provider).length)) continue;
    const others = faultsOf(shared);
    const own = Object.fromEntries(names.map((name) => [name, given[name]]));
    const faults = faultsOf({ ...shared, ...own }).filter((fault) => !others.includes(fault));
    if (faults.length === 0) continue;
    for (const name of names) delete raw[name];
    if (key && given[key]) doubts.push(...faults.map((fault) => `${fault} Until then, ${provider.name} is not used.`));
  }
  return { raw, doubts };
}
