import type { z } from 'zod';
import { invalid, MagicimgError } from '../core/errors.ts';
import { MAX_UPLOAD_MB, MB } from '../core/limits.ts';
import { decodeText } from '../core/text-file.ts';
import { SHA256_HEX } from '../url/recipe.ts';
import { type RequestContext, rawQuery } from './context.ts';

const FORM_WRAPPING_BYTES = 64 * 1024;

function validate<T>(schema: z.ZodType<T>, input: unknown): T {
  const result = schema.safeParse(input);
  if (result.success) return result.data;
  const faults = result.error.issues
    .slice(0, 5)
    .map(({ path, message }) => `${path.join('.') || 'the body'}: ${message}`);
  throw invalid(`${faults.join('; ')}.`);
}

export function readQuery<T>(c: RequestContext, schema: z.ZodType<T>): T {
  // Hono's own parser takes quadratic time over bare names. Of a repeated name the first counts, hence the reversal.
  const given = new Map([...new URLSearchParams(rawQuery(c))].reverse());
  return validate(schema, Object.fromEntries([...given].filter(([name, value]) => name && value)));
}

/** The names of `schemas` that the query gives, but not with one readable value. */
export function unreadableIn(
  c: RequestContext,
  schemas: Record<string, z.ZodType>,
): { name: string; reason: string }[] {
  const query = new URLSearchParams(rawQuery(c));
  return Object.entries(schemas).flatMap(([name, schema]) => {
    const [value, another] = new Set(query.getAll(name));
    const fault =
      another === undefined ? value && schema.safeParse(value).error?.issues[0]?.message : 'must have one value';
    return fault ? [{ name, reason: `${name} ${fault}.` }] : [];
  });
}

/** An image key or a digest in the path. */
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
  return validate(schema, input);
}

/** The body itself, or the one file of a form, as `curl -F` and `FormData` send it. */
export async function readUpload(c: RequestContext): Promise<Buffer> {
  const type = c.req.header('content-type') ?? '';
  if (!/^multipart\/form-data/i.test(type)) return readBody(c, MAX_UPLOAD_MB);
  const body = new Response(new Uint8Array(await readBody(c, MAX_UPLOAD_MB, FORM_WRAPPING_BYTES)), {
    headers: { 'Content-Type': type },
  });
  const form = await body.formData().catch(() => new FormData());
  const [file, another] = [...form.values()].filter((value) => typeof value !== 'string');
  if (!file || another) throw invalid('The form must hold exactly one file.');
  if (file.size > MAX_UPLOAD_MB * MB)
    throw new MagicimgError('too_large', `The file may be at most ${MAX_UPLOAD_MB} MB.`);
  return Buffer.from(await file.arrayBuffer());
}
