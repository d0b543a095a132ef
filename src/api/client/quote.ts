import { randomInt } from 'node:crypto';
import { buildImageQuery } from '../../url/build.ts';
import { MAX_SEED } from '../../url/parameters.ts';
import type { ImageRequest } from '../../url/parse.ts';
import type { Recipe } from '../../url/recipe.ts';
import type { Info } from '../schemas.ts';
import type { Api } from './api.ts';

export function infoOf(api: Api, recipe: Recipe, preset?: string): Promise<Info> {
  return api.call('getInfo', {
    query: buildImageQuery({ recipe, rendition: { fit: 'cover', format: 'auto', preset } }),
  });
}

/** Why the server would not draw a request's text. Only it knows the presets' slots and fonts. */
export async function whyTextIsIgnored(api: Api, request: ImageRequest): Promise<string | undefined> {
  if (!request.rendition.text) return undefined;
  const { ignored } = await api.call('getInfo', { query: buildImageQuery(request) });
  return ignored?.find(({ name }) => name === 'text')?.reason;
}

/** The price of a new picture. `/info` quotes a stored one at $0, so this asks with a random seed. */
export async function quote(api: Api, recipe: Recipe): Promise<Pick<Info, 'model' | 'estimateUsd'>> {
  const { model, estimateUsd } = await infoOf(api, { ...recipe, seed: randomInt(1, MAX_SEED) });
  return { model, estimateUsd };
}
