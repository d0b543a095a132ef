import { closeSync, fstatSync, openSync, readFileSync } from 'node:fs';

const MAX_BYTES = 4 * 1024 * 1024;

export function encodingOf(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || first === 0) return 'utf-16be';
  return 'utf-8';
}

/** Text as editors and shells save it (UTF-8 or UTF-16, with or without a BOM, any line ending), with plain `\n`. */
export function decodeText(bytes: Uint8Array, name: string): string {
  const encoding = encodingOf(bytes);
  const tidy = (text: string): string => text.replace(/\r\n?/g, '\n').replace(/^\uFEFF+/gm, '');
  let text: string;
  try {
    text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const lines = tidy(new TextDecoder(encoding).decode(bytes)).split('\n');
    const line = lines.findIndex((each) => each.includes('\uFFFD')) + 1;
    throw new Error(`${name}, line ${line}, is not UTF-8 or UTF-16 text. Save the file as UTF-8.`);
  }
  // PowerShell's `>>` appends UTF-16 to a UTF-8 file.
  if (text.includes('\0')) throw new Error(`${name} mixes encodings, or is not text. Save the file as UTF-8.`);
  return tidy(text);
}

/** Reads a file that a person wrote, of at most 4 MB. */
export function readTextFile(path: string): string {
  const file = openSync(path, 'r');
  try {
    const stats = fstatSync(file);
    if (stats.isDirectory()) throw new Error(`${path} is a folder, where a file was expected.`);
    if (stats.size > MAX_BYTES) throw new Error(`${path} is larger than 4 MB.`);
    return decodeText(readFileSync(file), path);
  } finally {
    closeSync(file);
  }
}
