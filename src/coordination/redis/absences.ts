import { LRUCache } from 'lru-cache';
import type { Absences } from '../../storage/files.ts';
import { CLOCK } from './leases.ts';
import type { RedisLink } from './link.ts';
import type { Outbox } from './outbox.ts';

const REMEMBERED_MS = 10_000;
/** Longer than an absence is remembered, by more than a write to the bucket takes. */
const ANNOUNCED_MS = 60_000;

const ANNOUNCE = `${CLOCK} for i = 3, #args do redis.call('HSET', state, args[i], wall) end`;
const STILL_ABSENT = `${CLOCK}
if quiet or epoch ~= args[3] then return 0 end
for _, at in ipairs(redis.call('HMGET', state, args[4], 'unannounced')) do
  if at and wall - at < ${ANNOUNCED_MS} then return 0 end
end
return 1`;

/** Hashes share 256 fields, so that the state stays small. A clash only costs a lookup in the bucket. */
const fieldOf = (hash: string): string => `stored:${hash.slice(0, 2)}`;

/**
 * S3 bills each lookup, and Redis does not. So a writer first tells Redis what it is about to store, and a remembered
 * absence counts only while Redis has heard of no such write. In any doubt the bucket is asked.
 */
export function redisAbsences(link: RedisLink, outbox: Outbox, leaseMs: number): Absences {
  /** The epoch in which each lookup found nothing. */
  const absent = new LRUCache<string, string>({ max: 10_000, ttl: REMEMBERED_MS });
  const run = (script: string, ...args: string[]): Promise<unknown> => link.run(script, [], leaseMs, '', ...args);

  return {
    async unlessAbsent<T>(kind: string, hash: string, look: () => Promise<T | undefined>): Promise<T | undefined> {
      const name = `${kind} ${hash}`;
      const since = absent.get(name);
      if (since && (await run(STILL_ABSENT, since, fieldOf(hash)).catch(() => 0)) === 1) return undefined;
      const { epoch } = link;
      const found = await look();
      if (found === undefined && epoch) absent.set(name, epoch);
      else absent.delete(name);
      return found;
    },
    async willStore(hashes: string[]): Promise<void> {
      const fields = [...new Set(hashes.map(fieldOf))];
      await outbox.send(fields.join(), () => run(ANNOUNCE, ...fields)).catch(() => {});
    },
  };
}
