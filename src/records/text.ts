import { createHash } from 'node:crypto';
import { z } from 'zod';
import { hashSchema } from './record.ts';

/** A prompt with its text inputs, in UTF-8. Escaped as JSON, it still fits a request's body. */
export const MAX_TEXT_PROMPT_BYTES = 400_000;
/** The most that Mistral takes. */
export const MAX_TEXT_IMAGES = 8;
export const DEFAULT_MAX_TOKENS = 4096;
export const MOST_TOKENS = 32_768;
const TITLE_LENGTH = 80;

export const textModelSchema = z.string().regex(/^[!-~]{1,200}$/, 'must be one model id, in plain ASCII');

/** All that decides which text is bought. TEXT_MODEL is no part of it, so a new default buys nothing again. */
export const textRecipeSchema = z.strictObject({
  prompt: z
    .string()
    .min(1)
    .refine((text) => Buffer.byteLength(text) <= MAX_TEXT_PROMPT_BYTES, 'is too long'),
  format: z.enum(['markdown', 'plain']),
  images: z.array(hashSchema).max(MAX_TEXT_IMAGES).describe('Digests of originals or uploads, shown to the model.'),
  model: textModelSchema.optional().describe('The default is TEXT_MODEL.'),
  maxTokens: z.int().min(1).max(MOST_TOKENS).optional().describe(`The default is ${DEFAULT_MAX_TOKENS}.`),
});

export const textVersionSchema = z.looseObject({
  text: z.string(),
  digest: hashSchema.describe('The SHA-256 of the text in UTF-8.'),
  model: textModelSchema,
  costUsd: z.number().min(0),
  createdAt: z.iso.datetime(),
});

export const textRecordSchema = z
  .looseObject({
    key: hashSchema,
    title: z.string().max(1000).describe('The start of the prompt. The rest, and the inputs, are not stored.'),
    current: hashSchema.nullable().describe('Null until an answer is whole.'),
    versions: z.array(textVersionSchema).describe('Oldest first. Answers that were cut off are kept here too.'),
    attempts: z.int().min(0).describe('How many calls this store has paid for, or may have.'),
    failure: z
      .looseObject({
        code: z.enum(['moderated', 'provider_failed']),
        message: z.string(),
        until: z.iso.datetime().optional().describe('When it may be bought again. If absent, only by a regenerate.'),
      })
      .optional()
      .describe('Why the last attempt gave no text.'),
  })
  .refine(({ versions }) => versions.every(({ text, digest }) => textDigest(text) === digest), 'a digest is wrong')
  .refine(
    ({ current, versions }) => current === null || versions.some(({ digest }) => digest === current),
    'current is not one of the versions',
  );

export type TextRecipe = z.infer<typeof textRecipeSchema>;
export type TextVersion = z.infer<typeof textVersionSchema>;
export type TextRecord = z.infer<typeof textRecordSchema>;
export type TextFailure = NonNullable<TextRecord['failure']>;

export function textDigest(text: string): string {
  return createHash('sha256').update(text).digest('hex');
}

export function textKeyOf({ prompt, format, images, model, maxTokens = DEFAULT_MAX_TOKENS }: TextRecipe): string {
  return textDigest(JSON.stringify(['text', prompt, format, images, model ?? '', maxTokens]));
}

export function titleOfText({ prompt }: TextRecipe): string {
  const [line = ''] = prompt.split('\n', 1);
  return [...line.slice(0, 2 * TITLE_LENGTH)].slice(0, TITLE_LENGTH).join('');
}

export function currentText(record: TextRecord | null | undefined): TextVersion | undefined {
  return record?.versions.find(({ digest }) => digest === record.current);
}

/** The failure that keeps a text from being bought now, if there is one. */
export function standingFailure(record: TextRecord | null | undefined, nowMs: number): TextFailure | undefined {
  const failure = record?.failure;
  return failure?.until && Date.parse(failure.until) <= nowMs ? undefined : failure;
}

/** Adds the versions that the record lacks. */
export function withTextVersions(record: TextRecord, versions: TextVersion[]): TextRecord {
  const known = new Set(record.versions.map(({ digest }) => digest));
  const all = [...record.versions, ...versions.filter(({ digest }) => !known.has(digest))];
  return { ...record, versions: all.sort((a, b) => Date.parse(a.createdAt) - Date.parse(b.createdAt)) };
}
