import { expect, test } from 'vitest';
import { readHistory, recordRelease, rollbackTarget } from '../../deploy/ship/history.ts';
import { withLock } from '../../deploy/ship/lock.ts';
import { swarmOn } from './setup.ts';

/** Swarm's configs, whose names are unique. Here a config's id is its name and the time it was made. */
function swarmOfConfigs() {
  const configs = new Map();
  let time = 0;
  const swarm = swarmOn(async ([, verb, ...args], call) => {
    const named = [...configs.values()].filter(({ id, name }) => args.includes(id) || args.includes(name));
    const answer = (ok: boolean, lines: string[] = []) => ({
      ok,
      stdout: lines.join('\n'),
      stderr: ok ? '' : 'not found',
    });
    if (verb === 'ls') return answer(true, [...configs.keys()]);
    if (verb === 'inspect')
      return answer(
        named.length > 0,
        named.map((config) => JSON.stringify(config)),
      );
    if (verb === 'rm') return answer(named.filter(({ name }) => configs.delete(name)).length > 0);
    const [name, at] = [args.at(-2), new Date(++time).toISOString()];
    if (configs.has(name)) return answer(false);
    configs.set(name, {
      id: name + at,
      name,
      at,
      since: at,
      labels: Object.fromEntries(args.map((arg) => arg.split('='))),
      data: btoa(call?.input ?? ''),
    });
    return answer(true, [name + at]);
  });
  return { ...swarm, configs };
}

/** Each step is the release shipped, and the one that was live. */
async function historyAfter(...steps: string[]) {
  const swarm = swarmOfConfigs();
  for (const [id, replaced] of steps) await recordRelease(swarm, { id }, replaced);
  return readHistory(swarm);
}

test('rollbacks go further back each time, and pass over a release that was rolled back', async () => {
  const history = await historyAfter('a', 'ba', 'cb', 'db');
  expect(['d', 'b'].map((live) => rollbackTarget(history, live).id)).toEqual(['b', 'a']);
  expect(() => rollbackTarget(history, 'a')).toThrow('no earlier release');
  expect(rollbackTarget(history, 'a', 'c').id).toBe('c');
  expect(() => rollbackTarget(history, 'd', 'z')).toThrow('The recorded releases are: d, c, b, a.');
});

test('a ship that changes nothing does not move the rollback', async () => {
  expect(rollbackTarget(await historyAfter('a', 'ba', 'bb'), 'b').id).toBe('a');
});

test('from a release that an interrupt left unrecorded, a rollback goes to the newest record', async () => {
  expect(rollbackTarget(await historyAfter('a', 'ba'), 'x').id).toBe('b');
});

test('five releases are kept, and among them the one that was replaced', async () => {
  const history = await historyAfter('a', 'ba', 'cb', 'dc', 'ed', 'fa');
  expect(history.map(({ id }) => id)).toEqual(['f', 'e', 'd', 'c', 'a']);
});

test('of two ships that start together, one runs', async () => {
  const swarm = swarmOfConfigs();
  const outcomes = await Promise.allSettled([1, 2].map(() => withLock(swarm, (stillHeld) => stillHeld())));
  expect(outcomes).toMatchObject([
    { status: 'fulfilled' },
    { reason: { message: expect.stringContaining('Another ship') } },
  ]);
  expect(swarm.configs.size).toBe(0);
});

test('a lock whose answer got lost is still used and freed', async () => {
  const swarm = swarmOfConfigs();
  const docker = async (args, call) => ({
    ...(await swarm.docker(args, call)),
    ...(args[1] === 'create' && { ok: false }),
  });
  await withLock({ ...swarm, docker }, (stillHeld) => stillHeld());
  expect(swarm.configs.size).toBe(0);
});

test('a ship that slept past its lock stops, and leaves the lock of the next alone', async () => {
  const swarm = swarmOfConfigs();
  const [taken, finish] = [0, 1].map(() => new AbortController());
  const aborted = ({ signal }) => new Promise((resolve) => signal.addEventListener('abort', resolve));
  let next = Promise.resolve();
  const sleeper = withLock(swarm, async (stillHeld) => {
    await swarm.clock.sleep(4 * 3_600_000);
    next = withLock(swarm, async () => {
      taken.abort();
      await aborted(finish);
    });
    await aborted(taken);
    await stillHeld();
  });
  await expect(sleeper).rejects.toThrow('no longer holds the lock');
  expect(swarm.configs.size).toBe(1);
  finish.abort();
  await next;
});
