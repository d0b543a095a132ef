import { resolve } from 'node:path';
import { StartupError } from '../core/errors.ts';
import { createCatalogue } from '../providers/catalogue.ts';
import { doubtsAbout, printWarning } from './doubts.ts';
import { checkSettings, hasProvider, type RawSettings, SETTING_NAMES, type Settings } from './settings.ts';
import { readSources, type Variables } from './sources.ts';

export interface LoadOptions {
  /** Whether it is in order to have no provider. */
  offline: boolean;
  env?: Variables;
  /** Where `.env` is, and what relative paths start from. */
  folder?: string;
  /** Told of each likely mistake that does not stop a start. By default it goes to standard error. */
  warn?: (doubt: string) => void;
}

/** Half a cluster would run well on one machine, and pay twice or split its store on two. */
function clusterFaults(raw: RawSettings): string[] {
  const keys = ['S3_ACCESS_KEY_ID', 'S3_SECRET_ACCESS_KEY'] as const;
  const s3 = (['S3_BUCKET', 'S3_ENDPOINT', ...keys] as const).find((name) => raw[name]);
  if (!s3 && !raw.REDIS_URL) return [];
  const cure = 'Set both, or neither.';
  if (!s3) return [`REDIS_URL is set without S3_BUCKET: replicas would not see each other's pictures. ${cure}`];
  if (!raw.S3_BUCKET) return [`${s3} is set without S3_BUCKET, so pictures would stay on this machine. ${cure}`];
  const faults = keys.filter((name) => !raw[name]).map((name) => `S3_BUCKET is set without ${name}.`);
  if (!raw.REDIS_URL)
    faults.push(`S3_BUCKET is set without REDIS_URL: replicas would pay twice, each from a budget of its own. ${cure}`);
  return faults;
}

/** Reads and checks every setting. Throws a `StartupError` with all the faults at once. */
export function loadSettings(options: LoadOptions): { settings: Settings; raw: RawSettings } {
  const { offline, env = process.env, folder = process.cwd(), warn = printWarning } = options;
  const { raw, faults, given } = readSources(env, folder);
  const { settings, faults: invalid } = checkSettings(raw);
  faults.push(...invalid, ...clusterFaults(raw));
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
  // Before the faults, which a doubt may explain: a misspelt API key is also a missing provider.
  for (const doubt of doubtsAbout(SETTING_NAMES, raw, given)) warn(doubt);
  if (faults.length > 0) throw new StartupError(faults);
  return { settings, raw };
}
