import { invalid } from '../core/errors.ts';
import { RECIPE_DEFAULTS, RESOLUTIONS, type Recipe } from '../url/recipe.ts';
import { OUTSIDE } from '../url/values.ts';
import type { Entry } from './descriptor.ts';
import { loadModelNames, type ModelSettings } from './model-names.ts';
import { createModel, describe } from './models.ts';
import { createPlaceholder } from './placeholder/model.ts';
import type { Abilities, Catalogue, Model, Offer } from './provider.ts';
import { configOf, FAMILIES, hasProvider, isOptIn, mainSetting } from './registry.ts';
import { TIMING, type Timing } from './timing.ts';
import { createTransport, type ProxySettings } from './transport.ts';

const SAMPLE: Recipe = { ...RECIPE_DEFAULTS, prompt: 'a fox in snow' };

function takesMask(entry: Entry, mask: string): boolean {
  return describe(entry).abilities[mask === OUTSIDE ? 'outside' : 'mask'] ?? false;
}

/** Why a model cannot do a recipe. Seeds and quality levels are never a reason: a model without them ignores them. */
function whyUnable(entry: Entry, recipe: Recipe): string | undefined {
  const { id, abilities } = describe(entry);
  const { maxPromptLength = Number.POSITIVE_INFINITY } = entry.kind;
  const { minReferences = 0 } = entry;
  const most = abilities.maxReferences;
  if (recipe.mask && !takesMask(entry, recipe.mask))
    return `${id} cannot ${recipe.mask === OUTSIDE ? 'extend a picture (mask=outside)' : 'redraw by a mask'}`;
  if (!recipe.mask && entry.kind.needsMask) return `${id} only edits, and needs a ref and a mask`;
  if (recipe.transparent && !abilities.transparent) return `${id} cannot make transparent pictures`;
  if (!abilities.res.includes(recipe.res)) return `${id} cannot do res=${recipe.res}`;
  if (recipe.ref.length > most) return `${id} takes ${most === 0 ? 'no' : `at most ${most}`} ref`;
  if (recipe.ref.length < minReferences) return `${id} needs at least ${minReferences} ref`;
  if ([...recipe.prompt].length > maxPromptLength)
    return `${id} takes a prompt of at most ${maxPromptLength} characters`;
  return undefined;
}

