import type { Api } from '../api/client/api.ts';
import { explain, Interrupted } from '../core/user-error.ts';
import { currentVersion, PLACEHOLDER } from '../records/record.ts';
import { keyOf, type Recipe } from '../url/recipe.ts';
import type { Picture } from './picture.ts';
import type { Named, Site } from './site.ts';

/** Up to this many pictures, the server is asked about each. */
const FEW_PICTURES = 1000;
/** Beyond this, reading the store's list is more work than asking. */
const MAX_RECORDS_PER_PICTURE = 4;

export type Lookup = (named: Named) => Promise<Picture>;

/** The model of each stored picture, by key. Null for one that is deleted, damaged or waiting for review. */
async function listStore(api: Api, maxRecords: number): Promise<Map<string, string | null> | undefined> {
  const models = new Map<string, string | null>();
  try {
    for await (const { images, damaged } of api.pages('listRecords', { limit: 200 })) {
      for (const record of images)
        models.set(record.key, record.review ? null : (currentVersion(record)?.model ?? null));
      for (const key of damaged) models.set(key, null);
      if (models.size > maxRecords) return undefined;
    }
    return models;
  } catch (error) {
    if (explain(error) === undefined || error instanceof Interrupted) throw error;
    // Most likely there is no admin token.
    return undefined;
  }
}

/** Recipes with one id have one price: of the prompt only its length counts, and the seed not at all. */
function priceId({ prompt, seed, ...rest }: Recipe): string {
  return JSON.stringify([Buffer.byteLength(prompt), [...prompt].length, seed === 0, rest]);
}

/**
 * For a large site, a lookup that goes by the store's list, and asks once for each price. It takes a picture that is
 * being generated, or was refused, for a missing one.
 */
export async function withShortcut(ask: Lookup, api: Api, site: Site, hasSecret: boolean): Promise<Lookup> {
  const { size } = site.pictures;
  const stored = size > FEW_PICTURES && (await listStore(api, size * MAX_RECORDS_PER_PICTURE));
  if (!stored) return ask;
  const { offline, signing } = await api.call('listModels');
  const hasPlaceholders = offline && [...stored.values()].some((model) => (model ?? PLACEHOLDER) === PLACEHOLDER);
  const quotes = new Map<string, Picture>();

  return async (named) => {
    const { id, recipe, places } = named;
    if (!recipe) return ask(named);
    const key = hasPlaceholders && !stored.has(id) ? keyOf({ ...recipe, model: PLACEHOLDER }) : id;
    const model = stored.get(key);
    // Only the server knows whether a style is open, or without the secret whether a signature is right.
    const needsServer = signing && (recipe.style || (!hasSecret && places.some(({ sig }) => sig)));
    if (model === null || (needsServer && (model ?? PLACEHOLDER) === PLACEHOLDER)) return ask(named);
    if (model) return { id, recipe, places, key: id, state: 'ready', estimateUsd: 0, model };
    const price = priceId(recipe);
    const quote = quotes.get(price);
    if (quote)
      return { id, recipe, places, key: id, state: 'missing', estimateUsd: quote.estimateUsd, model: quote.model };
    const picture = await ask(named);
    if (picture.state === 'missing') quotes.set(price, picture);
    return picture;
  };
}
