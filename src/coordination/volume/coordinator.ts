import { randomUUID } from 'node:crypto';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { LRUCache } from 'lru-cache';
import { AREAS } from '../../records/area.ts';
import { parseJson } from '../../storage/store.ts';
import { namesIn, readIfPresent, removeOlderThan, writeWhole } from '../../storage/volume/disk.ts';
import type { Recipe } from '../../url/recipe.ts';
import { SHA256_HEX } from '../../url/recipe.ts';
import {
  byArea,
  type Coordinator,
  type KeyValue,
  LEASE_MS,
  MAX_REFUSALS,
  REFUSAL_KEPT_MS,
  type Refusal,
  refusalSchema,
} from '../coordinator.ts';
import { finishableTask, readTask } from '../stored-task.ts';
import { volumeLeases } from './leases.ts';
import { volumeLedger } from './ledger.ts';

const MINUTE_MS = 60_000;
const TIDY_EVERY_REFUSALS = 100;

/** Kept in memory: a volume has one process, and two only during an update. */
function missCounter(now: () => number): Coordinator['countMiss'] {
  const clients = new LRUCache<string, number[]>({ maxSize: 1_000_000, sizeCalculation: (times) => times.length + 20 });
  return async (client, perMinute) => {
    const time = now();
    const times = (clients.get(client) ?? []).filter((earlier) => earlier > time - MINUTE_MS);
    if (times.length >= perMinute) return Math.ceil(((times[0] ?? time) + MINUTE_MS - time) / 1000);
    clients.set(client, [...times, time]);
    return 0;
  };
}

/** Coordination between processes on one machine, through files in the store's folder. */
export function volumeCoordinator(root: string, now: () => number, leaseMs = LEASE_MS): Coordinator {
  const scratch = join(root, 'tmp');
  const changes = join(root, 'changes');

  function jsonFiles<T extends { recipe: Recipe }>(
    folder: string,
    parse: (json: Buffer | string) => T | undefined,
  ): KeyValue<T> {
    return byArea((area) => {
      const pathOf = (key: string): string => join(root, area, folder, `${key}.json`);
      return {
        get: async (key) => parse((await readIfPresent(pathOf(key))) ?? ''),
        set: async (key, value) => void (await writeWhole(scratch, pathOf(key), JSON.stringify(value))),
        delete: (key) => rm(pathOf(key), { force: true }),
      };
    });
  }

  const finishable = jsonFiles('tasks', finishableTask);
  async function taskKeys(): Promise<string[]> {
    const keys: string[] = [];
    const names = await Promise.all(AREAS.map((area) => namesIn(join(root, area, 'tasks'))));
    for (const name of names.flat()) {
      const key = name.slice(0, 64);
      if (SHA256_HEX.test(key) && (await finishable.get(key))) keys.push(key);
    }
    return keys;
  }

  const refusals = jsonFiles('refusals', (json) => parseJson(refusalSchema, json));
  let refusalsSet = 0;
  async function tidy(): Promise<void> {
    for (const area of AREAS)
      await removeOlderThan(join(root, area, 'refusals'), REFUSAL_KEPT_MS, MAX_REFUSALS).catch(() => {});
  }
  async function setRefusal(key: string, refusal: Refusal): Promise<void> {
    await refusals.set(key, refusal);
    if (++refusalsSet % TIDY_EVERY_REFUSALS === 0) await tidy();
  }
  const hourly = setInterval(tidy, 60 * MINUTE_MS).unref();

  return {
    ...volumeLeases(root, leaseMs),
    ledger: volumeLedger(root),
    tasks: { ...jsonFiles('tasks', (json) => readTask(json, now())), keys: taskKeys },
    refusals: { ...refusals, set: setRefusal },
    countMiss: missCounter(now),
    // Only the last announcement is kept. Its digests let another process clear a rendition that it made meanwhile.
    announce: async (removed) =>
      void (await writeWhole(scratch, changes, [randomUUID(), ...removed].join('\n'), { durable: false })),
    async changesSince(since: string | undefined): Promise<{ cursor: string; removed: string[] }> {
      const [cursor = '', ...digests] = String((await readIfPresent(changes)) ?? '').split('\n');
      const changed = since !== undefined && since !== cursor;
      return { cursor, removed: changed ? digests.filter((digest) => SHA256_HEX.test(digest)) : [] };
    },
    close: async () => clearInterval(hourly),
  };
}
