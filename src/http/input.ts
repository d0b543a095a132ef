import type { z } from 'zod';
import { invalid, MagicimgError } from '../core/errors.ts';
import { decodeText } from '../core/text-file.ts';
import { SHA256_HEX } from '../url/recipe.ts';
import { type RequestContext, rawQuery } from './context.ts';

const MB = 2 ** 20;

export function checked<T>(schema: z.ZodType<T>, input: unknown): T {
  const result = schema.safeParse(input);
  if (result.success) return result.data;
  const faults = result.error.issues
    .slice(0, 5)
    .map(({ path, message }) => `${path.join('.') || 'the body'}: ${message}`);
  throw invalid(`${faults.join('; ')}.`);
}

export function checkedQuery<T>(c: RequestContext, schema: z.ZodType<T>): T {
  // Hono's own parser takes quadratic time over bare names. Of a repeated name the first counts, hence the reversal.
  const given = new Map([...new URLSearchParams(rawQuery(c))].reverse());
  return checked(schema, Object.fromEntries([...given].filter(([name, value]) => name && value)));
}

/** A key or a digest in the path. */
export function hashParameter(c: RequestContext, name: string): string {
  const hash = c.req.param(name)?.toLowerCase() ?? '';
  if (!SHA256_HEX.test(hash)) throw invalid(`The ${name} must be 64 hex digits.`);
  return hash;
}

/** Refuses a body that is too large by its length, or else as soon as it runs past the limit. */
export async function readBody(c: RequestContext, maxMb: number, wrappingBytes = 0): Promise<Buffer> {
  const maxBytes = maxMb * MB + wrappingBytes;
  const tooLarge = new MagicimgError('too_large', `The body may be at most ${maxMb} MB.`);
  if (Number(c.req.header('content-length')) > maxBytes) throw tooLarge;
  const chunks: Uint8Array[] = [];
  let size = 0;
  try {
    for await (const chunk of c.req.raw.body?.values({ preventCancel: true }) ?? []) {
      size += chunk.length;
      if (size > maxBytes) break;
      chunks.push(chunk);
    }
  } catch {
    throw invalid('The body was cut short. Send it again.');
  }
  if (size > maxBytes) throw tooLarge;
  return Buffer.concat(chunks);
}

export async function readJson<T>(c: RequestContext, schema: z.ZodType<T>): Promise<T> {
  const body = await readBody(c, 1);
  let input: unknown;
  try {
    input = JSON.parse(decodeText(body, 'The body'));
  } catch {
    throw invalid('The body must be JSON.');
  }
  return checked(schema, input);
}
