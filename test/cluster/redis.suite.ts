import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { inspect } from 'node:util';
import { describe, expect, test, vi } from 'vitest';
import { scratchFolder } from '../app.ts';
import {
  coordinatorContract,
  KEY,
  refusal,
  reservation,
  spendingOf,
  stalled,
  task,
} from '../coordination/coordinator.contract.ts';
import { filesOf, newBucket, newDeployment } from './deployment.ts';
import { startRelay } from './relay.ts';

const BUSY = { code: 'busy' };
const flux = (micros, pictures) => ({ 'flux-2-pro': { micros, pictures } });
const inTouch = (...all) => expect.poll(() => Promise.all(all.map((each) => each.tasks.keys()))).toBeDefined();
const eventually = (attempt) => vi.waitUntil(() => attempt().catch(() => {}), { timeout: 60_000 });

describe('the contract', () => coordinatorContract(async () => (await newDeployment()).open));

const LOSSES = {
  'is flushed': (redis) => redis.command('flushall'),
  'restarts empty': (redis) => redis.command('flushall', 'sync').then(redis.kill).then(redis.start),
  'restarts from an older snapshot': (redis) => redis.kill().then(redis.start),
  async 'evicts every key'(redis) {
    await redis.command('config', 'set', 'maxmemory-policy', 'allkeys-lru', 'maxmemory', '1');
    await expect.poll(() => redis.command('dbsize')).toBe('0');
    await redis.command('config', 'set', 'maxmemory', '0');
  },
};

test.each(Object.entries(LOSSES))('when Redis %s, leases, tasks and spending go on', async (_name, lose) => {
  const { redis, open } = await newDeployment();
  const [holder, other] = [await open({ leaseMs: 4000 }), await open({ leaseMs: 4000 })];
  const [done, pending, paid] = [reservation(40), reservation(30), task()];
  const finished = 'cd'.repeat(32);
  await holder.ledger.reserve(done, 100);
  await holder.tasks.set(finished, task());
  const cursors = [(await other.changesSince(undefined)).cursor];
  await redis.command('save');

  await holder.tasks.delete(finished);
  await holder.ledger.settle(done, { micros: 35, pictures: 1 });
  await holder.ledger.reserve(reservation(7, 'flux-2-pro', '2026-02-01'), 100);
  const lease = await holder.lease(KEY);
  await holder.ledger.reserve(pending, 100);
  await holder.tasks.set(KEY, paid);
  await holder.announce([]);
  cursors.push((await other.changesSince(cursors[0])).cursor);
  await lose(redis);

  const newcomer = await open({ leaseMs: 4000 });
  // It asks for the holder's lease for as long as it takes to get a free one.
  const stolen = [];
  await eventually(async () => {
    stolen.push(await newcomer.lease(KEY));
    return newcomer.lease('free');
  });
  expect([...stolen, await other.lease(KEY)].filter(Boolean)).toEqual([]);
  expect(await lease.held()).toBe(true);
  expect([await other.tasks.keys(), await other.tasks.get(KEY)]).toEqual([[KEY], paid]);
  expect(await other.ledger.reserve(reservation(36), 100)).toBeUndefined();
  expect(await spendingOf(other)).toEqual(flux(65, 1));
  expect(await spendingOf(other, '2026-02-01')).toEqual(flux(7, 0));
  expect(cursors).not.toContain((await other.changesSince(cursors[1])).cursor);
});

test('after a wipe a newcomer waits for a holder that has not yet noticed', async () => {
  const { redis, open } = await newDeployment();
  const slow = await stalled(() => open({ leaseMs: 60_000 }));
  const lease = await slow.lease(KEY);
  await slow.ledger.reserve(reservation(1), 1);
  await redis.command('flushall');
  expect(await (await open({ leaseMs: 60_000 })).lease(KEY)).toBeUndefined();
  expect(await lease.held()).toBe(true);
});

