import { join } from 'node:path';
import type { Files } from '../../storage/files.ts';
import { readIfPresent, writeWhole } from '../../storage/volume/disk.ts';
import type { Coordinator } from '../coordinator.ts';
import type { RedisLink } from './link.ts';
import type { Outbox } from './outbox.ts';

/** How far before its bookmark a replica looks, since clocks differ and writes take time. */
const OVERLAP_MS = 5 * 60_000;
const MAX_AT_ONCE = 1000;

const CURSOR = "return epoch .. ' ' .. (redis.call('HGET', state, 'changes') or 0)";
const nameAt = (time: number): string => `removed/${String(time).padStart(13, '0')}`;

/**
 * Redis counts the changes. Removed digests go to the bucket, under their time, and each replica keeps a bookmark
 * beside its renditions: so it clears its disk of them however long it was down, and whatever Redis forgot.
 */
export async function redisChanges(
  link: RedisLink,
  files: Files,
  outbox: Outbox,
  root: string,
): Promise<Pick<Coordinator, 'announce' | 'changesSince'>> {
  const path = join(root, 'renditions', 'bookmark');
  let saved = Number(await readIfPresent(path).catch(() => undefined));
  let bookmark = Math.min(saved || Date.now(), Date.now());
  /** Removals within the overlap that were already reported. */
  let reported = new Set<string>();
  let behind = false;

  async function newlyRemoved(): Promise<string[]> {
    const started = Date.now();
    const seen = new Set<string>();
    const fresh: string[] = [];
    for await (const name of files.list('removed/', nameAt(bookmark - OVERLAP_MS))) {
      seen.add(name);
      if (!reported.has(name) && fresh.push(name.slice(-64)) === MAX_AT_ONCE) break;
    }
    reported = seen;
    behind = fresh.length === MAX_AT_ONCE;
    if (!behind) bookmark = started;
    return fresh;
  }

  return {
    async announce(removed: string[]): Promise<void> {
      await outbox.send(`change ${removed}`, async () => {
        for (const digest of removed) await files.write(`${nameAt(Date.now())}-${digest}`, Buffer.alloc(0));
        await link.run("redis.call('HINCRBY', state, 'changes', 1)", []);
      });
    },
    async changesSince(before: string | undefined): Promise<{ cursor: string; removed: string[] }> {
      // Saved one call late, when the removals that it covers have been carried out.
      if (saved !== bookmark) {
        saved = bookmark;
        await writeWhole(join(root, 'renditions', 'tmp'), path, String(saved), { durable: false }).catch(() => {});
      }
      const cursor = await link.run<string>(CURSOR, []);
      behind ||= cursor !== before;
      // With S3 down the change is still reported, and the removals follow.
      return { cursor, removed: behind ? await newlyRemoved().catch(() => []) : [] };
    },
  };
}
