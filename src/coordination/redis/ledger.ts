import { randomUUID } from 'node:crypto';
import { busy } from '../../core/errors.ts';
import type { Ledger, Reservation, Spending } from '../coordinator.ts';
import type { Entry, Journal } from './journal.ts';
import type { RedisLink } from './link.ts';
import type { Outbox } from './outbox.ts';

const UNKNOWN = -1;
const REFUSED = -2;
const BATCH = 1000;

/**
 * A day is one hash: each call's last entry, the sums by model, and `whole` once it has all of the journal.
 * It expires when idle. Its sums are copied to `usage`, which stays, so that history needs no listing.
 */
const DAY = `
local book, usage, day = keys[1], keys[2], args[1]
for _, key in ipairs(keys) do
  if redis.call('HGET', key, 'epoch') ~= epoch then
    redis.call('UNLINK', key)
    redis.call('HSET', key, 'epoch', epoch)
  end
end
if redis.call('TTL', book) < 60 then redis.call('EXPIRE', book, 60) end
local whole = redis.call('HEXISTS', book, 'whole') == 1
local sums = cjson.decode(redis.call('HGET', book, 'sums') or '{}')

local function apply(at)
  local id, turn, micros, pictures, model = unpack(args, at, at + 4)
  local was = {string.match(redis.call('HGET', book, 'call:' .. id) or '-1 0 0', '(%S+) (%S+) (%S+)')}
  if tonumber(turn) <= tonumber(was[1]) then return end
  redis.call('HSET', book, 'call:' .. id, turn .. ' ' .. micros .. ' ' .. pictures)
  local sum = sums[model] or {micros = 0, pictures = 0}
  sums[model] = {micros = sum.micros + micros - was[2], pictures = sum.pictures + pictures - was[3]}
end
local function total()
  local micros = 0
  for _, sum in pairs(sums) do micros = micros + sum.micros end
  return micros
end
local function save()
  local text = cjson.encode(sums)
  redis.call('HSET', book, 'sums', text)
  if whole then redis.call('HSET', usage, day, text) else redis.call('HDEL', usage, day) end
end
`;

const RESERVE = `${DAY}
if not whole then return ${UNKNOWN} end
redis.call('EXPIRE', book, 86400)
local again = redis.call('HEXISTS', book, 'call:' .. args[3]) == 1
if not again and args[2] ~= 'Infinity' and total() + args[5] > tonumber(args[2]) then return ${REFUSED} end
apply(3)
save()
return total()`;
const IS_COUNTED = `${DAY} return whole and redis.call('HEXISTS', book, 'call:' .. args[2]) or 0`;
const SETTLE = `${DAY} apply(2) save()`;
const SUMS = `${DAY} if whole then save() end return redis.call('HGET', usage, day)`;

// The reader's mark is lost with the hash, so a day that was wiped while it was being read never counts as whole.
const BEGIN_READING = `${DAY} redis.call('HSET', book, args[2], 1)`;
const READ = `${DAY}
for at = 4, #args, 5 do apply(at) end
if args[3] == 'last' and redis.call('HDEL', book, args[2]) == 1 then
  redis.call('HSET', book, 'whole', 1)
  whole = true
end
save()`;

const flat = ({ id, turn, micros, pictures, model }: Entry): (string | number)[] => [id, turn, micros, pictures, model];
const rebuilding = (): Error => busy("The replicas' shared state is being rebuilt. Try again shortly.");

/** Redis enforces the limit, and the journal is the durable copy. No call is made before both have its reservation. */
export function redisLedger(link: RedisLink, journal: Journal, outbox: Outbox): Ledger {
  const readings = new Map<string, Promise<void>>();
  let lastTurn = 0;
  const run = <T>(script: string, day: string, ...args: (string | number)[]): Promise<T> =>
    link.run(script, [`ledger:${day}`, 'usage'], day, ...args);

  async function readJournal(day: string): Promise<void> {
    const reader = `reader:${randomUUID()}`;
    await run(BEGIN_READING, day, reader);
    const batch: Entry[] = [];
    for await (const entry of journal.read(day)) {
      if (batch.push(entry) === BATCH) await run(READ, day, reader, 'more', ...batch.splice(0).flatMap(flat));
    }
    await run(READ, day, reader, 'last', ...batch.flatMap(flat));
  }

  function rebuild(day: string): Promise<void> {
    const reading = readings.get(day) ?? readJournal(day).finally(() => readings.delete(day));
    readings.set(day, reading);
    return reading;
  }

  function settle({ id, day, model }: Reservation, spent: Spending): Promise<void> {
    lastTurn = Math.max(Date.now(), lastTurn + 1);
    const entry = { id, model, turn: lastTurn, ...spent };
    let written = false;
    return outbox.send(`call ${id}`, async () => {
      if (!written) await journal.write(day, entry);
      written = true;
      await run(SETTLE, day, ...flat(entry));
    });
  }

  async function reserve({ id, day, model, micros }: Reservation, limit: number): Promise<number | undefined> {
    const entry = { id, model, turn: 0, micros, pictures: 0 };
    const ask = (): Promise<number> => run(RESERVE, day, limit, ...flat(entry));
    let total = await ask();
    if (total === UNKNOWN) total = await rebuild(day).then(ask);
    if (total === UNKNOWN) throw rebuilding();
    if (total === REFUSED) return undefined;
    await journal.write(day, entry);
    // If Redis was wiped before that write finished, the day may have been rebuilt without this call.
    if (!(await run(IS_COUNTED, day, id))) throw rebuilding();
    return total;
  }

  return {
    reserve: (reservation, limit) =>
      reserve(reservation, limit).catch((error: unknown) => {
        // Either side may have taken it and lost the answer. No call follows, so the money goes back.
        settle(reservation, { micros: 0, pictures: 0 }).catch(() => {});
        throw error;
      }),
    settle,
    async spending(day: string): Promise<Map<string, Spending>> {
      const ask = (): Promise<string | null> => run(SUMS, day);
      const sums = (await ask()) ?? (await rebuild(day).then(ask));
      if (sums === null) throw rebuilding();
      return new Map(Object.entries<Spending>(JSON.parse(sums)));
    },
  };
}
