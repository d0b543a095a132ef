import { z } from 'zod';
import { StartupError } from '../core/errors.ts';
import { MISTRAL_BASE_URL } from '../providers/chat/models.ts';
import type { Setting } from '../providers/descriptor.ts';
import { FAMILIES, PROVIDER_SETTINGS, type ProviderSettings } from '../providers/registry.ts';
import { textModelSchema } from '../records/text.ts';
import { readModel } from '../url/parameters.ts';
import { BOOLEAN } from '../url/values.ts';
import { isReservedHeader } from './reserved-headers.ts';

function number(min: number, max: number, fallback: number, whole = false) {
  const error = `must be a ${whole ? 'whole ' : ''}number from ${min} to ${max}`;
  return z
    .string()
    .regex(whole ? /^\d+$/ : /^(\d+(\.\d*)?|\.\d+)$/, error)
    .transform(Number)
    .pipe(z.number().min(min, error).max(max, error))
    .default(fallback);
}

function list<T>(item: z.ZodType<T, string>) {
  return z
    .string()
    .transform((text) => text.split(',').flatMap((part) => part.trim() || []))
    .pipe(z.array(item).min(1, 'must name at least one value'));
}

function word<const T extends readonly [string, ...string[]]>(words: T, error: string) {
  return z.string().toLowerCase().pipe(z.enum(words, error));
}

function url(protocol: RegExp, example: string) {
  const error = `must be a URL such as ${example}`;
  return z.string().refine((text) => URL.canParse(text) && protocol.test(text) && !/\s/.test(text), error);
}

function withoutTrailingSlash(text: string): string {
  const { origin, pathname, search } = new URL(text);
  return origin + pathname.replace(/(?<!\/)\/+$/, '') + search;
}

