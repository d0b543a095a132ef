import { resolve } from 'node:path';
import { StartupError } from '../errors.ts';
import { createCatalogue } from '../providers/catalogue.ts';
import { checkSettings, hasProvider, type RawSettings, type Settings } from './settings.ts';
import { readSources, type Variables } from './sources.ts';

export interface LoadOptions {
  /** Whether it is in order to have no provider. */
  offline: boolean;
  env?: Variables;
  /** Where `.env` is, and what relative paths start from. */
  folder?: string;
}

/** Reads and checks every setting. Throws a `StartupError` with all the faults at once. */
export function loadSettings(options: LoadOptions): { settings: Settings; raw: RawSettings } {
  const { offline, env = process.env, folder = process.cwd() } = options;
  const { raw, faults } = readSources(env, folder);
  const { settings, faults: invalid } = checkSettings(raw);
  faults.push(...invalid);
  settings.CACHE_DIR = resolve(folder, settings.CACHE_DIR);
  if (settings.MODELS_FILE && !/^[[{]/.test(settings.MODELS_FILE))
    settings.MODELS_FILE = resolve(folder, settings.MODELS_FILE);
  // A key that is set but faulty has been named already.
  if (!offline && !hasProvider(settings) && !raw.BFL_API_KEY && !raw.OPENAI_API_KEY) {
    faults.push(
      'No provider: set BFL_API_KEY or OPENAI_API_KEY, or pass --offline to serve stored pictures and placeholders.',
    );
  }
  try {
    void createCatalogue(settings, { offline }).close();
  } catch (error) {
    if (!(error instanceof StartupError)) throw error;
    faults.push(...error.faults);
  }
  if (faults.length > 0) throw new StartupError(faults);
  return { settings, raw };
}
