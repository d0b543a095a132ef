import { hasProvider, OPENAI_BASE_URL, type Settings } from '../config/settings.ts';
import { invalid } from '../core/errors.ts';
import { MAX_REFERENCES } from '../url/parameters.ts';
import { RECIPE_DEFAULTS, RESOLUTIONS, type Recipe } from '../url/recipe.ts';
import type { Endpoint } from './failures.ts';
import { bflModel } from './flux/model.ts';
import { KINDS, type Kind } from './kinds.ts';
import { createLineup, familyOf } from './lineup.ts';
import { describe, type Entry } from './models.ts';
import { openaiModel } from './openai/model.ts';
import { drawPlaceholder } from './placeholder/draw.ts';
import { type Abilities, type Catalogue, FAMILIES, type Model, type Offer, ProviderFailure } from './provider.ts';
import { TIMING, type Timing } from './timing.ts';
import { createTransport } from './transport.ts';

export type { Timing };

const SAMPLE: Recipe = { ...RECIPE_DEFAULTS, prompt: 'a fox in snow' };

const placeholder: Model = {
  id: 'placeholder',
  family: 'placeholder',
  abilities: { seed: true, quality: true, transparent: true, res: [...RESOLUTIONS], maxReferences: MAX_REFERENCES },
  local: true,
  caps: [],
  timeoutMs: TIMING.requestMs,
  referencePixels: () => Number.POSITIVE_INFINITY,
  price: () => 0,
  async generate({ recipe, seed }) {
    try {
      return { bytes: await drawPlaceholder(recipe, seed), costMicros: 0 };
    } catch (cause) {
      throw Object.assign(new ProviderFailure('rejected', 'The placeholder could not be drawn.'), { cause });
    }
  },
  check: async () => ({ ok: true, message: 'Placeholders are drawn here, and need no key.' }),
};

/** Why a model cannot do a recipe. Seeds and quality levels are never a reason: a model without them ignores them. */
function inability(entry: Entry, recipe: Recipe): string | undefined {
  const { id, abilities } = describe(entry);
  const { maxPromptLength = Number.POSITIVE_INFINITY }: Kind = KINDS[entry.kind];
  const most = abilities.maxReferences;
  if (recipe.transparent && !abilities.transparent) return `${id} cannot make transparent pictures`;
  if (!abilities.res.includes(recipe.res)) return `${id} cannot do res=${recipe.res}`;
  if (recipe.ref.length > most) return `${id} takes ${most === 0 ? 'no' : `at most ${most}`} ref`;
  if ([...recipe.prompt].length > maxPromptLength)
    return `${id} takes a prompt of at most ${maxPromptLength} characters`;
  return undefined;
}

function combined(all: Abilities[]): Abilities {
  return {
    seed: all.some((each) => each.seed),
    quality: all.some((each) => each.quality),
    transparent: all.some((each) => each.transparent),
    res: RESOLUTIONS.filter((res) => all.some((each) => each.res.includes(res))),
    maxReferences: Math.max(...all.map((each) => each.maxReferences)),
  };
}

