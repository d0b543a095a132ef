import { expect, test } from 'vitest';
import { merge } from '../../src/records/merge.ts';
import { AS_ADMIN, bytesOf, startApp } from '../app.ts';
import { paidPicture, tinyPicture } from '../cli/stores.ts';
import { digestOf, makePicture } from '../fakes/index.ts';
import { breakableDisk, digestShown, image, keyOf, outcome, stateOf, until } from '../generation/setup.ts';
import { writeTheme } from '../theme/setup.ts';
import { REVIEW, startReviewing } from './setup.ts';

const ADMIN = { headers: AS_ADMIN };

test('nothing of a waiting picture reaches a visitor, even after the operator has looked, until it is approved', async () => {
  const app = await startReviewing({ THEME_FILE: writeTheme('presets: {og: {w: 60, h: 30, text: {}}}') });
  const { response, key, digest, url, bytes } = await app.buy('fox');
  expect(await outcome(response)).toBe('202 PENDING');
  await app.admin('PATCH', `images/${key}`, { alt: 'A private fox' });
  const { thumbhash, color } = (await app.recordOf(key)).versions[0];

  const urls = [url, '/image?prompt=fox', '/image?prompt=fox&format=original', '/image.jpg?prompt=fox'];
  urls.push('/image?prompt=fox&preset=og&text=Hi', '/prompt/fox?width=8&height=8', '/image/fox?width=8&height=8');
  for (const path of [...urls, `/images/${digest}`, `/images/${digest}.png?w=8`]) {
    const { status, headers } = await app.get(path, ADMIN);
    const seen = [status, ...['cache-control', 'x-image-digest', 'x-image-state'].map((name) => headers.get(name))];
    expect(seen, path).toEqual([200, 'private, no-store', digest, 'review']);
    for (const init of [{}, { method: 'HEAD' }, { headers: { 'if-none-match': headers.get('etag') } }]) {
      const answer = await app.get(path, init);
      expect([answer.status, answer.headers.get('cache-control')], path).toEqual([
        urls.includes(path) ? 202 : 404,
        'no-store',
      ]);
      for (const name of ['etag', 'x-image-digest', 'x-image-model']) expect(answer.headers.has(name)).toBe(false);
    }
  }
  // The picture itself is 48 by 32.
  expect(await (await app.get('/image?prompt=fox&format=original')).text()).toContain('width="1024" height="1024"');
  for (const path of ['/info?prompt=fox', '/info/fox']) {
    const info = await app.json(path);
    expect(info).toMatchObject({ state: 'review', image: null, estimateUsd: 0 });
    for (const fact of [digest, thumbhash, color, 'private']) expect(JSON.stringify(info)).not.toContain(fact);
  }

  expect((await app.get(`/admin/images/${key}/approve`, { method: 'POST' })).status).toBe(401);
  const approved = await (await app.approve(key)).json();
  expect(approved).not.toHaveProperty('review');
  expect(await (await app.approve(key)).json()).toEqual(approved);
  expect((await app.get(url)).headers.get('cache-control')).toMatch(/^public/);
  expect(await bytesOf(app.get(`/images/${digest}`))).toEqual(bytes);
  expect(app.bfl.books).toHaveLength(1);
});

test("a visitor cannot draw from a waiting picture, and an edit's own original waits with it", async () => {
  const app = await startReviewing({ PROVIDER_ORDER: 'flux,openai' });
  const waiting = await app.buy('fox', {}, await makePicture(64, 64));
  const shown = await app.buy('owl', ADMIN, await makePicture(64, 64));
  const unknown = 'a'.repeat(64);
  for (const route of ['image', 'info']) {
    for (const name of ['ref', `ref=${shown.digest}&mask`, 'mask=outside&ar=2:1&ref']) {
      const ask = (digest) => app.json(`/${route}?prompt=edit&${name}=${digest}`);
      const [refusal, ofUnknown] = [await ask(waiting.digest), await ask(unknown)];
      expect(refusal).toEqual({ ...ofUnknown, message: ofUnknown.message.replace(unknown, waiting.digest) });
    }
  }
  expect([app.bfl.books.length, app.openai.books.length]).toEqual([2, 0]);
  expect((await app.json(`/info?prompt=edit&ref=${waiting.digest}`, ADMIN)).state).toBe('missing');

  for (const fake of [app.bfl, app.openai]) fake.next({ bytes: await makePicture(128, 64) });
  const edit = await app.get(image('wider', `&ref=${shown.digest}&mask=outside&ar=2:1`));
  const { versions } = await app.recordOf(edit.headers.get('x-image-key'));
  expect([edit.status, versions.length]).toEqual([202, 2]);
  for (const { digest } of versions) expect(await outcome(app.get(`/images/${digest}`))).toBe('404 not_found');
});

test('the request that starts a generation is its buyer, whoever joins', async () => {
  const app = await startReviewing();
  for (const [prompt, first, second, expected] of [
    ['fox', {}, ADMIN, [202, 200, 'review']],
    ['owl', ADMIN, {}, [200, 200, 'ready']],
  ] as const) {
    app.bfl.next({ bytes: await tinyPicture() });
    const release = app.bfl.hold();
    const started = app.get(image(prompt), first);
    await app.bfl.billed(prompt === 'fox' ? 1 : 2);
    const joined = app.get(image(prompt), second);
    expect(await outcome(app.get(image(prompt, '&wait=0'), second))).toBe('202 PENDING');
    release();
    expect([(await started).status, (await joined).status, await stateOf(app, prompt)]).toEqual(expected);
  }
  expect(await outcome(app.get(image('fox')))).toBe('202 PENDING');
});

