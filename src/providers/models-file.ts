import { z } from 'zod';
import { hasCode } from '../core/errors.ts';
import { readTextFile } from '../core/text-file.ts';
import { PLACEHOLDER } from '../records/record.ts';
import { readModel } from '../url/parameters.ts';
import { RESOLUTIONS } from '../url/recipe.ts';
import type { Entry, Provider } from './descriptor.ts';
import { parseJsonText } from './json-text.ts';
import { FIRST_FAMILIES, KINDS, MODELS, PROVIDERS } from './registry.ts';
import { fieldsFault } from './request-fields.ts';

const KIND_NAMES = [...KINDS.keys()];
const MAX_ENTRIES = 1000;

const PRICE = 'must be dollars from 0 to 1000, such as 0.04 without quotes, or one of the forms in docs/models.md';
const dollars = z.number(PRICE).min(0, PRICE).max(1000, PRICE);
const byQuality = <T extends z.ZodType>(value: T) => z.strictObject({ low: value, medium: value, high: value });
const atRes = z.union([dollars, byQuality(dollars)]);
const whole = (min: number, max: number) => {
  const error = `must be a whole number from ${min} to ${max}`;
  return z.int(error).min(min, error).max(max, error);
};
const tokens = whole(1, 1e6);
const RES = 'must be ["1k"], ["2k"] or ["1k", "2k"]';
const RETIRED = 'must be true, false or a day such as "2027-02-10"';
const OMIT = 'must be a list of field names, such as ["size"]';
const ID = 'must be a model id: letters, digits and . _ - : / @';

/** Whether no model may have this name. A model may have a later family's, and URLs then mean that model by it. */
export function isReserved(name: string): boolean {
  return ['auto', PLACEHOLDER, ...FIRST_FAMILIES].includes(readModel(name) ?? '');
}

const PROVIDER_FIELDS: object = Object.assign({}, ...PROVIDERS.map(({ entryFields }) => entryFields));

const fields = {
  id: z
    .string(ID)
    .trim()
    .refine((id) => readModel(id) !== undefined && !id.includes('..'), ID)
    .refine((id) => !isReserved(id), 'is a name that URLs use for something else'),
  kind: z.enum(KIND_NAMES, `must be one of ${KIND_NAMES.join(', ')}`).exactOptional(),
  price: z
    .union(
      [
        dollars,
        z.strictObject({ firstMp: dollars, furtherMp: dollars }),
        z.strictObject({ '1k': atRes, '2k': atRes }),
        z.strictObject({ textIn: dollars, imageIn: dollars, imageOut: dollars, tokens: byQuality(tokens) }),
        z.strictObject({
          input: dollars,
          textOut: dollars,
          imageOut: dollars,
          imageTokens: z.strictObject({ '1k': tokens, '2k': tokens }),
          textTokens: byQuality(tokens),
        }),
      ],
      PRICE,
    )
    .exactOptional(),
  res: z.array(z.enum(RESOLUTIONS, RES), RES).min(1, RES).exactOptional(),
  transparent: z.boolean('must be true or false').exactOptional(),
  maxReferences: whole(0, 16).exactOptional(),
  minReferences: whole(0, 16).exactOptional(),
  maxCalls: whole(1, 1000).exactOptional(),
  timeoutSeconds: whole(1, 21_600).exactOptional(),
  omit: z.array(z.string(OMIT).max(64, OMIT), OMIT).exactOptional(),
  fields: z.record(z.string(), z.unknown(), 'must be an object such as {"steps": 4}').exactOptional(),
  retired: z.union([z.boolean(), z.iso.date(RETIRED)], RETIRED).exactOptional(),
  ...PROVIDER_FIELDS,
};
const entrySchema = z.strictObject(fields, {
  error: (issue) =>
    issue.code === 'unrecognized_keys'
      ? `has no field ${issue.keys.map((key) => JSON.stringify(key)).join(' or ')}: the fields are ${Object.keys(fields).join(', ')}`
      : 'must be an object such as {"id": "flux-2-pro", "price": 0.03}',
});

