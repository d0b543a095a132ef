import { hmac } from '@noble/hashes/hmac.js';
import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import type { Rendition } from './parse.ts';

function digits(secret: string, message: string): string {
  return bytesToHex(hmac(sha256, utf8ToBytes(secret), utf8ToBytes(message))).slice(0, 32);
}

/** Signs a key, not a URL, so that one signature serves a whole `srcset`. `exp` is in Unix seconds. */
export function sign(secret: string, key: string, exp?: number): string {
  return digits(secret, exp === undefined ? key : `${key}:${exp}`);
}

/** `tsig`: it permits one text on one picture in one preset. Undefined where there is no text to sign. */
export function signText(secret: string, key: string, { preset, text }: Rendition): string | undefined {
  return preset && text ? digits(secret, `text:${key}:${preset}:${text}`) : undefined;
}
