import { readModel } from '../url/parameters.ts';
import type { Recipe, Resolution } from '../url/recipe.ts';
import { KINDS, type Kind, type KindName } from './kinds.ts';
import { CAUTIOUS_PRICE, megapixels, type Price, reserveMicros } from './prices.ts';
import { type Abilities, FAMILIES, type Model } from './provider.ts';
import { abilitiesOfFields } from './request-fields.ts';
import { MEGAPIXEL, sizeOn } from './sizes.ts';
import type { Timing } from './timing.ts';

/** A model, as the catalogue and MODELS_FILE describe it. What is left out comes from its kind. */
export interface Entry {
  /** As the provider spells it. URLs name it in any case. */
  id: string;
  kind: KindName;
  price?: Price;
  res?: Resolution[];
  transparent?: boolean;
  maxReferences?: number;
  /** Calls in flight, where the model has a lower limit than its provider. */
  maxCalls?: number;
  /** How long one picture may take. */
  timeoutSeconds?: number;
  /** Fields of its kind's request that this model is not sent. */
  omit?: string[];
  /** Fields to add or replace. Their strings may hold variables such as `{seed}`. */
  fields?: Record<string, unknown>;
  /** True, or the UTC day of its shutdown. */
  retired?: boolean | string;
}

const byTokens = (low: number, medium: number, high: number): Price => ({
  textIn: 5,
  imageIn: 8,
  imageOut: 30,
  tokens: { low, medium, high },
});

export const MODELS: readonly Entry[] = [
  { id: 'flux-2-pro', kind: 'flux-2', price: { firstMp: 0.03, furtherMp: 0.015 } },
  { id: 'flux-2-max', kind: 'flux-2', price: { firstMp: 0.07, furtherMp: 0.03 } },
  { id: 'flux-2-flex', kind: 'flux-2', price: { firstMp: 0.05, furtherMp: 0.05 } },
  { id: 'flux-2-klein-4b', kind: 'flux-2', price: { firstMp: 0.014, furtherMp: 0.001 }, maxReferences: 4 },
  { id: 'flux-2-klein-9b', kind: 'flux-2', price: { firstMp: 0.015, furtherMp: 0.002 }, maxReferences: 4 },
  { id: 'flux-3-image', kind: 'flux-3', price: { '1k': 0.048, '2k': 0.1 } },
  { id: 'flux-3-image-klein', kind: 'flux-3-klein', price: { '1k': 0.009, '2k': 0.014 } },
  { id: 'flux-3.1-image', kind: 'flux-3.1', price: { '1k': { low: 0.015, medium: 0.03, high: 0.03 }, '2k': 0.28 } },
  { id: 'flux-kontext-pro', kind: 'flux-kontext', price: 0.04 },
  { id: 'flux-kontext-max', kind: 'flux-kontext', price: 0.08, maxCalls: 5 },
  { id: 'flux-pro-1.1', kind: 'flux-1', price: 0.04 },
  { id: 'flux-pro-1.1-ultra', kind: 'flux-ultra', price: 0.06 },
  { id: 'flux-dev', kind: 'flux-1', price: 0.025 },
  { id: 'flux-pro', kind: 'flux-1', retired: true },

  { id: 'gpt-image-2.6-flare', kind: 'gpt-image', price: byTokens(824, 1449, 1756) },
  { id: 'gpt-image-2.6-sunburst', kind: 'gpt-image', price: byTokens(824, 1449, 1756) },
  { id: 'gpt-image-2.5-flare', kind: 'gpt-image', price: byTokens(196, 439, 1756) },
  { id: 'gpt-image-2.5-sunburst', kind: 'gpt-image', price: byTokens(196, 439, 1756) },
  { id: 'gpt-image-2', kind: 'gpt-image', price: byTokens(196, 1756, 7024), retired: '2027-02-10' },
  { id: 'gpt-image-1.5', kind: 'gpt-image-1', retired: true },
  { id: 'gpt-image-1', kind: 'gpt-image-1', retired: true },
  { id: 'gpt-image-1-mini', kind: 'gpt-image-1', retired: true },
  { id: 'dall-e-3', kind: 'dall-e-3', retired: true },
  { id: 'dall-e-2', kind: 'dall-e-2', retired: true },
];

/** BFL allows 24 active tasks. OpenAI limits pictures a minute, by account, and answers 429 past that. */
const FAMILY_CALLS = { flux: 20, openai: 16 };

/** A model that we do not know is taken to be self-hosted, unless it is a gateway's name for one of OpenAI's. */
function isSelfHosted({ id, kind }: Entry): boolean {
  const name = id.toLowerCase().split('/').at(-1);
  return kind === 'compatible' && !MODELS.some((each) => each.id === name && KINDS[each.kind].family === 'openai');
}

export function timeoutOf(entry: Entry, timing: Timing): number {
  if (entry.timeoutSeconds) return entry.timeoutSeconds * 1000;
  if (KINDS[entry.kind].family === 'flux') return timing.taskMs;
  // DALL-E is shut down, so whatever still answers to its name may be self-hosted too.
  return isSelfHosted(entry) || entry.kind.startsWith('dall-e') ? timing.selfHostedMs : timing.generateMs;
}

function referencePixels({ grid, maxMegapixels }: Kind, recipe: Recipe, count: number): number {
  if (maxMegapixels === undefined) return Number.POSITIVE_INFINITY;
  const share = (maxMegapixels - megapixels(sizeOn(grid, recipe))) / count;
  // BFL rounds each reference up to whole megapixels, so a part of one would count, and cost, as a whole one.
  return Math.floor((share >= 1 ? Math.floor(share) : share) * MEGAPIXEL);
}

/** Whether a URL means something other than one model by this name. */
export function isReserved(name: string): boolean {
  return ['auto', 'placeholder', ...FAMILIES].includes(readModel(name) ?? '');
}

export function isRetired({ retired = false }: Entry): boolean {
  return typeof retired === 'string' ? Date.now() >= Date.parse(retired) : retired;
}

/** All of a model that needs no provider. */
export function describe(
  entry: Entry,
): Pick<Model, 'id' | 'family' | 'abilities' | 'caps' | 'price' | 'referencePixels'> {
  const { family, abilities: ofKind, grid } = KINDS[entry.kind];
  const usual = entry.omit || entry.fields ? { ...ofKind, ...abilitiesOfFields(entry) } : ofKind;
  const { id, res = usual.res, transparent = usual.transparent, maxReferences = usual.maxReferences } = entry;
  const abilities: Abilities = { ...usual, res, transparent, maxReferences };
  const caps = [{ name: family as string, calls: FAMILY_CALLS[family] }];
  // A self-hosted server often draws one picture at a time, and the calls that wait there use up their time limit.
  const calls = entry.maxCalls ?? (isSelfHosted(entry) ? 1 : FAMILY_CALLS[family]);
  const name = `${family}.${id
    .toLowerCase()
    .replace(/[^\w.-]/g, '_')
    .slice(0, 128)}`;
  if (calls < FAMILY_CALLS[family]) caps.unshift({ name, calls });
  return {
    id,
    family,
    abilities,
    caps,
    referencePixels: (recipe, count) => referencePixels(KINDS[entry.kind], recipe, count),
    price: (recipe, references) =>
      reserveMicros(entry.price ?? CAUTIOUS_PRICE, recipe, sizeOn(grid, recipe), references),
  };
}
