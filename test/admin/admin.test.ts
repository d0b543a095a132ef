import { rmSync } from 'node:fs';
import { describe, expect, test, vi } from 'vitest';
import { listSchema, usageSchema } from '../../src/api/schemas.ts';
import { bytesOf, startApp, startOnline } from '../app.ts';
import { digestOf, makePicture } from '../fakes/index.ts';
import {
  DAY,
  deferred,
  digestShown,
  fakeClock,
  filesIn,
  HOUR,
  image,
  keyOf,
  leasingAfter,
  outcome,
  stateOf,
  until,
  usageOf,
} from '../generation/setup.ts';

const FOX = `images/${keyOf('fox')}`;

/** Two servers on one volume, which have both shown the fox. */
async function startWithFox(raw = {}, options = {}) {
  const app = await startOnline(raw, options);
  const other = await startApp({ ...app.settings, ...raw, CACHE_DIR: app.folder });
  const first = await digestShown(app.get(image('fox')));
  expect(await digestShown(other.get(image('fox')))).toBe(first);
  return { ...app, other, first };
}

test('the list is newest first, paged, and searched by the words of the prompt', async () => {
  const { now, pass } = fakeClock();
  const { get, admin, bfl } = await startOnline({}, { now });
  const bytes = await makePicture(8, 8);
  bfl.script(() => ({ bytes }));
  const prompts = ['a red fox', 'Café owl', 'FOX in red snow', 'an elk', '100% fox'];
  for (const [nth, prompt] of prompts.entries()) {
    await outcome(get(image(prompt)));
    pass([1, HOUR, 400 * DAY, 1, 1][nth]);
  }
  const pages = async (query, cursor = '') => {
    const { images, next } = listSchema.parse(await (await admin('GET', `images?${query}&cursor=${cursor}`)).json());
    return [images.map(({ recipe }) => prompts.indexOf(recipe.prompt)), ...(next ? await pages(query, next) : [])];
  };
  expect(await pages('')).toEqual([[4, 3, 2, 1, 0]]);
  expect(await pages('limit=2')).toEqual([[4, 3], [2, 1], [0]]);
  expect(await pages('limit=5')).toEqual([[4, 3, 2, 1, 0]]);
  expect(await pages('q=+Red++fox&limit=1')).toEqual([[2], [0]]);
  expect(await pages(`q=${encodeURIComponent('CAFE\u0301')}`)).toEqual([[1]]);
  expect([await pages('q=100%25'), await pages('q=.*')]).toEqual([[[4]], [[]]]);
  for (const query of ['limit=0', 'limit=201', 'limit=many', 'cursor=../../x'])
    expect(await outcome(admin('GET', `images?${query}`)), query).toBe('400 invalid_request');
});

test.each(['0', '201', '1.5', 'many'])('limit=%s is told what is allowed', async (limit) => {
  const { admin } = await startApp();
  const { message } = await (await admin('GET', `images?limit=${limit}`)).json();
  expect(message).toBe('limit: must be a whole number from 1 to 200.');
});

test('a record is shown by its key, and an unknown key is told from a malformed one', async () => {
  const { get, admin, bfl } = await startOnline();
  const digest = await digestShown(get(image('fox')));
  expect(await (await admin('GET', `images/${keyOf('fox').toUpperCase()}`)).json()).toMatchObject({
    key: keyOf('fox'),
    recipe: { prompt: 'fox', model: 'auto' },
    current: digest,
    versions: [{ digest, model: 'flux-2-pro', costUsd: 0.03, width: 1024, bytes: bfl.books[0].bytes.length }],
  });
  for (const [method, tail] of [
    ['GET', ''],
    ['DELETE', ''],
    ['POST', '/regenerate'],
    ['POST', '/restore'],
  ]) {
    const body = tail ? { digest } : undefined;
    expect(await outcome(admin(method, `images/${keyOf('owl')}${tail}`, body))).toBe('404 not_found');
    expect(await outcome(admin(method, `images/..%2Fformat${tail}`, body))).toBe('400 invalid_request');
  }
});

