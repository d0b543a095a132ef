const CONVERT = 'Save it as JPEG or PNG first';
const HEIC_ADVICE = 'Export it as JPEG, or set the iPhone to Settings > Camera > Formats > Most Compatible';
const DOWNLOAD = 'It may be an error that was sent in place of the picture';

/** Files that people mistake for a supported picture, by their first bytes. The first match wins. */
const KINDS: [start: RegExp, name: string, advice?: string][] = [
  [/^$/, 'empty'],
  [/^.{4}ftyp(?:hei[cxms]|hev[cxms]|mif1|msf1)/s, 'a HEIC photo', HEIC_ADVICE],
  [/^.{4}ftypcrx /s, 'a camera raw file', CONVERT],
  [/^.{4}ftyp/s, 'a video', 'Save one frame as JPEG or PNG first'],
  [/^GIF8[79]a/, 'a GIF', CONVERT],
  [/^(?:II[*+]\0|MM\0[*+])/, 'a TIFF or camera raw file', CONVERT],
  [/^BM.{4}\0{4}/s, 'a BMP', CONVERT],
  [/^%PDF-/, 'a PDF', CONVERT],
  [/^(?:\xff\n|\0{3}\fJXL )/, 'a JPEG XL file', CONVERT],
  [/^\0{3}\fjP {2}/, 'a JPEG 2000 file', CONVERT],
  [/^8BPS/, 'a Photoshop file', CONVERT],
  [/^version https:\/\/git-lfs/, 'a Git LFS pointer', 'Run `git lfs pull` to get the picture'],
  [/^(?:data:image\/|iVBORw0KGg|\/9j\/)/, 'base64 text', 'Decode it first'],
  [/<(?:!doctype html|html|head|body)\b/i, 'an HTML page', DOWNLOAD],
  [/<(?:!doctype )?svg\b/i, 'an SVG', CONVERT],
  [/^\s*<\?xml/, 'XML text', DOWNLOAD],
  [/^\s*\{\s*"/, 'JSON text', DOWNLOAD],
];

/** Completes "The file is …" for a file in none of our formats: what it is instead, and what to do. */
export function describeOtherFormat(bytes: Buffer): string {
  const head = bytes.toString('latin1', 0, 1024);
  const [, name, advice] = KINDS.find(([start]) => start.test(head)) ?? [];
  const refusal = 'not a PNG, JPEG, WebP or AVIF picture';
  return `${name ? `${name}, ` : ''}${refusal}${advice ? `. ${advice}` : ''}`;
}
