import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { describe, expect, it, onTestFinished } from 'vitest';
import { writeTheme } from '../theme/setup.ts';
import { inspect } from './inspect.ts';
import { AWKWARD, startPlayground } from './playground.ts';

/** With `PICTURES` set to a folder of PNG files, the fakes deliver those, for screenshots worth looking at. */
function drawn(nth: number) {
  const folder = process.env.PICTURES;
  if (!folder) return {};
  const files = readdirSync(folder).filter((name) => name.endsWith('.png'));
  const file = join(folder, files[nth % files.length]);
  return { draw: ({ width, height }) => sharp(file).resize(width, height).png().toBuffer() };
}

async function startComparing(query, settings = {}, options = {}) {
  const playground = await startPlayground(settings, options);
  const { page, open, button } = playground;
  await open(`demo?${query}`);
  await button('Compare takes or models').click();
  const card = (name) => page.locator('.take').filter({ has: page.getByText(name, { exact: true }) });
  const pictures = (count) => expect.poll(() => page.locator('img.slot').count()).toBe(count);
  return { ...playground, card, pictures };
}

describe.each([1360, 360])('at %i pixels', (width) => {
  it('draws the missing takes once each, through a 504 and a failure, and uses the one that is picked', async () => {
    const playground = await startComparing('prompt=a+fox&ar=3:2&model=flux', { WAIT_SECONDS: '0.2' }, { width });
    const { page, bfl, get, button, see, card, pictures, picture, copy, spending } = playground;
    await button('Draw 4 pictures $0.12').waitFor();
    bfl.next(drawn(0));
    await get('/image?prompt=a+fox&ar=3:2&model=flux&seed=1&w=8');
    await expect.poll(async () => (await get('/info?prompt=a+fox&ar=3:2&model=flux&seed=1')).text()).toContain('ready');
    await button('Close').click();
    await button('Compare takes or models').click();
    await see('At most $0.09 in all');
    expect(await card('Seed 1').innerText()).toMatch(/Stored, free \(was \$0\.03\) · [\d.]+ m?s/);
    expect(spending()).toEqual([]);

    const release = bfl.hold();
    onTestFinished(release);
    const statuses = [];
    page.on('response', (response) => response.url().includes('/image?') && statuses.push(response.status()));
    bfl.next(drawn(1), 'task-error', drawn(2));
    await button('Draw 3 pictures $0.09').dblclick();
    await bfl.billed(4);
    await expect.poll(() => statuses).toEqual([504, 504, 504]);
    release();
    await pictures(3);
    expect(await page.locator('.take [role=alert]').innerText()).toMatch(/may have been billed. Try again later.\s*$/);
    await inspect(page, 'takes');
    expect(spending()).toHaveLength(3);
    expect(bfl.books.map(({ seed }) => seed).sort()).toEqual([0, 1, 2, 3]);

    // The three calls are billed in any order, so the last may be the one that failed.
    const failed = await page.locator('.take:has([role=alert]) .bar b').textContent();
    const { seed, digest } = bfl.books.findLast((call) => `Seed ${call.seed}` !== failed);
    await button(`Use Seed ${seed}`).click();
    expect(await picture()).toBe(digest);
    expect(new URL(await copy('URL')).searchParams.get('seed') ?? '0').toBe(String(seed));
    await button('Compare takes or models').click();
    await pictures(3);
    await button('Next seeds').click();
    await card('Seed 7').getByText('Not drawn yet').waitFor();
    expect(spending()).toHaveLength(3);
  });

  it('compares models, and says why one cannot draw the recipe', async () => {
    const playground = await startComparing(`prompt=${encodeURIComponent(AWKWARD)}&model=flux`, {}, { width });
    const { page, bfl, openai, button, card, pictures, picture, copy, see } = playground;
    await page.getByRole('radio', { name: 'Models' }).check();
    await page.getByLabel('Add to the comparison').selectOption('flux-2-max');
    await button('Remove flux-2-max').click();
    bfl.next(drawn(3));
    openai.next(drawn(4));
    await button(/^Draw 2 pictures \$/).click();
    await pictures(2);
    await page.getByLabel('Add to the comparison').selectOption('flux-2-max');
    await button(/^Draw 1 picture \$/).waitFor();
    await inspect(page, 'models');
    await button('Use openai').click();
    expect(await picture()).toBe(openai.books[0].digest);
    expect(await copy('React')).toContain('&model=openai');

    if (width === 360) await page.getByText('Options').click();
    await page.getByLabel('Transparent').check();
    await button('Compare takes or models').click();
    await see('Cannot be made');
    expect(await card('flux').innerText()).toContain('transparen');
    await button(/^Draw 1 picture \$/).waitFor();
    expect([bfl.books.length, openai.books.length]).toEqual([1, 1]);
  });

  it('takes a pasted URL apart, signs its text, and lets its extra parameters be removed', async () => {
    const theme = writeTheme('presets:\n  og: {w: 600, h: 315, text: {}}\n');
    const playground = await startPlayground({ THEME_FILE: theme, SIGNING_SECRET: 'x'.repeat(16) }, { width });
    const { page, context, root, bfl, open, button, see, copy, signIn } = playground;
    await open();
    await signIn();
    const text = `text=${encodeURIComponent(AWKWARD)}`;
    await page.getByLabel('Prompt').fill('an earlier idea');
    const pasted = `https://example.com/img/image.jpg?prompt=a+fox&ratio=16/9&preset=og&${text}&blur=2&wait=5&utm=1`;
    await page.evaluate((url) => navigator.clipboard.writeText(url), pasted);
    await page.keyboard.press('Control+V');
    await see('utm is not a parameter');
    expect(await page.getByLabel('Prompt').inputValue()).toBe('a fox');
    bfl.next(drawn(1));
    await button(/^Generate \$/).click();
    await page.locator('img.frame[src^="blob:"]').waitFor();
    const meta = await copy('Meta');
    await inspect(page, 'pasted');
    const tags = await page.evaluate(
      (html) => [...new DOMParser().parseFromString(html, 'text/html').all].flatMap((tag) => tag.content ?? []),
      meta,
    );
    expect(tags.slice(1)).toEqual(['600', '315', 'a fox', 'summary_large_image']);
    expect(tags[0].startsWith(`${root}image.jpg?`)).toBe(true);
    expect(Object.fromEntries(new URL(tags[0]).searchParams)).toMatchObject({ text: AWKWARD, blur: '2', wait: '5' });
    const asVisitor = await context.request.get(tags[0]);
    expect(asVisitor.headers()).toMatchObject({ 'x-cache': 'HIT', 'content-type': 'image/jpeg' });

    await button('Remove blur=2').click();
    await page.reload();
    await page.locator('img.frame[src^="blob:"]').waitFor();
    expect(await copy('URL')).toBe(tags[0].replace('&blur=2', ''));
    expect(bfl.books).toHaveLength(1);
  });
});

