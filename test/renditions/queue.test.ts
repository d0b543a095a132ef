import { availableParallelism } from 'node:os';
import { expect, test } from 'vitest';
import { RenderQueue } from '../../src/renditions/queue.ts';
import { requester } from '../generation/setup.ts';

const MEGAPIXEL = 2 ** 20;
const SMALL = { pixels: 1, cost: 1, exclusive: false };

/** A queue whose encoders are all taken until `open` is called. */
function blockedQueue(limits, jobs = Math.min(2, availableParallelism())) {
  const queue = new RenderQueue(limits);
  let open = () => {};
  const gate = new Promise((resolve) => {
    open = resolve;
  });
  const started = [];
  for (let job = 0; job < jobs; job++) void queue.urgent(() => started.push(job) && gate);
  return { queue, open, started };
}

test('encodes leave two of the four threads free', () => {
  const { started, open } = blockedQueue({}, 8);
  expect(started).toHaveLength(Math.min(2, availableParallelism()));
  open();
});

test('a large job takes many places, which its client gives up to another, and they come back', async () => {
  const { queue, open } = blockedQueue({ megapixels: 6 });
  const add = (client, megapixels) =>
    queue.add(requester(client), { ...SMALL, pixels: megapixels * MEGAPIXEL }, async () => 'done');
  const jobs = Promise.allSettled([add('greedy', 4), add('greedy', 2), add('greedy', 1), add('other', 1)]);
  open();
  const busy = { code: 'busy', retryAfterSeconds: 5 };
  expect(await jobs).toMatchObject([{ value: 'done' }, { reason: busy }, { reason: busy }, { value: 'done' }]);
  expect(await add('greedy', 6)).toBe('done');
});

test("a newcomer goes ahead of another client's backlog, and a paid picture ahead of both", async () => {
  const { queue, open } = blockedQueue({});
  const order = [];
  const jobs = ['greedy', 'greedy', 'greedy', 'newcomer'].map((client) =>
    queue.add(requester(client), SMALL, async () => order.push(client)),
  );
  jobs.push(queue.urgent(async () => order.push('paid')));
  open();
  await Promise.all(jobs);
  expect(order).toEqual(['paid', 'greedy', 'newcomer', 'greedy', 'greedy']);
});

test('a job that has waited too long is refused, and never runs', async () => {
  const { queue, open } = blockedQueue({ waitMs: 1 });
  let ran = false;
  const late = queue.add(requester('client'), SMALL, async () => {
    ran = true;
  });
  await expect(late).rejects.toMatchObject({ code: 'busy' });
  open();
  await queue.add(requester('client'), SMALL, async () => {});
  expect(ran).toBe(false);
});

test('jobs that need much memory run one at a time', async () => {
  const queue = new RenderQueue();
  let running = 0;
  const job = async () => {
    const atOnce = ++running;
    await new Promise((resolve) => setImmediate(resolve));
    running--;
    return atOnce;
  };
  expect(
    await Promise.all([1, 2, 3].map(() => queue.add(requester('client'), { ...SMALL, exclusive: true }, job))),
  ).toEqual([1, 1, 1]);
});

test('a stream of paid pictures to inspect leaves every third turn to new sizes', async () => {
  const queue = new RenderQueue();
  const order = [];
  const job = (name) => async () => void order.push(name);
  const inspections = Array.from({ length: 10 }, () => queue.urgent(job('i')));
  const sizes = Array.from({ length: 3 }, () => queue.add(requester('client'), SMALL, job('s')));
  await Promise.all([...inspections, ...sizes]);
  expect(order.join('')).toMatch(/^i{3,4}siisiisi+$/);
});

test('a picture that was just paid for outwaits a busy encoder', async () => {
  const { queue, open } = blockedQueue({ waitMs: 1 });
  const paid = queue.add(requester('buyer', true), SMALL, async () => 'done');
  await expect(queue.add(requester('visitor'), SMALL, async () => {})).rejects.toMatchObject({ code: 'busy' });
  open();
  expect(await paid).toBe('done');
});
