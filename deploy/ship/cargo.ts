import { scryptSync } from 'node:crypto';
import { resolve } from 'node:path';
import { parse } from 'jsonc-parser';
import { type RawSettings, SECRET_NAMES, SETTING_NAMES, type SettingName } from '../../src/config/settings.ts';
import type { Variables } from '../../src/config/sources.ts';
import { readTextFile } from '../../src/core/text-file.ts';

export interface Secret {
  setting: SettingName;
  /** Its name in Swarm. A secret cannot be changed, so another value gets another name. */
  name: string;
  value: string;
}

/** The settings that travel to the server. */
export interface Cargo {
  environment: Record<string, string>;
  secrets: Secret[];
}

/** They describe the laptop, or ship sets them. */
const STAYS: SettingName[] = ['HOST', 'PORT', 'CACHE_DIR', 'SECRETS_DIR', 'RELEASE'];
export const MAX_SECRET_BYTES = 500_000;

function secretName(stack: string, setting: string, value: string): string {
  // Anyone who can list secrets sees this hash, so it is one that makes guessing a password slow.
  const hash = scryptSync(value, `${stack}/${setting}`, 8, { cost: 4096 }).toString('hex');
  return `${`${stack}_${setting.toLowerCase()}`.slice(0, 47)}_${hash}`;
}

/** The file is on the laptop, so its content goes instead. */
function modelsJson(setting: string, folder: string): string | undefined {
  if (/^[[{]/.test(setting)) return setting;
  try {
    // A comment at the top would make the server take the text for a path.
    return JSON.stringify(parse(readTextFile(resolve(folder, setting))));
  } catch {
    // The check of the server's settings reports it.
    return undefined;
  }
}

export function packCargo(raw: RawSettings, stack: string, folder: string): Cargo {
  const cargo: Cargo = { environment: {}, secrets: [] };
  for (const setting of SETTING_NAMES) {
    const given = raw[setting];
    const value = given && setting === 'MODELS_FILE' ? modelsJson(given, folder) : given;
    if (!value || STAYS.includes(setting)) continue;
    // Some gateways take their API key in the query.
    const hasQuery = setting.endsWith('_BASE_URL') && value.includes('?');
    if (SECRET_NAMES.includes(setting) || setting === 'MODELS_FILE' || hasQuery)
      cargo.secrets.push({ setting, name: secretName(stack, setting, value), value });
    else cargo.environment[setting] = value;
  }
  return cargo;
}

export function cargoValues({ environment, secrets }: Cargo): Variables {
  return { ...environment, ...Object.fromEntries(secrets.map(({ setting, value }) => [setting, value])) };
}
