import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { LEASE_MS } from '../../src/coordination/coordinator.ts';
import { createMagicimg } from '../../src/index.ts';
import { scratchFolder, startProviders } from '../app.ts';
import { digestShown, filesIn, image, keyOf, outcome, spentBy, times, until, usageOf } from '../generation/setup.ts';
import { startProcess } from '../process.ts';

async function startVolume() {
  const providers = await startProviders();
  const folder = scratchFolder();
  return { ...providers, folder, start: () => startProcess({ ...providers.settings, CACHE_DIR: folder }) };
}

async function kill({ child, exited }) {
  child.kill('SIGKILL');
  await exited;
}

test('after kill -9 the next process finishes the FLUX tasks unasked, and pays nothing more', async () => {
  const { bfl, folder, start } = await startVolume();
  const first = await start();
  await outcome(first.get(image('owl')));
  const release = bfl.hold();
  const cut = Promise.allSettled([first.get(image('fox')), first.admin('POST', `images/${keyOf('owl')}/regenerate`)]);
  await until(() => expect(bfl.books.filter(({ polled }) => polled)).toHaveLength(3));
  await kill(first);
  await cut;
  release();

  const next = await start();
  await until(() => expect(filesIn(folder, 'tasks')).toEqual([]));
  for (const { prompt, digest } of bfl.books.slice(1)) {
    const { headers } = await next.get(image(prompt));
    expect([headers.get('x-cache'), headers.get('x-image-digest')]).toEqual(['HIT', digest]);
  }
  expect(bfl.submits()).toHaveLength(3);
  expect((await usageOf(next)).today).toMatchObject({ spentUsd: 0.09, pictures: 3 });
});

test("a mounted server finishes a dead process's tasks too", async () => {
  const { bfl, folder, settings, start } = await startVolume();
  const first = await start();
  const release = bfl.hold();
  const cut = first.get(image('fox')).catch(() => {});
  await until(() => expect(bfl.books.filter(({ polled }) => polled)).toHaveLength(1));
  await kill(first);
  await cut;
  release();

  const mounted = await createMagicimg({ env: { ...settings, CACHE_DIR: folder, LOG_LEVEL: 'silent' } });
  onTestFinished(mounted.close);
  await until(() => expect(filesIn(folder, 'tasks')).toEqual([]));
  const { headers } = await mounted.fetch(new Request(`http://localhost${image('fox')}`));
  expect([headers.get('x-cache'), bfl.submits().length]).toEqual(['HIT', 1]);
});

test("a live holder keeps its lease, and a dead one's is taken within 15 seconds, with both calls in the ledger", async () => {
  const { openai, start } = await startVolume();
  const [holder, waiter] = await times(2, start);
  const url = image('fox', '&model=openai');
  const release = openai.hold();
  const cut = holder.get(url).catch(() => {});
  await openai.billed();
  const reserved = await spentBy(holder);
  const answer = waiter.get(url);
  await sleep(LEASE_MS + 2000);
  expect(openai.books).toHaveLength(1);

  await kill(holder);
  await cut;
  await Promise.race([openai.billed(2), sleep(15_000, undefined, { ref: false })]);
  expect(openai.books).toHaveLength(2);
  release();
  expect(await digestShown(answer)).toBe(openai.books[1].digest);
  expect(await spentBy(waiter)).toBeCloseTo(reserved + openai.books[1].costMicros / 1e6, 6);
});
