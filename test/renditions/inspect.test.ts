import sharp from 'sharp';
import { thumbHashToAverageRGBA } from 'thumbhash';
import { expect, test } from 'vitest';
import { decode, decodeBytes } from '../../src/renditions/decode.ts';
import { encode, encodeReference, referenceSize } from '../../src/renditions/encode.ts';
import { inspect } from '../../src/renditions/inspect.ts';
import { BROKEN, WHOLE, withOddScanHeader } from './odd-files.ts';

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
  };
  const [red, green, blue] = await sharp(await encode(source, plan))
    .raw()
    .toBuffer();
  expect(picture.transparent).toBe(transparent);
  for (const level of [red, green, blue]) expect(Math.abs(level - 100)).toBeLessThan(12);
});

test.each(WHOLE)('%s is kept, and has the pixels of the clean file', async (_name, bytes, clean) => {
  const { picture } = await inspect(bytes);
  expect(picture).toMatchObject({ width: 200, height: 200, bytes: bytes.length });
  const pixels = await (await decode(bytes)).open().raw().toBuffer();
  expect(pixels.equals(await sharp(clean).raw().toBuffer())).toBe(true);
});

test.each(BROKEN)('%s is refused', async (_name, bytes) => {
  await expect(inspect(bytes)).rejects.toThrow('cut short');
});

test('a picture too large to keep unpacked is still decoded to its end', async () => {
  const bytes = await flat(2600, 2000, 'teal').jpeg().toBuffer();
  expect((await inspect(bytes)).source.memoryBytes).toBe(bytes.length);
  await expect(inspect(bytes.subarray(0, -200))).rejects.toThrow('cut short');
});

test.each([
  [8256, 6192],
  [16_385, 16],
  [16, 16_385],
])('a phone photo of %i by %i is kept, can be a reference, and is refused if cut short', async (width, height) => {
  const bytes = withOddScanHeader(await flat(width, height, 'teal').jpeg({ optimiseCoding: false }).toBuffer());
  const { picture, source } = await inspect(bytes);
  expect(picture).toMatchObject({ width, height });
  const copy = await sharp((await encodeReference(source, picture, referenceSize(picture, Infinity))).bytes).metadata();
  expect(Math.max(copy.width, copy.height)).toBe(2048);
  await expect(inspect(bytes.subarray(0, -12))).rejects.toThrow('cut short');
});

test.each([
  ['any JPEG', (image) => image.jpeg(), '\xff\xc0', 5201, '10000 by 5201 pixels, over 52 megapixels'],
  [
    'a progressive CMYK JPEG',
    (image) => image.toColourspace('cmyk').jpeg({ progressive: true }),
    '\xff\xc2',
    5000,
    'over the 41 megapixels that fit in memory',
  ],
])('%s past its limit is refused from its header', async (_name, save, frame, height, cause) => {
  const bytes = await save(flat(16, 16, 'teal').removeAlpha()).toBuffer();
  const at = bytes.lastIndexOf(frame, -1, 'latin1');
  bytes.writeUInt16BE(height, at + 5);
  bytes.writeUInt16BE(10_000, at + 7);
  await expect(inspect(bytes)).rejects.toMatchObject({ tooLarge: true, message: expect.stringContaining(cause) });
});

test('a large picture with an alpha channel is transparent only if some of it is', async () => {
  const opaque = () => flat(4200, 4100, 'teal');
  const edged = opaque().extend({ bottom: 1, background: '#0000' });
  const isTransparent = async (image) =>
    (await inspect(await image.png({ compressionLevel: 1 }).toBuffer())).picture.transparent;
  expect(await Promise.all([opaque(), edged].map(isTransparent))).toEqual([false, true]);
});

test('the estimate of memory covers what was measured for a progressive JPEG and an AVIF', () => {
  expect(decodeBytes({ format: 'jpeg', width: 8160, height: 6144 })).toBeGreaterThan(292 * 2 ** 20);
  expect(decodeBytes({ format: 'avif', width: 4000, height: 3000 })).toBeGreaterThan(229 * 2 ** 20);
  expect(decodeBytes({ format: 'png', width: 1024, height: 1024 })).toBeLessThan(16 * 2 ** 20);
});

test.each([
  ['\0\0\0\x18ftypheic\0\0\0\0mif1heic', /^a HEIC photo, .* Export it as JPEG.*Most Compatible$/],
  ['\0\0\0\x18ftypmif1\0\0\0\0mif1heic', /^a HEIC/],
  ['\0\0\0\x14ftypqt  \0\0\0\0qt  ', /^a video/],
  [noisy().gif(), /^a GIF, .* Save it as JPEG or PNG/],
  [noisy().tiff(), /^a TIFF/],
  ['\xef\xbb\xbf<?xml version="1.0"?>\n<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>', /^an SVG/],
  ['BM\x46\0\0\0\0\0\0\0\x36\0\0\0', /^a BMP/],
  ['%PDF-1.7\n', /^a PDF/],
  ['\xff\x0a\xfa\x7f', /^a JPEG XL/],
  ['\0\0\0\x0cJXL \r\n\x87\n', /^a JPEG XL/],
  ['\n<!DOCTYPE html><title>404</title><svg></svg>', /^an HTML page/],
  ['{"error": "expired"}', /^JSON/],
  ['version https://git-lfs.github.com/spec/v1\n', /git lfs pull/],
  ['data:image/png;base64,iVBORw0KGgo', /^base64/],
  ['', /^empty/],
  ['BMW on a road', /^not a PNG, JPEG, WebP or AVIF picture$/],
])('a file of another format is named for what it is (%#)', async (file, cause) => {
  const bytes = typeof file === 'string' ? Buffer.from(file, 'latin1') : await file.toBuffer();
  await expect(inspect(bytes)).rejects.toThrow(cause);
});
