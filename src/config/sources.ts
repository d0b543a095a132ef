import { readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parse } from 'dotenv';
import { hasCode } from '../core/errors.ts';
import { readTextFile } from '../core/text-file.ts';
import { type Given, givenAsSecrets, givenInDotenv, givenInEnvironment } from './given.ts';
import { expandHome } from './home.ts';
import { type RawSettings, SETTING_NAMES, type SettingName } from './settings.ts';

export type Variables = Record<string, string | undefined>;

const MAX_LINE_FAULTS = 50;

function readOptional(path: string, faults: string[]): string | undefined {
  try {
    return readTextFile(path);
  } catch (error) {
    if (hasCode(error, 'EACCES')) faults.push(`${path} cannot be read by this user. Check its permissions.`);
    else if (!hasCode(error, 'ENOENT', 'ENOTDIR')) faults.push((error as Error).message);
    return undefined;
  }
}

/** dotenv's default parser gives the same values, but takes quadratic time over blank lines and spaces. */
function parseDotenv(text: string): Variables {
  return parse(text, { fast: true });
}

/** What dotenv would drop or cut short silently. A lost line could be the budget or the signing secret. */
function lineFault(line: string, names: string[]): string | undefined {
  const name = /^\s*(?:export\s+|set\s+|\$env:)?["']?(\w+)/i.exec(line)?.[1]?.toUpperCase();
  if (!name || !names.includes(name)) return undefined;
  const [[written, value] = []] = Object.entries(parseDotenv(line));
  if (written?.toUpperCase() !== name) return `write it as ${name}=value`;
  if (/^[“”‘’]/.test(value ?? '')) return `${name} is in curly quotes; use straight ones, or none`;
  if (/^[^=]*=\s*[^\s"'`#]+#/.test(line)) return `# would start a comment inside ${name}; put the value in quotes`;
  return undefined;
}

/** The variables in the text of a `.env`, with names in upper case. What is wrong with its lines is added to `faults`. */
function variablesIn(text: string, faults: string[], names: string[]): Variables {
  let found = 0;
  for (const [index, line] of text.split('\n').entries()) {
    const fault = line && lineFault(line, names);
    if (!fault) continue;
    faults.push(`.env, line ${index + 1}: ${fault}.`);
    if (++found === MAX_LINE_FAULTS) break;
  }
  return Object.fromEntries(Object.entries(parseDotenv(text)).map(([name, value]) => [name.toUpperCase(), value]));
}

/** Every variable of `.env` in that folder, with names in upper case. What is wrong with the file is added to `faults`. */
export function readDotenv(folder: string, faults: string[], names: string[] = SETTING_NAMES): Variables {
  return variablesIn(readOptional(join(folder, '.env'), faults) ?? '', faults, names);
}

function filesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    // It is usually absent, and a folder that cannot be listed may still let its files be read.
    return [];
  }
}

export interface Sources {
  raw: RawSettings;
  faults: string[];
  /** Every name that was given a value anywhere, whether or not it is a setting. */
  given: Given[];
}

/**
 * Takes each setting from the secrets directory, else the environment, else `.env`. Empty means unset.
 * With `envOnly` there is no `.env`, and no secrets directory unless `env` names one.
 */
export function readSources(env: Variables, folder: string, envOnly = false): Sources {
  const faults: string[] = [];
  const text = envOnly ? '' : (readOptional(join(folder, '.env'), faults) ?? '');
  const dotenv = variablesIn(text, faults, SETTING_NAMES);
  const variable = (name: string): string | undefined => {
    const lowerCase = name.endsWith('_PROXY') ? env[name.toLowerCase()] : undefined;
    return env[name]?.trim() || lowerCase?.trim() || dotenv[name]?.trim();
  };
  const expand = (name: SettingName, value: string): string => expandHome(name, value, folder, env.HOME);
  const secrets = resolve(folder, expand('SECRETS_DIR', variable('SECRETS_DIR') || '/run/secrets'));
  const hasSecrets = !envOnly || Boolean(variable('SECRETS_DIR'));
  const raw: RawSettings = {};
  for (const name of SETTING_NAMES) {
    const secret = hasSecrets ? readOptional(join(secrets, name.toLowerCase()), faults) : undefined;
    const value = secret?.trim() || variable(name);
    if (value) raw[name] = expand(name, value);
  }
  return {
    raw,
    faults,
    given: [...givenInDotenv(text), ...givenInEnvironment(env), ...givenAsSecrets(hasSecrets ? filesIn(secrets) : [])],
  };
}
