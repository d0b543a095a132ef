import { join, resolve } from 'node:path';
import { parse } from 'dotenv';
import { hasCode } from '../errors.ts';
import { type RawSettings, SETTING_NAMES } from './settings.ts';
import { readTextFile } from './text-file.ts';

export type Variables = Record<string, string | undefined>;

function readOptional(path: string, faults: string[]): string | undefined {
  try {
    return readTextFile(path);
  } catch (error) {
    if (hasCode(error, 'EACCES')) faults.push(`${path} cannot be read by this user. Check its permissions.`);
    else if (!hasCode(error, 'ENOENT', 'ENOTDIR')) faults.push((error as Error).message);
    return undefined;
  }
}

/** What dotenv would drop or cut short without a word. A lost line could be the budget or the signing secret. */
function lineFault(line: string, names: string[]): string | undefined {
  const name = names.find((each) => new RegExp(`^\\s*(?:export\\s+|set\\s+|\\$env:)?["']?${each}\\b`, 'i').test(line));
  if (!name) return undefined;
  const [[written, value] = []] = Object.entries(parse(line));
  if (written?.toUpperCase() !== name) return `write it as ${name}=value`;
  if (/^[“”‘’]/.test(value ?? '')) return `${name} is in curly quotes; use straight ones, or none`;
  if (/^[^=]*=\s*[^\s"'`#]+#/.test(line)) return `# would start a comment inside ${name}; put the value in quotes`;
  return undefined;
}

/** Every variable of `.env` in that folder, with names in upper case. What is wrong with the file joins `faults`. */
export function readDotenv(folder: string, faults: string[], names: string[] = SETTING_NAMES): Variables {
  const text = readOptional(join(folder, '.env'), faults) ?? '';
  text.split('\n').forEach((line, index) => {
    const fault = lineFault(line, names);
    if (fault) faults.push(`.env, line ${index + 1}: ${fault}.`);
  });
  return Object.fromEntries(Object.entries(parse(text)).map(([name, value]) => [name.toUpperCase(), value]));
}

/** Takes each setting from the secrets directory, else the environment, else `.env`. Empty means unset. */
export function readSources(env: Variables, folder: string): { raw: RawSettings; faults: string[] } {
  const faults: string[] = [];
  const dotenv = readDotenv(folder, faults);
  const variable = (name: string): string | undefined => {
    const lowerCase = name.endsWith('_PROXY') ? env[name.toLowerCase()] : undefined;
    return env[name]?.trim() || lowerCase?.trim() || dotenv[name]?.trim();
  };
  const secrets = resolve(folder, variable('SECRETS_DIR') || '/run/secrets');
  const raw: RawSettings = {};
  for (const name of SETTING_NAMES) {
    const value = readOptional(join(secrets, name.toLowerCase()), faults)?.trim() || variable(name);
    if (value) raw[name] = value;
  }
  return { raw, faults };
}
