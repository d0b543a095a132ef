import sharp from 'sharp';
import { builtInFont, openFont } from '../../text/font.ts';
import { keyOf, type Recipe } from '../../url/recipe.ts';
import { poster, stamp } from './poster.ts';
import { seededRandom } from './random.ts';
import { sizeOf } from './size.ts';

/** A free stand-in for the recipe's picture, as PNG: the same bytes for the same recipe and seed. */
export async function drawPlaceholder(recipe: Recipe, seed: number, fontFiles: Buffer[] = []): Promise<Buffer> {
  const random = seededRandom(keyOf({ ...recipe, seed }));
  const family = recipe.style ? seededRandom(recipe.style) : undefined;
  const page = { x: 0, y: 0, ...sizeOf({ ar: recipe.ar, res: '1k' }) };
  const fonts = await Promise.all([builtInFont(), ...fontFiles.map(openFont)]);
  const content = poster(fonts, recipe.prompt, page, random, family);
  const { width, height } = sizeOf(recipe);
  const markup = `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}"
    viewBox="0 0 ${page.width} ${page.height}">${recipe.transparent ? stamp(content, page, random) : content}</svg>`;
  const picture = sharp(Buffer.from(markup));
  return (recipe.transparent ? picture : picture.removeAlpha()).png({ compressionLevel: 3 }).toBuffer();
}
