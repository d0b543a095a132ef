import sharp from 'sharp';
import { builtInFont } from '../../text/font.ts';
import { keyOf, type Recipe, ratioOf } from '../../url/recipe.ts';
import { poster, stamp } from './poster.ts';
import { seededRandom } from './random.ts';

/** About a megapixel, in exactly the recipe's shape. */
function sizeOf({ ar }: Recipe): { width: number; height: number } {
  const [across = 1, down = 1] = ar.split(':').map(Number);
  const height = Math.round(1024 / Math.sqrt(ratioOf(ar)) / down) * down;
  return { width: (height / down) * across, height };
}

/** A free stand-in for the recipe's picture, as PNG: the same bytes for the same recipe and seed. */
export async function drawPlaceholder(recipe: Recipe, seed: number): Promise<Buffer> {
  const random = seededRandom(keyOf({ ...recipe, seed }));
  const page = { x: 0, y: 0, ...sizeOf(recipe) };
  const content = poster([await builtInFont()], recipe.prompt, page, random);
  const scale = recipe.res === '2k' ? 2 : 1;
  const markup = `<svg xmlns="http://www.w3.org/2000/svg" width="${page.width * scale}" height="${page.height * scale}"
    viewBox="0 0 ${page.width} ${page.height}">${recipe.transparent ? stamp(content, page, random) : content}</svg>`;
  const picture = sharp(Buffer.from(markup));
  return (recipe.transparent ? picture : picture.removeAlpha()).png({ compressionLevel: 3 }).toBuffer();
}