describe('regenerate', () => {
  test('adds a version with a fresh seed, which another process shows unprompted', async () => {
    const { get, admin, bfl, other, first } = await startWithFox();
    const record = await (await admin('POST', `${FOX}/regenerate`)).json();
    const [, { digest, seed }] = bfl.books;
    expect(record).toMatchObject({
      current: digest,
      recipe: { seed: 0 },
      versions: [{ digest: first }, { digest, seed }],
    });
    expect(seed).not.toBe(bfl.books[0].seed);
    expect(await digestShown(get(image('fox')))).toBe(digest);
    await until(async () => expect(await digestShown(other.get(image('fox')))).toBe(digest));
    expect(digestOf(await bytesOf(other.get(`/images/${first}`)))).toBe(first);
  });

  test('asked of two processes at once buys once; meanwhile the old picture is served and cannot be deleted', async () => {
    const { get, admin, bfl, other, first } = await startWithFox();
    const ordered = vi.spyOn(other.service.pictures, 'generate');
    const release = bfl.hold();
    const answers = [admin('POST', `${FOX}/regenerate`)];
    await bfl.billed(2);
    answers.push(other.admin('POST', `${FOX}/regenerate`));
    await until(() => expect(ordered).toHaveBeenCalled());
    expect(await digestShown(get(image('fox')))).toBe(first);
    expect(await outcome(other.admin('DELETE', FOX))).toBe('503 busy');
    release();
    for (const answer of answers) expect((await (await answer).json()).current).toBe(bfl.books[1].digest);
    expect(bfl.books).toHaveLength(2);
  });

  test("does not take a visitor's refusal for its own", async () => {
    const lookup = deferred();
    let slow = false;
    const wrap = leasingAfter(() => slow && lookup.promise);
    const { get, admin, bfl, service } = await startOnline({}, { wrap });
    bfl.next('moderated');
    await outcome(get(image('fox')));
    slow = true;
    const ordered = vi.spyOn(service.pictures, 'generate');
    const visitor = get(image('fox'));
    await until(() => expect(ordered).toHaveBeenCalledTimes(1));
    const operator = admin('POST', `${FOX}/regenerate`);
    await until(() => expect(ordered).toHaveBeenCalledTimes(2));
    lookup.resolve();
    expect([await outcome(visitor), await outcome(operator)]).toEqual(['422 moderated', '200 ok']);
  });

  test('leaves the picture as it was if it fails, or if the server is offline', async () => {
    const { get, admin, bfl, folder, first } = await startWithFox();
    bfl.next('moderated');
    expect(await outcome(admin('POST', `${FOX}/regenerate`))).toBe('422 moderated');
    const offline = await startApp({ CACHE_DIR: folder });
    expect(await outcome(offline.admin('POST', `${FOX}/regenerate`))).toBe('400 invalid_request');
    expect([await digestShown(get(image('fox'))), await digestShown(offline.get(image('fox')))]).toEqual([
      first,
      first,
    ]);
  });
});

test('restore brings back one of the versions, for free, in every process', async () => {
  const { get, admin, bfl, other, first, folder } = await startWithFox();
  const { current: second } = await (await other.admin('POST', `${FOX}/regenerate`)).json();
  expect(await digestShown(other.get(image('fox')))).toBe(second);
  const owl = await digestShown(get(image('owl')));
  for (const body of [{ digest: owl }, { digest: 'abc' }, {}, 'digest=abc', 'null', ''])
    expect(await outcome(admin('POST', `${FOX}/restore`, body)), JSON.stringify(body)).toBe('400 invalid_request');

  const asPowerShellSavesIt = Buffer.from(`\ufeff{"digest": "${first.toUpperCase()}"}\r\n`, 'utf16le');
  const record = await (await admin('POST', `${FOX}/restore`, asPowerShellSavesIt)).json();
  expect([record.current, record.versions.length, bfl.books.length]).toEqual([first, 2, 3]);
  await other.service.lifecycle.catchUp();
  expect([await digestShown(get(image('fox'))), await digestShown(other.get(image('fox')))]).toEqual([first, first]);

  rmSync(filesIn(folder, 'images').find((path) => path.endsWith(second)));
  expect(await outcome(admin('POST', `${FOX}/restore`, { digest: second }))).toBe('500 store_damaged');
});

test('a change is seen elsewhere even if its process dies before it can say that it is done', async () => {
  const { bfl, other, service, first } = await startWithFox();
  await outcome(other.admin('POST', `${FOX}/regenerate`));
  await service.lifecycle.catchUp();
  const record = await service.recordCache.record(keyOf('fox'));
  expect(record.current).toBe(bfl.books[1].digest);
  // What lands after an announcement, with no second one.
  await other.service.store.replaceRecord({ ...record, current: first });
  for (const _ of [1, 2, 3]) await service.lifecycle.catchUp();
  expect((await service.recordCache.record(keyOf('fox'))).current).toBe(first);
});

