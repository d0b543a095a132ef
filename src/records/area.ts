import { type Recipe, recipeEntries } from '../url/recipe.ts';

// Release 0.1 drops the recipe fields that it does not know, and would so damage a picture that has one. It shares the
// store during an update and after a rollback. So all that holds such a recipe is kept in an area where it never looks.

/** This list never grows. */
const KNOWN_TO_FIRST_RELEASE = ['prompt', 'model', 'seed', 'ar', 'quality', 'res', 'transparent', 'ref'];

export const EXTENDED = 'extended/';
/** Each is a prefix for the names of files, and of keys and fields in Redis. */
export const AREAS = ['', EXTENDED] as const;
export type Area = (typeof AREAS)[number];

export function areaOf(recipe: Recipe): Area {
  return recipeEntries(recipe).every(([name]) => KNOWN_TO_FIRST_RELEASE.includes(name)) ? '' : EXTENDED;
}

/** Where to look for a key. A key alone does not tell, so give its recipe where you have it: S3 bills each lookup. */
export function areasOf(recipe: Recipe | undefined): readonly Area[] {
  return recipe ? [areaOf(recipe)] : AREAS;
}

/** What `look` finds in the first area that has it. */
export async function findInAreas<T>(
  recipe: Recipe | undefined,
  look: (area: Area) => Promise<T | undefined>,
): Promise<T | undefined> {
  for (const area of areasOf(recipe)) {
    const found = await look(area);
    if (found !== undefined) return found;
  }
  return undefined;
}
