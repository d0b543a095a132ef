import type { ThemeSummary } from '../api/schemas.ts';
import { MagicimgError } from '../core/errors.ts';
import { usd } from '../core/money.ts';
import type { Catalogue } from '../providers/provider.ts';
import { applyStyle } from '../theme/apply-style.ts';
import type { Theme } from '../theme/theme.ts';
import { RECIPE_DEFAULTS, type Recipe } from '../url/recipe.ts';
import { priceOf } from './references.ts';

/** The price at the dearest model that may draw it, or the reason why none can. */
function highestPrice(theme: Theme, catalogue: Catalogue, asked: Recipe): number | MagicimgError {
  try {
    const { recipe = asked, references = [] } = applyStyle(theme, asked) ?? {};
    return Math.max(0, ...catalogue.candidates(recipe).map((model) => priceOf(model, recipe, references)));
  } catch (error) {
    if (error instanceof MagicimgError) return error;
    throw error;
  }
}

/** The styles that no model here can draw. That does not stop a start, since their stored pictures must still be served. */
export function styleDoubts(theme: Theme, catalogue: Catalogue): string[] {
  return [...theme.styles].flatMap(([style, { origin }]) => {
    const price = highestPrice(theme, catalogue, { ...RECIPE_DEFAULTS, prompt: 'a fox', style });
    return typeof price === 'number' ? [] : `${origin}: The style ${style} cannot be drawn. ${price.message}`;
  });
}

/** The most that each open style lets anyone spend, whether or not its pictures are stored already. */
function openCosts(theme: Theme, catalogue: Catalogue): NonNullable<ThemeSummary['open']> {
  return [...theme.styles].flatMap(([style, { open }]) => {
    if (!open) return [];
    const prices = [...open.prompts].flatMap((prompt) =>
      [...open.shapes].map((ar) => highestPrice(theme, catalogue, { ...RECIPE_DEFAULTS, prompt, ar, style })),
    );
    const micros = prices.filter((price) => typeof price === 'number').reduce((sum, price) => sum + price, 0);
    return { style, pictures: prices.length * open.seeds, maxUsd: usd(micros * open.seeds) };
  });
}

export function namesInTheme({ styles, presets }: Theme): ThemeSummary {
  const cards = [...presets].flatMap(([name, { text }]) => (text ? name : []));
  return { styles: [...styles.keys()], presets: [...presets.keys()], ...(cards.length > 0 && { cards }) };
}

/** For the operator. */
export function summarizeTheme(theme: Theme, catalogue: Catalogue): ThemeSummary {
  return { ...namesInTheme(theme), doubts: styleDoubts(theme, catalogue), open: openCosts(theme, catalogue) };
}
