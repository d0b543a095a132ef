import { checkSettings, type SettingName, type Settings } from '../../src/config/settings.ts';
import { BOOLEAN } from '../../src/url/values.ts';
import type { Release } from './release.ts';
import { atEndpoint } from './swarm.ts';

/** A setting's value in a release. For a Swarm secret it is the secret's name, which changes with the value. */
type Value = string | undefined;
/** Whether `earlier` allows something that `later` does not. */
type IsWeaker = (earlier: Value, later: Value) => boolean;

const isOn = (value: Value): boolean => value !== undefined && BOOLEAN.read(value) === true;
const switchedOff: IsWeaker = (earlier, later) => isOn(later) && !isOn(earlier);
const differs: IsWeaker = (earlier, later) => earlier !== later;

type Limit = 'DAILY_BUDGET_USD' | 'MISSES_PER_MINUTE' | 'TRUSTED_PROXIES';

/** As the server reads it, with its default. */
function read<Name extends SettingName>(name: Name, value: Value): Settings[Name] {
  return checkSettings(value === undefined ? {} : { [name]: value }).settings[name];
}

function higher(name: Limit): IsWeaker {
  return (earlier, later) => read(name, earlier) > read(name, later);
}

/** Without a list, everything is allowed. */
function wider(name: 'ALLOWED_REFERERS' | 'ALLOWED_MODELS'): IsWeaker {
  return (earlier, later) => {
    const allowed = read(name, later);
    return allowed !== undefined && !read(name, earlier)?.every((each) => allowed.includes(each));
  };
}

/** The settings that limit what a visitor can spend or see. A new one needs a row here. */
const GUARDS = {
  SIGNING_SECRET: (earlier, later) => later !== undefined && earlier === undefined,
  ALLOWED_REFERERS: wider('ALLOWED_REFERERS'),
  ALLOWED_MODELS: wider('ALLOWED_MODELS'),
  DAILY_BUDGET_USD: higher('DAILY_BUDGET_USD'),
  MISSES_PER_MINUTE: higher('MISSES_PER_MINUTE'),
  // Too many lets visitors choose their own address.
  TRUSTED_PROXIES: higher('TRUSTED_PROXIES'),
  // They hold the prices that the budget is counted in.
  MODELS_FILE: differs,
  TEXT_PRICES: differs,
  PRESETS_ONLY: switchedOff,
  REVIEW: switchedOff,
} satisfies Partial<Record<SettingName, IsWeaker>>;

/** The guards that this checkout's server reads. */
export const KNOWN_GUARDS = Object.keys(GUARDS);
/** For a record that does not list its own. */
const GUARDS_OF_RELEASE_0_1 = [
  'SIGNING_SECRET',
  'ALLOWED_REFERERS',
  'ALLOWED_MODELS',
  'DAILY_BUDGET_USD',
  'MISSES_PER_MINUTE',
  'TRUSTED_PROXIES',
  'MODELS_FILE',
];
/** They travel as Swarm secrets only because they are files. */
const NO_CREDENTIALS = ['MODELS_FILE', 'COMFYUI_WORKFLOW'];

function secretsOf({ file }: Release): Record<string, string> {
  return Object.fromEntries(
    (file.services.server.secrets ?? []).map(({ target, source }) => [target.toUpperCase(), source]),
  );
}

function settingOf(release: Release, name: string): Value {
  // The stack file has each `$` twice.
  const plain = release.file.services.server.environment[name]?.toString().split('$$').join('$');
  return secretsOf(release)[name] ?? plain;
}

export function storeOf({ store, file }: Release): string | undefined {
  return atEndpoint(store, file.services.server.environment.S3_ENDPOINT);
}

/** What going back from `later` to `earlier` would bring back that nobody should get unasked. */
export function rollbackRisks(earlier: Release, later: Release): string[] {
  const risks: string[] = [];
  if (earlier.domain !== later.domain) risks.push(`the DOMAIN ${earlier.domain}`);
  if (storeOf(earlier) !== storeOf(later)) risks.push(`the pictures on ${storeOf(earlier)}`);
  for (const [name, secret] of Object.entries(secretsOf(earlier)))
    if (!NO_CREDENTIALS.includes(name) && secretsOf(later)[name] !== secret) risks.push(`an old ${name}`);
  for (const [name, isWeaker] of Object.entries(GUARDS)) {
    const isKnown = (earlier.guards ?? GUARDS_OF_RELEASE_0_1).includes(name);
    const value = isKnown ? settingOf(earlier, name) : undefined;
    if (!isWeaker(value, settingOf(later, name))) continue;
    if (!isKnown) risks.push(`code that ignores ${name}`);
    else if (isWeaker === differs) risks.push(`other prices in ${name}`);
    else risks.push(value === undefined ? `a release without ${name}` : `${name}=${value}`);
  }
  if (settingOf(later, 'SIGNING_SECRET') || settingOf(later, 'ALLOWED_REFERERS'))
    for (const [name, hash] of Object.entries(earlier.openStyles ?? {}))
      if (later.openStyles?.[name] !== hash) risks.push(`what the style ${name} left open to anyone`);
  return risks;
}
