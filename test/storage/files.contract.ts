import { randomBytes } from 'node:crypto';
import { expect, test } from 'vitest';
import type { Files } from '../../src/storage/files.ts';

const text = (content) => Buffer.from(content);

export async function all<T>(items: AsyncIterable<T>) {
  const found: T[] = [];
  for await (const item of items) found.push(item);
  return found;
}

/** What every adapter of `Files` must do. `openTwo` gives two processes' views of one new, empty store. */
export function filesContract(openTwo: () => Promise<[Files, Files]>) {
  test('a file that was never written is absent, and removing it is no fault', async () => {
    const [files] = await openTwo();
    expect(await files.read('records/ab/none')).toBeUndefined();
    expect(await files.has('records/ab/none')).toBe(false);
    expect(await all(files.list('records/'))).toEqual([]);
    await files.remove('records/ab/none');
  });

  test.each([0, 1, 5_000_000])('%i bytes come back as they were, to another process at once', async (size) => {
    const [ours, theirs] = await openTwo();
    const bytes = randomBytes(size);
    await ours.write('images/ab/one', bytes);
    expect((await theirs.read('images/ab/one')).equals(bytes)).toBe(true);
    expect(await theirs.has('images/ab/one')).toBe(true);
    await theirs.remove('images/ab/one');
    expect(await ours.has('images/ab/one')).toBe(false);
    expect(await all(ours.list('images/'))).toEqual([]);
  });

  test('write replaces, and create does not, even with the same bytes', async () => {
    const [ours, theirs] = await openTwo();
    expect(await ours.create('a/b', text('first'))).toBe(true);
    expect(await theirs.create('a/b', text('first'))).toBe(false);
    expect(await theirs.create('a/b', text('second'))).toBe(false);
    expect(String(await ours.read('a/b'))).toBe('first');
    await theirs.write('a/b', text('third'));
    expect(String(await ours.read('a/b'))).toBe('third');
    await ours.remove('a/b');
    expect(await ours.create('a/b', text('fourth'))).toBe(true);
  });

  test('of many who create one name at once, one wins, and the file is theirs', async () => {
    const both = await openTwo();
    for (const name of ['race/1', 'race/2', 'race/3']) {
      const won = await Promise.all(Array.from({ length: 12 }, (_, n) => both[n % 2].create(name, text(`${n}`))));
      expect(won.filter(Boolean)).toHaveLength(1);
      expect(String(await both[0].read(name))).toBe(String(won.indexOf(true)));
    }
  });

  test('a listing is ascending, keeps to its prefix, and goes on after any name', async () => {
    const [files] = await openTwo();
    const names = ['i/a-b', 'i/a/1', 'i/a/2', 'i/a0', 'i/b/c/1'];
    await Promise.all([...names, 'h/z', 'ii/a'].map((name) => files.write(name, text(''))));
    expect(await all(files.list('i/'))).toEqual(names);
    expect(await all(files.list('i/a/'))).toEqual(['i/a/1', 'i/a/2']);
    expect(await all(files.list('i/a'))).toEqual(names.slice(0, 4));
    expect(await all(files.list('i/', 'i/a/1'))).toEqual(names.slice(2));
    expect(await all(files.list('i/', 'i/a/15'))).toEqual(names.slice(2));
    expect(await all(files.list('i/', 'i/c'))).toEqual([]);
  });

  test('a listing longer than a page misses and repeats nothing', async () => {
    const [files] = await openTwo();
    const names = Array.from({ length: 130 }, (_, n) => `many/${1000 + n}`);
    await Promise.all(names.map((name) => files.write(name, text(''))));
    expect(await all(files.list('many/'))).toEqual(names);
    expect(await all(files.list('many/', names[9]))).toEqual(names.slice(10));
  });

  test("a file's stamp stays until it is rewritten", async () => {
    const [ours, theirs] = await openTwo();
    for (const name of ['records/ab/b', 'records/ab/a', 'recipes/ab/a']) await ours.write(name, text('one'));
    const [a, b, ...rest] = await all(ours.stamps('records/'));
    expect([a.name, b.name, rest]).toEqual(['records/ab/a', 'records/ab/b', []]);
    await ours.write(b.name, text('another'));
    const after = await all(theirs.stamps('records/'));
    expect([after[0], after[1].stamp === b.stamp]).toEqual([a, false]);
  });

  test('looking for room leaves nothing behind', async () => {
    const [files] = await openTwo();
    await files.checkRoom();
    expect(await all(files.list(''))).toEqual([]);
  });
}