describe('delete', () => {
  test('removes every version and rendition, and the URL is 410 everywhere until a regenerate', async () => {
    const app = await startWithFox();
    const { admin, bfl, other, first, folder } = app;
    const { current: second } = await (await admin('POST', `${FOX}/regenerate`)).json();
    const byDigest = [`/images/${first}`, `/images/${second}.png?w=8`];
    for (const { get, service } of [app, other]) {
      for (const path of byDigest) expect(await outcome(get(path))).toBe('200 HIT');
      await service.folder.idle();
    }
    await other.service.lifecycle.catchUp();
    await outcome(other.get(image('fox')));

    expect(await (await admin('DELETE', FOX)).json()).toMatchObject({ current: null, versions: [] });
    // Until it hears of the change, the other process can still make a size from the pixels in its memory.
    await outcome(other.get(image('fox', '&format=png')));
    await other.service.lifecycle.catchUp();
    for (const server of [app, other]) {
      expect([await outcome(server.get(image('fox'))), await stateOf(server, 'fox')]).toEqual([
        '410 blocked',
        'blocked',
      ]);
      for (const path of byDigest) expect(await outcome(server.get(path))).toBe('404 not_found');
      await server.service.folder.idle();
    }
    expect(['images', 'renditions'].flatMap((name) => filesIn(folder, name))).toEqual([]);
    expect(await outcome(app.get(image('owl', `&ref=${first}`)))).toBe('400 invalid_request');
    expect([await outcome(admin('DELETE', FOX)), bfl.books.length]).toEqual(['200 ok', 2]);

    await outcome(admin('POST', `${FOX}/regenerate`));
    expect(await digestShown(app.get(image('fox')))).toBe(bfl.books[2].digest);
  });

  test('leaves an original that another record uses', async () => {
    const { get, admin, bfl, first } = await startWithFox();
    bfl.next({ bytes: bfl.books[0].bytes });
    await outcome(get(image('twin')));
    await outcome(admin('DELETE', FOX));
    expect(digestOf(await bytesOf(get(`/images/${first}`)))).toBe(first);
    await outcome(admin('DELETE', `images/${keyOf('twin')}`));
    expect(await outcome(get(`/images/${first}`))).toBe('404 not_found');
  });
});

test('usage gives money and pictures by day and model, and what is left today', async () => {
  const { now, pass } = fakeClock();
  const app = await startOnline({ DAILY_BUDGET_USD: '1' }, { now });
  await outcome(app.get(image('fox')));
  pass(2 * DAY);
  app.bfl.next(undefined, 'moderated', 'no-credit');
  app.openai.next({ costMicros: 12_345 });
  for (const prompt of ['owl', 'bad']) await outcome(app.get(image(prompt)));
  await outcome(app.get(image('elk', '&model=flux-2-max')));
  await outcome(app.get(image('elk', '&model=openai')));

  const flux = { model: 'flux-2-pro', pictures: 1 };
  expect(usageSchema.parse(await usageOf(app, '?days=3'))).toEqual({
    today: { day: '2030-06-17', spentUsd: 0.072345, pictures: 2, budgetUsd: 1, remainingUsd: 0.927655 },
    days: [
      {
        day: '2030-06-17',
        spentUsd: 0.072345,
        pictures: 2,
        models: [
          { ...flux, spentUsd: 0.06 },
          { model: 'gpt-image-2.6-flare', spentUsd: 0.012345, pictures: 1 },
        ],
      },
      { day: '2030-06-16', spentUsd: 0, pictures: 0, models: [] },
      { day: '2030-06-15', spentUsd: 0.03, pictures: 1, models: [{ ...flux, spentUsd: 0.03 }] },
    ],
  });
  const unlimited = await startApp({ ...app.settings, DAILY_BUDGET_USD: 'unlimited' });
  await outcome(unlimited.get(image('fox')));
  expect((await usageOf(unlimited)).today).toMatchObject({ spentUsd: 0.03, budgetUsd: null, remainingUsd: null });
  expect(await outcome(app.admin('GET', 'usage?days=367'))).toBe('400 invalid_request');
});
