import type { Recipe } from '../url/recipe.ts';
import type { Entry, Kind } from './descriptor.ts';
import type { Endpoint } from './failures.ts';
import { CAUTIOUS_PRICE, megapixels, reserveMicros } from './prices.ts';
import type { Abilities, Model } from './provider.ts';
import { abilitiesOfFields } from './request-fields.ts';
import { MEGAPIXEL, sizeOn } from './sizes.ts';

function referencePixels({ grid, maxMegapixels }: Kind, recipe: Recipe, count: number): number {
  if (maxMegapixels === undefined) return Number.POSITIVE_INFINITY;
  const share = (maxMegapixels - megapixels(sizeOn(grid, recipe))) / count;
  // BFL rounds each reference up to whole megapixels, so a part of one would count, and cost, as a whole one.
  return Math.floor((share >= 1 ? Math.floor(share) : share) * MEGAPIXEL);
}

function maskAbilities({ masking }: Kind): Pick<Abilities, 'mask' | 'outside'> {
  if (!masking) return {};
  return { ...(masking !== 'margins' && { mask: true }), ...(masking !== 'white' && { outside: true }) };
}

/** The facts of a model that depend on no setting. */
export function describe(entry: Entry): Pick<Model, 'id' | 'family' | 'format' | 'abilities' | 'size' | 'price'> {
  const { kind, provider, price = CAUTIOUS_PRICE } = entry;
  const ofKind = kind.abilitiesOf?.(entry) ?? kind.abilities;
  const usual = entry.omit || entry.fields ? { ...ofKind, ...abilitiesOfFields(entry) } : ofKind;
  const { id, res = usual.res, transparent = usual.transparent, maxReferences = usual.maxReferences } = entry;
  return {
    id,
    family: provider.family,
    format: kind.format,
    abilities: {
      ...usual,
      seed: entry.seed ?? usual.seed,
      res,
      transparent,
      maxReferences,
      ...(maxReferences > 0 && maskAbilities(kind)),
    },
    size: (recipe) => sizeOn(kind.grid, recipe),
    price: (recipe, references) => reserveMicros(price, recipe, sizeOn(kind.grid, recipe), references),
  };
}

export function createModel(endpoint: Endpoint, entry: Entry): Model {
  const { provider } = entry;
  const limits = provider.limits(entry, endpoint.timing);
  const timeoutMs = entry.timeoutSeconds ? entry.timeoutSeconds * 1000 : limits.timeoutMs;
  const calls = entry.maxCalls ?? limits.maxCalls ?? provider.maxCalls;
  const plainId = entry.id.toLowerCase().replace(/[^\w.-]/g, '_');
  const caps = [{ name: provider.family, calls: provider.maxCalls }];
  if (calls < provider.maxCalls) caps.unshift({ name: `${provider.family}.${plainId.slice(0, 128)}`, calls });
  return {
    ...describe(entry),
    masking: entry.kind.masking,
    caps,
    timeoutMs,
    referencePixels: (recipe, count) => referencePixels(entry.kind, recipe, count),
    ...provider.connect(endpoint, entry, timeoutMs),
  };
}
