import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { FairLimit } from '../../src/core/fair-limit.ts';
import { FairQueue } from '../../src/core/fair-queue.ts';
import { SharedWork } from '../../src/core/waiters.ts';
import { deferred, requester, tally } from '../generation/setup.ts';

/** Takes places, and keeps the names of those who hold one. */
function limitOf(capacity) {
  const limit = new FairLimit(capacity, 'Full.');
  const held = new Map();
  function take(client, count = 1, privileged = false) {
    for (let nth = 0; nth < count; nth++) {
      try {
        const place = limit.take({ client, privileged }, () => held.delete(place));
        held.set(place, client);
      } catch (error) {
        expect(error.code).toBe('busy');
      }
    }
  }
  return { limit, held, take, shares: () => tally([...held.values()]) };
}

/** A queue of one, which is taken until `open` is called. */
function blockedQueue() {
  const queue = new FairQueue(1);
  const gate = deferred();
  void queue.run(requester('first'), () => gate.promise);
  return { queue, open: gate.resolve };
}

describe('a fair limit', () => {
  test('lets one client use it all, and evens out as others come', () => {
    const { limit, take, shares } = limitOf(12);
    take('a', 50);
    expect(shares()).toEqual({ a: 12 });
    take('b', 50);
    take('c', 2);
    take('a', 50);
    expect([shares(), limit.used]).toEqual([{ a: 5, b: 5, c: 2 }, 12]);
  });

  test('has room for the operator when visitors have one place each', () => {
    const { take, shares } = limitOf(2);
    for (const client of ['a', 'b', 'c']) take(client);
    take('operator', 5, true);
    expect(shares()).toEqual({ a: 1, b: 1, operator: 2 });
  });

  test('never evicts a pinned place, and never lets clients pin them all', () => {
    const { limit, held, take, shares } = limitOf(100);
    take('a', 100);
    expect([...held.keys()].filter((place) => place.pin())).toHaveLength(75);
    take('b', 100);
    for (const place of held.keys()) place.pin();
    take('c');
    expect(shares()).toEqual({ a: 75, b: 24, c: 1 });
    for (const place of [...held.keys(), ...held.keys()]) place.release();
    expect(limit.used).toBe(0);
  });
});

describe('a fair queue', () => {
  test('shares time, not turns: cheap jobs pass a costly one, but not for ever', async () => {
    const { queue, open } = blockedQueue();
    let order = '';
    const add = (client, cost) => queue.run(requester(client), async () => (order += client), { cost });
    const jobs = [add('H', 3), add('H', 3), ...Array.from({ length: 7 }, () => add('s', 1))];
    open();
    await Promise.all(jobs);
    expect(order).toBe('ssHsssHss');
  });

  test("keeps a client's backlog for as long as it moves", async () => {
    vi.useFakeTimers();
    onTestFinished(() => void vi.useRealTimers());
    const queue = new FairQueue(1);
    const slow = () => new Promise((resolve) => setTimeout(resolve, 20, 'done'));
    const patience = { ms: 30, refusal: 'Late.' };
    const jobs = Promise.all(Array.from({ length: 5 }, () => queue.run(requester('a'), slow, { patience })));
    await vi.runAllTimersAsync();
    expect(tally(await jobs)).toEqual({ done: 5 });
  });
});

describe('shared work', () => {
  function startShared(capacity = 100) {
    const { queue, open } = blockedQueue();
    const flights = new SharedWork();
    const room = { limit: new FairLimit(capacity, 'Full.'), weight: 1 };
    const ran = [];
    const ask = (id, who) =>
      flights
        .run(id, who, (waiters) => queue.run(waiters, async () => ran.push(id) && id, { room }))
        .catch((error) => error.code);
    return { ask, open, ran, room };
  }

  test('is dropped when its last request hangs up, and not before', async () => {
    const { ask, open, ran, room } = startShared();
    const [a, b] = [requester('a'), requester('b')];
    const answers = [ask('alone', a), ask('shared', a), ask('shared', b)];
    a.hangUp();
    await answers[0];
    expect(room.limit.used).toBe(1);
    open();
    expect([await Promise.all(answers), ran]).toEqual([['busy', 'busy', 'shared'], ['shared']]);
  });

  test('does not wait behind the backlog of the client that began it', async () => {
    const { ask, open, ran } = startShared();
    const answers = [...['1', '2', '3', '4'].map((id) => ask(id, requester('rude'))), ask('4', requester('polite'))];
    open();
    await Promise.all(answers);
    expect(ran).toEqual(['1', '4', '2', '3']);
  });

  test('is begun again for a client that joined it, if the first client loses its place', async () => {
    const { ask, open } = startShared(4);
    const rude = ['1', '2', '3', '4'].map((id) => ask(id, requester('rude')));
    const polite = [ask('4', requester('polite')), ask('5', requester('third'))];
    await rude[2];
    open();
    expect(await Promise.all([...rude, ...polite])).toEqual(['1', '2', 'busy', 'busy', '4', '5']);
  });
});

test("exclusive jobs take turns too, so one client's backlog of them cannot starve another's", async () => {
  const queue = new FairQueue(2);
  let order = '';
  const add = (client, cost) => queue.run(requester(client), async () => (order += client), { cost, exclusive: true });
  await Promise.all([...Array.from({ length: 8 }, () => add('r', 2)), add('P', 3)]);
  expect(order).toBe('rrPrrrrrr');
});