function baseUrl(example: string) {
  return url(/^https?:\/\/[^@?#]+$/i, `${example}, with no password or query`).transform(withoutTrailingSlash);
}

const credential = z
  .string()
  .regex(/^[!-~]+$/, 'must be one word of plain ASCII characters, with no spaces')
  .refine((text) => !/^(["']).*\1$/.test(text), 'still has its quotes: remove them');
const trueOrFalse = z.string().transform(BOOLEAN.read).pipe(z.boolean('must be true or false'));
const LONG_ENOUGH = 'must be at least 16 characters; `openssl rand -hex 32` makes a good one';
const modelName = z
  .string()
  .refine((text) => readModel(text) !== undefined, 'must be model ids, separated by commas')
  .transform((text) => readModel(text) ?? text);
const proxy = z
  .string()
  .transform((text) => (text.includes('://') ? text : `http://${text}`))
  .pipe(url(/^(https?|socks5?):/i, 'http://proxy.example.com:3128'));

/** A host, or a page's address as people paste it. */
const refererHost = z.string().transform((text, context) => {
  const [, wildcard = '', rest = ''] = /^(?:https?:\/\/)?(\*\.)?(.*)$/is.exec(text) ?? [];
  if (/^[^\s*/;]+\/?$/.test(rest) && URL.canParse(`http://${rest}`))
    return wildcard + new URL(`http://${rest}`).hostname;
  context.addIssue('must be hosts separated by commas, such as example.com,*.example.com');
  return z.NEVER;
});

const ENCODED = 'any / ? # or % in the password percent-encoded';

function isDecodable(text: string): boolean {
  try {
    decodeURIComponent(text);
    return true;
  } catch {
    return false;
  }
}

function providerSetting({ type, example, default: fallback }: Setting): z.ZodType {
  // A provider's URL may have a query, such as Azure's `?api-version=…`.
  const address = url(/^https?:\/\/[^@?#]+(\?[^#]*)?$/i, `${example ?? fallback}, with no password or #`);
  const value = {
    apiKey: credential,
    url: address.transform(withoutTrailingSlash),
    id: z.string().regex(/^[!-~]+$/, 'must be one id in plain ASCII'),
    lowerCaseId: z.string().toLowerCase(),
    jsonFile: z.string(),
  }[type] as z.ZodType<string>;
  return fallback === undefined ? value.optional() : value.default(fallback);
}

const family = modelName.pipe(z.enum(FAMILIES, `must list one or more of ${FAMILIES.join(', ')}`));

const tokenPrices = list(
  z.string().regex(/^\S+ ?= ?\$?\d*\.?\d+ ?\/ ?\$?\d*\.?\d+$/, 'must be like llama3=0/0,my-model=2/10'),
).transform((entries) => {
  const parts = entries.map((entry) => /^(.+)=(.+)\/(.+)$/.exec(entry.toLowerCase().replace(/[ $]/g, '')) ?? []);
  return new Map(parts.map(([, id = '', input, output]) => [id, { input: Number(input), output: Number(output) }]));
});

const webhookSecret = z
  .string()
  .regex(
    /^(whsec_)?[A-Za-z0-9+/]{22,}={0,2}$/,
    'must be whsec_ and at least 16 bytes in base64; `openssl rand -base64 32` makes them',
  );

const tagHeader = z
  .string()
  .regex(/^[a-z][\w-]{0,63}$/i, 'must be the name of a header, such as Cache-Tag or Surrogate-Key')
  .refine((name) => !isReservedHeader(name), 'names a header that has another meaning: use one such as Cache-Tag');

const schema = z.object({
  // Their types come from `ProviderSettings`.
  ...(Object.fromEntries(PROVIDER_SETTINGS.map((setting) => [setting.name, providerSetting(setting)])) as object),
  PROVIDER_ORDER: list(family).default(FAMILIES),
  MODELS_FILE: z.string().optional(),
  ALLOWED_MODELS: list(modelName).optional(),
  MISTRAL_API_KEY: credential.optional(),
  MISTRAL_BASE_URL: baseUrl(MISTRAL_BASE_URL).default(MISTRAL_BASE_URL),
  TEXT_MODEL: textModelSchema.optional(),
  ALT_TEXT_MODEL: textModelSchema.optional(),
  TEXT_PRICES: tokenPrices.optional(),
  HTTPS_PROXY: proxy.optional(),
  HTTP_PROXY: proxy.optional(),
  NO_PROXY: z.string().optional(),
  PORT: number(0, 65_535, 3456, true),
  HOST: z
    .string()
    .regex(/^[\w.:%-]+$/, 'must be an address such as 127.0.0.1 or 0.0.0.0')
    .default('127.0.0.1'),
  CACHE_DIR: z.string().default('magicimg-data'),
  THEME_FILE: z.string().optional(),
  SECRETS_DIR: z.string().default('/run/secrets'),
  CACHE_SECONDS: number(0, 31_536_000, 86_400, true),
  CACHE_TAG_HEADER: tagHeader.optional(),
  WEBHOOK_URL: url(/^https?:\/\/[^@/?#]+([/?][^#]*)?$/i, 'https://example.com/hook, with no password or #').optional(),
  WEBHOOK_SECRET: list(webhookSecret).optional(),
  AUTO_FORMATS: list(word(['avif', 'webp'], 'must list avif, webp or both')).default(['avif', 'webp']),
  DAILY_BUDGET_USD: z
    .string()
    .regex(/^(\$?(\d{1,9}(\.\d*)?|\.\d+)|unlimited)$/i, 'must be dollars, such as 5 or 0.50, or the word unlimited')
    .transform((text) => (/^u/i.test(text) ? Number.POSITIVE_INFINITY : Number(text.replace('$', ''))))
    .default(5),
  MISSES_PER_MINUTE: number(0, 1_000_000_000, 60, true),
  SIGNING_SECRET: list(z.string().min(16, LONG_ENOUGH)).optional(),
  ADMIN_TOKEN: list(credential.min(16, LONG_ENOUGH)).optional(),
  ALLOWED_REFERERS: list(refererHost).optional(),
  PRESETS_ONLY: trueOrFalse.default(false),
  REVIEW: trueOrFalse.default(false),
  TRUSTED_PROXIES: number(0, 16, 0, true),
  WAIT_SECONDS: number(0, 3600, 90),
  PENDING_AFTER_SECONDS: number(0, 3600, 0).unwrap().optional(),
  MEMORY_CACHE_MB: number(0, 1_048_576, 128),
  RENDITION_CACHE_MB: number(0, 1_048_576, 1024),
  REFINE: trueOrFalse.default(true),
  SHUTDOWN_LINGER_SECONDS: number(0, 600, 0),
  LOG_LEVEL: word(
    ['trace', 'debug', 'info', 'warn', 'error', 'fatal', 'silent'],
    'must be trace, debug, info, warn, error, fatal or silent',
  ).default('info'),
  RELEASE: z.string().max(200, 'must be at most 200 characters').optional(),
  REDIS_URL: url(/^rediss?:\/\/([^/?#]*@)?[^@/?#]+(\/\d*)?$/i, `redis://:password@redis:6379/0, with ${ENCODED}`)
    .refine(isDecodable, `must have ${ENCODED}`)
    .transform((text) => text.replace(/^\w+/, (scheme) => scheme.toLowerCase()))
    .optional(),
  S3_BUCKET: z
    .string()
    .transform((text) => text.replace(/^s3:\/\/|\/$/gi, ''))
    .pipe(z.string().regex(/^[a-z0-9][\w.-]{1,254}$/i, 'must be the name of a bucket, with no host or folder'))
    .optional(),
  S3_ENDPOINT: baseUrl('https://s3.example.com').optional(),
  S3_REGION: z
    .string()
    .regex(/^[a-z0-9][a-z0-9-]{0,62}$/i, 'must be a region such as eu-west-1')
    .default('us-east-1'),
  S3_ACCESS_KEY_ID: credential.optional(),
  S3_SECRET_ACCESS_KEY: credential.optional(),
});

export { hasProvider } from '../providers/registry.ts';

export type Settings = z.output<typeof schema> & ProviderSettings;
export type SettingName = keyof Settings;
/** Trimmed, non-empty text for each setting that is set. */
export type RawSettings = Partial<Record<SettingName, string>>;

export const DEFAULT_THEME_FILE = 'magicimg.theme.yaml';
export const SETTING_NAMES = Object.keys(schema.shape) as SettingName[];
const namesOf = (type: Setting['type']) => PROVIDER_SETTINGS.flatMap((each) => (each.type === type ? each.name : []));
export const API_KEY_NAMES = namesOf('apiKey');
/** For a message that tells a newcomer what to set. */
export const FIRST_KEYS = API_KEY_NAMES.slice(0, 2).join(' or ');
/** Each holds the path of a JSON file, or the JSON itself. */
export const JSON_FILE_NAMES = ['MODELS_FILE' as const, ...namesOf('jsonFile')];
/** Settings whose values must never be shown. The URL of a proxy, a webhook or Redis may hold a password or token. */
export const SECRET_NAMES: SettingName[] = [
  ...API_KEY_NAMES,
  'MISTRAL_API_KEY',
  'SIGNING_SECRET',
  'ADMIN_TOKEN',
  'WEBHOOK_URL',
  'WEBHOOK_SECRET',
  'HTTPS_PROXY',
  'HTTP_PROXY',
  'REDIS_URL',
  'S3_ACCESS_KEY_ID',
  'S3_SECRET_ACCESS_KEY',
];

/** Checks every setting. A faulty one is named, never quoted, and takes its default so that other checks can go on. */
export function checkSettings(raw: RawSettings): { settings: Settings; faults: string[] } {
  const result = schema.safeParse(raw);
  if (result.success) return { settings: result.data, faults: [] };
  const { issues } = result.error;
  const valid = Object.entries(raw).filter(([name]) => !issues.some((issue) => issue.path[0] === name));
  const faults = new Set(issues.map((issue) => `${String(issue.path[0])} ${issue.message}.`));
  return { settings: schema.parse(Object.fromEntries(valid)), faults: [...faults] };
}

export function parseSettings(raw: RawSettings): Settings {
  const { settings, faults } = checkSettings(raw);
  if (faults.length > 0) throw new StartupError(faults);
  return settings;
}

export const isJsonFile = (name: string): boolean => JSON_FILE_NAMES.some((each) => each === name);
export const isInlineJson = (value: string): boolean => /^[[{]/.test(value);
