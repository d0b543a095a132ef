import { crc32 } from 'node:zlib';
import sharp from 'sharp';

const SIDE = 200;
const noise = { type: 'gaussian', mean: 128, sigma: 40 } as const;
const pixels = await sharp({ create: { width: SIDE, height: SIDE, channels: 3, background: 'grey', noise } })
  .raw()
  .toBuffer();
const noisy = () => sharp(pixels, { raw: { width: SIDE, height: SIDE, channels: 3 } });

const jpeg = await noisy().jpeg().toBuffer();
const progressive = await noisy().jpeg({ progressive: true }).toBuffer();
const png = await noisy().png().toBuffer();
const interlaced = await noisy().png({ progressive: true }).toBuffer();
const webp = await noisy().webp().toBuffer();
const avif = await noisy().avif({ effort: 0 }).toBuffer();

const join = (...parts) =>
  Buffer.concat(parts.map((part) => (typeof part === 'string' ? Buffer.from(part, 'latin1') : part)));
const insert = (bytes, at, part) => join(bytes.subarray(0, at), part, bytes.subarray(at));
const overwrite = (bytes, at, part) => join(bytes.subarray(0, at), part, bytes.subarray(at + part.length));
const cut = (bytes, share) => bytes.subarray(0, Math.floor(bytes.length * share));
const uint32 = (value) => Buffer.from(value.toString(16).padStart(8, '0'), 'hex');
const segment = (marker, body) => join(`\xff${marker}`, uint32(body.length + 2).subarray(2), body);
const chunk = (type, body, sum = crc32(join(type, body))) => join(uint32(body.length), type, body, uint32(sum));
const scanAt = (bytes) => bytes.indexOf('\xff\xda', 0, 'latin1');

/** Some phones write 0 where a baseline JPEG's scan header should name its last coefficient, 63. */
export const withOddScanHeader = (bytes) => overwrite(bytes, scanAt(bytes) + 12, '\0');
const odd = withOddScanHeader(jpeg);
const withThumbnail = insert(odd, 2, segment('\xe1', join('Exif\0\0', await noisy().resize(16).jpeg().toBuffer())));

/** Files that break a rule of their format, but hold every pixel, each with the clean file that it came from. */
export const WHOLE = [
  ['a JPEG with an odd scan header', odd, jpeg],
  ['a JPEG with stray bytes between its segments', insert(jpeg, scanAt(jpeg), 'stray'), jpeg],
  ['a JPEG with stray bytes before its end marker', insert(jpeg, jpeg.length - 2, '\0'.repeat(40)), jpeg],
  ['a progressive JPEG with stray bytes', insert(progressive, progressive.length - 2, '\0'.repeat(40)), progressive],
  ['a JPEG without an end marker', jpeg.subarray(0, -2), jpeg],
  ['a JPEG with padding for an end marker', join(jpeg.subarray(0, -2), '\0'.repeat(40)), jpeg],
  ['an odd JPEG without an end marker', odd.subarray(0, -2), jpeg],
  ['a progressive JPEG without an end marker', progressive.subarray(0, -2), progressive],
  ['a JPEG with a video after it', join(odd, '\0\0\0\x18ftypmp42', pixels), jpeg],
  ['a JPEG with a thumbnail', withThumbnail, jpeg],
  ['a JPEG of an unknown JFIF version', insert(jpeg, 2, segment('\xe0', 'JFIF\0\x03\0\0\0\x01\0\x01\0\0')), jpeg],
  [
    'a JPEG with a broken colour profile',
    insert(jpeg, 2, segment('\xe2', `ICC_PROFILE\0\x01\x01${'x'.repeat(200)}`)),
    jpeg,
  ],
  ['a JPEG with broken EXIF', insert(jpeg, 2, segment('\xe1', 'Exif\0\0II*\0\xff\xff\xff\x7fbroken')), jpeg],
  ['a JPEG with an unknown Adobe transform', insert(jpeg, 2, segment('\xee', 'Adobe\0d\0\0\0\0\x07')), jpeg],
  ['a PNG with a wrong checksum on a comment', insert(png, 33, chunk('tEXt', 'Comment\0hello', 1)), png],
  ['a PNG with a broken colour profile', insert(png, 33, chunk('iCCP', 'name\0\0broken')), png],
  ['a PNG with a broken compressed comment', insert(png, 33, chunk('zTXt', 'Comment\0\0broken')), png],
  ['a PNG with a short pHYs chunk', insert(png, 33, chunk('pHYs', 'x')), png],
  ['a PNG with broken EXIF', insert(png, 33, chunk('eXIf', 'broken')), png],
  ['a PNG without an end chunk', png.subarray(0, -12), png],
  ['an interlaced PNG without an end chunk', interlaced.subarray(0, -12), png],
  ['a PNG with bytes after it', join(png, 'trailing\n'), png],
  ['a WebP with bytes after it', join(webp, 'trailing\n'), webp],
  ['an AVIF with bytes after it', join(avif, '\r\n'), avif],
] as const;

/** Files that lack some of their pixels. */
export const BROKEN = [
  ...Object.entries({
    JPEG: jpeg,
    'odd JPEG': odd,
    'JPEG with a thumbnail': withThumbnail,
    'progressive JPEG': progressive,
    PNG: png,
    'interlaced PNG': interlaced,
    WebP: webp,
    AVIF: avif,
  }).flatMap(([name, bytes]) => [0.5, 0.995].map((share) => [`${share} of a ${name}`, cut(bytes, share)])),
  ['half a JPEG with an end marker', join(cut(jpeg, 0.5), '\xff\xd9')],
  ['half an odd JPEG with an end marker', join(cut(odd, 0.5), '\xff\xd9')],
  ['half a progressive JPEG with an end marker', join(cut(progressive, 0.5), '\xff\xd9')],
  [
    'a progressive JPEG without its last scan',
    progressive.subarray(0, progressive.lastIndexOf('\xff\xda', -1, 'latin1')),
  ],
  ['a JPEG without its last 8 bytes', jpeg.subarray(0, -8)],
  ['half a PNG with an end chunk', join(cut(png, 0.5), png.subarray(-12))],
  ['a PNG with a hole in its pixels', overwrite(png, 5000, '\0'.repeat(500))],
] as const;
