import { z } from 'zod';
import { ERRORS, type ErrorCode } from '../core/errors.ts';
import { publicVersionSchema } from '../records/later-release.ts';
import { hashSchema, recipeSchema, recordSchema } from '../records/record.ts';
import { RESOLUTIONS, SHAPES } from '../url/recipe.ts';
import { LENIENT_FILTERS } from './list-schemas.ts';

// The JSON that routes take and give. URLs in it are relative to the server's root, with no leading slash.

export const errorSchema = z.object({
  error: z.string(),
  message: z.string(),
  code: z.enum(Object.keys(ERRORS) as ErrorCode[]),
});

export const healthSchema = z.object({ status: z.enum(['ok', 'degraded']), release: z.string() });

const ignoredSchema = z.array(z.object({ name: z.string(), reason: z.string() }));

export const infoSchema = z.object({
  key: hashSchema,
  recipe: recipeSchema,
  state: z.enum(['missing', 'generating', 'ready', 'review', 'refused', 'blocked']),
  estimateUsd: z.number().describe('What asking for it now would reserve: 0 unless it is missing.'),
  model: z.string().optional().describe('Who would be asked first, if it is missing.'),
  message: z.string().optional().describe('Why it is refused, or why a try failed in the last minute.'),
  image: publicVersionSchema
    .extend({
      url: z.string(),
      key: hashSchema.describe("The record's key, which differs for an offline placeholder."),
    })
    .nullable(),
  presetFingerprint: z.string().optional().describe('With `preset`: it changes whenever that preset is edited.'),
  presetRequired: z.boolean().optional().describe('True if `PRESETS_ONLY` forbids this size to visitors.'),
  ignored: ignoredSchema.optional().describe('Parameters that have no effect, because their value cannot be read.'),
  sig: z.string().optional().describe('The signature, for the admin token where signing is on.'),
  open: z.boolean().optional().describe('True if its style is open to this recipe, so that a miss needs no signature.'),
  tsig: z.string().optional().describe('Likewise the signature of `text`, if the request has a text and a preset.'),
});

export const linkSchema = z.object({
  parameters: z.record(z.string(), z.string()).describe('Each readable parameter, under its canonical name.'),
  shape: z.enum(SHAPES),
  ignored: ignoredSchema.describe('What was left out, and why.'),
});

export const modelsQuerySchema = z.object({
  all: z
    .string()
    .optional()
    .describe('`true` also lists the providers that are not configured here. Any other value is ignored.'),
});

export const modelsSchema = z.object({
  offline: z.boolean(),
  signing: z.boolean().describe('Whether a miss needs a signature or the admin token.'),
  admin: z.boolean().describe('Whether the admin routes exist.'),
  presetsOnly: z.boolean().optional().describe("True where a visitor gets only the theme's presets and the plain URL."),
  models: z.array(
    z.object({
      id: z.string(),
      family: z.enum(['flux', 'openai', 'placeholder']).or(z.string()).nullable(),
      resolvesTo: z.string().optional(),
      abilities: z.object({
        seed: z.boolean(),
        quality: z.boolean(),
        transparent: z.boolean(),
        res: z.array(z.enum(RESOLUTIONS)),
        maxReferences: z.int(),
        mask: z.boolean().optional().describe('True if it takes `mask=<digest>`.'),
        outside: z.boolean().optional().describe('True if it takes `mask=outside`.'),
      }),
      priceUsd: z.number(),
      needsMask: z.boolean().optional().describe('True for a model that only edits.'),
      usable: z.boolean(),
      reason: z.string().optional(),
    }),
  ),
});

export const themeSchema = z.object({
  styles: z.array(z.string()).describe('The values of `style`.'),
  presets: z.array(z.string()).describe('The values of `preset`.'),
  cards: z.array(z.string()).optional().describe('The presets that have a text slot, if any has.'),
  doubts: z.array(z.string()).optional().describe('For the admin token: why a style cannot be drawn here.'),
  open: z
    .array(z.object({ style: z.string(), pictures: z.int(), maxUsd: z.number() }))
    .optional()
    .describe(
      'For the admin token: what each open style lets anyone buy, priced at the dearest model that may draw it.',
    ),
});