test('a Redis that hangs fails calls at once, ends no lease, and is told afterwards what it missed', async () => {
  const { redis, open } = await newDeployment();
  const [holder, other] = [await open({ leaseMs: 4000 }), await open({ leaseMs: 4000 })];
  const [call, paid] = [reservation(80), task()];
  const [lease, done] = [await holder.lease(KEY), await holder.lease('done')];
  await holder.ledger.reserve(call, 100);
  redis.freeze();
  const longerThanALease = sleep(5000);
  await expect(holder.lease('unanswered')).rejects.toMatchObject(BUSY);
  await expect(Promise.race([holder.lease('next'), new Promise(setImmediate)])).rejects.toMatchObject(BUSY);
  await expect(holder.ledger.settle(call, { micros: 50, pictures: 1 })).rejects.toMatchObject(BUSY);
  await expect(holder.tasks.set(KEY, paid)).rejects.toMatchObject(BUSY);
  await expect(holder.refusals.set(KEY, refusal)).rejects.toMatchObject(BUSY);
  await done.release();
  await longerThanALease;
  redis.thaw();

  await inTouch(other, holder);
  expect([await other.lease(KEY), await lease.held()]).toEqual([undefined, true]);
  await expect.poll(() => spendingOf(other)).toEqual(flux(50, 1));
  expect([await other.tasks.get(KEY), await other.refusals.get(KEY)]).toEqual([paid, refusal]);
  await expect.poll(() => Promise.all([other.isLeased('done'), other.isLeased('unanswered')])).toEqual([false, false]);
});

test('a task that reached only the bucket before its process died is still found', async () => {
  const { settings, open } = await newDeployment();
  const [cutOff, other, paid] = [await open(), await open(), task()];
  await cutOff.close();
  await expect(cutOff.tasks.set(KEY, paid)).rejects.toMatchObject(BUSY);
  expect(await other.tasks.get(KEY)).toEqual(paid);
  await other.tasks.delete(KEY);
  expect(await filesOf(settings).has(`tasks/${KEY}.json`)).toBe(false);
});

test('a reservation whose answer is lost is given back', async () => {
  const { settings, open } = await newDeployment();
  const relay = await startRelay(settings.REDIS_URL);
  const [unlucky, other] = [await open({ REDIS_URL: relay.url }), await open()];
  await other.ledger.reserve(reservation(10), 100);
  const call = reservation(90);
  relay.loseAnswerTo(new RegExp(call.id));
  await expect(unlucky.ledger.reserve(call, 100)).rejects.toMatchObject(BUSY);
  expect(relay.lost).toBe(1);
  await expect.poll(() => other.ledger.reserve(reservation(90), 100)).toBe(100);
});

test('a reservation that a wipe overtakes on its way to the journal is not granted', async () => {
  const { redis, settings, open } = await newDeployment();
  const relay = await startRelay(settings.S3_ENDPOINT);
  const [slow, other] = [await open({ S3_ENDPOINT: relay.url }), await open()];
  const call = reservation(100);
  let granted: number;
  relay.onRequest = async (request) => {
    if (request.includes(`${call.id}.0.`)) {
      await redis.command('flushall');
      granted = await other.ledger.reserve(reservation(100), 100);
    }
  };
  await expect(slow.ledger.reserve(call, 100)).rejects.toMatchObject(BUSY);
  expect(granted).toBe(100);
});

test('a day of more calls than one listing holds is rebuilt whole', async () => {
  const { redis, open } = await newDeployment();
  const coordinator = await open();
  for (let batch = 0; batch < 23; batch++)
    await Promise.all(Array.from({ length: 50 }, () => coordinator.ledger.reserve(reservation(2), 1e6)));
  await redis.command('flushall');
  expect(await coordinator.ledger.reserve(reservation(1), 1e6)).toBe(2301);
  const bytes = await redis.command('memory', 'usage', await redis.command('keys', '*:ledger:*'), 'samples', '0');
  console.log({ redisBytesPerCall: Math.round(Number(bytes) / 1151) });
});

