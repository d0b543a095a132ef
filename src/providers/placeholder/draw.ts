import sharp from 'sharp';
import { keyOf, type Recipe, ratioOf } from '../../url/recipe.ts';

/** A free stand-in for the recipe's picture, as PNG. */
export function drawPlaceholder(recipe: Recipe, seed: number): Promise<Buffer> {
  const side = recipe.res === '2k' ? 2048 : 1024;
  const stretch = Math.sqrt(ratioOf(recipe.ar));
  const background = `#${keyOf({ ...recipe, seed }).slice(0, 6)}${recipe.transparent ? '80' : ''}`;
  const [width, height] = [Math.round(side * stretch), Math.round(side / stretch)];
  return sharp({ create: { width, height, channels: recipe.transparent ? 4 : 3, background } })
    .png()
    .toBuffer();
}
