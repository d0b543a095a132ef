import { z } from 'zod';
import { hasCode } from '../../core/errors.ts';
import type { Files } from '../../storage/files.ts';
import { digestOf, parseJson } from '../../storage/store.ts';
import { EMPTY_SHARD, SHARDS } from './shard.ts';

/** Raise the number when a shard's fields or `foldForSearch` change, so that each release reads only what it understands. */
const NAME = 'search/snapshot-1';
const DIGEST_LENGTH = 64;

/** The index as the last sweep left it. */
export interface Snapshot {
  shards: Buffer[];
  /** When the last complete sweep began: every earlier change is in the shards. Undefined until one has completed. */
  sweptAt?: number | undefined;
  /** How many records the last sweep saw. */
  records: number;
}

const headerSchema = z.object({
  sweptAt: z.number().optional(),
  records: z.int(),
  sizes: z.array(z.int().min(0)).length(SHARDS),
});

export const emptySnapshot = (): Snapshot => ({ shards: Array(SHARDS).fill(EMPTY_SHARD), records: 0 });

/** The file is the digest of the rest, a line of JSON, and the shards. */
export async function saveSnapshot(files: Files, { shards, ...facts }: Snapshot): Promise<void> {
  // The last room on a disk is kept for paid pictures.
  await files.checkRoom();
  const header = `${JSON.stringify({ ...facts, sizes: shards.map(({ length }) => length) })}\n`;
  const bytes = Buffer.concat([Buffer.alloc(DIGEST_LENGTH), Buffer.from(header), ...shards]);
  bytes.write(digestOf(bytes.subarray(DIGEST_LENGTH)));
  await files.write(NAME, bytes);
}

/** An empty one if the file is missing or damaged. Fails in an outage, which is no reason to read every record again. */
export async function loadSnapshot(files: Files): Promise<Snapshot> {
  const bytes = await files.read(NAME).catch((error: unknown) => {
    if (hasCode(error, 'busy')) throw error;
    return undefined;
  });
  const body = bytes?.subarray(DIGEST_LENGTH);
  if (!body || digestOf(body) !== bytes?.toString('latin1', 0, DIGEST_LENGTH)) return emptySnapshot();
  let offset = body.indexOf('\n') + 1;
  const header = parseJson(headerSchema, body.subarray(0, offset));
  if (!header) return emptySnapshot();
  const { sizes, ...facts } = header;
  const shards = sizes.map((size) => {
    offset += size;
    // Copied, or else one shard that never changes would keep the whole file in memory.
    return Buffer.from(body.subarray(offset - size, offset));
  });
  return { ...facts, shards };
}
