import { createHash } from 'node:crypto';
import { z } from 'zod';
import { namesIn, rowOf } from '../url/parameters.ts';
import { parsePairs } from '../url/parse.ts';
import type { Pair } from '../url/query.ts';
import type { Loading } from './assets.ts';
import { field } from './fields.ts';
import { type LogoSlot, loadLogo, loadText, logoSchema, type TextSlot, textSchema } from './slots.ts';

export interface Preset {
  /** Its rendition parameters, as a URL would give them. They have been checked. */
  pairs: Pair[];
  text: TextSlot | undefined;
  logo: LogoSlot | undefined;
  /** Changes when the preset is edited, or a file that it names. */
  fingerprint: string;
}

/** Rendition parameters that only a URL can give. */
const URL_ONLY: string[] = ['preset', 'text'];

const parameters = namesIn('rendition')
  .filter((name) => !URL_ONLY.includes(name))
  .flatMap((name) => {
    const row = rowOf(name);
    const asText = field({ ...row, read: (text) => (row.read(text) === undefined ? undefined : text) }, row.about);
    return [name, ...(row.aliases ?? [])].map((spelling) => [spelling, asText.optional()]);
  });

export const presetSchema = z.strictObject({
  ...(Object.fromEntries(parameters) as object),
  // A bare `text:` is a slot with every default.
  text: textSchema.nullish(),
  logo: logoSchema.optional(),
});

export async function loadPreset(
  { text, logo, ...rest }: z.output<typeof presetSchema>,
  loading: Loading,
): Promise<Preset> {
  const pairs = Object.entries(rest) as Pair[];
  // Each value is valid by itself. This finds those that conflict, such as `w` and `size`.
  loading.faults.attempt(loading.place, () => parsePairs([['prompt', '-'], ...pairs]));
  const slots = {
    text: text === undefined ? undefined : await loadText(text ?? {}, loading),
    logo: logo && (await loadLogo(logo, loading)),
  };
  const files = [...(slots.text?.fonts ?? []), slots.logo?.file].map((file) => file?.hash);
  const definition = JSON.stringify([pairs, text, logo, files]);
  return { pairs, ...slots, fingerprint: createHash('sha256').update(definition).digest('hex').slice(0, 16) };
}
