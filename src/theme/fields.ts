import { z } from 'zod';
import { suggestion } from '../core/faults.ts';
import { type ParameterName, rowOf, type Values } from '../url/parameters.ts';
import { cleanText, type ValueType } from '../url/values.ts';

/** A YAML field that reads as a URL's parameter does. We get every scalar as text; an editor sees numbers and booleans too. */
export function field<T>({ read, allowed, schema }: ValueType<T>, about: string) {
  const words = (schema.type === 'string' && schema.enum) || [];
  return z
    .union([z.string(), z.number(), z.boolean()])
    .meta({ description: `${about} It must be ${allowed}.`, ...(words.length > 0 && { examples: [...words] }) })
    .transform((typed, context): T => {
      const text = cleanText(String(typed));
      const value = text === '' ? undefined : read(text);
      if (value !== undefined) return value;
      context.addIssue(`must be ${allowed.replaceAll('`', '')}.${suggestion(text, words)}`);
      return z.NEVER;
    });
}

export function parameterField<Name extends ParameterName>(name: Name) {
  return field(rowOf(name) as ValueType<NonNullable<Values[Name]>>, rowOf(name).about);
}

/** The path of a file, relative to the theme file. `Assets` reads it. */
export function pathField(about: string) {
  return z.string().trim().min(1).describe(`${about} The path is relative to this file.`);
}

/** A list that may be written without its brackets when it has one item. */
export function oneOrMore<T>(item: z.ZodType<T>, max: number) {
  return z.union([item, z.array(item).max(max)]).transform((value) => (Array.isArray(value) ? value : [value]) as T[]);
}
