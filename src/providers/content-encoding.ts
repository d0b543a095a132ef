import { promisify } from 'node:util';
import zlib from 'node:zlib';
import { hasCode } from '../core/errors.ts';

type Decoder = (body: Buffer, options: { maxOutputLength: number }) => Promise<Buffer>;

const MAX_LAYERS = 3;
const gunzip: Decoder = promisify(zlib.gunzip);
/** Some servers leave out the zlib header, which is a multiple of 31 that names method 8. */
const inflate: Decoder = (body, options) => {
  const wrapped = body.length >= 2 && (body.readUInt8(0) & 15) === 8 && body.readUInt16BE(0) % 31 === 0;
  return promisify(wrapped ? zlib.inflate : zlib.inflateRaw)(body, options);
};
/** Node 20 has no zstd. */
const zstd = (zlib as { zstdDecompress?: typeof zlib.gunzip }).zstdDecompress;

const DECODERS = new Map<string, Decoder | undefined>([
  ['gzip', gunzip],
  ['x-gzip', gunzip],
  ['deflate', inflate],
  ['br', promisify(zlib.brotliDecompress)],
  ['zstd', zstd && promisify(zstd)],
]);

/** JSON, PNG, JPEG or WebP. A proxy may decode a body and leave its header as it was. */
function looksDecoded(body: Buffer): boolean {
  return /^(\s*\{\s*"|\x89PNG|\xff\xd8\xff|RIFF)/.test(body.toString('latin1', 0, 32));
}

/** Undoes `Content-Encoding`, off the main thread. Names that are no compression, such as `utf-8`, are ignored. */
export async function decode(
  body: Buffer,
  contentEncoding: string | string[] = [],
  maxBytes: number,
): Promise<Buffer | 'too_large' | 'undecodable'> {
  const names = String(contentEncoding).toLowerCase().split(',');
  const layers = names.map((name) => name.trim()).filter((name) => DECODERS.has(name));
  if (layers.length > MAX_LAYERS) return 'undecodable';
  let bytes = body;
  for (const name of layers.reverse()) {
    if (bytes.length === 0 || looksDecoded(bytes)) break;
    const decoder = DECODERS.get(name);
    if (!decoder) return 'undecodable';
    try {
      bytes = await decoder(bytes, { maxOutputLength: maxBytes });
    } catch (error) {
      return hasCode(error, 'ERR_BUFFER_TOO_LARGE') ? 'too_large' : 'undecodable';
    }
  }
  return bytes;
}
