import { inflateSync } from 'node:zlib';

/** Its message says what is wrong with a font file, and reads on from the file's name. */
export class NotAFont extends Error {}

const MAX_UNPACKED_BYTES = 64 * 2 ** 20;
const TOO_LARGE = 'unpacks to more than 64 MB';
const PLAIN_SIGNATURES = ['\0\x01\0\0', 'true', 'OTTO', 'ttcf'];

/** WOFF is an OpenType file with a longer header, whose tables are each compressed with zlib. */
function unpackWoff(woff: Buffer): Buffer {
  const count = woff.readUInt16BE(12);
  const header = Buffer.alloc(12 + 16 * count);
  woff.copy(header, 0, 4, 8);
  header.writeUInt16BE(count, 4);
  const parts: Buffer[] = [header];
  let end = header.length;
  for (let table = 0; table < count; table++) {
    const [from, to] = [44 + 20 * table, 12 + 16 * table];
    const [offset = 0, packedLength = 0, length = 0] = [4, 8, 12].map((field) => woff.readUInt32BE(from + field));
    if (end + length > MAX_UNPACKED_BYTES) throw new NotAFont(TOO_LARGE);
    const packed = woff.subarray(offset, offset + packedLength);
    const bytes = packedLength < length ? inflateSync(packed, { maxOutputLength: length }) : packed;
    if (bytes.length !== length) throw new RangeError('A table is shorter than its entry says.');
    woff.copy(header, to, from, from + 4);
    header.writeUInt32BE(end, to + 8);
    header.writeUInt32BE(length, to + 12);
    const padding = Buffer.alloc(-length & 3);
    parts.push(bytes, padding);
    end += length + padding.length;
  }
  return Buffer.concat(parts);
}

async function unpackWoff2(woff2: Buffer): Promise<Buffer> {
  if (woff2.readUInt32BE(16) > MAX_UNPACKED_BYTES) throw new NotAFont(TOO_LARGE);
  const { default: decompress } = await import('woff2-encoder/decompress');
  return Buffer.from(await decompress(woff2));
}

/** HarfBuzz reads a font that was cut short as one with blank letters, so this looks for the end of every table. */
function checkWhole(font: Buffer): void {
  const start = font.toString('latin1', 0, 4) === 'ttcf' ? font.readUInt32BE(12) : 0;
  for (let table = 0; table < font.readUInt16BE(start + 4); table++) {
    const entry = start + 12 + 16 * table;
    const end = font.readUInt32BE(entry + 8) + font.readUInt32BE(entry + 12);
    if (end > font.length) throw new RangeError('A table ends after the file does.');
  }
}

/** A TTF, OTF, collection, WOFF or WOFF2 file, as the plain OpenType that HarfBuzz reads. Throws `NotAFont`. */
export async function unpackFont(file: Buffer): Promise<Buffer> {
  const signature = file.toString('latin1', 0, 4);
  if (![...PLAIN_SIGNATURES, 'wOFF', 'wOF2'].includes(signature))
    throw new NotAFont('is not a TTF, OTF, TTC, WOFF or WOFF2 font');
  try {
    const font = signature === 'wOFF' ? unpackWoff(file) : signature === 'wOF2' ? await unpackWoff2(file) : file;
    checkWhole(font);
    return font;
  } catch (cause) {
    throw cause instanceof NotAFont ? cause : new NotAFont('is a damaged or incomplete font', { cause });
  }
}