it('never spends more than it showed, when a dearer model would take over', async () => {
  const { page, bfl, openai, button, see, pictures } = await startComparing('prompt=a+fox');
  await page.getByRole('radio', { name: '2', exact: true }).check();
  bfl.next('bad-field');
  await button('Draw 2 pictures $0.06').click();
  await see('Over the price shown');
  await pictures(1);
  expect([bfl.books.length, openai.books.length]).toEqual([1, 0]);
});

it("works offline, and shows a visitor's pictures as waiting for approval", async () => {
  const playground = await startComparing('prompt=a+fox', { REVIEW: 'true' }, { offline: true });
  const { page, admin, button, see, pictures, spending, open, generate, picture, signIn } = playground;
  await button('Draw 4 pictures free').click();
  await expect.poll(() => page.locator('.slot', { hasText: 'Waiting for approval' }).count()).toBe(4);
  for (const { key } of (await (await admin('GET', 'images?state=review')).json()).images)
    await admin('POST', `images/${key}/approve`);
  await button('Check again').click();
  await pictures(4);

  await open();
  await generate('an owl');
  await button('Check again').waitFor();
  await see('waiting for approval');
  expect(await page.getByRole('alert').count()).toBe(0);
  await signIn();
  await button('Review').click();
  await button('Approve').click();
  await see('The picture is public now');
  await page.keyboard.press('Escape');
  await picture();
  expect(spending()).toHaveLength(5);
});

it('does not buy a picture that it showed as free', async () => {
  const { page, bfl, url, open, button, see } = await startPlayground();
  await page.route('**/info?*', async (route) => {
    const info = await (await fetch(`${url}/info${new URL(route.request().url()).search}`)).json();
    await route.fulfill({ json: { ...info, estimateUsd: 0 } });
  });
  await open('demo?prompt=a+fox');
  await button('Generate free').click();
  await see('Over the price shown');
  expect(bfl.books).toEqual([]);
});

it('says so when a part of the page cannot be loaded', async () => {
  const { page, open, button, see } = await startPlayground({}, { offline: true });
  await page.route('**/takes/compare.css', (route) => route.abort());
  await open('demo?prompt=a+fox');
  await button('Compare takes or models').click();
  await see('could not be loaded');
  await button('Reload').waitFor();
});
