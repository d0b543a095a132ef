import sharp from 'sharp';
import { thumbHashToAverageRGBA } from 'thumbhash';
import { expect, test } from 'vitest';
import { encode } from '../../src/render/encode.ts';
import { inspect } from '../../src/render/inspect.ts';

const flat = (width, height, background) => sharp({ create: { width, height, channels: 4, background } });
const noisy = () =>
  sharp({ create: { width: 200, height: 200, channels: 3, noise: { type: 'gaussian', mean: 128, sigma: 40 } } });

test('a picture is described upright, with its dominant colour and a ThumbHash', async () => {
  const spot = await flat(20, 20, '#ff0000').png().toBuffer();
  const bytes = await flat(120, 60, '#2060a0')
    .composite([{ input: spot }])
    .withMetadata({ orientation: 6 })
    .png()
    .toBuffer();
  const { picture } = await inspect(bytes);
  expect(picture).toMatchObject({
    format: 'png',
    width: 60,
    height: 120,
    bytes: bytes.length,
    transparent: false,
    color: '#2060a0',
  });
  const { r, b } = thumbHashToAverageRGBA(Buffer.from(picture.thumbhash, 'base64'));
  expect([r, b]).toEqual([expect.closeTo(0.17, 1), expect.closeTo(0.59, 1)]);
});

test.each([
  ['grey', (image) => image.removeAlpha().toColourspace('b-w').png(), false],
  ['grey with alpha', (image) => image.toColourspace('b-w').png(), true],
  ['16-bit', (image) => image.toColourspace('rgb16').png(), true],
  ['a palette', (image) => image.png({ palette: true }), true],
  ['CMYK', (image) => image.removeAlpha().toColourspace('cmyk').jpeg(), false],
  ['WebP', (image) => image.webp(), true],
  ['AVIF', (image) => image.avif({ effort: 0 }), true],
])('%s decodes to the right colours', async (_name, save, transparent) => {
  const { picture, source } = await inspect(
    await save(flat(32, 32, { r: 100, g: 100, b: 100, alpha: 0.6 })).toBuffer(),
  );
  const plan = {
    width: 8,
    height: 8,
    fit: 'cover',
    format: 'png',
    q: 100,
    transparent: picture.transparent,
    synthetic: false,
  };
  const [red, green, blue] = await sharp(await encode(source, plan))
    .raw()
    .toBuffer();
  expect(picture.transparent).toBe(transparent);
  for (const level of [red, green, blue]) expect(Math.abs(level - 100)).toBeLessThan(12);
});

test.each(['png', 'jpeg', 'webp', 'avif'])('a %s that is cut short is refused', async (format) => {
  const bytes = await noisy()
    .toFormat(format, format === 'avif' ? { effort: 0 } : {})
    .toBuffer();
  await expect(inspect(bytes.subarray(0, Math.floor(bytes.length * 0.95)))).rejects.toThrow('cut short');
});

test('a picture too large to keep unpacked is still decoded to its end', async () => {
  const bytes = await flat(2600, 2000, 'teal').jpeg().toBuffer();
  expect((await inspect(bytes)).source.memoryBytes).toBe(bytes.length);
  await expect(inspect(bytes.subarray(0, -200))).rejects.toThrow('cut short');
});

test('other formats that sharp could read are refused', async () => {
  for (const bytes of [
    Buffer.from('<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>'),
    await noisy().tiff().toBuffer(),
    Buffer.alloc(0),
  ]) {
    await expect(inspect(bytes)).rejects.toThrow('not a PNG, JPEG, WebP or AVIF');
  }
});
