import { existsSync, lstatSync } from 'node:fs';
import { join, relative, resolve, sep } from 'node:path';
import { inspectSettings } from '../../src/config/load.ts';
import { DEFAULT_THEME_FILE, isInlineJson, JSON_FILE_NAMES, type RawSettings } from '../../src/config/settings.ts';
import { readDotenv, type Variables } from '../../src/config/sources.ts';
import { StartupError } from '../../src/core/errors.ts';
import { holdsPictures } from '../ship/local-pictures.ts';
import { loopbackSettings, reviewFaults, UNGUARDED } from '../ship/plan.ts';
import { MEMORY_BESIDE_CACHE_MB } from '../ship/release.ts';
import { settingsToShip, shippedValues } from '../ship/server-settings.ts';
import { readTarget } from '../ship/target.ts';
import { planTheme, type ShippedTheme } from '../ship/theme.ts';

/** All that the server and Traefik get from the checkout. */
export interface Checked {
  domain: string | undefined;
  values: Variables;
  theme: ShippedTheme | undefined;
}

/** The container sees only the checkout. A secrets folder that is passed over in silence could hold the signing secret. */
function outsideFaults(raw: RawSettings, checkout: string): string[] {
  const paths: Variables = { '.env': '.env', THEME_FILE: DEFAULT_THEME_FILE };
  for (const name of ['SECRETS_DIR', 'THEME_FILE', ...JSON_FILE_NAMES] as const) if (raw[name]) paths[name] = raw[name];
  return Object.entries(paths).flatMap(([name, value]) => {
    if (!value || isInlineJson(value)) return [];
    const path = resolve(checkout, value);
    if (relative(checkout, path).split(sep)[0] === '..')
      return `${name} must be a relative path inside the checkout, since the container sees nothing else.`;
    if (existsSync(path) || !lstatSync(path, { throwIfNoEntry: false })) return [];
    return `${value} is a link that the container cannot follow. Put the file itself in the checkout.`;
  });
}

/** DOMAIN in its plain form, if it is set. What is wrong with it, or with the profile, is added to `faults`. */
function readDomain(env: Variables, dotenv: Variables, faults: string[]): string | undefined {
  const hasProfile = env.COMPOSE_PROFILES?.split(/\s*,\s*/).includes('https');
  // Compose ignores a profile that it does not know, and reads fewer forms of `.env` than the server does.
  if (!hasProfile && /http/i.test(dotenv.COMPOSE_PROFILES?.normalize('NFKC') ?? ''))
    faults.push('Compose does not see the profile. Write exactly COMPOSE_PROFILES=https, in a file with LF or CRLF.');
  if (!hasProfile && !env.DOMAIN?.trim() && !dotenv.DOMAIN?.trim()) return undefined;
  return readTarget(['DOMAIN'], env, dotenv, faults).DOMAIN;
}

/**
 * Reads the settings as the server would in that folder, or throws a `StartupError` with all their faults.
 * `env` has only what compose.yaml passes. With DOMAIN the server is public, and is held to the checks of `pnpm ship`.
 */
export async function checkCheckout(env: Variables, checkout: string, warn: (text: string) => void): Promise<Checked> {
  const found = inspectSettings({ offline: false, hasOfflineFlag: false, env: {}, folder: checkout });
  const { settings, raw } = found;
  const doubts = [...found.doubts, ...reviewFaults(settings, raw)];
  const faults = [...outsideFaults(raw, checkout), ...found.faults];
  const domain = readDomain(env, readDotenv(checkout, []), faults);
  const isPublic = domain !== undefined;
  if (faults.length > 0 && !existsSync(join(checkout, '.env')))
    faults.push('There is no .env beside compose.yaml. Copy .env.example to .env, and put an API key in it.');
  if (isPublic) faults.unshift(...doubts);
  else for (const doubt of doubts) warn(doubt);
  const theme = await planTheme(settings, faults);
  const neededMb = Math.ceil(settings.MEMORY_CACHE_MB) + MEMORY_BESIDE_CACHE_MB;
  if (settings.MEMORY_CACHE_MB > 128 && Number(env.MEMORY_LIMIT_MB) < neededMb)
    faults.push(`MEMORY_CACHE_MB does not fit in the container's memory. Set MEMORY_LIMIT_MB=${neededMb}.`);
  if (faults.length > 0) throw new StartupError(faults);

  const values = shippedValues(settingsToShip(raw, 'magicimg', checkout));
  values.RELEASE = raw.RELEASE;
  // No second container takes over, so lingering would only use up the time that generations have to finish.
  delete values.SHUTDOWN_LINGER_SECONDS;
  if (isPublic) values.TRUSTED_PROXIES = String(Math.max(1, settings.TRUSTED_PROXIES));
  if ((isPublic || settings.TRUSTED_PROXIES > 0) && !raw.SIGNING_SECRET && !raw.ALLOWED_REFERERS) warn(UNGUARDED);
  for (const name of loopbackSettings(values))
    if (!values[name]?.includes('host.docker.internal'))
      warn(`${name} is a loopback address, which is the container itself. This machine is host.docker.internal.`);
  if (await holdsPictures(checkout, settings.CACHE_DIR))
    warn(
      'The server does not use the pictures in this checkout. `magicimg push` copies them: see docs/one-machine.md.',
    );
  return { domain, values, theme };
}
