import type { Api } from '../api/client/api.ts';
import { recipeEntries } from '../url/recipe.ts';
import { inParallel } from './parallel.ts';
import { isReal, type Picture } from './picture.ts';
import { signatureFault, textFault } from './signatures.ts';
import { type Site, where } from './site.ts';

/** One prompt that is several pictures, because a URL without `ar` takes its shape from its size. */
export function shapeWarnings(pictures: Picture[]): string[] {
  const byPrompt = new Map<string, Picture[]>();
  for (const picture of pictures) {
    if (!picture.recipe) continue;
    const id = JSON.stringify(recipeEntries({ ...picture.recipe, ar: '1:1' }));
    byPrompt.set(id, [...(byPrompt.get(id) ?? []), picture]);
  }
  return [...byPrompt.values()].flatMap((group) => {
    const place = group.length > 1 && group.flatMap(({ places }) => places).find(({ namesShape }) => !namesShape);
    if (!place) return [];
    const shapes = group.map(({ recipe }) => recipe?.ar).join(', ');
    const cause = `"${group[0]?.recipe?.prompt.slice(0, 80)}" is bought in ${group.length} shapes (${shapes}), because ar is missing.`;
    return `${where(place)}: ${cause} Give its URLs the same ar, and one picture is cropped to each size.`;
  });
}

/** The URLs that a server with a signing secret would refuse. A stored picture needs no `sig`, nor does an open style's. */
export async function signatureWarnings(api: Api, pictures: Picture[], secrets: string[]): Promise<string[]> {
  const warnings: string[] = [];
  await inParallel(pictures, async (picture) => {
    const needsSig = picture.recipe && !picture.open && !isReal(picture);
    for (const place of picture.places) {
      const refused = `${where(place)}: production would refuse this URL for its signature`;
      const fault = needsSig && signatureFault(picture, place, secrets);
      if (fault) warnings.push(`${refused}: ${fault}. Sign it, or buy the picture there first.`);
      const ofText = await textFault(api, picture, place, secrets);
      if (ofText) warnings.push(`${refused}: ${ofText}. Sign it with the server's SIGNING_SECRET.`);
    }
  });
  return warnings.sort(new Intl.Collator('en', { numeric: true }).compare);
}

export function ignoredWarnings({ ignored }: Site): string[] {
  return ignored.map((each) => `${where(each)}: the server ignores a parameter. ${each.reason}`);
}

export function hostWarnings({ otherHosts }: Site): string[] {
  return [...otherHosts].map(
    ([host, position]) =>
      `${where(position)}: pictures on ${host} are left out. If they are yours, add --host ${host}.`,
  );
}
