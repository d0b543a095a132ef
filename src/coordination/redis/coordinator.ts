import { randomUUID } from 'node:crypto';
import type { Absences, Files } from '../../storage/files.ts';
import type { Coordinator } from '../coordinator.ts';
import { redisAbsences } from './absences.ts';
import { redisChanges } from './changes.ts';
import { Journal } from './journal.ts';
import { redisLeases } from './leases.ts';
import { redisLedger } from './ledger.ts';
import { type LinkOptions, RedisLink } from './link.ts';
import { Outbox } from './outbox.ts';
import { redisRefusals, redisTasks, savedTasks } from './tasks-and-refusals.ts';

interface Options extends Omit<LinkOptions, 'newEpoch'> {
  /** The bucket, which has a copy of all that must outlive Redis. */
  files: Files;
  /** This replica's own folder. */
  root: string;
  now: () => number;
  leaseMs: number;
}

const COUNT_MISS = `
local now = tonumber(args[1])
redis.call('ZREMRANGEBYSCORE', keys[1], '-inf', now - 60000)
if redis.call('ZCARD', keys[1]) >= tonumber(args[2]) then
  local oldest = redis.call('ZRANGE', keys[1], 0, 0, 'WITHSCORES')[2] or now
  return math.ceil((oldest + 60000 - now) / 1000)
end
redis.call('ZADD', keys[1], args[1], args[3])
redis.call('PEXPIRE', keys[1], 60000)
return 0`;

/** Coordination between machines. Redis may lose all its data at any time. */
export async function redisCoordinator(options: Options): Promise<Coordinator & { absences: Absences }> {
  const { url, prefix, files, root, now, log, leaseMs } = options;
  const journal = new Journal(files);
  const outbox = new Outbox();
  const link = new RedisLink({
    url,
    prefix,
    log,
    newEpoch: async (again) => ({
      fields: await savedTasks(files),
      // A call is in the journal before it is made. So with an empty journal, none is in flight to wait for.
      quietMs: again || !(await journal.isEmpty()) ? leaseMs : 0,
    }),
  });
  const { renewAll, ...leases } = redisLeases(link, leaseMs);
  const changes = await redisChanges(link, files, outbox, root);
  await link.start();

  async function onHeartbeat(): Promise<void> {
    await link.rejoin();
    // Pending writes are sent first, since renewing also frees their released leases. Renewing does not wait for them.
    await Promise.allSettled([outbox.flush(), renewAll()]);
  }
  const heartbeat = setInterval(onHeartbeat, leaseMs / 10).unref();

  return {
    ...leases,
    ...changes,
    absences: redisAbsences(link, outbox, leaseMs),
    ledger: redisLedger(link, journal, outbox),
    tasks: redisTasks(link, files, outbox, now),
    refusals: redisRefusals(link, outbox),
    countMiss: (client, perMinute) => link.run(COUNT_MISS, [`misses:${client}`], now(), perMinute, randomUUID()),
    async close(): Promise<void> {
      clearInterval(heartbeat);
      await outbox.flush();
      link.close();
    },
  };
}
