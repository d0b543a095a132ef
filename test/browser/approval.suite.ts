import { expect, it } from 'vitest';
import { AS_ADMIN } from '../app.ts';
import { ask, nextPicture, startGallery } from './gallery-page.ts';

it('approves only the version that it showed, and not the next picture at a double tap', async () => {
  const playground = await startGallery({ REVIEW: 'true' });
  const { page, bfl, admin, json, enter, see, button, press, stateOf } = playground;
  for (const prompt of ['second', 'first']) await ask(playground, prompt);
  const [{ key }] = (await json('/admin/images?q=first', { headers: AS_ADMIN })).images;
  const approve = (disabled) => page.getByRole('button', { name: 'Approve', disabled }).waitFor();
  await page.clock.install();
  await enter('#gallery/review');
  await approve(false);

  bfl.next({ bytes: await nextPicture() });
  const release = bfl.hold();
  const elsewhere = admin('POST', `images/${key}/regenerate`);
  await bfl.billed(3);
  await press('a');
  await see('It is being regenerated or changed.');
  release();
  await elsewhere;
  await press('a');
  await see('It changed after it was shown here.');
  await see('It has 2 versions');
  expect(await stateOf('first')).toBe('review');

  await approve(false);
  await page.locator('.queue [hidden]:not(.waiting) img').waitFor({ state: 'attached' });
  await page.clock.pauseAt(Date.now() + 20_000);
  await press('a');
  await see('2 of 2');
  await approve(true);
  await page.clock.resume();
  await approve(false);

  await press('c');
  const panel = page.getByRole('dialog');
  await panel.getByAltText('Version 1').waitFor();
  const [second] = (await json('/admin/images?q=second', { headers: AS_ADMIN })).images;
  await admin('POST', `images/${second.key}/regenerate`);
  await panel.getByRole('button', { name: 'Approve' }).click();
  await panel.getByAltText('Version 2').waitFor();
  expect([await stateOf('first'), await stateOf('second')]).toEqual(['ready', 'review']);
  await button('Close').click();

  await playground.section('Pictures');
  await page.getByLabel('Select all').check();
  await button('Approve 1…').click();
  await page.getByRole('list', { name: 'Selected pictures' }).locator('img').waitFor();
});

it("spells out a prompt's hidden characters in every view, and tells a cost limit from the budget", async () => {
  const playground = await startGallery();
  const { page, bfl, openai, enter, see, button } = playground;
  const prompt = 'a \u202etac\u202c\u3164\u{e0101} ❤️‍🔥 x\u200d\u200c\u200d';
  const spelled = 'a [U+202E]tac[U+202C][U+3164][U+E0101] ❤️‍🔥 x[U+200D][U+200C][U+200D]';
  await ask(playground, prompt);
  await enter('#gallery');
  await page.locator('.tile').click();
  expect(await page.locator('dialog .whole').innerText()).toBe(spelled);
  bfl.next('bad-field');
  await button('Regenerate $0.03').click();
  await see('Over the price shown');
  expect(openai.books).toEqual([]);
  await button('Open in Create').click();
  await page.locator('img.frame').waitFor();
  expect(await page.locator('p.caption').innerText()).toBe(spelled);
});
