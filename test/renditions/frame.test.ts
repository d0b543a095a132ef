import sharp from 'sharp';
import { expect, test } from 'vitest';
import { effortOf, encode } from '../../src/renditions/encode.ts';
import { inspect } from '../../src/renditions/inspect.ts';
import { planFor, renditionId } from '../../src/renditions/plan.ts';
import { parseRenditionQuery } from '../../src/url/parse.ts';

const drawing = (shapes) =>
  sharp(Buffer.from(`<svg xmlns="http://www.w3.org/2000/svg" width="120" height="120">${shapes}</svg>`))
    .png()
    .toBuffer();
const GREY = '<rect width="120" height="120" fill="#888"/>';

async function render(original, query, model = undefined) {
  const { picture, source } = await inspect(await original);
  const asked = parseRenditionQuery(query);
  const plan = planFor({ ...picture, model }, asked, asked.format === 'auto' ? 'png' : asked.format);
  const bytes = await encode(source, plan);
  const { data, info } = await sharp(bytes).ensureAlpha().raw().toBuffer({ resolveWithObject: true });
  const at = (x, y) => [...data.subarray((y * info.width + x) * 4).subarray(0, 4)];
  return { bytes, at, size: [info.width, info.height], id: renditionId('d', plan), cost: effortOf(picture, plan).cost };
}

test('auto keeps the head of a figure that is off centre, at every width', async () => {
  const figure = drawing(
    `${GREY}<rect x="14" y="10" width="24" height="24" fill="#f00"/><rect x="14" y="34" width="24" height="60" fill="#00f"/>`,
  );
  for (const scale of [0.25, 1, 2]) {
    const wide = await render(figure, `w=${120 * scale}&h=${40 * scale}&gravity=auto`);
    const tall = await render(figure, `w=${40 * scale}&h=${120 * scale}&gravity=auto`);
    expect([wide.at(28 * scale, 12 * scale)[0], tall.at(20 * scale, 24 * scale)[0]].map((red) => red > 240)).toEqual([
      true,
      true,
    ]);
  }
});

test.each([
  ['bg=0f0', [0, 255, 0, 255]],
  ['bg=%2300ff0080', [0, 255, 0, 128]],
  ['bg=00000080&f=jpeg', [127, 127, 127, 255]],
  ['bg=0f0&blur=3', [0, 255, 0, 255]],
  ['f=jpeg', [255, 255, 255, 255]],
])('%s fills padding and transparency alike', async (query, color) => {
  const { at, size } = await render(drawing('<circle cx="60" cy="60" r="20"/>'), `size=120x60&fit=contain&${query}`);
  expect([size, at(2, 2), at(36, 2), at(60, 30)[3]]).toEqual([[120, 60], color, color, 255]);
  expect((await render(drawing(GREY), `size=120x60&fit=contain&${query}`)).at(2, 2)).toEqual(color);
});

test.each([2, 20])('blur=%d is that sigma in output pixels', async (sigma) => {
  const edge = drawing('<rect width="120" height="120"/><rect x="60" width="60" height="120" fill="#fff"/>');
  const { at } = await render(edge, `size=120x60&blur=${sigma}`);
  // One sigma from a blurred edge, 84% of the light is there.
  expect((at(59 + sigma, 30)[0] + at(60 + sigma, 30)[0]) / 2 / 255).toBeCloseTo(0.84, 1);
});

test('a blur keeps the size and counts as effort, and an id stays a file name', async () => {
  for (const query of ['size=1x9', 'size=50x33&fit=inside', 'size=50x33&gravity=.123456x.987654']) {
    const [plain, soft] = [await render(drawing(GREY), query), await render(drawing(GREY), `${query}&blur=99.5`)];
    expect([soft.size, soft.cost > plain.cost, soft.id]).toEqual([
      plain.size,
      true,
      expect.stringMatching(/^[\w.=-]+$/),
    ]);
  }
});

test('a crop is of the upright picture, also where that is too large to keep unpacked', async () => {
  const stripe = { input: { create: { width: 400, height: 2200, channels: 3, background: 'red' } }, left: 0, top: 0 };
  const lying = sharp({ create: { width: 2400, height: 2200, channels: 3, background: 'black' } }).composite([stripe]);
  const { at } = await render(lying.withMetadata({ orientation: 6 }).jpeg().toBuffer(), 'size=60x6&gravity=top');
  expect([at(2, 3)[0] > 240, at(57, 3)[0] > 240]).toEqual([true, true]);
});

test('XMP names the model, escaped', async () => {
  const { bytes } = await render(drawing(GREY), 'w=8', 'a"<b>&c');
  expect(String((await sharp(bytes).metadata()).xmp)).toContain('AISystemUsed="a&#34;&#60;b&#62;&#38;c"');
});
