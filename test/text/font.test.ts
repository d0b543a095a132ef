import { readFileSync } from 'node:fs';
import { deflateSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { builtInFont, openFont } from '../../src/text/font.ts';
import { Paragraph } from '../../src/text/paragraph.ts';

const ttf = readFileSync('assets/Literata-Medium.ttf');

function woffOf(font) {
  const count = font.readUInt16BE(4);
  const header = Buffer.alloc(44 + 20 * count);
  header.write('wOFF');
  font.copy(header, 4, 0, 4);
  header.writeUInt16BE(count, 12);
  let offset = header.length;
  const tables = Array.from({ length: count }, (_, table) => {
    const [tag, , start, length] = [0, 4, 8, 12].map((field) => font.readUInt32BE(12 + 16 * table + field));
    const plain = font.subarray(start, start + length);
    const packed = deflateSync(plain, { level: 1 });
    const stored = packed.length < length ? packed : plain;
    for (const [at, value] of [tag, offset, stored.length, length].entries())
      header.writeUInt32BE(value, 44 + 20 * table + 4 * at);
    offset += stored.length;
    return stored;
  });
  return Buffer.concat([header, ...tables]);
}

function renaming(table, name) {
  const font = Buffer.from(ttf);
  font.write(name, font.indexOf(table));
  return font;
}

it('draws the same from a WOFF as from its TTF', async () => {
  const [plain, packed] = [await builtInFont(), await openFont(woffOf(ttf))];
  expect(new Paragraph([packed], 'Waffle Über').line()).toEqual(new Paragraph([plain], 'Waffle Über').line());
});

it.each([
  ['an empty file', Buffer.alloc(0), 'is not a TTF'],
  ['a Git LFS pointer', Buffer.from('version https://git-lfs.github.com/spec/v1'), 'is not a TTF'],
  ['half a TTF', ttf.subarray(0, ttf.length / 2), 'incomplete'],
  ['half a WOFF', woffOf(ttf).subarray(0, 9000), 'incomplete'],
  ['the start of a WOFF2', Buffer.from('wOF2'.padEnd(60, '\0')), 'incomplete'],
  ['a font without outlines', renaming('glyf', 'glyg'), 'no outlines'],
  ['a colour font', renaming('GDEF', 'CBDT'), 'colour font'],
])('refuses %s', async (_, bytes, cause) => {
  await expect(openFont(bytes)).rejects.toThrow(cause);
});
