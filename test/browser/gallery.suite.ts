import { describe, expect, it } from 'vitest';
import { AS_ADMIN, bytesOf, scratchFolder, startOnline } from '../app.ts';
import { writeTheme } from '../theme/setup.ts';
import { ask, nextPicture, startGallery } from './gallery-page.ts';
import { inspect } from './inspect.ts';
import { AWKWARD } from './playground.ts';

const SIGNING_SECRET = 'a-secret-of-this-test';
const blogTheme = (look) => writeTheme(`styles:\n  blog: {prompt: '{prompt}, ${look}'}\n`);

describe('pictures', () => {
  it('are filtered by the address, which survives a reload and Back', async () => {
    const settings = { CACHE_DIR: scratchFolder(), REVIEW: 'true' };
    const before = await startOnline({ ...settings, THEME_FILE: blogTheme('in ink') });
    await ask(before, 'a castle in a glass ball', '&style=blog', AS_ADMIN);
    await before.stop();
    const playground = await startGallery({ ...settings, THEME_FILE: blogTheme('in oils') });
    const { page, bfl, get, admin, enter, tiles, see, button, look, limits } = playground;
    await ask(playground, 'a cat on a sofa', '&style=blog', AS_ADMIN);
    await ask(playground, 'a cat with a sign', '&model=openai', AS_ADMIN);
    await ask(playground, 'a poster in the rain');
    await ask(playground, 'a mistake');
    await admin('DELETE', `images/${(await (await admin('GET', 'images?q=mistake')).json()).images[0].key}`);
    bfl.next('moderated');
    await bytesOf(get('/image?prompt=a+rude+cat'));
    const choose = (label, value) => page.getByLabel(label, { exact: true }).selectOption(value);

    await enter('#gallery?style=blog');
    await expect.poll(tiles).toEqual(['a cat on a sofa', 'a castle in a glass ball']);
    await choose('State', 'Stale');
    await expect.poll(tiles).toEqual(['a castle in a glass ball']);
    expect(page.url()).toMatch(/#gallery\?state=stale&style=blog$/);
    await page.reload();
    await expect.poll(tiles).toEqual(['a castle in a glass ball']);
    await page.goBack();
    await expect.poll(tiles).toHaveLength(2);
    expect(await page.getByLabel('State').inputValue()).toBe('');
    await page.goForward();
    await expect.poll(tiles).toHaveLength(1);
    await button('Clear filters').click();
    await expect.poll(tiles).toHaveLength(5);
    await page
      .locator('.tile')
      .nth(1)
      .click({ modifiers: ['Control'] });
    await look('pictures');

    for (const [state, prompt] of [
      ['In review', 'a poster in the rain'],
      ['Deleted', 'a mistake'],
    ]) {
      await choose('State', state);
      await expect.poll(tiles).toEqual([prompt]);
    }
    expect(await page.locator('.dock').count()).toBe(0);
    await choose('State', 'Failed');
    await see('a rude cat');
    await page.getByLabel('Search').fill('dog');
    await see('No failure passes');
    await button('Clear filters').click();
    await choose('Model', playground.openai.books[0].model);
    await expect.poll(tiles).toEqual(['a cat with a sign']);
    await page.getByLabel('To (UTC)').fill('2020-01-31');
    await see('No picture passes');
    await page.getByLabel('To (UTC)').fill('');
    await page.getByLabel('From (UTC)').fill('2020-01-31');
    await expect.poll(tiles).toEqual(['a cat with a sign']);
    expect(page.url()).toMatch(/&from=2020-01-31$/);

    await page.setViewportSize({ width: 360, height: 740 });
    await button('Filters 2').click();
    await page.getByLabel('From (UTC)').waitFor();
    await inspect(page, 'gallery-filters');

    await page.evaluate(() => location.assign('#gallery?state=stael'));
    await see('state must be one of');
    expect([await tiles(), limits]).toEqual([[], []]);
  });

  it('are selected by mouse and keyboard, and changed three at a time, each within its price', async () => {
    const playground = await startGallery({ REVIEW: 'true', PROVIDER_ORDER: 'bfl' });
    const { page, bfl, enter, see, button, press, chosen, agree, stateOf, limits, look } = playground;
    for (const prompt of 'fedcba')
      await ask(playground, prompt, prompt === 'c' ? '&res=2k' : '', prompt < 'c' ? {} : AS_ADMIN);
    await enter('#gallery');
    await page.getByLabel('Select b').click();
    await page.getByLabel('Select d').click({ modifiers: ['Shift'] });
    expect(await chosen()).toEqual([...'bcd']);
    await press('Escape', 'Home', 'Space', 'End', 'Shift+ArrowLeft');
    expect(await chosen()).toEqual([...'aef']);
    await press('Control+a');
    await button('Approve 2…').click();
    await agree('Approve');
    await see('Approved 2 of 2');
    expect([await stateOf('a'), await stateOf('b')]).toEqual(['ready', 'ready']);

    await page.getByLabel('Select all').check();
    await button('Regenerate…').click();
    await see('$0.225 at most, for 6 pictures');
    await look('price');
    expect(limits).toEqual([]);
    bfl.script(({ prompt }) => (prompt === 'b' ? 'moderated' : undefined));
    const release = bfl.hold();
    await agree('Regenerate $0.225');
    await bfl.billed(9);
    await look('progress');
    await button('Stop').click();
    release();
    await see('Regenerated 2 of 6 1 failed · 3 not tried');
    expect(limits).toEqual([0.03, 0.03, 0.075]);
    expect(await page.getByRole('list', { name: 'Failed' }).innerText()).toMatch(/^b\s+.*content policy/);
    await look('report');
    await button('Done').click();
    expect(await chosen()).toEqual([...'bdef']);

    await button('Delete…').click();
    await agree('Cancel');
    expect(await stateOf('b')).toBe('ready');
    await button('Delete…').click();
    await agree('Delete for good');
    await see('Deleted 4 of 4');
    expect([await stateOf('b'), await stateOf('a'), bfl.books.length]).toEqual(['blocked', 'ready', 9]);
  });

  it('are all selected beyond the first page, hold few in memory, and stop with the budget', async () => {
    const playground = await startGallery(
      { REVIEW: 'true', DAILY_BUDGET_USD: '0.9', PROVIDER_ORDER: 'bfl' },
      { width: 360 },
    );
    const { page, enter, see, button, agree, heldUrls, limits, section } = playground;
    await Promise.all(Array.from({ length: 30 }, (_, number) => ask(playground, `fox ${number}`)));
    await enter('#gallery');
    await page.getByLabel('Select all 24 shown').check();
    await button('Select the rest too').click();
    await see('30 selected');
    const tiles = page.locator('.tile');
    await tiles.first().locator('img').waitFor();
    await tiles.last().scrollIntoViewIfNeeded();
    await tiles.last().locator('img').waitFor();
    await tiles.first().locator('img').waitFor({ state: 'detached' });
    expect(await heldUrls()).toBeLessThan(20);
    await button('Regenerate…').click();
    await see('Today’s budget has $0.00 left.');
    await agree('Regenerate $0.90');
    await see('Regenerated 0 of 30 3 failed · 27 not tried');
    expect(limits).toHaveLength(3);
    await section('Create');
    await expect.poll(heldUrls).toBe(0);
  });
});

it('reviews from the keyboard, and approves nothing unseen or by a held key', async () => {
  const playground = await startGallery({ REVIEW: 'true' });
  const { page, bfl, enter, see, button, press, stateOf, heldUrls, limits, look, section } = playground;
  const prompts = ['a cat asleep on a green velvet sofa, in afternoon light', 'second', 'third', 'fourth'];
  for (const prompt of prompts.toReversed()) await ask(playground, prompt);
  const ready = (name) => page.getByRole('button', { name, disabled: false }).waitFor();
  const waiting = [];
  await page.route('**/images/*?w=1400*', (route) => waiting.push(route));
  await enter('#gallery/review');
  await see('1 of 4');
  await press('a');
  expect(await page.getByText('Approving…').count()).toBe(0);
  await expect.poll(() => waiting.length).toBe(2);
  await Promise.all(waiting.map((route) => route.continue()));
  await page.unrouteAll();
  await ready('Approve');
  await ready('Regenerate $0.03');
  await look('review');
  expect(await stateOf(prompts[0])).toBe('review');

  await page.keyboard.down('a');
  await see('2 of 4');
  await ready('Approve');
  await page.keyboard.down('a');
  await page.keyboard.up('a');
  await press('y', 'd', 'Escape', 'y', 'd');
  await look('reject');
  expect([await stateOf(prompts[0]), await stateOf('second')]).toEqual(['ready', 'review']);
  await press('y');
  await see('3 of 4');
  await ready('Regenerate $0.03');
  await press('Alt+r');
  expect(await page.getByText('Drawing…').count()).toBe(0);
  let release = bfl.hold();
  await press('r', 'r');
  release();
  await see('It has 2 versions');
  expect([limits, bfl.books.length]).toEqual([[0.03], 5]);
  await press('ArrowLeft');
  await see('This one is deleted.');
  await press('ArrowRight', 'ArrowRight');
  await ready('Approve');
  expect(await heldUrls()).toBe(1);
  await press('a');
  await see('2 approved, 1 deleted, 1 skipped.');
  expect(await Promise.all(prompts.map(stateOf))).toEqual(['ready', 'blocked', 'review', 'ready']);
  expect(await heldUrls()).toBe(0);

  await press('ArrowLeft', 'ArrowLeft');
  await ready('Regenerate $0.03');
  bfl.next('moderated');
  release = bfl.hold();
  await press('r', 'ArrowRight');
  release();
  await see('Picture 3 was not changed.');
  await button('Show it').click();
  await see('content policy');
  await ready('Approve');
  await section('Pictures');
  await page.getByLabel('Search').press('a');
  expect(await page.getByLabel('Search').inputValue()).toBe('a');
  expect(await stateOf('third')).toBe('review');
});

it("shows strangers' prompts as text, and buys or dismisses one only at a click", async () => {
  const playground = await startGallery({ SIGNING_SECRET, WAIT_SECONDS: '0', PROVIDER_ORDER: 'bfl' });
  const { page, bfl, get, admin, enter, see, limits, look, section } = playground;
  const long = `a kitten ${'W'.repeat(400)} and something else`;
  const asked = ['a fox in snow', 'a fox in snow', 'a fox in snow', AWKWARD, 'a \u202etac\u202c\u{e0041}', long];
  for (const prompt of asked) await bytesOf(get(`/image?ar=16:9&prompt=${encodeURIComponent(prompt)}`));
  await bytesOf(get(`/image?prompt=an+owl&ref=${'a'.repeat(64)}`));
  const row = (hasText) => page.locator('.rows li', { hasText });
  const click = (text, name) => row(text).getByRole('button', { name }).click();
  await enter('#gallery/wanted');
  await see('a [U+202E]tac[U+202C][U+E0041]');
  await see(AWKWARD);
  expect(await page.locator('.rows li').first().innerText()).toMatch(
    /^3\s+requests\s+a fox in snow\s+Not signed 16:9.*Buy\s+\$0\.03$/s,
  );
  expect(await row('a kitten').getByRole('button').allInnerTexts()).toEqual(['Dismiss', 'Read it all']);
  expect(await row('an owl').innerText()).toMatch(/1 reference image.*stored.*Buy anyway$/s);
  await click('a kitten', 'Read it all');
  await see(long);
  expect([await page.locator('.rows img').count(), limits, bfl.books]).toEqual([0, [], []]);

  bfl.next({ bytes: await nextPicture() }, 'no-credit');
  await row('a fox').getByRole('button', { name: 'Buy $0.03' }).dblclick();
  await row('a fox').locator('img').waitFor();
  await click('salt & pepper', 'Buy $0.03');
  await row('salt & pepper')
    .getByText(/no credit/i)
    .waitFor();
  await click('a kitten', 'Dismiss');
  await see('Dismissed');
  await look('wanted');
  const { wanted } = await (await admin('GET', 'wanted')).json();
  expect([wanted.length, limits, bfl.books.length]).toEqual([3, [0.03, 0.03], 1]);
  expect((await get('/image?prompt=a+fox+in+snow&ar=16:9')).status).toBe(200);
  await section('Failures 1');
  await see('magicimg doctor');
});

it('lists failures with cause and cure, and tries one again at its price', async () => {
  const playground = await startGallery({ PROVIDER_ORDER: 'bfl' });
  const { page, bfl, get, enter, see, button, agree, stateOf, limits, look, section } = playground;
  bfl.next('moderated', 'no-credit');
  for (const prompt of ['a fencing match', 'a lighthouse at dusk']) await bytesOf(get(`/image?prompt=${prompt}`));
  await page.route('**/admin/failures', (route) => route.abort());
  await enter('#gallery/failures');
  await see('The server could not be reached.');
  await look('unreachable');
  await page.unrouteAll();
  await button('Try again').click();
  await see(/no credit/i);
  await see('Reword the prompt');
  await look('failures');
  for (const prompt of ['a lighthouse at dusk', 'a fencing match']) {
    await page.locator('.rows li', { hasText: prompt }).getByRole('button').click();
    await agree('Retry $0.03');
    await button('Done').click();
    expect(await stateOf(prompt)).toBe('ready');
  }
  expect(limits).toEqual([0.03, 0.03]);
  await see('No recent failures');
  await section('Wanted');
  await see('Nothing is wanted');
  await section('Review');
  await see('Nothing waits for review');
  await look('empty');
});
