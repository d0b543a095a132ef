import type { z } from 'zod';

/** A value outside a list or a range, an extra field, or a key that hashes a parameter unknown to this release. */
const FROM_A_LATER_RELEASE = ['invalid_value', 'too_big', 'unrecognized_keys', 'custom'];

/**
 * A server's JSON answer, or undefined if it has another shape. The server may be newer than this command, so fields
 * and values that the schema does not know are kept. Callers must expect an enum to hold any string.
 */
export function readAnswer<T>(schema: z.ZodType<T>, text: string): T | undefined {
  let answer: unknown;
  try {
    answer = JSON.parse(text);
  } catch {
    return undefined;
  }
  const issues = schema.safeParse(answer, { reportInput: true }).error?.issues ?? [];
  const isNewer = ({ code, input }: z.core.$ZodIssue): boolean =>
    FROM_A_LATER_RELEASE.includes(code) && (code !== 'invalid_value' || typeof input === 'string');
  return issues.every(isNewer) ? (answer as T) : undefined;
}
