import type { Api } from '../api/client/api.ts';
import { isInReview } from '../api/client/in-review.ts';
import { infoOf } from '../api/client/quote.ts';
import { hasCode } from '../core/errors.ts';
import { PLACEHOLDER } from '../records/record.ts';
import { keyOf } from '../url/recipe.ts';
import { inParallel } from './parallel.ts';
import type { Picture } from './picture.ts';
import { withShortcut } from './shortcut.ts';
import type { Named, Position, Site } from './site.ts';

/** Rethrows an error that is not the URL's fault. */
function skipRefused(site: Site, { file, line }: Position, error: unknown): void {
  if (!hasCode(error, 'invalid_request', 'store_damaged', 'not_found')) throw error;
  site.skip({ file, line }, `The server would refuse this URL: ${(error as Error).message}`);
}

async function stateOf(api: Api, { id, recipe, places }: Named): Promise<Picture> {
  if (recipe) {
    const { state, estimateUsd, message, sig, open, model, image } = await infoOf(api, recipe);
    return { id, recipe, places, key: id, state, estimateUsd, message, sig, open, model: image?.model ?? model };
  }
  const response = await api.request(`images/${id}`);
  const { headers } = response;
  const [key, model] = [headers.get('x-image-key') ?? id, headers.get('x-image-model') ?? undefined];
  return { id, recipe, places, key, state: isInReview(response) ? 'review' : 'ready', estimateUsd: 0, model };
}

/** Moves the URLs with an unknown preset to `site.skipped`. The server is asked once for each name. */
async function withKnownPresets(api: Api, site: Site, pictures: Picture[]): Promise<Picture[]> {
  const faults = new Map<string | undefined, unknown>();
  for (const picture of pictures) {
    const { recipe, places } = picture;
    if (!recipe || !places.some(({ preset }) => preset)) continue;
    for (const place of places) {
      const { preset } = place;
      if (preset && !faults.has(preset))
        faults.set(
          preset,
          await infoOf(api, recipe, preset).then(
            () => undefined,
            (error: unknown) => error,
          ),
        );
      if (faults.get(preset)) skipRefused(site, place, faults.get(preset));
    }
    picture.places = places.filter(({ preset }) => !faults.get(preset));
  }
  return pictures.filter(({ places }) => places.length > 0);
}

/** Asks for each picture's state and price, which spends nothing. One that the server rejects moves to `site.skipped`. */
export async function statesOf(api: Api, site: Site, hasSecret: boolean): Promise<Picture[]> {
  const lookUp = await withShortcut((named) => stateOf(api, named), api, site, hasSecret);
  const pictures: (Picture | undefined)[] = Array.from({ length: site.pictures.size });
  await inParallel([...site.pictures.values()].entries(), async ([index, named]) => {
    try {
      pictures[index] = await lookUp(named);
    } catch (error) {
      for (const place of named.places) skipRefused(site, place, error);
    }
  });
  return withKnownPresets(
    api,
    site,
    pictures.filter((picture) => picture !== undefined),
  );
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
