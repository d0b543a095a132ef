import { z } from 'zod';
import { MagicimgError } from '../core/errors.ts';
import { MAX_REFERENCES, MAX_SEED, PARAMETERS, readModel } from '../url/parameters.ts';
import { keyOf, QUALITIES, RESOLUTIONS, SHA256_HEX, SHAPES } from '../url/recipe.ts';

/** The model that draws free stand-ins offline. */
export const PLACEHOLDER = 'placeholder';

export const hashSchema = z.string().regex(SHA256_HEX);

/** An object that keeps the fields which a later release adds. Its type has only the fields that we know. */
function keepingUnknown<Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape> {
  return z.looseObject(shape) as unknown as z.ZodObject<Shape>;
}

export const recipeSchema = keepingUnknown({
  prompt: z.string().refine((text) => text !== '' && PARAMETERS.prompt.read(text) === text),
  model: z.string().refine((text) => readModel(text) === text),
  seed: z.int().min(0).max(MAX_SEED),
  ar: z.enum(SHAPES),
  quality: z.enum(QUALITIES),
  res: z.enum(RESOLUTIONS),
  transparent: z.boolean(),
  ref: z.array(hashSchema).max(MAX_REFERENCES),
});

/** What decoding a picture tells. */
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

export const versionSchema = keepingUnknown({
  ...pictureSchema.shape,
  // It is sent as a header.
  model: z.string().regex(/^[!-~]{1,200}$/),
  seed: z.int().min(0).max(MAX_SEED),
  costUsd: z.number().min(0),
  createdAt: z.iso.datetime(),
  durationMs: z.int().min(0),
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
})
  .refine((record) => keyOf(record.recipe) === record.key, 'key is not the hash of the recipe')
  .refine(
    ({ current, versions }) =>
      current === null ? versions.length === 0 : versions.some(({ digest }) => digest === current),
    'current is not one of the versions',
  );

export type Picture = z.infer<typeof pictureSchema>;
export type Version = z.infer<typeof versionSchema>;
export type ImageRecord = z.infer<typeof recordSchema>;

export function currentVersion(record: ImageRecord): Version | undefined {
  return record.versions.find(({ digest }) => digest === record.current);
}

/** The version that a visitor gets. */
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
