import { createHash } from 'node:crypto';
import { statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { z } from 'zod';
import { SharedList } from '../../src/coordination/shared-list.ts';
import { volumeCoordinator } from '../../src/coordination/volume/coordinator.ts';
import { FrequentKeys } from '../../src/core/frequent-keys.ts';
import { logTo } from '../../src/core/log.ts';
import { volumeFiles } from '../../src/storage/volume/files.ts';
import { scratchFolder } from '../app.ts';
import { DAY, fakeClock } from '../generation/setup.ts';

const hash = (text) => createHash('sha256').update(String(text)).digest('hex');

/** Each `open` is one more process on the same store. */
function store() {
  const [folder, clock] = [scratchFolder(), fakeClock()];
  const files = volumeFiles(folder);
  const write = vi.spyOn(files, 'write');
  function open() {
    const coordinator = volumeCoordinator(folder, clock.now);
    const list = new SharedList(
      { files, coordinator, now: clock.now, log: logTo({ write() {} }, 'silent') },
      {
        name: 'test',
        schema: z.string(),
        maxEntries: 20,
        maxBytes: 10_000,
        keptMs: DAY,
        order: (a, b) => b.count - a.count || b.lastAt - a.lastAt,
      },
    );
    onTestFinished(() => list.close().then(coordinator.close));
    const ask = (text, times = 1) => Array.from({ length: times }, () => list.note(hash(text), text));
    const counts = async () => Object.fromEntries((await list.read()).map(({ facts, count }) => [facts, count]));
    return Object.assign(list, { ask, counts });
  }
  return { open, clock, write, file: join(folder, 'lists/test.json') };
}

test('a flood of one-offs, short or long, pushes out nothing that was asked for twice, and fits the bounds', async () => {
  const { open, file } = store();
  const list = open();
  list.ask('saved', 2);
  await list.save();
  list.ask('unsaved', 2);
  for (let nth = 0; nth < 2000; nth++) list.ask(`one-off ${nth}`);
  expect(await list.read()).toHaveLength(20);
  for (let nth = 0; nth < 100; nth++) list.ask(`${nth}${'🦊'.repeat(500)}`);
  await list.save();
  expect(await open().counts()).toMatchObject({ saved: 2, unsaved: 2 });
  expect(statSync(file).size).toBeLessThan(10_000);
});

test('a new key gets into a full list, though it loses its place between any two requests', async () => {
  const list = store().open();
  for (let nth = 0; nth < 20; nth++) list.ask(`old ${nth}`, 3);
  for (let round = 0; round < 5; round++) {
    list.ask('new');
    // It is dropped from memory in some rounds, and from the file in the others.
    for (let nth = 0; nth < (round % 2) * 100; nth++) list.ask(`one-off ${round} ${nth}`);
    await list.save();
  }
  expect((await list.read())[0]).toMatchObject({ facts: 'new', count: 5 });
});

test('the summary forgets one-offs, keeps a frequent key, and never counts too high', () => {
  const keys = new FrequentKeys(100);
  for (let nth = 0; nth < 2000; nth++) keys.add(hash(nth % 20 ? nth : 'often'), 1);
  expect(keys.take(hash(1))).toBe(0);
  expect(keys.take(hash('often'))).toSatisfy((count) => count >= 100 - 40 && count <= 100);
});

test("processes add up their counts, write only changes, and do not undo each other's removals", async () => {
  const { open, write } = store();
  const [one, other] = [open(), open()];
  await Promise.all([one.save(), one.read()]);
  for (const list of [one, other]) for (const text of ['fox', 'owl']) list.ask(text, 2);
  expect(write).not.toHaveBeenCalled();
  await Promise.all([one.save(), other.save(), one.save()]);
  expect([await open().counts(), write.mock.calls.length]).toEqual([{ fox: 4, owl: 4 }, 2]);

  other.ask('owl');
  one.remove(hash('owl'));
  await one.save();
  await other.save();
  expect(await one.counts()).toEqual({ fox: 4 });
  other.ask('owl');
  await other.close();
  expect(await one.counts()).toEqual({ fox: 4, owl: 1 });
});

test('a failed save loses nothing, old entries expire, and a damaged file starts afresh', async () => {
  const { open, write, clock, file } = store();
  const list = open();
  list.ask('fox', 2);
  write.mockRejectedValueOnce(new Error('full'));
  await expect(list.save()).rejects.toThrow('full');
  await list.save();
  expect(await open().counts()).toEqual({ fox: 2 });
  clock.pass(DAY);
  expect(await list.counts()).toEqual({});
  writeFileSync(file, '{"entries":[');
  list.ask('owl');
  await list.save();
  expect(await open().counts()).toEqual({ owl: 1 });
});
