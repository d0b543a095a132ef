import { z } from 'zod';
import { hashSchema, recipeSchema } from '../../records/record.ts';
import { errorSchema } from '../schemas.ts';
import { json, type Routes } from './route.ts';

export const WANTED_REASONS = ['bad_signature', 'bad_referer', 'budget_exhausted'] as const;

const wantedSchema = z.object({
  key: hashSchema,
  recipe: recipeSchema.describe('Written by a stranger.'),
  count: z.int().describe('How many requests were refused. During a flood it may be too low.'),
  lastAt: z.iso.datetime(),
  reason: z.enum(WANTED_REASONS).describe('The error code of the last refusal.'),
  estimateUsd: z.number().describe('What buying it now would reserve.'),
  warning: z.string().optional().describe('Why buying it would fail, or what it would make public.'),
});
export type WantedPicture = z.infer<typeof wantedSchema>;

export const failureSchema = z.object({
  key: hashSchema,
  recipe: recipeSchema,
  model: z.string().describe('The last model that was tried, or else the first that would have been.'),
  code: errorSchema.shape.code,
  message: z.string().describe('The cause.'),
  cure: z.string().describe('What the operator can do.'),
  count: z.int().describe('How many tries failed.'),
  lastAt: z.iso.datetime(),
});
export type Failure = z.infer<typeof failureSchema>;

/** Pictures that were asked for, and do not exist. */
export const WANTED = {
  listWanted: {
    route: 'GET /admin/wanted',
    summary: 'List the misses that were refused for want of a signature, a listed referer or budget',
    description: 'To buy one, request its recipe from `/image` with the admin token and `X-Max-Cost-Usd`.',
    answer: json('At most 1,000, most asked first.', z.object({ wanted: z.array(wantedSchema) })),
  },
  dismissWanted: {
    route: 'DELETE /admin/wanted/{key}',
    summary: 'Take a picture off the wanted list, until it is asked for again',
    answer: json('The key, also if it was not listed.', z.object({ key: hashSchema })),
    errors: ['store_full'],
  },
  listFailures: {
    route: 'GET /admin/failures',
    summary: 'List the pictures that failed in the last week, and still do not exist',
    answer: json('At most 200, newest first.', z.object({ failures: z.array(failureSchema) })),
  },
} satisfies Routes;