/** An entry cannot switch on an ability that its kind's request has no field for. */
function beyondKind(entry: Entry): string | undefined {
  const { kind, transparent, res, maxReferences, minReferences = 0 } = entry;
  const abilities = kind.abilitiesOf?.(entry) ?? kind.abilities;
  if (transparent && !abilities.transparent && !kind.mayBeTransparent) return 'transparent cannot be true';
  if (res?.some((each) => !kind.abilities.res.includes(each))) return 'res cannot hold 2k';
  const most = maxReferences ?? abilities.maxReferences;
  if (most > abilities.maxReferences) return `maxReferences cannot pass ${abilities.maxReferences}`;
  if (minReferences > most) return `minReferences cannot pass ${most}`;
  return undefined;
}

/** A field that only other providers' models have would be ignored. */
function foreignField(data: object, { entryFields = {} }: Provider): string | undefined {
  const name = Object.keys(data).find((each) => each in PROVIDER_FIELDS && !(each in entryFields));
  return name && `${name} cannot be set`;
}

/** An aggregator's id, such as `fal:fal-ai/flux/dev`, begins with the name of its kind. */
function kindInId(name: string): string {
  const [prefix = ''] = name.split(':');
  return name.includes(':') && KINDS.get(prefix)?.provider.family === prefix ? prefix : '';
}

/** A list of entries, one entry, or entries by id; either of those also under `models`. */
function listOf(value: unknown): [id: unknown, item: unknown][] {
  if (Array.isArray(value)) return value.map((item) => [Object(item).id, item]);
  if (typeof value !== 'object' || value === null || 'id' in value) return listOf([value]);
  if ('models' in value && Object.keys(value).length === 1) return listOf(value.models);
  return Object.entries(value).map(([id, rest]) => [id, typeof rest === 'object' && rest ? { id, ...rest } : rest]);
}

function readList(source: string): ReturnType<typeof listOf> {
  const text = /^[[{]/.test(source) ? source : readTextFile(source);
  const list = listOf(parseJsonText(text));
  if (list.length > MAX_ENTRIES) throw new Error(`there are more than ${MAX_ENTRIES} entries.`);
  return list;
}

/** The catalogue by lower-case id, with MODELS_FILE (a path, or the JSON itself) laid over it. */
export function loadEntries(source: string | undefined): { entries: Map<string, Entry>; faults: string[] } {
  const entries = new Map(MODELS.map((entry) => [entry.id.toLowerCase(), entry]));
  const faults: string[] = [];
  let list: ReturnType<typeof listOf> = [];
  try {
    if (source) list = readList(source);
  } catch (error) {
    const cause = error instanceof RangeError ? 'it is nested too deeply.' : (error as Error).message;
    faults.push(`MODELS_FILE: ${hasCode(error, 'ENOENT') ? `there is no file ${source}.` : cause}`);
  }

  const seen = new Set<string>();
  for (const [index, [id, item]] of list.entries()) {
    const label = `MODELS_FILE, entry ${index + 1}${typeof id === 'string' ? ` (${JSON.stringify(id.slice(0, 128))})` : ''}`;
    const { data, error } = entrySchema.safeParse(item);
    if (error) {
      faults.push(...error.issues.map(({ path, message }) => `${label}: ${String(path[0] ?? 'it')} ${message}.`));
      continue;
    }
    const name = data.id.toLowerCase();
    const known = entries.get(name);
    const found = KINDS.get(data.kind ?? known?.kind.name ?? kindInId(name));
    if (seen.has(name)) faults.push(`${label}: id is given twice. Keep one entry.`);
    else if (!found) faults.push(`${label}: kind is needed for a new model: one of ${KIND_NAMES.join(', ')}.`);
    else {
      // Another family's model of the same name shares nothing with it.
      const base = known?.provider === found.provider ? known : undefined;
      const entry = { ...base, ...data, id: base?.id ?? data.id, ...found };
      const excess = foreignField(data, found.provider) ?? beyondKind(entry);
      if (excess) faults.push(`${label}: ${excess} for a model of the kind ${found.kind.name}.`);
      const fault = found.kind.faultOf?.(entry) ?? fieldsFault(entry);
      if (fault) faults.push(`${label}: ${fault}.`);
      entries.set(name, entry);
    }
    seen.add(name);
  }
  return { entries, faults: [...new Set(faults)] };
}
