import { z } from 'zod';
import { hashSchema } from '../../records/record.ts';
import {
  DEFAULT_MAX_TOKENS,
  MAX_TEXT_IMAGES,
  MAX_TEXT_PROMPT_BYTES,
  MOST_TOKENS,
  textModelSchema,
  textRecipeSchema,
  textRecordSchema,
  textVersionSchema,
} from '../../records/text.ts';
import { putQuerySchema, uploadsQuerySchema } from '../schemas.ts';
import { json, MAX_COST, type Routes, SPENDING_ERRORS } from './route.ts';

const upTo = (max: number, fallback: number) => z.coerce.number().int().min(0).max(max).default(fallback);

const textListSchema = z.object({
  texts: z.array(z.object({ key: hashSchema, title: z.string() })),
  faults: z.array(z.object({ key: hashSchema, problem: z.enum(['damaged', 'missing', 'unreadable']) })),
  next: hashSchema.nullable().describe('The cursor of the next page. A short page need not be the last.'),
});
export type TextList = z.infer<typeof textListSchema>;

export const textPriceSchema = z.object({
  model: z.string().describe('Offline it is `placeholder`.'),
  estimateUsd: z.number().describe('An upper bound.'),
});

/** They all need the admin token, so that no visitor can buy or read a text. */
export const TEXTS = {
  listTexts: {
    route: 'GET /admin/texts',
    summary: 'List the texts, and check each against its digests',
    query: uploadsQuerySchema,
    answer: json('One page.', textListSchema),
  },
  getText: {
    route: 'GET /admin/texts/{key}',
    summary: "Get a text's record",
    answer: json('Null if it was never bought.', z.object({ record: textRecordSchema.nullable() })),
  },
  putText: {
    route: 'PUT /admin/texts/{key}',
    summary: "Take in versions of another store's text",
    description: 'A text that is current here stays so, unless `replace` is true.',
    query: putQuerySchema,
    body: json('The record, with any of its versions.', textRecordSchema),
    answer: json('What is current now.', z.object({ current: hashSchema.nullable() })),
    errors: ['too_large', 'store_full'],
  },
  priceText: {
    route: 'GET /admin/text-price',
    summary: 'Tell the most that a new text would cost',
    query: z.object({
      promptBytes: upTo(MAX_TEXT_PROMPT_BYTES, 0),
      images: upTo(MAX_TEXT_IMAGES, 0),
      maxTokens: upTo(MOST_TOKENS, DEFAULT_MAX_TOKENS),
      model: textModelSchema.optional(),
      alt: z.enum(['true', 'false']).default('false').describe('Prices one alt text, and ignores the rest.'),
    }),
    answer: json('The model and its price.', textPriceSchema),
  },
  writeText: {
    route: 'POST /admin/texts',
    summary: 'Get the text of a recipe, buying it if it is new',
    description: 'It is safe to send again, also after a 504: that joins the same work.',
    parameters: [MAX_COST],
    body: json(
      'The recipe.',
      z.strictObject({
        recipe: textRecipeSchema,
        regenerateAfter: z
          .int()
          .min(0)
          .optional()
          .describe("Buys a new version if the record's `attempts` is still this number."),
      }),
    ),
    answer: json('The current version.', textVersionSchema),
    errors: [...SPENDING_ERRORS, 'too_large'],
  },
  writeAlt: {
    route: 'POST /admin/images/{key}/alt',
    summary: 'Have ALT_TEXT_MODEL describe the current version',
    description: 'It buys nothing where there is an alt text, or the operator removed it. So it is safe to send again.',
    parameters: [MAX_COST],
    answer: json('The alt text now, and its cost.', z.object({ alt: z.string().nullable(), costUsd: z.number() })),
    errors: [...SPENDING_ERRORS, 'blocked', 'conflict'],
  },
} satisfies Routes;