/** Joins the catalogue to the providers that the settings give. Uses no network; throws `StartupError`. */
export function createCatalogue(
  settings: Settings,
  options: { offline: boolean; timing?: Partial<Timing> },
): Catalogue {
  const { offline } = options;
  const lineup = createLineup(settings);
  const transport = createTransport(settings);
  const shared = { transport, timing: { ...TIMING, ...options.timing } };
  const compatible = settings.OPENAI_BASE_URL !== OPENAI_BASE_URL;
  const endpoints = {
    flux: {
      ...shared,
      name: 'Black Forest Labs',
      prefix: 'BFL',
      base: settings.BFL_BASE_URL,
      key: settings.BFL_API_KEY,
    },
    openai: {
      ...shared,
      name: compatible ? 'The OpenAI-compatible server' : 'OpenAI',
      prefix: 'OPENAI',
      base: settings.OPENAI_BASE_URL,
      key: settings.OPENAI_API_KEY,
    },
  } satisfies Record<string, Endpoint>;

  const join = (entry: Entry): Model =>
    familyOf(entry) === 'flux' ? bflModel(endpoints.flux, entry) : openaiModel(endpoints.openai, entry);
  const inOrder = (): Entry[] => [...new Set(settings.PROVIDER_ORDER)].map(lineup.current);
  const listed = (name: string): boolean => settings.ALLOWED_MODELS?.includes(name.toLowerCase()) ?? false;

  function missingKey(entry: Entry): string | undefined {
    const { key, prefix } = endpoints[familyOf(entry)];
    // Offline with some provider set, production is taken to have just that one. With none set, it may have any.
    if ((offline && !hasProvider(settings)) || key || (compatible && prefix === 'OPENAI')) return undefined;
    return `${entry.id} needs ${prefix}_API_KEY, which is not set`;
  }

  /** Why a URL may not name this model here. */
  function refusal(name: string, entry: Entry): string | undefined {
    if (settings.ALLOWED_MODELS && !listed(name) && !listed(entry.id)) {
      const allowed = new Set(['auto', ...settings.ALLOWED_MODELS]);
      return `The model ${name} is not allowed here (ALLOWED_MODELS). Use one of ${[...allowed].join(', ')}.`;
    }
    const missing = missingKey(entry);
    return missing && `The model ${missing}. Set it, or use model=auto.`;
  }

  const placeholderRefusal =
    offline || listed('placeholder')
      ? undefined
      : 'The model placeholder is not allowed here: it is served only offline, or when ALLOWED_MODELS lists it.';

  function candidates(recipe: Recipe): [Entry, ...Entry[]] {
    if (recipe.model === 'auto') {
      const obstacle = (entry: Entry): string | undefined => inability(entry, recipe) ?? missingKey(entry);
      const [first, ...rest] = inOrder().filter((entry) => !obstacle(entry));
      if (!first) throw invalid(`No model here can make this picture: ${inOrder().map(obstacle).join('; ')}.`);
      return [first, ...rest];
    }
    const entry = lineup.resolve(recipe.model);
    if (!entry) throw invalid(`The model ${recipe.model} is unknown. Use auto, flux, openai or an id from /models.`);
    const refused = refusal(recipe.model, entry);
    if (refused) throw invalid(refused);
    const unable = inability(entry, recipe);
    if (unable) throw invalid(`The model ${unable}. Change that, or use another model: /models lists their abilities.`);
    return [entry];
  }

  function offer(id: string, model: Pick<Model, 'family' | 'abilities' | 'price'>, reason: string | undefined): Offer {
    const { family, abilities } = model;
    return { id, family, abilities, priceUsd: model.price(SAMPLE, []) / 1e6, usable: !reason, reason };
  }

  function autoOffer(): Offer {
    const usable = inOrder().filter((entry) => !missingKey(entry));
    const models = (usable.length > 0 ? usable : inOrder()).map(describe);
    const [first = placeholder] = models;
    const reason = usable.length > 0 ? undefined : `No model can be called: ${inOrder().map(missingKey).join('; ')}.`;
    const abilities = combined(models.map((model) => model.abilities));
    return { ...offer('auto', first, reason), family: null, resolvesTo: first.id, abilities };
  }

  return {
    offline,
    choose(recipe) {
      if (recipe.model === 'placeholder') {
        if (placeholderRefusal) throw invalid(placeholderRefusal);
        return [placeholder];
      }
      const [first, ...rest] = candidates(recipe);
      return offline ? [placeholder] : [join(first), ...rest.map(join)];
    },
    find(id) {
      if (id === 'placeholder') return placeholder;
      if (offline) return undefined;
      const entry = lineup.resolve(id.toLowerCase());
      return entry && !missingKey(entry) ? join(entry) : undefined;
    },
    offers: () => [
      autoOffer(),
      ...FAMILIES.map((family) => {
        const entry = lineup.current(family);
        return { ...offer(family, describe(entry), refusal(family, entry)), resolvesTo: entry.id };
      }),
      ...lineup.live().map((entry) => offer(entry.id, describe(entry), refusal(entry.id, entry))),
      offer('placeholder', placeholder, placeholderRefusal),
    ],
    close: transport.close,
  };
}
