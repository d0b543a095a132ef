import { availableParallelism } from 'node:os';
import { expect, test } from 'vitest';
import { RenderQueue } from '../../src/render/queue.ts';

const MEGAPIXEL = 2 ** 20;

/** A queue whose encoders are all taken until `open` is called. */
function blockedQueue(limits) {
  const queue = new RenderQueue(limits);
  let open = () => {};
  const gate = new Promise((resolve) => {
    open = resolve;
  });
  const started = [];
  for (let job = 0; job < 8; job++) void queue.urgent(() => started.push(job) && gate);
  return { queue, open, started };
}

test('encodes leave two of the four threads free', () => {
  const { started, open } = blockedQueue({});
  expect(started).toHaveLength(Math.min(2, availableParallelism()));
  open();
});

test('a client has a share of the places, a large job takes many, and they come back', async () => {
  const { queue, open } = blockedQueue({ places: 6, placesPerClient: 4 });
  const add = (client, megapixels) => queue.add(client, megapixels * MEGAPIXEL, async () => 'done');
  const accepted = [add('greedy', 4), add('other', 2)];
  await expect(add('third', 0.1)).rejects.toMatchObject({ code: 'busy', retryAfterSeconds: 5 });
  open();
  expect(await Promise.all(accepted)).toEqual(['done', 'done']);

  const [first, second, other] = await Promise.allSettled([add('greedy', 4), add('greedy', 1), add('other', 1)]);
  expect([first.status, second.status, other.status]).toEqual(['fulfilled', 'rejected', 'fulfilled']);
});

test("a newcomer goes ahead of another client's backlog, and a paid picture ahead of both", async () => {
  const { queue, open } = blockedQueue({});
  const order = [];
  const jobs = ['greedy', 'greedy', 'greedy', 'newcomer'].map((client) =>
    queue.add(client, 1, async () => order.push(client)),
  );
  jobs.push(queue.urgent(async () => order.push('paid')));
  open();
  await Promise.all(jobs);
  expect(order).toEqual(['paid', 'greedy', 'newcomer', 'greedy', 'greedy']);
});

test('a job that has waited too long is refused, and never runs', async () => {
  const { queue, open } = blockedQueue({ waitMs: 1 });
  let ran = false;
  const late = queue.add('client', 1, async () => {
    ran = true;
  });
  await expect(late).rejects.toMatchObject({ code: 'busy' });
  open();
  await queue.add('client', 1, async () => {});
  expect(ran).toBe(false);
});

test('jobs that are hungry for memory run one at a time', async () => {
  const queue = new RenderQueue();
  let running = 0;
  const job = async () => {
    const atOnce = ++running;
    await new Promise((resolve) => setImmediate(resolve));
    running--;
    return atOnce;
  };
  expect(await Promise.all([1, 2, 3].map(() => queue.add('client', 1, job, true)))).toEqual([1, 1, 1]);
});
