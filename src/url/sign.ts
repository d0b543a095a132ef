import { hmac } from '@noble/hashes/hmac.js';
import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';

/** Signs a key, not a URL, so that one signature serves a whole `srcset`. `exp` is in Unix seconds. */
export function sign(secret: string, key: string, exp?: number): string {
  const message = exp === undefined ? key : `${key}:${exp}`;
  return bytesToHex(hmac(sha256, utf8ToBytes(secret), utf8ToBytes(message))).slice(0, 32);
}
