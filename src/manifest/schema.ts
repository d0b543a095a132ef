import { z } from 'zod';
import { PARAMETER_NAMES, rowOf } from '../url/parameters.ts';

// The build reads every scalar as the text that was typed. An editor sees numbers and booleans too.
const scalar = z.union([z.string(), z.number(), z.boolean()]);
const oneOrMore = z.union([scalar, z.array(scalar).max(1000)]);

const parameters = PARAMETER_NAMES.flatMap((name) => {
  const { aliases = [], about, allowed, schema } = rowOf(name);
  const field = schema.type === 'array' ? oneOrMore : scalar;
  return [name, ...aliases].map((spelling) => [spelling, field.nullish().describe(`${about} It must be ${allowed}.`)]);
});

const pictureFields = {
  ...(Object.fromEntries(parameters) as Record<string, z.ZodType>),
  prompt: scalar.nullish().describe('What to draw or write, or a file that says so. `{file}` inserts a file.'),
  reference_image: scalar
    .nullish()
    .describe('One target or file to draw from, or with `mask` to edit. It comes before `reference_images`.'),
  reference_images: oneOrMore.nullish().describe('Targets or files to draw from, in order.'),
  control_images: oneOrMore
    .nullish()
    .describe('Sketches or depth maps, as targets or files, whose composition is to be followed.'),
  mask: scalar
    .nullish()
    .describe(
      'A target, file or digest that is white or transparent where the first reference is to be redrawn. `outside` extends it to `ar`.',
    ),
  inputs: oneOrMore.nullish().describe('Further targets or files that this depends on. A text model is given them.'),
};

const targetSchema = z.strictObject({
  ...pictureFields,
  max_tokens: scalar.nullish().describe('For a .md or .txt target with a prompt: the longest answer, in tokens.'),
  content: scalar.optional().describe('The text to write to the file.'),
  download: z.string().optional().describe('The URL to fetch the file from.'),
});

/** With a prompt, a target of such a name is written by a text model. */
export const isTextName = (name: string): boolean => /\.(md|txt)$/i.test(name);

export const TARGET_KEYS = Object.keys(targetSchema.shape);

export const manifestSchema = z
  .strictObject({
    defaults: z.strictObject(pictureFields).nullish().describe('What every picture has, unless it says otherwise.'),
    archive_folder: z.string().nullish().describe('Where replaced files go: `magicimg-archive` by default.'),
    loops: z
      .record(z.string(), z.array(scalar).min(1))
      .nullish()
      .describe("Lists of values. `[name]` in a target's name makes one target for each."),
    targets: z.record(z.string(), targetSchema).describe('The files to make, by their paths in the project.'),
  })
  .meta({ title: 'magicimg manifest' });

export type Fields = Record<string, string | string[] | null>;

/** A manifest that passed the schema, with its scalars as text. */
export interface Declaration {
  defaults?: Fields | null;
  archive_folder?: string | null;
  loops?: Record<string, string[]> | null;
  targets: Record<string, Fields>;
}

/** The content of manifest.schema.json. */
export function jsonSchema(): object {
  return z.toJSONSchema(manifestSchema, { target: 'draft-7' });
}
