// Bytes 0x80 to 0x9F. Node 20's TextDecoder reads them as Latin-1, which has no curly quotes or euro sign.
const WINDOWS_1252 = '€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ';

const TAIL = '%[89ab][0-9a-f]';
const UTF8_CHARACTER = [
  '%[0-7][0-9a-f]',
  `%(?:c[2-9a-f]|d[0-9a-f])${TAIL}`,
  `(?:%e0%[ab][0-9a-f]|%ed%[89][0-9a-f]|%e[1-9abcef]${TAIL})${TAIL}`,
  `(?:%f0%[9ab][0-9a-f]|%f4%8[0-9a-f]|%f[1-3]${TAIL})${TAIL}${TAIL}`,
].join('|');
const ESCAPE = new RegExp(`(${UTF8_CHARACTER})|%([0-9a-f]{2})`, 'gi');

/** Decodes once and never fails: a lone `%` stays, and a byte that is not UTF-8 is read as Windows-1252. */
export function percentDecode(text: string): string {
  return text.replace(ESCAPE, (_escape, utf8: string | undefined, hex: string) => {
    if (utf8) return decodeURIComponent(utf8);
    const byte = Number.parseInt(hex, 16);
    return WINDOWS_1252[byte - 0x80] ?? String.fromCharCode(byte);
  });
}
