import type { Api } from '../../../api/client/api.ts';
import { WAITS_FOR_REVIEW } from '../../../api/client/in-review.ts';
import { quote } from '../../../api/client/quote.ts';
import { atMost, SpendingLimit } from '../../../api/client/spending-limit.ts';
import { hasCode } from '../../../core/errors.ts';
import { dollars } from '../../../core/money.ts';
import { explain, Interrupted, UserError } from '../../../core/user-error.ts';
import { currentVersion, type ImageRecord } from '../../../records/record.ts';
import { withApi } from '../../connect.ts';
import { type Found, findPicture, isShortKey, namesPicture } from '../../find-picture.ts';
import { confirm } from '../../terminal/confirm.ts';
import { count, print, printJson, tell } from '../../terminal/output.ts';
import { startProgress } from '../../terminal/progress.ts';
import type { Flags } from '../declare.ts';
import { search } from './search.ts';

/** A picture that failed has no record, and may be tried again. */
async function hasFailed(api: Api, key: string): Promise<boolean> {
  if ((await api.call('getActivity', { key })).failure) return true;
  const { failures } = await api.call('listFailures').catch((error: unknown) => {
    // A server of release 0.1 has no such list.
    if (hasCode(error, 'not_found')) return { failures: [] };
    throw error;
  });
  return failures.some((failure) => failure.key === key);
}

/** The price of a new version, or NaN if there is no record to read the recipe from. */
async function priceOf(api: Api, { key, record, error }: Found): Promise<number> {
  if (!record) {
    if (error?.code === 'not_found' && !(await hasFailed(api, key))) throw error;
    return Number.NaN;
  }
  return (await quote(api, record.recipe)).estimateUsd;
}

async function regeneratePictures(api: Api, pictures: Found[], options: Flags): Promise<void> {
  const prices = new Map<string, number>();
  for (const found of pictures) prices.set(found.key, await priceOf(api, found));
  const quotes = new Map([...prices].map(([key, price]) => [key, price || 0]));
  // With a price unknown and no --max-cost, there is no total to agree to: only the daily budget applies.
  const hasTotal = options.maxCost !== undefined || ![...prices.values()].some(Number.isNaN);
  const limit = hasTotal ? new SpendingLimit(quotes, options.maxCost) : undefined;
  const price = limit ? `for ${atMost(limit.totalUsd)}` : "at the model's price";
  if (limit?.totalUsd !== 0)
    await confirm(`Buy a new take of ${count(prices.size, 'picture')} in ${api.name}, ${price}?`, options);

  const records: ImageRecord[] = [];
  const progress = startProgress('Regenerating', prices.size);
  try {
    for (const key of prices.keys()) {
      const buy = async (maxCostUsd?: number): Promise<{ record: ImageRecord; costUsd: number }> => {
        const record = await api.regenerate(key, maxCostUsd);
        return { record, costUsd: currentVersion(record)?.costUsd ?? 0 };
      };
      await (limit ? limit.spend(key, buy) : buy()).then(
        ({ record }) => records.push(record),
        (error: unknown) => {
          if (error instanceof Interrupted) throw error;
          progress.note(`${key}: ${explain(error) ?? error}`);
          process.exitCode = 1;
        },
      );
      progress.advance(key);
    }
  } finally {
    progress.stop();
  }
  if (options.json) return printJson(records);
  for (const record of records) {
    const { model = '', costUsd = 0 } = currentVersion(record) ?? {};
    print(`${record.key} now shows version ${record.versions.length}, by ${model}, for ${dollars(costUsd)}.`);
    if (record.review) tell(WAITS_FOR_REVIEW);
  }
  if (records.length > 0) tell('`magicimg restore` brings an earlier version back.');
}

async function regenerateNamed(api: Api, names: string[], options: Flags): Promise<void> {
  const pictures: Found[] = [];
  for (const name of names) pictures.push(await findPicture(api, name, options));
  return regeneratePictures(api, pictures, options);
}

async function regenerateStale(api: Api, options: Flags): Promise<void> {
  const pictures = (await search(api, { stale: true })).map((record) => ({ key: record.key, record }));
  if (pictures.length === 0) tell(`No stale picture in ${api.name}.`);
  return regeneratePictures(api, pictures, options);
}

export async function regenerate(names: string[], options: Flags & { stale?: boolean }): Promise<void> {
  if (options.stale && names.length > 0)
    throw new UserError('--stale finds the pictures by itself. Name none with it.');
  if (options.stale) return withApi(options, (api) => regenerateStale(api, options));
  if (names.length === 0) throw new UserError('Name a key, a URL or a target of the manifest, or use --stale.');
  const targets = (): Promise<typeof import('../manifest/regenerate-targets.ts')> =>
    import('../manifest/regenerate-targets.ts');
  let pictures = 0;
  for (const name of names) {
    // A folder of targets such as 20260101 also looks like the start of an image key.
    if (namesPicture(name) && !(isShortKey(name) && (await targets()).isDeclared(name))) pictures++;
  }
  if (pictures === names.length) return withApi(options, (api) => regenerateNamed(api, names, options));
  if (pictures > 0) throw new UserError('Give keys and URLs in one command, and targets of the manifest in another.');
  return (await targets()).regenerateTargets(names, options);
}
