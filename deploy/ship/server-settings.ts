import { scryptSync } from 'node:crypto';
import { resolve } from 'node:path';
import { parse } from 'jsonc-parser';
import {
  isInlineJson,
  isJsonFile,
  type RawSettings,
  SECRET_NAMES,
  SETTING_NAMES,
  type SettingName,
} from '../../src/config/settings.ts';
import type { Variables } from '../../src/config/sources.ts';
import { readTextFile } from '../../src/core/text-file.ts';
import { PROVIDER_SETTINGS } from '../../src/providers/registry.ts';

export interface Secret {
  setting: SettingName;
  /** Its name in Swarm. A secret cannot be changed, so another value gets another name. */
  name: string;
  value: string;
}

/** The settings that are sent to the server. */
export interface ShippedSettings {
  environment: Record<string, string>;
  secrets: Secret[];
}

/** They describe the laptop, or ship sets them. */
const NOT_SHIPPED: SettingName[] = ['HOST', 'PORT', 'CACHE_DIR', 'SECRETS_DIR', 'THEME_FILE', 'RELEASE'];
export const MAX_SECRET_BYTES = 500_000;

function secretName(stack: string, setting: string, value: string): string {
  // Anyone who can list secrets sees this hash, so it is one that makes guessing a password slow.
  const hash = scryptSync(value, `${stack}/${setting}`, 8, { cost: 4096 }).toString('hex');
  return `${`${stack}_${setting.toLowerCase()}`.slice(0, 47)}_${hash}`;
}

/** The file is on the laptop, so its content goes instead. */
function jsonContent(setting: SettingName, value: string, folder: string): string | undefined {
  if (isInlineJson(value)) return value;
  const path = resolve(folder, value);
  const contentOf = PROVIDER_SETTINGS.find(({ name }) => name === setting)?.contentOf;
  try {
    // A comment at the top would make the server take the text for a path.
    return contentOf ? contentOf(path) : JSON.stringify(parse(readTextFile(path)));
  } catch {
    // The check of the server's settings reports it.
    return undefined;
  }
}

export function settingsToShip(raw: RawSettings, stack: string, folder: string): ShippedSettings {
  const shipped: ShippedSettings = { environment: {}, secrets: [] };
  for (const setting of SETTING_NAMES) {
    const given = raw[setting];
    const value = given && isJsonFile(setting) ? jsonContent(setting, given, folder) : given;
    if (!value || NOT_SHIPPED.includes(setting)) continue;
    // Some gateways take their API key in the query.
    const hasQuery = setting.endsWith('_URL') && value.includes('?');
    if (SECRET_NAMES.includes(setting) || isJsonFile(setting) || hasQuery)
      shipped.secrets.push({ setting, name: secretName(stack, setting, value), value });
    else shipped.environment[setting] = value;
  }
  return shipped;
}

export function shippedValues({ environment, secrets }: ShippedSettings): Variables {
  return { ...environment, ...Object.fromEntries(secrets.map(({ setting, value }) => [setting, value])) };
}