function countUpTo(max: number): z.ZodCoercedNumber {
  return z.coerce.number(`must be a whole number from 1 to ${max}`).int().min(1).max(max);
}

export const listQuerySchema = z.object({
  q: z.string().max(4000).optional().describe('Words that the prompt must all contain, whatever the case and accents.'),
  key: z
    .string()
    .regex(/^[0-9a-fA-F]{8,64}$/, 'must be the first 8 to 64 hex digits of an image key')
    .toLowerCase()
    .optional()
    .describe('Only records whose key starts with these hex digits.'),
  stale: z
    .enum(['true', 'false'])
    .optional()
    .describe('Only pictures that were drawn under an earlier definition of their style.'),
  ...LENIENT_FILTERS,
  limit: countUpTo(200).default(50),
  cursor: z
    .string()
    .regex(/^\d{13}-[0-9a-f]{64}$/, "must be an earlier page's `next`")
    .optional(),
});

export const listSchema = z.object({
  images: z.array(recordSchema),
  damaged: z.array(hashSchema).describe('Keys on this page whose records cannot be read.'),
  next: z
    .string()
    .nullable()
    .describe('The cursor of the next page. A search can give a short page that is not the last.'),
  ignored: ignoredSchema.optional().describe('Filters that were not applied, because their values cannot be read.'),
});

export const restoreSchema = z.object({ digest: z.string().toLowerCase().pipe(hashSchema) });

export const activitySchema = z.object({
  underWay: z.boolean().describe('Whether any process is generating or changing this picture now.'),
  failure: errorSchema.omit({ error: true }).optional().describe('Why its last generation failed, if that was lately.'),
});

export const putQuerySchema = z.object({
  replace: z
    .enum(['true', 'false'])
    .default('false')
    .describe('Where the two pictures differ, show the incoming one. The other stays as a version.'),
});

const pageLimit = countUpTo(1000).default(1000);

export const uploadsQuerySchema = z.object({
  limit: pageLimit,
  cursor: hashSchema.optional().describe("An earlier page's `next`."),
});

export const uploadsSchema = z.object({
  digests: z.array(hashSchema),
  next: hashSchema.nullable().describe('The cursor of the next page.'),
});

export const verifyQuerySchema = z.object({
  limit: pageLimit,
  cursor: z
    .string()
    .regex(/^(records\.\d{13}-|originals\.|uploads\.)[0-9a-f]{64}$/, "must be an earlier page's `next`")
    .optional(),
});

export const verifySchema = z.object({
  checked: z.object({ records: z.int(), originals: z.int(), uploads: z.int() }).describe('On this page.'),
  faults: z.array(
    z.object({
      kind: z.enum(['record', 'original', 'upload']),
      id: hashSchema.describe("A record's key, or a picture's digest."),
      problem: z.enum(['damaged', 'missing', 'unreadable']),
      keys: z.array(hashSchema).describe('The keys whose pictures it touches.'),
    }),
  ),
  next: z.string().nullable().describe('The cursor of the next page. A short page need not be the last.'),
});

export const renditionsSchema = z
  .object({ files: z.int(), bytes: z.int() })
  .describe('Renditions on the disk of the process that answers.');

export const usageQuerySchema = z.object({ days: countUpTo(366).default(30) });

const spendingSchema = z.object({ spentUsd: z.number(), pictures: z.int() });

export const usageSchema = z.object({
  today: spendingSchema.extend({
    day: z.iso.date(),
    budgetUsd: z.number().nullable().describe('Null where it is unlimited.'),
    remainingUsd: z.number().nullable(),
  }),
  days: z
    .array(spendingSchema.extend({ day: z.iso.date(), models: z.array(spendingSchema.extend({ model: z.string() })) }))
    .describe('UTC days, newest first, with idle days included.'),
});

export type ErrorBody = z.infer<typeof errorSchema>;
export type Info = z.infer<typeof infoSchema>;
export type Models = z.infer<typeof modelsSchema>;
export type List = z.infer<typeof listSchema>;
export type Usage = z.infer<typeof usageSchema>;
export type Verified = z.infer<typeof verifySchema>;
export type ThemeSummary = z.infer<typeof themeSchema>;
