import sharp from 'sharp';
import { expect, test } from 'vitest';
import { GRIDS, sizeOn } from '../../src/providers/sizes.ts';
import { decode } from '../../src/renditions/decode.ts';
import { feather, holeOfMask } from '../../src/renditions/mask/hole.ts';
import { canvasFor, frameFor, hasShape, marginsAround } from '../../src/renditions/mask/layout.ts';
import { paste } from '../../src/renditions/mask/paste.ts';
import { RECIPE_DEFAULTS, SHAPES } from '../../src/url/recipe.ts';

const size = { width: 16, height: 16 };
const plain = (background, channels = 3) => sharp({ create: { ...size, channels, background } });
const lowerHalf = () => Buffer.alloc(256).fill(255, 128);

async function pasted(reference, drawn) {
  const bytes = await paste({
    canvas: { ...size, reference: { ...size, left: 0, top: 0 } },
    reference: await decode(await reference.png().toBuffer()),
    drawn: await decode(await drawn.png().toBuffer()),
    hole: lowerHalf(),
    region: { left: 0, top: 0, width: 1, height: 1 },
    model: 'a-model',
    matchColours: true,
  });
  const pixels = await sharp(bytes).ensureAlpha().raw().toBuffer();
  return [pixels.subarray(0, 4).toString('hex'), pixels.subarray(-4).toString('hex')];
}

test('a shift of colour is taken out, another picture is not tinted, and transparency is kept', async () => {
  expect(await pasted(plain('#808080'), plain('#987080'))).toEqual(['808080ff', '808080ff']);
  expect(await pasted(plain('#ff0000'), plain('#0000ff'))).toEqual(['ff0000ff', '0000ffff']);
  expect(await pasted(plain('#11223340', 4), plain('#0000ff'))).toEqual(['11223340', '0000ffff']);
  expect(await pasted(plain('#808080').toColourspace('b-w'), plain('#00000000', 4))).toEqual(['808080ff', '00000000']);
});

test('a mask means the same however it was saved', async () => {
  const grey = () => sharp(lowerHalf(), { raw: { ...size, channels: 1 } });
  const upsideDown = await grey().rotate(180).withMetadata({ orientation: 3 }).jpeg().toBuffer();
  const files = [
    grey().toColourspace('b-w').png(),
    grey().toColourspace('grey16').png(),
    grey().png({ palette: true, colours: 2 }),
    grey().ensureAlpha().png(),
    grey().jpeg({ quality: 40 }),
    grey().resize(48, 32, { fit: 'fill' }).webp(),
  ];
  for (const bytes of [upsideDown, ...(await Promise.all(files.map((file) => file.toBuffer())))])
    expect(await holeOfMask(await decode(bytes), false, size)).toEqual(lowerHalf());
});

test('feathering stays inside the hole, and still replaces a thin line', async () => {
  const hole = Buffer.alloc(512 * 512)
    .fill(255, 512 * 100, 512 * 101)
    .fill(255, 512 * 200);
  await feather(hole, { width: 512, height: 512 });
  expect([99, 100, 101, 199, 200, 201, 202, 203, 511].map((y) => hole[512 * y + 9])).toEqual([
    0, 255, 0, 0, 64, 128, 192, 255, 255,
  ]);
});

test('the new part fades in from the edge of the hole', async () => {
  const large = { width: 256, height: 256 };
  const filled = async (colour) => decode(await plain(colour).resize(large).png().toBuffer());
  const bytes = await paste({
    canvas: { ...large, reference: { ...large, left: 0, top: 0 } },
    reference: await filled('#000000'),
    drawn: await filled('#ffffff'),
    hole: Buffer.alloc(256 * 256).fill(255, 256 * 128),
    region: { left: 0, top: 0, width: 1, height: 1 },
    model: 'a-model',
    matchColours: false,
  });
  const pixels = await sharp(bytes).extractChannel(0).raw().toBuffer();
  expect([127, 128, 129].map((y) => pixels[256 * y])).toEqual([0, 128, 255]);
});

test('any reference is extended within the limits of memory and of BFL', () => {
  const sides = [1, 255, 1000, 4032, 7000];
  const references = sides.flatMap((width) => sides.map((height) => ({ width, height })));
  const recipes = SHAPES.flatMap((ar) => ['1k', '2k'].map((res) => ({ ...RECIPE_DEFAULTS, ar, res, mask: 'outside' })));
  const faults = recipes.flatMap((recipe) =>
    references.filter((reference) => {
      const canvas = canvasFor(recipe, reference);
      const frame = frameFor(canvas, sizeOn(GRIDS.by32, recipe), 'margins');
      const margins = Object.values(marginsAround(frame.reference, frame));
      const isLegal = margins.every((margin) => margin >= 0 && margin <= 2048 && margin % 16 === 0);
      const isCovered = Object.values(marginsAround(frame.canvas, frame)).every((margin) => margin >= 0);
      const isShaped = canvas.width < 50 || hasShape(canvas, recipe);
      return !(isLegal && isCovered && isShaped && canvas.width * canvas.height < 12.6e6);
    }),
  );
  expect(faults).toEqual([]);
});
