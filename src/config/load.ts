import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { StartupError } from '../core/errors.ts';
import { createCatalogue } from '../providers/catalogue.ts';
import { doubtsAbout, printWarning } from './doubts.ts';
import { shellForServer, withoutFaultyProviders, withoutShellKeys } from './opt-in.ts';
import {
  API_KEY_NAMES,
  checkSettings,
  DEFAULT_THEME_FILE,
  FIRST_KEYS,
  hasProvider,
  isInlineJson,
  JSON_FILE_NAMES,
  type RawSettings,
  SETTING_NAMES,
  type Settings,
} from './settings.ts';
import { readSources, type Variables } from './sources.ts';
import { altTextDoubts } from './text-settings.ts';
import { withoutFaultyWebhook } from './webhook-settings.ts';

export interface LoadOptions {
  /** Whether having no provider is allowed. */
  offline: boolean;
  /** False for a command without `--offline`, so that no message suggests that flag. */
  hasOfflineFlag?: boolean;
  env?: Variables;
  /** Read neither `.env` nor the default secrets directory. */
  envOnly?: boolean;
  /** Where `.env` is, and what relative paths start from. */
  folder?: string;
  /** Told of each likely mistake that does not stop a start. By default it goes to standard error. */
  warn?: (doubt: string) => void;
  /** Told of each API key that is ignored because it is only in the shell. By default it goes to `warn`. */
  onIgnoredKey?: (notice: string) => void;
}

/** Redis and S3 go together. With only one of them, two machines would pay twice or split the store. */
function clusterFaults(raw: RawSettings): string[] {
  const keys = ['S3_ACCESS_KEY_ID', 'S3_SECRET_ACCESS_KEY'] as const;
  const s3 = (['S3_BUCKET', 'S3_ENDPOINT', ...keys] as const).find((name) => raw[name]);
  if (!s3 && !raw.REDIS_URL) return [];
  const advice = 'Set both, or neither.';
  if (!s3) return [`REDIS_URL is set without S3_BUCKET: replicas would not see each other's pictures. ${advice}`];
  if (!raw.S3_BUCKET) return [`${s3} is set without S3_BUCKET, so pictures would stay on this machine. ${advice}`];
  const faults = keys.filter((name) => !raw[name]).map((name) => `S3_BUCKET is set without ${name}.`);
  if (!raw.REDIS_URL)
    faults.push(
      `S3_BUCKET is set without REDIS_URL: replicas would pay twice, each from a budget of its own. ${advice}`,
    );
  return faults;
}

/** Reads and checks every setting. A faulty one takes its default, so that other checks can go on. */
export function inspectSettings(options: LoadOptions) {
  const { offline, hasOfflineFlag = true, env = process.env, folder = process.cwd() } = options;
  const { raw: read, faults, given } = readSources(env, folder, options.envOnly);
  const located = (value: string): string => (isInlineJson(value) ? value : resolve(folder, value));
  const webhook = withoutFaultyWebhook(read);
  const { raw, doubts } = withoutFaultyProviders(webhook.raw, read.MODELS_FILE && located(read.MODELS_FILE));
  doubts.push(...webhook.doubts);
  // Other programs set REVIEW too, and their values must not keep an upgrade from starting.
  for (const fault of raw.REVIEW ? checkSettings({ REVIEW: raw.REVIEW }).faults : []) {
    doubts.push(`${fault} Until then, new pictures are shown without review.`);
    delete raw.REVIEW;
  }
  const { settings, faults: invalid } = checkSettings(raw);
  faults.push(...invalid, ...clusterFaults(raw));
  settings.CACHE_DIR = resolve(folder, settings.CACHE_DIR);
  const themeFile = resolve(folder, settings.THEME_FILE ?? DEFAULT_THEME_FILE);
  if (settings.THEME_FILE || existsSync(themeFile)) settings.THEME_FILE = themeFile;
  for (const name of JSON_FILE_NAMES) {
    const value = settings[name];
    if (value) settings[name] = located(value);
  }
  if (hasProvider(settings)) doubts.push(...altTextDoubts(settings));
  // An API key that is set but faulty has been reported already.
  if (!offline && !hasProvider(settings) && !API_KEY_NAMES.some((name) => raw[name])) {
    const orOffline = hasOfflineFlag ? ', or pass --offline to serve stored pictures and placeholders' : '';
    faults.push(`No provider: set ${FIRST_KEYS}${orOffline}. docs/providers.md lists the other providers.`);
  }
  try {
    void createCatalogue(settings, { offline }).close();
  } catch (error) {
    if (!(error instanceof StartupError)) throw error;
    faults.push(...error.faults);
  }
  return { settings, raw, given, faults, doubts: [...doubtsAbout(SETTING_NAMES, read, given), ...doubts] };
}

/** The settings to run with, without API keys that may be another program's. Throws a `StartupError` with all the faults at once. */
export function loadSettings(options: LoadOptions): { settings: Settings; raw: RawSettings } {
  const { env: shell = process.env, folder = process.cwd(), warn = printWarning, onIgnoredKey = warn } = options;
  const narrow = options.offline ? withoutShellKeys : shellForServer;
  const { env, notices } = options.envOnly ? { env: shell, notices: [] } : narrow(shell, folder);
  for (const notice of notices) onIgnoredKey(notice);
  const { settings, raw, faults, doubts } = inspectSettings({ ...options, env });
  // Before the faults, which a doubt may explain: a misspelt API key is also a missing provider.
  for (const doubt of doubts) warn(doubt);
  if (faults.length > 0) throw new StartupError(faults);
  return { settings, raw };
}
