import { z } from 'zod';
import { MagicimgError } from '../core/errors.ts';
import { keyOf, RECIPE_DEFAULTS, RECIPE_NAMES, type Recipe } from '../url/recipe.ts';
import { type ImageRecord, recordSchema, versionSchema } from './record.ts';

// Two releases share the store during an update and after a rollback. A later release's record is not damaged.

/** What a visitor may see of a version. A style's template is the operator's own. */
export const publicVersionSchema = z.object(versionSchema.shape).omit({ style: true });
const outlineSchema = z.object({
  key: z.string(),
  recipe: z.looseObject({ prompt: z.string() }),
  versions: z.array(z.unknown()),
});

export function hasUnknownField(recipe: object): boolean {
  return Object.keys(recipe).some((name) => !RECIPE_NAMES.some((known) => known === name));
}

/** For a record that fails our schema: true if its recipe has a new field or value, or a version has a new format. */
export function isFromLaterRelease(key: string, json: unknown): boolean {
  const outline = outlineSchema.safeParse(json).data;
  if (outline?.key !== key) return false;
  const { recipe } = outline;
  // Every release writes these fields. If one is missing, an unknown field may be its corrupted name.
  if (!Object.keys(RECIPE_DEFAULTS).every((name) => name in recipe)) return false;
  if (hasUnknownField(recipe)) return true;
  if (keyOf(recipe as unknown as Recipe) !== key) return false;
  const issues = recordSchema.safeParse(json).error?.issues ?? [];
  return issues.every(({ path }) => path[0] === 'recipe' || path.at(-1) === 'format');
}

export function laterReleaseMessage(key: string): string {
  return `The picture ${key} was stored by a later release of magicimg, and is left as it is. Upgrade magicimg to use or change it.`;
}

export function laterReleaseConflict(key: string): MagicimgError {
  return new MagicimgError('conflict', laterReleaseMessage(key));
}

/** Call it before any change to a record: this release cannot tell what an unknown recipe field means. */
export function checkRecipeIsKnown(key: string, recipe: Recipe): void {
  if (hasUnknownField(recipe)) throw laterReleaseConflict(key);
}

/** Strips private version fields for visitors, and unknown ones, since a later release's may be private. Never store the result. */
export function withKnownVersions(record: ImageRecord): ImageRecord {
  return { ...record, versions: record.versions.map((version) => publicVersionSchema.parse(version)) };
}
