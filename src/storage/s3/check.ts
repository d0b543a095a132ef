import { randomUUID } from 'node:crypto';
import { StartupError } from '../../core/errors.ts';
import type { Files } from '../files.ts';
import type { S3Fault } from './link.ts';

/** By S3's error code, or by HTTP status. The first match counts. */
const CURES: [RegExp | number, string][] = [
  [/NoSuchBucket/, 'Create the bucket, or correct S3_BUCKET.'],
  [/NoSuchKey/, "S3_ENDPOINT must be the server's own address, without the bucket."],
  [/InvalidAccessKeyId|SignatureDoesNotMatch/, 'Check S3_ACCESS_KEY_ID and S3_SECRET_ACCESS_KEY.'],
  [/Redirect|AuthorizationHeaderMalformed|Region|Location/, "Set S3_REGION to the bucket's region."],
  [/RequestTimeTooSkewed/, "Set this machine's clock."],
  [403, 'The key must be allowed to list the bucket, and to get, put and delete its objects.'],
  [501, 'The server must support conditional writes (If-None-Match on PUT). docs/scaling.md names some that do not.'],
];

/** What to tell the operator when the bucket fails at the start. */
export function bucketFault(name: string, error: Error): StartupError {
  const { message, status, reason = '' }: S3Fault = error.cause instanceof Error ? error.cause : error;
  const match = CURES.find(([sign]) => (sign instanceof RegExp ? sign.test(reason) : sign === status));
  const cure = match?.[1] ?? 'Check S3_ENDPOINT, and that the server is up.';
  return new StartupError([`The bucket ${name} cannot be used: ${message}. ${cure}`]);
}

/** Tests every feature that the store relies on. Some servers take `If-None-Match` and write regardless. */
export async function checkBucket(files: Files, name: string): Promise<void> {
  const probe = `tmp/${randomUUID()}`;
  await files.create(probe, Buffer.from('first'));
  const overwritten = await files.create(probe, Buffer.from('second'));
  const content = await files.read(probe);
  const listed = await files.list(probe)[Symbol.asyncIterator]().next();
  await files.remove(probe);
  if (overwritten) {
    throw new StartupError([
      `The server of the bucket ${name} ignores conditional writes (If-None-Match on PUT), so one replica could overwrite another's picture. Upgrade it, or use another. Some servers do this only for a bucket with versioning on.`,
    ]);
  }
  if (String(content) !== 'first' || listed.value !== probe) {
    throw new StartupError([
      `The bucket ${name} does not show a new object at once, so a picture could be bought twice. S3_ENDPOINT must be the server itself, with no cache in between and no bucket in the address.`,
    ]);
  }
}
