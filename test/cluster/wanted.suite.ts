import { expect, test } from 'vitest';
import { keyOf } from '../generation/setup.ts';
import { startReceiver } from '../webhooks/receiver.ts';
import { startReplicas, thrice } from './fleet.ts';

test('replicas share wanted pictures and failures, and one sends each event, once all show the change', async () => {
  let shownAtPurge: unknown;
  const { types, settings } = await startReceiver(async ({ type }) => {
    if (type === 'picture.deleted') shownAtPurge = await each(async ({ ask }) => (await ask('fox')).status);
    return 204;
  });
  const { bfl, each, replicas } = await startReplicas({
    ...settings,
    PROVIDER_ORDER: 'flux',
    DAILY_BUDGET_USD: '0.03',
  });
  const listed = (name) =>
    each(async ({ admin }) =>
      (await (await admin('GET', name)).json())[name].map(({ recipe, count }) => `${recipe.prompt} ${count}`),
    );

  bfl.next('bad-key', 'bad-key');
  for (const prompt of ['fox', 'hare']) await replicas[0].ask(prompt);
  await each(({ ask }) => ask('fox'));
  for (const prompt of ['owl', 'owl', 'junk']) await each(({ ask }) => ask(prompt));
  await replicas[1].admin('DELETE', `wanted/${keyOf('junk')}`);
  await replicas[2].admin('DELETE', `images/${keyOf('fox')}`);

  await expect.poll(() => listed('wanted'), { timeout: 30_000 }).toEqual(thrice(['owl 6']));
  await expect.poll(() => listed('failures'), { timeout: 30_000 }).toEqual(thrice(['hare 1']));
  await expect.poll(() => shownAtPurge).toEqual(thrice(410));
  expect(types().sort()).toEqual(['budget.exhausted', 'budget.warning', 'picture.created', 'picture.deleted']);
});
