import type { Api } from '../api/client/api.ts';
import { infoOf } from '../api/client/quote.ts';
import type { Info } from '../api/schemas.ts';
import { hasCode } from '../core/errors.ts';
import { PLACEHOLDER } from '../records/record.ts';
import { keyOf } from '../url/recipe.ts';
import { inParallel } from './parallel.ts';
import type { Named, Site } from './site.ts';

/** A picture of the site, with what the store says of it. */
export interface Picture extends Named, Pick<Info, 'key' | 'state' | 'estimateUsd' | 'message' | 'sig'> {
  /** The model that drew it, or that would. */
  model: string | undefined;
}

export const isPlaceholder = ({ state, model }: Picture): boolean => state === 'ready' && model === PLACEHOLDER;
export const isReal = ({ state, model }: Picture): boolean => state === 'ready' && model !== PLACEHOLDER;

async function stateOf(api: Api, { id, recipe, places }: Named): Promise<Picture> {
  if (recipe) {
    const { state, estimateUsd, message, sig, model, image } = await infoOf(api, recipe);
    return { id, recipe, places, key: id, state, estimateUsd, message, sig, model: image?.model ?? model };
  }
  const { headers } = await api.request(`images/${id}`);
  const [key, model] = [headers.get('x-image-key') ?? id, headers.get('x-image-model') ?? undefined];
  return { id, recipe, places, key, state: 'ready', estimateUsd: 0, model };
}

/** Asks for each picture's state and price, which spends nothing. One that the server rejects moves to `site.skipped`. */
export async function statesOf(api: Api, site: Site): Promise<Picture[]> {
  const pictures: (Picture | undefined)[] = Array.from({ length: site.pictures.size });
  await inParallel([...site.pictures.values()].entries(), async ([index, named]) => {
    try {
      pictures[index] = await stateOf(api, named);
    } catch (error) {
      if (!hasCode(error, 'invalid_request', 'store_damaged', 'not_found')) throw error;
      for (const { file, line } of named.places)
        site.skip({ file, line }, `The server would refuse this URL: ${(error as Error).message}`);
    }
  });
  return pictures.filter((picture) => picture !== undefined);
}

export interface Unused {
  key: string;
  prompt: string;
}

/** The stored pictures that the site neither shows nor links to, newest first. */
export async function unusedPictures(api: Api, site: Site, pictures: Picture[]): Promise<Unused[]> {
  const named = new Set([...site.linked, ...site.pictures.keys()]);
  for (const { key, recipe } of pictures) named.add(recipe ? keyOf({ ...recipe, model: PLACEHOLDER }) : key);
  const unused: Unused[] = [];
  for await (const { images } of api.pages('listRecords', { limit: 200 }))
    for (const { key, current, recipe } of images)
      if (current && !named.has(key) && !named.has(current)) unused.push({ key, prompt: recipe.prompt });
  return unused;
}
