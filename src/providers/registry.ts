import { comfyui } from './comfyui/descriptor.ts';
import type { Entry, ModelSpec, Provider } from './descriptor.ts';
import { fal } from './fal/descriptor.ts';
import { flux } from './flux/descriptor.ts';
import { gemini } from './gemini/descriptor.ts';
import { openai } from './openai/descriptor.ts';
import { openrouter } from './openrouter/descriptor.ts';
import { replicate } from './replicate/descriptor.ts';

/** Also the default PROVIDER_ORDER. A new provider goes last, so that an upgrade does not change who is paid. */
const REGISTRY = [flux, openai, gemini, openrouter, fal, replicate, comfyui];

export type ProviderSettingName = (typeof REGISTRY)[number] extends Provider<infer Name> ? Name : never;
export type ProviderSettings = { [Name in ProviderSettingName]?: string | undefined };
export type Registered = Provider<ProviderSettingName>;

export const PROVIDERS: Registered[] = REGISTRY;
export const FAMILIES = PROVIDERS.map(({ family }) => family);
export const KINDS = new Map(
  PROVIDERS.flatMap((provider) => provider.kinds.map((kind) => [kind.name, { kind, provider }])),
);
export const PROVIDER_SETTINGS = (['apiKey', 'baseUrl', 'model'] as const).flatMap((role) =>
  PROVIDERS.flatMap(({ settings }) => settings[role] ?? []),
);

/** Release 0.1 knew only these. Its CLI rejects other families, and its users may have given their names to something else. */
export const FIRST_FAMILIES = ['flux', 'openai'];
export const isOptIn = ({ family }: Provider): boolean => !FIRST_FAMILIES.includes(family);

export function entryOf(spec: ModelSpec): Entry {
  const found = KINDS.get(spec.kind);
  if (!found) throw new Error(`No provider has the kind ${spec.kind}.`);
  return { ...spec, ...found };
}

export const MODELS = PROVIDERS.flatMap(({ models }) => models.map(entryOf));

/** The name of the setting that switches a provider on. */
export const mainSetting = ({ settings }: Provider): string => (settings.apiKey ?? settings.baseUrl).name;

/** The values of a provider's settings. */
export function configOf({ settings: { apiKey, baseUrl, model }, ownServer }: Provider, settings: ProviderSettings) {
  const values: Record<string, string | undefined> = settings;
  const key = apiKey && values[apiKey.name];
  const base = values[baseUrl.name];
  const server = base === baseUrl.default || !values[model.name] ? undefined : ownServer;
  return { key, base: base ?? '', model: values[model.name], ownServer: server, configured: Boolean(key || server) };
}

export function hasProvider(settings: ProviderSettings): boolean {
  return PROVIDERS.some((provider) => configOf(provider, settings).configured);
}
