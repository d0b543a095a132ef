import { randomUUID } from 'node:crypto';
import type { Coordinator, Lease } from '../coordinator.ts';
import type { RedisLink } from './link.ts';

/**
 * A lease is a field of the state, `lease:<name>`, that holds `<deadline> <process> <number>`.
 * Deadlines are on a clock of our own, which nearly stops while nobody can reach Redis: an outage ends no lease.
 */
export const CLOCK = `
local life, process = tonumber(args[1]), args[2]
local time = redis.call('TIME')
local wall = time[1] * 1000 + math.floor(time[2] / 1000)
local known = redis.call('HMGET', state, 'clock', 'wall', 'quiet')
local now = (known[1] or 0) + math.max(0, math.min(wall - (known[2] or wall), math.floor(life / 4)))
-- Releases that announce what they store (absences.ts) end the time in '.0', which reveals one that does not.
if known[2] and string.sub(known[2], -2) ~= '.0' then redis.call('HSET', state, 'unannounced', wall) end
redis.call('HSET', state, 'clock', now, 'wall', wall .. '.0')
local quiet = now < tonumber(known[3])

local function holder(field)
  local deadline, owner, number = string.match(redis.call('HGET', state, field) or '', '(%S+) (%S+) (%S+)')
  return deadline and tonumber(deadline) > now, owner, number
end
local function take(field, number)
  redis.call('HSET', state, field, (now + life) .. ' ' .. process .. ' ' .. number)
  return 1
end
-- An epoch begins with a quiet period: no new lease is granted, and earlier holders reclaim theirs.
local function renew(field, number)
  local _, owner, its = holder(field)
  if (owner == process and its == number) or (quiet and not owner) then return take(field, number) end
  return 0
end
`;

const TAKE = `${CLOCK} if quiet or holder(args[3]) then return 0 end return take(args[3], args[4])`;
const RENEW = `${CLOCK} return renew(args[3], args[4])`;
const IS_LEASED = `${CLOCK} return holder(args[3]) and 1 or 0`;
const RELEASE = `${CLOCK}
local _, owner, number = holder(args[3])
if owner == process and number == args[4] then redis.call('HDEL', state, args[3]) end`;

/** Renews what this process holds. Removes expired leases, and our own whose release or grant was lost. */
const RENEW_ALL = `${CLOCK}
local newest, wanted = tonumber(args[3]), {}
for i = 4, #args, 2 do
  wanted[args[i + 1]] = true
  if args[i] ~= '' then renew(args[i], args[i + 1]) end
end
for _, field in ipairs(redis.call('HKEYS', state)) do
  if string.sub(field, 1, 6) == 'lease:' then
    local alive, owner, number = holder(field)
    local astray = owner == process and tonumber(number) <= newest and not wanted[number]
    if astray or not alive then redis.call('HDEL', state, field) end
  end
end`;

interface Leases extends Pick<Coordinator, 'lease' | 'isLeased'> {
  renewAll(): Promise<void>;
}

export function redisLeases(link: RedisLink, leaseMs: number): Leases {
  const process = randomUUID();
  /** The field of each lease by its number, or '' while it is being asked for. */
  const ours = new Map<number, string>();
  let newest = 0;
  const ask = async (script: string, ...args: (string | number)[]): Promise<boolean> =>
    (await link.run(script, [], leaseMs, process, ...args)) === 1;

  return {
    async lease(name: string): Promise<Lease | undefined> {
      const field = `lease:${name}`;
      const number = ++newest;
      ours.set(number, '');
      try {
        if (!(await ask(TAKE, field, number))) return undefined;
        ours.set(number, field);
      } finally {
        if (!ours.get(number)) ours.delete(number);
      }
      return {
        held: async () => ours.has(number) && ask(RENEW, field, number),
        async release(): Promise<void> {
          ours.delete(number);
          await ask(RELEASE, field, number).catch(() => {});
        },
      };
    },
    isLeased: (name) => ask(IS_LEASED, `lease:${name}`),
    renewAll: async () =>
      void (await ask(RENEW_ALL, newest, ...[...ours].flatMap(([number, field]) => [field, number]))),
  };
}
