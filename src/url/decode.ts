// Bytes 0x80 to 0x9F. Node 20's TextDecoder reads them as Latin-1, which has no curly quotes or euro sign.
const WINDOWS_1252 = '€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ';

/** Indexed by the length of a UTF-8 sequence. A lower code point is an overlong encoding. */
const MIN_CODE_POINT = [0, 0, 0x80, 0x800, 0x10000];

function hexAt(text: string, at: number): number {
  const code = text.charCodeAt(at);
  if (code >= 0x30 && code <= 0x39) return code - 0x30;
  const lowerCase = code | 0x20;
  return lowerCase >= 0x61 && lowerCase <= 0x66 ? lowerCase - 0x57 : -256;
}

/** The byte of the `%xx` escape at this index, or a negative number if there is none. */
function byteAt(text: string, at: number): number {
  return text[at] === '%' ? hexAt(text, at + 1) * 16 + hexAt(text, at + 2) : -1;
}

/** The character encoded by `length` escapes from this index, if they are valid UTF-8. */
function utf8At(text: string, at: number, length: number): string | undefined {
  let code = byteAt(text, at) & (0xff >> length);
  for (let index = 1; index < length; index++) {
    const byte = byteAt(text, at + 3 * index);
    if (byte < 0x80 || byte > 0xbf) return undefined;
    code = (code << 6) | (byte & 0x3f);
  }
  const isSurrogate = code >= 0xd800 && code <= 0xdfff;
  return code < (MIN_CODE_POINT[length] ?? 0) || code > 0x10ffff || isSurrogate
    ? undefined
    : String.fromCodePoint(code);
}

/**
 * Decodes once and never fails: a lone `%` stays, and a byte that is not UTF-8 is read as Windows-1252.
 * It is a plain loop because a callback or a caught error for each escape makes a long URL cost ten times as much.
 */
export function percentDecode(text: string): string {
  let decoded = '';
  let from = 0;
  for (let at = text.indexOf('%'); at >= 0; at = text.indexOf('%', Math.max(at + 1, from))) {
    const byte = byteAt(text, at);
    if (byte < 0) continue;
    const length = byte < 0xc0 ? 1 : byte < 0xe0 ? 2 : byte < 0xf0 ? 3 : 4;
    const character = length > 1 ? utf8At(text, at, length) : undefined;
    const single = byte >= 0x80 && byte <= 0x9f ? WINDOWS_1252.charAt(byte - 0x80) : String.fromCharCode(byte);
    decoded += text.slice(from, at) + (character ?? single);
    from = at + 3 * (character ? length : 1);
  }
  return decoded + text.slice(from);
}
