import { extname } from 'node:path';
import { at, Fault } from '../core/faults.ts';
import { UserError } from '../core/user-error.ts';
import { PARAMETERS } from '../url/parameters.ts';
import { parameterNamed, parsePairs } from '../url/parse.ts';
import type { Pair } from '../url/query.ts';
import type { Expanded, Field } from './expand.ts';

/** The parameter that a field sets, whichever alias it uses. */
function parameterOf({ key, values }: Field): string {
  return parameterNamed(key, values[0]) ?? key;
}

function withSizeSplit(fields: Field[]): Field[] {
  return fields.flatMap((field) => {
    if (field.key !== 'size') return field;
    const [text] = field.values;
    const sides = text ? PARAMETERS.size.read(text.trim()) : [];
    if (!sides) return field;
    return ['w', 'h'].map((key, index) => ({ ...field, key, values: sides.slice(index, index + 1).map(String) }));
  });
}

/** A picture's own fields, and the defaults that it does not override under any alias. */
export function withDefaults({ own, defaults }: Expanded): Field[] {
  const fields = withSizeSplit(own);
  const overridden = new Set(fields.map(parameterOf));
  // The file's extension overrides a default format, except `original`, which has no extension.
  const applies = (field: Field): boolean => parameterOf(field) !== 'format' || /^original$/i.test(`${field.values}`);
  return [
    ...withSizeSplit(defaults).filter((field) => !overridden.has(parameterOf(field)) && applies(field)),
    ...fields,
  ];
}

export function formatOfName(name: string): string {
  const format = PARAMETERS.format.read(extname(name).slice(1));
  if (format && format !== 'auto' && format !== 'original') return format;
  throw new UserError(
    `${name} is a picture, so it must end in .avif, .webp, .jpg or .png. A text ends in .md or .txt.`,
  );
}

/** The parameters of `/image` among the fields, except the prompt and the mask, which may name files. An error names the field's line. */
export function pairsOf(name: string, fields: Field[]): Pair[] {
  let format = formatOfName(name);
  const pairs: Pair[] = [];
  for (const { key, values, place } of fields) {
    const parameter = parameterNamed(key);
    if (!parameter || parameter === 'prompt' || parameter === 'mask' || values.length === 0) continue;
    const pair: Pair = [key, values.join(',')];
    const asked = at(place, () => parsePairs([['prompt', '-'], pair])).rendition.format;
    if (parameter !== 'format') pairs.push(pair);
    else if (asked === 'original') format = asked;
    else if (asked !== 'auto' && asked !== format)
      throw new Fault(place, `${key} is ${asked}, but the name ends in ${extname(name)}. Remove ${key}.`);
  }
  return [...pairs, ['format', format]];
}
