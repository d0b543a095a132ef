import { existsSync } from 'node:fs';
import { access, constants, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { compose } from '../../../compose.ts';
import { inspectSettings } from '../../../config/load.ts';
import { shellForServer, withoutShellKeys } from '../../../config/opt-in.ts';
import { checkSettings, hasProvider, type Settings } from '../../../config/settings.ts';
import { StartupError } from '../../../core/errors.ts';
import { createLog } from '../../../core/log.ts';
import { dollars } from '../../../core/money.ts';
import { UserError } from '../../../core/user-error.ts';
import { summarizeTheme } from '../../../generation/style-checks.ts';
import { createCatalogue } from '../../../providers/catalogue.ts';
import { loadEntries } from '../../../providers/models-file.ts';
import type { Catalogue } from '../../../providers/provider.ts';
import { FAMILIES, isOptIn, MODELS, PROVIDERS } from '../../../providers/registry.ts';
import { roomIn, storeFull } from '../../../storage/volume/disk.ts';
import { readTheme } from '../../../theme/current.ts';
import { attempt, type Check } from './check.ts';
import { checkTextModels } from './text.ts';
import { themeChecks } from './theme.ts';

/** The store is opened with the default models and no theme, so that a fault in those is not reported as the store's. */
const PLAIN_CATALOGUE = {
  ...Object.fromEntries(PROVIDERS.map(({ settings: { model } }) => [model.name, model.default])),
  MODELS_FILE: undefined,
  ALLOWED_MODELS: undefined,
  THEME_FILE: undefined,
};

async function checkNewFolder(folder: string): Promise<string> {
  let parent = folder;
  while (!existsSync(parent) && parent !== dirname(parent)) parent = dirname(parent);
  const writable = await access(parent, constants.W_OK).then(
    () => true,
    () => false,
  );
  if (!writable || !(await stat(parent)).isDirectory())
    throw new UserError(
      `${folder} cannot be made, since ${parent} is no folder that this user can write. Change CACHE_DIR.`,
    );
  if ((await roomIn(parent)) < 1) throw storeFull();
  return `${folder} will be made with the first picture.`;
}

async function checkStore(settings: Settings): Promise<string> {
  if (!settings.S3_BUCKET && !existsSync(settings.CACHE_DIR)) return checkNewFolder(settings.CACHE_DIR);
  const log = await createLog('silent', process.stderr);
  const service = await compose({ ...settings, ...PLAIN_CATALOGUE }, { offline: true, log, isCommand: true });
  try {
    await service.store.checkRoom();
    await service.budget.spending(1);
  } finally {
    await service.close();
  }
  return `${settings.S3_BUCKET ? `The bucket ${settings.S3_BUCKET}` : settings.CACHE_DIR} can be written, and has room.`;
}

/** The models that `auto`, the families and ALLOWED_MODELS lead to, and every model that a setting defines. */
async function checkModels(settings: Settings): Promise<Check[]> {
  let catalogue: Catalogue;
  try {
    catalogue = createCatalogue(settings, { offline: false });
  } catch (error) {
    if (!(error instanceof StartupError)) throw error;
    return [{ name: 'models', status: 'warn', message: 'They are checked once the settings are mended.' }];
  }
  const fromSettings = PROVIDERS.flatMap(({ family, models }) => (models.length === 0 ? family : []));
  const defined = catalogue.offers().flatMap(({ id, family }) => (fromSettings.includes(family ?? '') ? id : []));
  // An entry for FLUX or OpenAI is left out: a model that is never used must not make `doctor` fail after an upgrade.
  const entered = [...loadEntries(settings.MODELS_FILE).entries.values()].flatMap((entry) =>
    isOptIn(entry.provider) && !MODELS.includes(entry) ? entry.id : [],
  );
  const found = [...FAMILIES, ...defined, ...entered, ...(settings.ALLOWED_MODELS ?? [])].flatMap(
    (name) => catalogue.find(name) ?? [],
  );
  const checks = [...new Map(found.map((model) => [model.id, model])).values()].map((model) =>
    attempt(model.id, async () => {
      const { ok, message } = await model.check();
      return { status: ok ? 'ok' : 'fail', message };
    }),
  );
  return Promise.all(checks).finally(() => catalogue.close());
}

async function checkTheme(settings: Settings): Promise<Check[]> {
  if (!settings.THEME_FILE) return [];
  try {
    const theme = await readTheme(settings.THEME_FILE);
    // Offline, the catalogue can price a style even where no API key is set yet.
    const catalogue = createCatalogue(settings, { offline: true });
    const summary = summarizeTheme(theme, catalogue);
    await catalogue.close();
    return themeChecks(summary);
  } catch (error) {
    if (!(error instanceof StartupError)) throw error;
    return error.faults.map((message) => ({ name: 'theme', status: 'fail', message }));
  }
}

function checkBudget({ DAILY_BUDGET_USD: usd, SIGNING_SECRET }: Settings): Check {
  const name = 'budget';
  if (usd === 0) return { name, status: 'warn', message: 'DAILY_BUDGET_USD is 0, so only stored pictures are served.' };
  if (Number.isFinite(usd)) return { name, status: 'ok', message: `At most ${dollars(usd)} is spent a day.` };
  if (SIGNING_SECRET) return { name, status: 'ok', message: 'It is unlimited, and only signed URLs spend.' };
  const message = 'Whoever reaches the server can spend without limit. Set DAILY_BUDGET_USD or SIGNING_SECRET.';
  return { name, status: 'warn', message };
}

/** Spends nothing, and makes no store. */
export async function checkLocal(offline: boolean): Promise<Check[]> {
  const { env, notices } = shellForServer(process.env, process.cwd());
  const { settings, raw, doubts, faults: errors } = inspectSettings({ offline, env });
  // What is only a warning at start fails here.
  const faults = [...doubts, ...errors];
  const name = 'settings';
  const checks = faults.map((message): Check => ({ name, status: 'fail', message }));
  if (faults.length === 0) checks.push({ name, status: 'ok', message: 'All are valid.' });
  const exception = notices.length === 0 ? ' Only a server that has no other provider takes it from there.' : '';
  for (const notice of withoutShellKeys(process.env, process.cwd()).notices)
    checks.push({ name, status: 'warn', message: notice + exception });
  checks.push(await attempt('store', async () => ({ status: 'ok', message: await checkStore(settings) })));
  if (!offline && hasProvider(settings)) checks.push(...(await checkModels(settings)));
  checks.push(...(await checkTheme(settings)));
  if (!offline) checks.push(...(await checkTextModels(settings)));
  // An invalid budget has failed above, and `settings` holds the default in its place.
  const { DAILY_BUDGET_USD } = raw;
  if (checkSettings({ DAILY_BUDGET_USD }).faults.length === 0) checks.push(checkBudget(settings));
  return checks;
}
