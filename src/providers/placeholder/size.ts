import { type Recipe, ratioOf } from '../../url/recipe.ts';
import type { Size } from '../sizes.ts';

/** About a megapixel at `1k`, in exactly the recipe's shape. */
export function sizeOf({ ar, res }: Pick<Recipe, 'ar' | 'res'>): Size {
  const [across = 1, down = 1] = ar.split(':').map(Number);
  const unit = Math.round(1024 / Math.sqrt(ratioOf(ar)) / down) * (res === '2k' ? 2 : 1);
  return { width: unit * across, height: unit * down };
}
