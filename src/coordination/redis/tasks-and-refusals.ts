import type { Files } from '../../storage/files.ts';
import { parseJson } from '../../storage/store.ts';
import { type Coordinator, MAX_REFUSALS, REFUSAL_KEPT_MS, refusalSchema, type Task } from '../coordinator.ts';
import { finishableTask, readTask } from '../stored-task.ts';
import type { RedisLink } from './link.ts';
import type { Outbox } from './outbox.ts';

const TASKS = `
local found = {}
for _, field in ipairs(redis.call('HKEYS', state)) do
  local key = string.match(field, '^task:(.*)')
  if key then found[#found + 1] = {key, redis.call('HGET', state, field)} end
end
return found`;

/** `keys[2]` lists the refusals, newest first. Their names all carry the prefix's hash tag. */
const SET_REFUSAL = `
redis.call('SET', keys[1], args[1], 'PX', args[2])
redis.call('LREM', keys[2], 1, keys[1])
if redis.call('LPUSH', keys[2], keys[1]) > ${MAX_REFUSALS} then redis.call('DEL', redis.call('RPOP', keys[2])) end
redis.call('PEXPIRE', keys[2], args[2])`;

const fieldOf = (key: string): string => `task:${key}`;
const fileOf = (key: string): string => `tasks/${key}.json`;

/** The bucket's copies of the tasks, as fields for a new epoch's state. */
export async function savedTasks(files: Files): Promise<[string, string][]> {
  const keys: string[] = [];
  for await (const name of files.list('tasks/')) keys.push(name.slice('tasks/'.length, -'.json'.length));
  const texts = await Promise.all(keys.map((key) => files.read(fileOf(key))));
  return keys.flatMap((key, index): [string, string][] => (texts[index] ? [[fieldOf(key), String(texts[index])]] : []));
}

/** A task is paid for, so it is written to Redis and to the bucket, and outlives the loss of either. */
export function redisTasks(link: RedisLink, files: Files, outbox: Outbox, now: () => number): Coordinator['tasks'] {
  async function both(key: string, inRedis: () => Promise<unknown>, inBucket: () => Promise<void>): Promise<void> {
    const writes = [outbox.send(fieldOf(key), inRedis), outbox.send(fileOf(key), inBucket)];
    await Promise.allSettled(writes);
    await Promise.all(writes);
  }
  return {
    async get(key: string): Promise<Task | undefined> {
      const text = await link.run<string | null>("return redis.call('HGET', state, args[1])", [], fieldOf(key));
      return readTask(text ?? (await files.read(fileOf(key))) ?? '', now());
    },
    set(key: string, task: Task): Promise<void> {
      const text = JSON.stringify(task);
      return both(
        key,
        () => link.run("redis.call('HSET', state, args[1], args[2])", [], fieldOf(key), text),
        () => files.write(fileOf(key), Buffer.from(text)),
      );
    },
    delete: (key) =>
      both(
        key,
        () => link.run("redis.call('HDEL', state, args[1])", [], fieldOf(key)),
        () => files.remove(fileOf(key)),
      ),
    keys: async () =>
      (await link.run<[string, string][]>(TASKS, [])).filter(([, json]) => finishableTask(json)).map(([key]) => key),
  };
}

export function redisRefusals(link: RedisLink, outbox: Outbox): Coordinator['refusals'] {
  const nameOf = (key: string): string => `refusal:${key}`;
  const write = (key: string, script: string, ...args: (string | number)[]): Promise<void> =>
    outbox.send(nameOf(key), () => link.run(script, [nameOf(key), 'refusals'], ...args));
  return {
    get: async (key) =>
      parseJson(refusalSchema, await link.run<string>("return redis.call('GET', keys[1]) or ''", [nameOf(key)])),
    set: (key, refusal) => write(key, SET_REFUSAL, JSON.stringify(refusal), REFUSAL_KEPT_MS),
    delete: (key) => write(key, "redis.call('DEL', keys[1])"),
  };
}
