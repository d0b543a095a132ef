import { createHash } from 'node:crypto';
import type { Card } from '../renditions/card/card.ts';
import type { Preset } from '../theme/presets.ts';
import { type Rendition, readValues } from '../url/parse.ts';

/** What a preset draws over the picture for this request, if anything. `own` is the URL's rendition. */
export function cardFor(preset: Preset | undefined, own: Rendition, { format }: Rendition): Card | undefined {
  if (!preset || format === 'original') return undefined;
  const text = preset.text && own.text ? { ...preset.text, words: own.text } : undefined;
  if (!text && !preset.logo) return undefined;
  const { w, h, dpr = 1 } = readValues(preset.pairs);
  const base = { width: w, height: h, dpr: own.own?.dpr ?? dpr };
  const identity = JSON.stringify([preset.fingerprint, base.dpr, text?.words]);
  return { id: createHash('sha256').update(identity).digest('hex').slice(0, 32), text, logo: preset.logo, base };
}

/** For `/info`: why a request's text would not be drawn, if it would not. */
export async function whyNoText(preset: Preset | undefined, card: Card | undefined): Promise<string | undefined> {
  if (!preset?.text) return 'text needs a preset that has a text slot.';
  if (!card?.text) return 'Nothing is drawn on format=original.';
  const { wordsOf } = await import('../renditions/card/title.ts');
  return (await wordsOf(card.text)).words ? undefined : "The preset's fonts lack most of the text's characters.";
}
