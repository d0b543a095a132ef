import { nearMisses } from '../../src/config/doubts.ts';
import { inspectSettings } from '../../src/config/load.ts';
import { withoutShellKeys } from '../../src/config/opt-in.ts';
import { type RawSettings, SETTING_NAMES, type Settings } from '../../src/config/settings.ts';
import { readDotenv, type Variables } from '../../src/config/sources.ts';
import { withoutShellMistral } from '../../src/config/text-settings.ts';
import { MAX_SECRET_BYTES, type ShippedSettings, settingsToShip, shippedValues } from './server-settings.ts';
import { readTarget, TARGET_NAMES, type Target } from './target.ts';

export interface Findings {
  faults: string[];
  warnings: string[];
}

/** All that the laptop decides about a release. It can be shipped only if it has no faults. */
export interface Plan extends Findings {
  target: Target;
  settings: Settings;
  shipped: ShippedSettings;
  /** Set where pictures are in S3 and coordination in Redis, so that tasks can run on any node. */
  bucket: string | undefined;
  replicas: number;
}

/** What the stack needs behind Traefik. A smaller value is not sent to the server. */
const MINIMUMS = [
  ['TRUSTED_PROXIES', 1, 'or all visitors would share the rate limit of the proxy'],
  ['SHUTDOWN_LINGER_SECONDS', 20, 'or an update would drop requests'],
] as const;

function isLoopbackUrl(value: string): boolean {
  const url = value.includes('://') ? value : `http://${value}`;
  return (
    URL.canParse(url) &&
    /^((.+\.)?localhost|127(\.\d+){3}|0\.0\.0\.0|\[::1?\]|host\.docker\.internal)$/i.test(new URL(url).hostname)
  );
}

/** The settings whose URL leads to the machine that they were written on. */
export function loopbackSettings(values: Variables): string[] {
  return SETTING_NAMES.filter(
    (name) => /(_URL|_ENDPOINT|HTTPS?_PROXY)$/.test(name) && isLoopbackUrl(values[name] ?? ''),
  );
}

export const UNGUARDED = 'Neither SIGNING_SECRET nor ALLOWED_REFERERS is set, so anyone can spend the daily budget.';

function warningsAbout(values: Variables, env: Variables, dotenv: Variables): string[] {
  const warnings = loopbackSettings(values).map(
    (name) => `${name} is a loopback address. On the server that is the container itself, not this machine.`,
  );
  for (const name of SETTING_NAMES) {
    const value = values[name];
    if (!value) continue;
    if (value === env[name]?.trim() && dotenv[name]?.trim() && value !== dotenv[name].trim())
      warnings.push(`${name} is exported in this shell, and that value travels, not the one in .env.`);
  }
  if (!values.SIGNING_SECRET && !values.ALLOWED_REFERERS) warnings.push(UNGUARDED);
  return warnings;
}

export function reviewFaults(settings: Settings, raw: RawSettings): string[] {
  if (!settings.REVIEW || raw.ADMIN_TOKEN) return [];
  return ['REVIEW is on without ADMIN_TOKEN, so nobody could approve a picture. Set ADMIN_TOKEN.'];
}

export function makePlan(shell: Variables, folder: string): Plan {
  // A proxy that the shell exports is for this machine, not for the server.
  const direct = Object.fromEntries(Object.entries(shell).filter(([name]) => !/_proxy$/i.test(name)));
  const mistral = withoutShellMistral(direct, folder);
  const { env, notices } = withoutShellKeys(mistral.env, folder);
  notices.push(...mistral.notices);
  const { settings, raw, given, ...found } = inspectSettings({ offline: false, hasOfflineFlag: false, env, folder });
  // What is only a warning at start fails here.
  const faults = [...found.doubts, ...found.faults, ...reviewFaults(settings, raw)];
  const dotenv = readDotenv(folder, faults, TARGET_NAMES);
  const target = readTarget(TARGET_NAMES, env, dotenv, faults);
  const named = Object.fromEntries(TARGET_NAMES.map((name) => [name, env[name] || dotenv[name]]));
  faults.push(
    ...nearMisses(
      TARGET_NAMES,
      named,
      given.filter(({ source }) => source !== 'secret'),
    ),
  );
  const shipped = settingsToShip(raw, target.STACK_NAME, folder);
  const values = shippedValues(shipped);
  const warnings = [...notices, ...warningsAbout(values, env, dotenv)];

  for (const [name, minimum, reason] of MINIMUMS) {
    if (!raw[name] || settings[name] >= minimum) continue;
    delete shipped.environment[name];
    warnings.push(`${name} will be ${minimum} on the server, ${reason}.`);
  }
  for (const { setting, value } of shipped.secrets)
    if (Buffer.byteLength(value) > MAX_SECRET_BYTES)
      faults.push(`${setting} is over 500 kB, Swarm's limit for a secret.`);

  const bucket = raw.REDIS_URL && (settings.S3_BUCKET ?? raw.S3_BUCKET);
  // In its plain form, since the next ship compares it with its own.
  if (bucket) shipped.environment.S3_BUCKET = bucket;
  const replicas = target.REPLICAS || (bucket ? 2 : 1);
  if (!bucket && replicas > 1)
    faults.push('REPLICAS above 1 needs S3_BUCKET and REDIS_URL, since a volume belongs to one node.');
  if (!bucket && target.SWARM_NODE === undefined)
    faults.push('SWARM_NODE is not set: it is the node that keeps the pictures, as `docker node ls` shows it.');
  return { target, settings, shipped, bucket, replicas, faults: [...new Set(faults)], warnings };
}
