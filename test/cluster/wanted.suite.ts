import { expect, test } from 'vitest';
import { AS_ADMIN } from '../app.ts';
import { tinyPicture } from '../cli/stores.ts';
import { keyOf, outcome } from '../generation/setup.ts';
import { startReceiver } from '../webhooks/receiver.ts';
import { startReplicas, thrice } from './fleet.ts';

test('replicas share review, wanted pictures and failures, and one sends each event, once all show the change', async () => {
  const shownAtPurge = {};
  const { types, settings } = await startReceiver(async ({ type }) => {
    if (/changed|deleted/.test(type)) shownAtPurge[type] = await each(async ({ ask }) => (await ask('fox')).status);
    return 204;
  });
  const { bfl, each, replicas } = await startReplicas({
    ...settings,
    REVIEW: 'true',
    PROVIDER_ORDER: 'flux',
    DAILY_BUDGET_USD: '0.03',
  });
  const listed = (name) =>
    each(async ({ admin }) =>
      (await (await admin('GET', name)).json())[name].map(({ recipe, count }) => `${recipe.prompt} ${count}`),
    );
  const inReview = () =>
    each(async ({ admin }) => (await (await admin('GET', 'images?state=review')).json()).images.map(({ key }) => key));
  const byDigest = (init?) => each(({ get }) => outcome(get(`/images/${bfl.books[0].digest}`, init)));

  expect(await inReview()).toEqual(thrice([]));
  bfl.next('bad-key', 'bad-key', { bytes: await tinyPicture() });
  for (const prompt of ['fox', 'hare']) await replicas[0].ask(prompt);
  expect(await each(({ ask }) => ask('fox'))).toEqual(thrice({ status: 202, key: keyOf('fox'), digest: null }));
  expect(await byDigest({ headers: AS_ADMIN })).toEqual(thrice('200 HIT'));
  expect([await byDigest(), await inReview()]).toEqual([thrice('404 not_found'), thrice([keyOf('fox')])]);
  await replicas[1].admin('POST', `images/${keyOf('fox')}/approve`);
  expect([await byDigest(), await inReview()]).toEqual([thrice('200 HIT'), thrice([])]);

  for (const prompt of ['owl', 'owl', 'junk']) await each(({ ask }) => ask(prompt));
  await replicas[1].admin('DELETE', `wanted/${keyOf('junk')}`);
  await expect.poll(() => shownAtPurge).toEqual({ 'picture.changed': thrice(200) });
  await replicas[2].admin('DELETE', `images/${keyOf('fox')}`);

  await expect.poll(() => listed('wanted')).toEqual(thrice(['owl 6']));
  await expect.poll(() => listed('failures')).toEqual(thrice(['hare 1']));
  await expect.poll(() => shownAtPurge['picture.deleted']).toEqual(thrice(410));
  const pictureEvents = ['picture.changed', 'picture.created', 'picture.deleted'];
  expect(types().sort()).toEqual(['budget.exhausted', 'budget.warning', ...pictureEvents]);
});