test('a task remembers its buyer through a crash, and one that does not say stays private', async () => {
  const tasks = [];
  const noting = ({ files, coordinator }) => {
    const set = (key, task) => tasks.push(task) && coordinator.tasks.set(key, task);
    return { files, coordinator: { ...coordinator, tasks: { ...coordinator.tasks, set } } };
  };
  const dead = await startReviewing({}, { wrap: noting });
  await dead.buy('visitor');
  await dead.buy('admin', ADMIN);
  await dead.buy('unknown', ADMIN);
  delete tasks[2].review;
  for (const [REVIEW, expected] of [
    ['true', ['review', 'ready', 'review']],
    ['false', ['review', 'ready', 'ready']],
  ] as const) {
    const opened = [];
    const wrap = (adapters) => opened.push(adapters) && adapters;
    const app = await startApp({ ...dead.settings, REVIEW }, { wrap });
    for (const task of tasks) await opened[0].coordinator.tasks.set(keyOf(task.recipe.prompt), task);
    await app.service.pictures.resumeOrphans();
    const states = () => Promise.all(tasks.map(({ recipe }) => stateOf(app, recipe.prompt)));
    await expect.poll(states).toEqual(expected);
  }
  expect(dead.bfl.books).toHaveLength(3);
});

test('a digest is public while an approved picture has it, also when the store refuses writes', async () => {
  const disk = breakableDisk();
  const app = await startReviewing({}, { wrap: disk.wrap });
  const { digest, bytes } = await app.buy('fox');
  const byDigest = async (of = digest) => (await app.get(`/images/${of}`)).status;
  expect(await byDigest()).toBe(404);
  const { key } = await app.buy('owl', ADMIN, bytes);
  expect((await app.get(`/images/${digest}`)).headers.get('x-image-key')).toBe(key);
  await app.admin('DELETE', `images/${key}`);
  expect(await byDigest()).toBe(404);

  disk.failing = /^images/;
  const held = await app.buy('held');
  expect([held.response.status, await byDigest(held.digest)]).toEqual([202, 404]);
  disk.failing = undefined;
  await until(() => expect(app.service.recordCache.held.size).toBe(0));
  expect(await stateOf(app, 'held')).toBe('review');
});

test('only an approval or a delete ends the wait, in every process, with or without REVIEW', async () => {
  const app = await startReviewing();
  const other = await startApp({ ...app.settings, CACHE_DIR: app.folder });
  const [fox, owl] = [await app.buy('fox'), await app.buy('owl')];
  app.bfl.next({ bytes: await tinyPicture() });
  for (const [action, body] of [
    ['regenerate'],
    ['versions', await tinyPicture()],
    ['restore', { digest: fox.digest }],
  ]) {
    const { review, current } = await (await other.admin('POST', `images/${fox.key}/${action}`, body)).json();
    const statuses = await Promise.all([fox.url, `/images/${current}`].map((path) => outcome(other.get(path))));
    expect([review, ...statuses], String(action)).toEqual([true, '202 PENDING', '404 not_found']);
  }
  await app.approve(fox.key);
  await other.service.lifecycle.catchUp();
  expect(await digestShown(other.get(fox.url))).toBe(fox.digest);

  expect(await (await app.admin('DELETE', `images/${owl.key}`)).json()).not.toHaveProperty('review');
  expect([await outcome(app.get(owl.url)), await outcome(app.approve(owl.key))]).toEqual([
    '410 blocked',
    '410 blocked',
  ]);
  const again = await tinyPicture();
  app.bfl.next({ bytes: again });
  await app.admin('POST', `images/${owl.key}/regenerate`);
  expect(await digestShown(app.get(owl.url))).toBe(digestOf(again));
});

test('an offline placeholder waits too, and a waiting picture outlives its style', async () => {
  const app = await startApp({ REVIEW: REVIEW.REVIEW });
  expect([await outcome(app.get(image('fox'))), await stateOf(app, 'fox')]).toEqual(['202 PENDING', 'review']);
  await app.admin('POST', `images/${keyOf('fox', { model: 'placeholder' })}/approve`);
  expect(await outcome(app.get(image('fox')))).toBe('200 HIT');

  const styled = await startReviewing({ THEME_FILE: writeTheme('styles: {blog: {}}') });
  styled.bfl.next({ bytes: await tinyPicture() });
  await styled.get(image('fox', '&style=blog'));
  const plain = await startApp({ ...styled.settings, CACHE_DIR: styled.folder });
  expect(await outcome(plain.get(image('fox', '&style=blog')))).toBe('202 PENDING');
});

test('a copy carries an approval, and publishes no version that nobody approved', async () => {
  const { record } = await paidPicture('fox', 2);
  const [a, b] = record.versions;
  const approved = (...versions) => ({ ...record, current: versions[0].digest, versions });
  const waiting = (...versions) => ({ ...approved(...versions), review: true });
  const both = { current: b.digest, versions: [a, b] };
  for (const [stored, incoming, expected] of [
    [undefined, waiting(a), waiting(a)],
    [waiting(a), waiting(a), waiting(a)],
    [waiting(a), approved(a), approved(a)],
    [approved(a), waiting(a), approved(a)],
    [approved(a), waiting(a, b), approved(a)],
    [waiting(a, b), approved(a), waiting(a, b)],
    [approved(a), waiting(b), { ...waiting(b), ...both }],
    [waiting(a), approved(b), { ...waiting(b), ...both }],
    [{ ...record, current: null, versions: [] }, waiting(a), waiting(a)],
  ])
    expect(merge(stored, incoming, true)).toEqual(expected);
});
