import { invalid } from '../core/errors.ts';
import { suggestion } from '../core/faults.ts';
import type { StyleNote } from '../records/record.ts';
import type { Summary } from '../records/summary.ts';
import type { Stored } from '../storage/record-cache.ts';
import { MAX_PROMPT_LENGTH } from '../url/parameters.ts';
import { RECIPE_DEFAULTS, type Recipe, recipeEntries } from '../url/recipe.ts';
import type { Style } from './styles.ts';
import type { Theme } from './theme.ts';

/** The longest prompt fits into the longest template. Only a template that repeats the prompt can pass this. */
const MAX_SENT_LENGTH = 2 * MAX_PROMPT_LENGTH;

/** A recipe with its style applied. It has no key of its own, and is never stored. */
export interface Styled {
  /** What the model is asked for. Its `ref` has the digests of `references` first, but after a picture that is edited. */
  recipe: Recipe;
  references: Stored[];
  note: StyleNote;
}

function styleNamed({ styles }: Theme, name: string): Style {
  const style = styles.get(name);
  if (style) return style;
  const names = [...styles.keys()];
  const listed = names.length > 0 ? ` Use one of ${names.slice(0, 20).join(', ')}.` : ' It has no styles (THEME_FILE).';
  throw invalid(`The style ${name} is not in the server's theme.${suggestion(name, names) || listed}`);
}

/** For a miss. Undefined for a recipe without a style. Throws `invalid_request` for an unknown style. */
export function applyStyle(theme: Theme, recipe: Recipe): Styled | undefined {
  if (recipe.style === undefined) return undefined;
  const { template, defaults, references, fingerprint } = styleNamed(theme, recipe.style);
  const prompt = template.join(recipe.prompt);
  if (prompt.length > 2 * MAX_SENT_LENGTH || [...prompt].length > MAX_SENT_LENGTH)
    throw invalid(`In the style ${recipe.style}, the prompt passes ${MAX_SENT_LENGTH} characters. Shorten it.`);
  const names = Object.keys(defaults) as (keyof typeof defaults)[];
  const supplied = names.filter((name) => recipe[name] === RECIPE_DEFAULTS[name]).map((name) => [name, defaults[name]]);
  const edited = recipe.mask ? 1 : 0;
  const ref = [...recipe.ref.slice(0, edited), ...references.map(({ digest }) => digest), ...recipe.ref.slice(edited)];
  return {
    recipe: { ...recipe, ...Object.fromEntries(supplied), prompt, ref },
    references,
    note: { prompt, fingerprint },
  };
}

/** Whether the recipe is one of the finite set that an open style lets anyone buy. */
export function isOpen({ styles }: Theme, recipe: Recipe): boolean {
  const open = styles.get(recipe.style ?? '')?.open;
  if (!open) return false;
  const isListed = open.prompts.has(recipe.prompt) && open.shapes.has(recipe.ar) && recipe.seed < open.seeds;
  return isListed && recipeEntries(recipe).every(([name]) => ['prompt', 'style', 'ar', 'seed'].includes(name));
}

/** Whether the picture was drawn under another definition of its style than the theme's. */
export function isStale({ styles }: Theme, { style, fingerprint }: Summary): boolean {
  const defined = styles.get(style);
  return defined !== undefined && fingerprint !== '' && fingerprint !== defined.fingerprint;
}
