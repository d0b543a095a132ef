import { z } from 'zod';
import { STATES } from '../records/summary.ts';

const DAY = 'must be a UTC day, such as 2030-01-31';

/** The list's filters, in their strict form. The CLI checks its flags with these. */
export const FILTERS = {
  model: z
    .string()
    .regex(/^[!-~]{1,200}$/, "must be a model's id, such as flux-2-pro")
    .describe('Only pictures whose current version this model drew.'),
  style: z
    .string()
    .toLowerCase()
    .regex(/^[a-z0-9][a-z0-9_-]{0,63}$/, "must be a style's name, such as blog")
    .describe('Only pictures in this style.'),
  from: z.iso.date(DAY).describe('Only pictures first made on this UTC day or later.'),
  to: z.iso.date(DAY).describe('Only pictures first made on this UTC day or earlier.'),
  state: z.enum(STATES, `must be one of ${STATES.join(', ')}`).describe('Only pictures in this state.'),
};

const lenient = <Schema extends z.ZodType>(schema: Schema): z.ZodCatch<z.ZodOptional<Schema>> =>
  schema.optional().catch(undefined).describe(`${schema.description} A value that cannot be read is ignored.`);

/** Release 0.1 ignored these names, so a bad value is still ignored, and is never a 400. */
export const LENIENT_FILTERS = {
  model: lenient(FILTERS.model),
  style: lenient(FILTERS.style),
  from: lenient(FILTERS.from),
  to: lenient(FILTERS.to),
  state: lenient(FILTERS.state),
};

export const filtersSchema = z.object({
  models: z.array(z.string()).describe("The models that drew the store's current versions."),
  styles: z.array(z.string()).describe('The styles that its recipes name.'),
  review: z.int().describe('How many pictures wait for review.'),
  partial: z.literal(true).optional().describe('Set while a large store is still being read. Ask again shortly.'),
});