test('removals reach a replica once, also one that was down while Redis was wiped', async () => {
  const { redis, open } = await newDeployment();
  const CACHE_DIR = scratchFolder();
  const [operator, running, leaving] = [await open(), await open(), await open({ CACHE_DIR })];
  const before = await running.changesSince(undefined);
  await leaving.changesSince(undefined);
  await leaving.close();
  await operator.announce([KEY]);
  const after = await running.changesSince(before.cursor);
  expect(after.removed).toEqual([KEY]);
  await redis.command('flushall');
  expect((await running.changesSince(after.cursor)).removed).toEqual([]);

  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 10 * 60_000 });
  try {
    const removedAtStart = async (raw) => (await (await open(raw)).changesSince(undefined)).removed;
    expect([await removedAtStart({ CACHE_DIR }), await removedAtStart({})]).toEqual([[KEY], []]);
  } finally {
    vi.useRealTimers();
  }
});

test('replicas share the miss rate, and deployments on one Redis share nothing', async () => {
  const { open } = await newDeployment();
  const [ours, twin, theirs] = [await open(), await open(), await open(await newBucket())];
  for (const each of [ours, theirs]) {
    expect(await each.lease(KEY)).toBeDefined();
    expect([await each.ledger.reserve(reservation(5), 5), await each.countMiss('client', 1)]).toEqual([5, 0]);
  }
  expect(await twin.countMiss('client', 1)).toBeGreaterThan(0);
});

test.each([
  ['is full', ['config', 'set', 'maxmemory', '1'], ['config', 'set', 'maxmemory', '0'], 'OOM'],
  [
    'needs a replica',
    ['config', 'set', 'min-replicas-to-write', '1'],
    ['config', 'set', 'min-replicas-to-write', '0'],
    'NOREPLICAS',
  ],
])('a Redis that %s counts as down, and the log says why', async (_name, spoil, mend, word) => {
  const { redis, logs, open } = await newDeployment();
  const coordinator = await open();
  await redis.command(...spoil);
  await expect(coordinator.lease(KEY)).rejects.toMatchObject(BUSY);
  await expect(coordinator.changesSince(undefined)).rejects.toMatchObject(BUSY);
  expect(logs.join()).toContain(word);
  await redis.command(...mend);
  await eventually(() => coordinator.lease(KEY));
});

test.each([
  ['a wrong password', (url) => url.replace(/:[^:]*@/, ':hunter2@'), 'WRONGPASS'],
  ['no password', (url) => url.replace(/:[^:]*@/, ''), 'NOAUTH'],
  ['no such database', (url) => `${url}/99`, 'out of range'],
])('%s stops a start, and no secret is shown', async (_name, spoil, word) => {
  const { settings, logs, open } = await newDeployment();
  const error = await open({ REDIS_URL: spoil(settings.REDIS_URL) }).catch((thrown) => thrown);
  expect(error.faults).toEqual([expect.stringMatching(new RegExp(`^REDIS_URL.*${word}`))]);
  expect(inspect(error, { depth: 9 }) + logs).not.toMatch(/hunter2|for-tests/);
});

test('a user, an encoded password and a database are read from the URL', async () => {
  const { redis, settings, open } = await newDeployment();
  await redis.command(
    'acl',
    'setuser',
    'pictures',
    'on',
    '>p@ss/w#rd%',
    '~magicimg:*',
    '+@all',
    '-@dangerous',
    '+info',
  );
  const REDIS_URL = `${settings.REDIS_URL.replace(/\/\/.*@/, '//pictures:p%40ss%2Fw%23rd%25@')}/3`;
  expect(await (await open({ REDIS_URL })).ledger.reserve(reservation(5), 5)).toBe(5);
  expect(await redis.command('info', 'keyspace')).toMatch(/Keyspace\s+db3:\S+$/);
});

test("a start on a volume's folder is refused while the bucket has no pictures", async () => {
  const { settings, open } = await newDeployment();
  const CACHE_DIR = scratchFolder();
  mkdirSync(join(CACHE_DIR, 'records', 'ab'), { recursive: true });
  await expect(open({ CACHE_DIR })).rejects.toThrow(/bought again.*magicimg push/);
  await filesOf(settings).write(`records/ab/${KEY}.json`, Buffer.from('{}'));
  await open({ CACHE_DIR });
});

test('a stall of our own event loop is not taken for an outage', async () => {
  const coordinator = await (await newDeployment()).open();
  // From here timers run before the answer is read.
  await new Promise((resolve) => setImmediate(resolve));
  const answer = coordinator.isLeased(KEY);
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2200);
  expect(await answer).toBe(false);
});