function maskAbilitiesOf(all: Abilities[]): Pick<Abilities, 'mask' | 'outside'> {
  return {
    ...(all.some((each) => each.mask) && { mask: true }),
    ...(all.some((each) => each.outside) && { outside: true }),
  };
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
  settings: ModelSettings & ProxySettings & { PROVIDER_ORDER: string[] },
  options: { offline: boolean; timing?: Partial<Timing>; placeholderFonts?: () => Buffer[] },
): Catalogue {
  const { offline } = options;
  const placeholder = createPlaceholder(options.placeholderFonts);
  const names = loadModelNames(settings);
  const transport = createTransport(settings);
  const timing = { ...TIMING, ...options.timing };

  function connect(entry: Entry): Model {
    const { provider } = entry;
    const { key, base, ownServer } = configOf(provider, settings);
    const settingNames = { keySetting: mainSetting(provider), urlSetting: provider.settings.baseUrl.name };
    return createModel({ name: (ownServer ?? provider).name, ...settingNames, key, base, transport, timing }, entry);
  }

  const isConfigured = ({ provider }: Entry): boolean => configOf(provider, settings).configured;
  /** The CLI of release 0.1 rejects a later family in `/models`, so those are listed only where configured. */
  const isShown = (entry: Entry): boolean => !isOptIn(entry.provider) || isConfigured(entry);
  /** Offline, a server that is not configured has a free stand-in for a model, with nothing to connect to. */
  const canConnect = (entry: Entry): boolean =>
    isConfigured(entry) || entry.id !== entry.provider.ownServer?.standIn?.id;
  const inOrder = (): Entry[] => [...new Set(settings.PROVIDER_ORDER)].flatMap((name) => names.defaultOf(name) ?? []);
  /** The models that a message about `auto` speaks of: six missing API keys would bury the cause. */
  const mentioned = (): Entry[] => (inOrder().some(isShown) ? inOrder().filter(isShown) : inOrder());
  const listed = (name: string): boolean => settings.ALLOWED_MODELS?.includes(name.toLowerCase()) ?? false;

  function missingKey(entry: Entry): string | undefined {
    // Offline with some provider set, production is taken to have just that one. With none set, it may have any.
    if ((offline && !hasProvider(settings)) || isConfigured(entry)) return undefined;
    return `${entry.id} needs ${mainSetting(entry.provider)}, which is not set`;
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
    offline || listed(placeholder.id)
      ? undefined
      : 'The model placeholder is not allowed here: it is served only offline, or when ALLOWED_MODELS lists it.';

  const editorsOf = ({ provider }: Entry): Entry[] =>
    names.live().filter((entry) => entry.provider === provider && entry.kind.needsMask);

  /** What a family's name means for this recipe: its default, or its model for such a mask. */
  function ofFamily(usual: Entry, { mask }: Recipe): Entry {
    return (mask && [usual, ...editorsOf(usual)].find((entry) => takesMask(entry, mask))) || usual;
  }

  function familyMasks(defaults: Entry[]): Pick<Abilities, 'mask' | 'outside'> {
    const entries = defaults.flatMap((usual) => [usual, ...editorsOf(usual)]);
    return maskAbilitiesOf(entries.map((entry) => describe(entry).abilities));
  }

  function candidates(recipe: Recipe): [Entry, ...Entry[]] {
    if (recipe.model === 'auto') {
      const obstacle = (entry: Entry): string | undefined => whyUnable(entry, recipe) ?? missingKey(entry);
      const forRecipe = (defaults: Entry[]): Entry[] => defaults.map((usual) => ofFamily(usual, recipe));
      const [first, ...rest] = forRecipe(inOrder()).filter((entry) => !obstacle(entry));
      if (!first)
        throw invalid(`No model here can make this picture: ${forRecipe(mentioned()).map(obstacle).join('; ')}.`);
      return [first, ...rest];
    }
    const named = names.resolve(recipe.model);
    if (!named)
      throw invalid(`The model ${recipe.model} is unknown. Use auto, ${FAMILIES.join(', ')} or an id from /models.`);
    const refused = refusal(recipe.model, named);
    if (refused) throw invalid(refused);
    const entry = FAMILIES.includes(recipe.model) ? ofFamily(named, recipe) : named;
    const unable = whyUnable(entry, recipe);
    if (unable) throw invalid(`The model ${unable}. Change that, or use another model: /models lists their abilities.`);
    return [entry];
  }

  function offer(id: string, model: Pick<Model, 'family' | 'abilities' | 'price'>, reason: string | undefined): Offer {
    const { family, abilities } = model;
    return { id, family, abilities, priceUsd: model.price(SAMPLE, []) / 1e6, usable: !reason, reason };
  }

  function offerFor(name: string, all: boolean): Offer | [] {
    const entry = names.resolve(name.toLowerCase());
    if (!entry || !(all || isShown(entry))) return [];
    const row = offer(name, describe(entry), refusal(name, entry));
    if (!FAMILIES.includes(name)) return entry.kind.needsMask ? { ...row, needsMask: true } : row;
    return { ...row, resolvesTo: entry.id, abilities: { ...row.abilities, ...familyMasks([entry]) } };
  }

  function autoOffer(): Offer {
    const usable = inOrder().filter((entry) => !missingKey(entry));
    const defaults = usable.length > 0 ? usable : inOrder();
    const models = defaults.map(describe);
    const [first = placeholder] = models;
    const reason = usable.length > 0 ? undefined : `No model can be called: ${mentioned().map(missingKey).join('; ')}.`;
    const abilities = { ...combined(models.map((model) => model.abilities)), ...familyMasks(defaults) };
    return { ...offer('auto', first, reason), family: null, resolvesTo: first.id, abilities };
  }

  return {
    offline,
    choose(recipe) {
      if (recipe.model === placeholder.id) {
        if (placeholderRefusal) throw invalid(placeholderRefusal);
        return [placeholder];
      }
      const [first, ...rest] = candidates(recipe);
      return offline ? [placeholder] : [connect(first), ...rest.map(connect)];
    },
    candidates: (recipe) => candidates(recipe).filter(canConnect).map(connect),
    find(id) {
      if (id === placeholder.id) return placeholder;
      if (offline) return undefined;
      const entry = names.resolve(id.toLowerCase());
      return entry && !missingKey(entry) ? connect(entry) : undefined;
    },
    offers: (all = false) => [
      autoOffer(),
      ...[...new Set([...FAMILIES, ...names.live().map(({ id }) => id)])].flatMap((name) => offerFor(name, all)),
      offer(placeholder.id, placeholder, placeholderRefusal),
    ],
    close: transport.close,
  };
}
