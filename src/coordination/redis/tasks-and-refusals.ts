import { AREAS, type Area, EXTENDED } from '../../records/area.ts';
import type { Files } from '../../storage/files.ts';
import { parseJson } from '../../storage/store.ts';
import {
  byArea,
  type Coordinator,
  type KeyValue,
  MAX_REFUSALS,
  REFUSAL_KEPT_MS,
  refusalSchema,
  type Task,
} from '../coordinator.ts';
import { finishableTask, readTask } from '../stored-task.ts';
import type { RedisLink } from './link.ts';
import type { Outbox } from './outbox.ts';

/** A field that the state lacks if release 0.1 began the epoch, and so did not restore the extended area's tasks. */
const ALL_AREAS = 'all-areas';

const TASKS = `
if not redis.call('HGET', state, '${ALL_AREAS}') then return false end
local found = {}
for _, field in ipairs(redis.call('HKEYS', state)) do
  local key = string.match(field, '^task:(.*)') or string.match(field, '^${EXTENDED}task:(.*)')
  if key then found[#found + 1] = {key, redis.call('HGET', state, field)} end
end
return found`;

const SET_ABSENT_FIELDS = `for i = 1, #args, 2 do redis.call('HSETNX', state, args[i], args[i + 1]) end`;

/** `keys[2]` lists the refusals, newest first. Their names all carry the prefix's hash tag. */
const SET_REFUSAL = `
redis.call('SET', keys[1], args[1], 'PX', args[2])
redis.call('LREM', keys[2], 1, keys[1])
if redis.call('LPUSH', keys[2], keys[1]) > ${MAX_REFUSALS} then redis.call('DEL', redis.call('RPOP', keys[2])) end
redis.call('PEXPIRE', keys[2], args[2])`;

const fieldOf = (area: Area, key: string): string => `${area}task:${key}`;
const fileOf = (area: Area, key: string): string => `${area}tasks/${key}.json`;

async function savedTasksIn(area: Area, files: Files): Promise<[string, string][]> {
  const keys: string[] = [];
  const folder = `${area}tasks/`;
  for await (const name of files.list(folder)) keys.push(name.slice(folder.length, -'.json'.length));
  const texts = await Promise.all(keys.map((key) => files.read(fileOf(area, key))));
  return keys.flatMap((key, at): [string, string][] => (texts[at] ? [[fieldOf(area, key), String(texts[at])]] : []));
}

/** The bucket's copies of the tasks, as fields for a new epoch's state. */
export async function savedTasks(files: Files): Promise<[string, string][]> {
  const saved = await Promise.all(AREAS.map((area) => savedTasksIn(area, files)));
  return [...saved.flat(), [ALL_AREAS, '1']];
}

/** A task is paid for, so it is written to Redis and to the bucket, and outlives the loss of either. */
export function redisTasks(link: RedisLink, files: Files, outbox: Outbox, now: () => number): Coordinator['tasks'] {
  function tasksIn(area: Area): KeyValue<Task> {
    async function both(key: string, inRedis: () => Promise<unknown>, inBucket: () => Promise<void>): Promise<void> {
      const writes = [outbox.send(fieldOf(area, key), inRedis), outbox.send(fileOf(area, key), inBucket)];
      await Promise.allSettled(writes);
      await Promise.all(writes);
    }
    return {
      async get(key: string): Promise<Task | undefined> {
        const text = await link.run<string | null>("return redis.call('HGET', state, args[1])", [], fieldOf(area, key));
        return readTask(text ?? (await files.read(fileOf(area, key))) ?? '', now());
      },
      set(key: string, task: Task): Promise<void> {
        const text = JSON.stringify(task);
        return both(
          key,
          () => link.run("redis.call('HSET', state, args[1], args[2])", [], fieldOf(area, key), text),
          () => files.write(fileOf(area, key), Buffer.from(text)),
        );
      },
      delete: (key) =>
        both(
          key,
          () => link.run("redis.call('HDEL', state, args[1])", [], fieldOf(area, key)),
          () => files.remove(fileOf(area, key)),
        ),
    };
  }

  async function keys(): Promise<string[]> {
    const tasks = await link.run<[string, string][] | null>(TASKS, []);
    if (tasks) return tasks.filter(([, json]) => finishableTask(json)).map(([key]) => key);
    await link.run(SET_ABSENT_FIELDS, [], ...(await savedTasksIn(EXTENDED, files)).flat(), ALL_AREAS, '1');
    // The caller asks every second.
    return [];
  }

  return { ...byArea(tasksIn), keys };
}

export function redisRefusals(link: RedisLink, outbox: Outbox): Coordinator['refusals'] {
  return byArea((area) => {
    const nameOf = (key: string): string => `${area}refusal:${key}`;
    const write = (key: string, script: string, ...args: (string | number)[]): Promise<void> =>
      outbox.send(nameOf(key), () => link.run(script, [nameOf(key), 'refusals'], ...args));
    return {
      get: async (key) =>
        parseJson(refusalSchema, await link.run<string>("return redis.call('GET', keys[1]) or ''", [nameOf(key)])),
      set: (key, refusal) => write(key, SET_REFUSAL, JSON.stringify(refusal), REFUSAL_KEPT_MS),
      delete: (key) => write(key, "redis.call('DEL', keys[1])"),
    };
  });
}
