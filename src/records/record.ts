import { z } from 'zod';
import { MagicimgError } from '../core/errors.ts';
import { MAX_SEED, type Parameter, rowOf } from '../url/parameters.ts';
import { keyOf, RECIPE_NAMES, type Recipe, SHA256_HEX, SHAPES } from '../url/recipe.ts';
import { cleanText } from '../url/values.ts';

/** The model that draws free placeholder pictures offline. */
export const PLACEHOLDER = 'placeholder';

/** In place of a model, for a version that is the operator's own file. */
export const OWN_FILE = 'own-file';

export const hashSchema = z.string().regex(SHA256_HEX);

/** An object that keeps the fields which a later release adds. Its type has only the fields that we know. */
function keepingUnknown<Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape> {
  return z.looseObject(shape) as unknown as z.ZodObject<Shape>;
}

/** The zod form of a parameter's schema. Free text is left for the row's `read` to check. */
export function valueSchema({ schema }: Parameter): z.ZodType {
  if (schema.type === 'boolean') return z.boolean();
  if (schema.type === 'array') return z.array(hashSchema).max(schema.maxItems);
  if (schema.type === 'string') return schema.enum ? z.enum(schema.enum) : z.string();
  return (schema.type === 'integer' ? z.int() : z.number()).min(schema.minimum).max(schema.maximum ?? Infinity);
}

/** A stored value is canonical: reading it again changes nothing. */
function recipeField(row: Parameter): z.ZodType {
  const isCanonical = (value: unknown): boolean =>
    typeof value !== 'string' || (value !== '' && row.read(value) === value);
  const field = valueSchema(row).refine(isCanonical);
  return row.required || 'default' in row ? field : field.optional();
}

export const recipeSchema = z.looseObject({
  ...Object.fromEntries(RECIPE_NAMES.map((name) => [name, recipeField(rowOf(name))])),
  ar: z.enum(SHAPES),
}) as unknown as z.ZodType<Recipe, Recipe>;

/** The facts that come from decoding a picture. */
export const pictureSchema = z.object({
  digest: hashSchema,
  format: z.enum(['png', 'jpeg', 'webp', 'avif']),
  bytes: z.int().positive(),
  width: z.int().positive(),
  height: z.int().positive(),
  transparent: z.boolean(),
  thumbhash: z.base64().max(64),
  color: z.string().regex(/^#[0-9a-f]{6}$/),
});

const MAX_ALT_LENGTH = 1000;
const share = z.number('must be a number from 0 to 1').min(0).max(1);
const focusSchema = z
  .object({ x: share, y: share })
  .describe('The point that crops keep, across and down from 0 to 1.');
const altSchema = z.string().describe('A description, for the `alt` attribute.');

/** What the operator may change about a version. Null removes a field, and an absent one stays as it is. */
export const annotationsSchema = z
  .strictObject({
    focus: focusSchema.nullish(),
    alt: altSchema.overwrite(cleanText).max(MAX_ALT_LENGTH).nullish(),
  })
  .refine(({ focus, alt }) => focus !== undefined || alt !== undefined, 'must have focus, alt or both');

export const styleNoteSchema = keepingUnknown({
  prompt: z.string().describe("The prompt that was sent: the URL's, in the style's template."),
  fingerprint: z.string().describe("A hash of the style's definition at the time."),
});

export const versionSchema = keepingUnknown({
  ...pictureSchema.shape,
  // Printable ASCII only, since it is sent in a header.
  model: z.string().regex(/^[!-~]{1,200}$/),
  seed: z.int().min(0).max(MAX_SEED),
  costUsd: z.number().min(0),
  createdAt: z.iso.datetime(),
  durationMs: z.int().min(0),
  unpasted: z
    .boolean()
    .optional()
    .describe("True for the provider's own bytes of an edit by `mask`, without the kept part pasted back."),
  focus: focusSchema.optional(),
  focusEditedAt: z.iso.datetime().optional(),
  alt: altSchema.optional(),
  altEditedAt: z.iso.datetime().optional(),
  style: styleNoteSchema.optional().describe('How its style drew it. Only admin routes show it.'),
});

/** Versions are oldest first. A deleted picture keeps its record, with no versions and `current` null. */
export const recordSchema = keepingUnknown({
  key: hashSchema,
  recipe: recipeSchema,
  createdAt: z.iso.datetime(),
  current: hashSchema.nullable(),
  versions: z.array(versionSchema),
  deleted: z
    .array(hashSchema)
    .optional()
    .describe('Digests of versions that were deleted, here or in a store that this was copied from.'),
  review: z
    .boolean()
    .optional()
    .describe('True while the picture waits for approval. Until then only the admin token sees any of its versions.'),
})
  .refine((record) => keyOf(record.recipe) === record.key, 'key is not the hash of the recipe')
  .refine(
    ({ current, versions }) =>
      current === null ? versions.length === 0 : versions.some(({ digest }) => digest === current),
    'current is not one of the versions',
  );

export type Annotations = z.infer<typeof annotationsSchema>;
export type Picture = z.infer<typeof pictureSchema>;
export type Version = z.infer<typeof versionSchema>;
export type StyleNote = z.infer<typeof styleNoteSchema>;
export type ImageRecord = z.infer<typeof recordSchema>;

export function currentVersion(record: ImageRecord): Version | undefined {
  return record.versions.find(({ digest }) => digest === record.current);
}

/** The current version. Throws `blocked` if the picture was deleted. */
export function shownVersion(record: ImageRecord): Version {
  const version = currentVersion(record);
  if (version) return version;
  throw new MagicimgError('blocked', 'The operator deleted this picture. Only a regenerate brings it back.');
}

const MAX_DELETED = 1000;

/** Sets the list of deleted versions. The current version is never on it, and an empty list is left out. */
export function withDeleted({ deleted: _, ...record }: ImageRecord, digests: string[] = []): ImageRecord {
  const deleted = [...new Set(digests)].filter((digest) => digest !== record.current).slice(-MAX_DELETED);
  return deleted.length > 0 ? { ...record, deleted } : record;
}
