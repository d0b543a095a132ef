import { invalid, MagicimgError } from '../core/errors.ts';
import type { Preset } from '../theme/presets.ts';
import type { Theme } from '../theme/theme.ts';
import type { ImageRequest, Rendition } from '../url/parse.ts';
import { withPreset } from '../url/preset.ts';
import { ratioOf } from '../url/recipe.ts';

export interface Resolved {
  /** The URL's own parameters over its preset's. */
  rendition: Rendition;
  preset: Preset | undefined;
  /** `PRESETS_ONLY` forbids it to visitors. */
  isRestricted: boolean;
}

/** What a visitor could vary without end. The format is not among them, since there are only a few. */
const RESTRICTED = ['width', 'height', 'fit', 'q', 'gravity', 'bg', 'blur'] as const;
const PLAIN: Rendition = { fit: 'cover', format: 'auto' };

function isSame(a: Rendition, b: Rendition): boolean {
  return RESTRICTED.every((name) => a[name] === b[name]);
}

/** Looks up the request's preset, if it names one. */
export function resolvePreset({ recipe, rendition }: ImageRequest, theme: Theme, presetsOnly: boolean): Resolved {
  if (!rendition.preset)
    return { rendition, preset: undefined, isRestricted: presetsOnly && !isSame(rendition, PLAIN) };
  const preset = theme.presets.get(rendition.preset);
  if (!preset) {
    const names = [...theme.presets.keys()].slice(0, 20).join(', ');
    const cure = names ? `Its presets include ${names}.` : 'It has none.';
    throw invalid(`The preset ${rendition.preset} is not in the server's theme. ${cure}`);
  }
  if (!presetsOnly) return { rendition: withPreset(rendition.own ?? {}, preset.pairs), preset, isRestricted: false };
  // A missing side follows the picture's shape here, since `ar` as typed could make it any size.
  const ar = ratioOf(recipe.ar);
  const resolved = withPreset({ ...rendition.own, ar }, preset.pairs);
  const { dpr } = rendition.own ?? {};
  const offered = withPreset({ ar, dpr: dpr === 1 || dpr === 2 ? dpr : undefined }, preset.pairs);
  return { rendition: resolved, preset, isRestricted: !isSame(resolved, offered) };
}

export function presetRequired(): MagicimgError {
  return new MagicimgError(
    'preset_required',
    'This server makes only the sizes in its theme (PRESETS_ONLY). Ask /image for preset=<name>, with dpr 1 or 2, or for no size.',
  );
}
