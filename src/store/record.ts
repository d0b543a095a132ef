import { z } from 'zod';
import { MAX_REFERENCES, MAX_SEED, PARAMETERS, readModel } from '../url/parameters.ts';
import { keyOf, QUALITIES, RESOLUTIONS, SHA256_HEX, SHAPES } from '../url/recipe.ts';

export const hashSchema = z.string().regex(SHA256_HEX);

export const recipeSchema = z.object({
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

export const versionSchema = pictureSchema.extend({
  // It is sent as a header.
  model: z.string().regex(/^[!-~]{1,200}$/),
  seed: z.int().min(0).max(MAX_SEED),
  costUsd: z.number().min(0),
  createdAt: z.iso.datetime(),
  durationMs: z.int().min(0),
});

/** Versions are oldest first. A deleted picture keeps its record, with no versions and `current` null. */
export const recordSchema = z
  .object({
    key: hashSchema,
    recipe: recipeSchema,
    createdAt: z.iso.datetime(),
    current: hashSchema.nullable(),
    versions: z.array(versionSchema),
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
