import type { Api } from '../api/client/api.ts';
import { hasCode } from '../core/errors.ts';
import { buildImageQuery } from '../url/build.ts';
import { parsePairs, parseRenditionQuery, withoutUnreadable } from '../url/parse.ts';
import type { Picture } from './picture.ts';
import { pictureUrl } from './picture-url.ts';
import { type Place, where } from './site.ts';

/** The URLs that a server with `PRESETS_ONLY` would refuse to visitors. It is asked once for each size. */
export async function presetWarnings(api: Api, pictures: Picture[]): Promise<string[]> {
  const answers = new Map<string, boolean>();

  async function isForbidden({ path }: Place): Promise<boolean> {
    const url = new URL(path, 'http://site/');
    const { digest, pairs = [] } = pictureUrl(url) ?? {};
    if (digest) return parseRenditionQuery(url.search.slice(1), url.pathname.split('.')[1]).format !== 'original';
    const { recipe, rendition } = parsePairs(withoutUnreadable(pairs));
    const id = JSON.stringify([
      recipe.ar,
      { ...rendition, text: undefined, own: { ...rendition.own, text: undefined } },
    ]);
    if (!answers.has(id)) {
      const { presetRequired = false } = await api.call('getInfo', { query: buildImageQuery({ recipe, rendition }) });
      answers.set(id, presetRequired);
    }
    return answers.get(id) === true;
  }

  const warnings: string[] = [];
  for (const place of pictures.flatMap(({ places }) => places)) {
    const refused = `${where(place)}: production would refuse this URL`;
    try {
      if (await isForbidden(place))
        warnings.push(`${refused} for its size (PRESETS_ONLY). Use a preset, with dpr 1 or 2, or no size.`);
    } catch (error) {
      if (!hasCode(error, 'invalid_request')) throw error;
      warnings.push(`${refused}: ${(error as Error).message}`);
    }
  }
  return warnings.sort(new Intl.Collator('en', { numeric: true }).compare);
}
