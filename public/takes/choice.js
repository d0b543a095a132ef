/** @import { Offer, Recipe } from '../types.ts' */
import { MAX_SEED } from '../form.js';
import { edit } from '../generate.js';
import { state, update } from '../state.js';

/** A browser opens six connections to a server, and each take holds one. */
export const MAX_TAKES = 4;

/** What is compared. It outlives the view, so that the other takes are still there after one was picked. */
export const choice = {
  /** @type {'Takes' | 'Models'} */
  by: 'Takes',
  count: MAX_TAKES,
  firstSeed: state.form.seed,
  /** Undefined until the user changes the list. @type {string[] | undefined} */
  models: undefined,
};

/** @param {Partial<typeof choice>} change */
export function choose(change) {
  Object.assign(choice, change);
  update();
}

/** @param {number} offset */
const seedAt = (offset) => (choice.firstSeed + offset) % (MAX_SEED + 1);

export function nextSeeds() {
  choice.firstSeed = seedAt(choice.count);
  edit({ seed: choice.firstSeed });
}

/** @returns {Offer[]} */
export const offers = () =>
  (state.models?.models ?? []).filter(({ usable, needsMask }) => usable && (!needsMask || state.form.mask));

/** The form's model, then each other provider's default. With one provider, another of its models. */
function suggestedModels() {
  const { model } = state.form;
  const own = offers().find(({ id }) => id === model)?.resolvesTo ?? model;
  const others = offers().filter(({ id, resolvesTo = id }) => resolvesTo !== own && !/^(auto|placeholder)$/.test(id));
  const defaults = others.filter(({ resolvesTo }) => resolvesTo);
  const added = defaults.length > 0 ? defaults : others.slice(0, 1);
  return [model, ...added.map(({ id }) => id)].slice(0, MAX_TAKES);
}

export const chosenModels = () => choice.models ?? suggestedModels();

/** Each differs from the form in its seed alone, or in its model alone. @returns {Recipe[]} */
export function chosenRecipes() {
  const { w, preset, format, extension, extras, ...recipe } = state.form;
  if (choice.by === 'Models') return chosenModels().map((model) => ({ ...recipe, model }));
  const seeds = () => Array.from({ length: choice.count }, (_, offset) => seedAt(offset));
  if (!seeds().includes(recipe.seed)) choice.firstSeed = recipe.seed;
  return seeds().map((seed) => ({ ...recipe, seed }));
}
