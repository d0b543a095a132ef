import { expect, test } from 'vitest';
import { chatFake } from '../writing/setup.ts';
import { startReplicas, thrice } from './fleet.ts';

test('replicas buy a text and an alt text once, and list the texts in pages', async () => {
  const chat = await chatFake();
  const { replicas, each } = await startReplicas({ ...chat.settings, ALT_TEXT_MODEL: 'ministral-3b-latest' });
  for (const [index, prompt] of ['a post', 'a poem'].entries()) {
    const recipe = { prompt, format: 'plain', images: [], model: 'mistral-small-latest' };
    const texts = await each(async ({ admin }) => (await (await admin('POST', 'texts', { recipe })).json()).text);
    expect(texts).toEqual(thrice(`Answer number ${index + 1}.`));
  }
  const page = async (cursor = '') => (await replicas[0].admin('GET', `texts?limit=1&cursor=${cursor}`)).json();
  const first = await page();
  const second = await page(first.next);
  expect([...first.texts, ...second.texts].map(({ title }) => title).sort()).toEqual(['a poem', 'a post']);
  expect((await page(second.next)).texts).toEqual([]);

  await each(({ ask }) => ask('fox'));
  const alts = () => each(async ({ json }) => (await json('/info?prompt=fox')).image.alt);
  await expect.poll(alts).toEqual(thrice('Answer number 3.'));
  expect(chat.books).toHaveLength(3);
});
