import { z } from 'zod';
import { presetSchema } from './presets.ts';
import { styleSchema } from './styles.ts';

export const themeSchema = z
  .strictObject({
    styles: z.record(z.string(), styleSchema).nullish().describe('How pictures are drawn. `style=<name>` picks one.'),
    presets: z
      .record(z.string(), presetSchema)
      .nullish()
      .describe('How pictures are served. `preset=<name>` picks one.'),
  })
  .meta({ title: 'magicimg theme' });

/** The content of theme.schema.json. */
export function jsonSchema(): z.core.JSONSchema.JSONSchema {
  return z.toJSONSchema(themeSchema, { target: 'draft-7', io: 'input' });
}
