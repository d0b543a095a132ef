import { readFile } from 'node:fs/promises';
import { describe, expect, it } from 'vitest';
import { SKETCHER_VERSION, startReplicate } from '../fakes/index.ts';
import { closing } from '../providers/setup.ts';
import { AWKWARD, startPlayground } from './playground.ts';
import { startSite } from './proxy.ts';

describe('from an idea to a tag', () => {
  it('gives an <img> that loads on another origin with no second provider call', async () => {
    const { page, context, root, bfl, open, generate, picture, copy, see } = await startPlayground();
    await open('');
    await generate(AWKWARD);
    const digest = await picture();
    await see('Miss');
    expect(bfl.books).toMatchObject([{ prompt: AWKWARD, digest }]);
    expect(await page.locator('.caption').innerText()).toBe(AWKWARD);
    expect(await page.locator('#url').innerText()).toBe(await copy('URL'));

    const site = await context.newPage();
    await site.goto(await startSite(await copy('HTML')));
    const images = await site.evaluate(() =>
      [...document.images].map(({ alt, naturalWidth, width, height, srcset }) => ({
        alt,
        naturalWidth,
        width,
        height,
        srcset,
      })),
    );
    expect(images).toMatchObject([{ alt: AWKWARD, naturalWidth: 800, width: 800, height: 800 }]);
    const sources = images[0].srcset.split(',').map((source) => source.trim().split(' ')[0]);
    expect(sources).toHaveLength(3);
    for (const url of sources) {
      expect(url.startsWith(`${root}image?`)).toBe(true);
      expect((await context.request.get(url)).headers()).toMatchObject({ 'x-cache': 'HIT', 'x-image-digest': digest });
    }

    await page.bringToFront();
    const styled = await startSite(`<style>${await copy('CSS')}</style><div class="picture"></div>`);
    const [background] = await Promise.all([site.waitForResponse(/image\?/), site.goto(styled)]);
    expect(background.headers()['x-image-digest']).toBe(digest);
    expect(bfl.books).toHaveLength(1);
  });

  it.each(['', 'demo', 'demo/'])('opens a shared link at "/%s" under the prefix', async (path) => {
    const { page, root, open, see } = await startPlayground();
    await open(`${path}?prompt=a+fox&ar=16:9`);
    await see('About $0.03');
    expect(page.url()).toBe(`${root}demo?prompt=a+fox&ar=16:9`);
  });

  it('reads a link written by hand as /image would', async () => {
    const { page, open, see } = await startPlayground();
    await open('demo?Prompt=salt & pepper&amp;provider=dalle&ratio=16/9&transparent&utm_source=chat');
    await see('About $');
    expect(new URL(page.url()).search).toBe('?prompt=salt+%26+pepper&ar=16:9&model=openai&transparent=true');
  });

  it('copies where there is no clipboard API, as on plain HTTP', async () => {
    const { page, open, generate, button, see } = await startPlayground();
    await open();
    await page.evaluate(() => Object.assign(navigator.clipboard, { writeText: undefined }));
    await generate('a fox');
    await button('Copy HTML').click();
    await see('Copied');
    expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(
      await page.locator('#snippet').textContent(),
    );
  });

  it('downloads the original, byte for byte', async () => {
    const { page, bfl, open, generate } = await startPlayground();
    await open();
    await generate('Café at night!');
    const [download] = await Promise.all([page.waitForEvent('download'), page.getByText('Download original').click()]);
    expect(download.suggestedFilename()).toMatch(/^cafe-at-night\.(png|jpg|webp)$/);
    expect((await readFile(await download.path())).equals(bfl.books[0].bytes)).toBe(true);
  });

  it('works by keyboard alone', async () => {
    const { page, open, picture, see } = await startPlayground();
    const tabTo = async (text) => {
      const focused = () => page.evaluate(() => document.activeElement.id || document.activeElement.textContent);
      for (let presses = 0; !(await focused()).startsWith(text); presses++) {
        expect(presses, `tabs to ${text}`).toBeLessThan(30);
        await page.keyboard.press('Tab');
      }
    };
    await open();
    await tabTo('Article');
    await page.keyboard.press('Enter');
    await page.keyboard.press('Tab');
    await page.keyboard.press('Enter');
    await picture();
    await tabTo('Copy HTML');
    await page.keyboard.press('Space');
    await see('Copied');
    expect(await page.evaluate(() => navigator.clipboard.readText())).toMatch(/lighthouse.*ar=16:9/);
  });

  it("offers an aggregator's long model names on a phone, and says what the other providers need", async () => {
    const replicate = closing(await startReplicate());
    const id = `replicate:acme/sketcher:${SKETCHER_VERSION}`;
    const settings = { ...replicate.settings, MODELS_FILE: JSON.stringify({ id, inputs: {} }) };
    const { page, open, generate, picture } = await startPlayground(settings, { width: 360 });
    await open(`demo?model=${id}`);
    await generate('a fox');
    const digest = await picture();
    expect(replicate.books).toMatchObject([{ digest, model: 'acme/sketcher' }]);
    expect(await page.locator('option[value=gemini]:disabled').textContent()).toContain('needs GEMINI_API_KEY');
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(360);
  });

  it('disables what a model cannot do, with the reason', async () => {
    const { page, open, see } = await startPlayground();
    await open('demo?prompt=a+fox&model=openai&transparent=true&quality=high');
    await see('About $');
    await page.getByLabel('Model').selectOption('flux');
    await see('flux cannot draw transparency.');
    await see('flux has no quality levels.');
    expect(await page.getByLabel('Transparent').isDisabled()).toBe(true);
    expect(await page.getByLabel('high').isDisabled()).toBe(true);
    expect(new URL(page.url()).search).toBe('?prompt=a+fox&ar=1:1&model=flux');
    expect(await page.locator('option[value=placeholder]:disabled').innerText()).toContain('only offline');
  });

  it('takes a prompt of 4,000 Chinese characters, and names the limit at one more', async () => {
    const { page, bfl, open, generate, picture, see } = await startPlayground();
    await open();
    await generate('狐'.repeat(4000));
    await picture();
    await page.reload();
    expect(await picture()).toBe(bfl.books[0].digest);
    await page.getByLabel('Prompt').fill('狐'.repeat(4001));
    await see('1 to 4000 characters');
  });
});

describe('no surprise bills', () => {
  it('spends nothing on typing, controls, a reload or the history', async () => {
    const { page, bfl, open, see, button, picture, spending } = await startPlayground();
    await open();
    await page.getByLabel('Prompt').pressSequentially('a fox');
    await page.keyboard.press('Enter');
    await page.getByLabel('16:9').check();
    await page.getByLabel('Seed').fill('7');
    await page.getByLabel('Seed').press('Enter');
    await page.getByLabel('Format').selectOption('webp');
    await page.reload();
    await see('About $0.03');
    expect(await page.getByLabel('Seed').inputValue()).toBe('7');
    expect(spending()).toEqual([]);

    await button(/^Generate/).dblclick();
    const digest = await picture();
    await page.getByLabel('Width').selectOption('320');
    await page.getByLabel('Seed').fill('8');
    await see('Previous picture');
    await page.getByLabel('Seed').fill('7');
    await page.reload();
    await see('Stored.');
    await see('Hit');
    await open();
    await button('a fox').click();
    expect(await picture()).toBe(digest);
    expect(spending()).toHaveLength(1);
    expect(bfl.books).toHaveLength(1);
  });

  it('moves the seed for another take, at a price shown first', async () => {
    const { page, bfl, open, generate, button, see } = await startPlayground();
    await open();
    await generate('a fox');
    await button('Another take $0.03').dblclick();
    await expect.poll(() => page.locator('.history li').count()).toBe(2);
    await see('Stored.');
    expect(bfl.books.map(({ seed }) => seed)).toEqual([0, 1]);
    expect(page.url()).toContain('seed=1');
  });

  it('survives damaged browser storage', async () => {
    const { page, open, generate, picture } = await startPlayground();
    await open();
    await page.evaluate(() => localStorage.setItem(`magicimg:${location.pathname}:history`, '[null,{"query":1}]'));
    await page.reload();
    await generate('a fox');
    await picture();
    expect(await page.locator('.history li').count()).toBe(1);
  });
});

describe('waiting and failing', () => {
  it('keeps waiting through a 504 and a reload, in a frame of the right shape', async () => {
    const { page, bfl, open, generate, see, picture, spending } = await startPlayground({ WAIT_SECONDS: '0.2' });
    const release = bfl.hold();
    await open('demo?ar=21:9');
    await generate('a slow fox');
    await see('Still drawing');
    await page
      .getByRole('timer')
      .filter({ hasText: /^[1-9]/ })
      .waitFor();
    const { width, height } = await page.locator('.frame').boundingBox();
    expect(width / height).toBeCloseTo(21 / 9, 1);
    await page.reload();
    await see('Still drawing');
    release();
    expect(await picture()).toBe(bfl.books[0].digest);
    expect(spending()).toHaveLength(1);
  });

  it('does not buy again when the work fails after a 504', async () => {
    const { page, bfl, open, generate, see, spending } = await startPlayground({ WAIT_SECONDS: '0.2' });
    const release = bfl.hold();
    bfl.next('task-error');
    await open('demo?model=flux');
    await generate('a doomed fox');
    await see('Still drawing');
    release();
    await page.getByRole('alert').waitFor();
    expect(spending()).toHaveLength(1);
    expect(bfl.books).toHaveLength(1);
  });

  it('keeps waiting when a proxy gives up first', async () => {
    const { page, bfl, url, open, generate, see, picture } = await startPlayground();
    const release = bfl.hold();
    let behind: Promise<Response> | undefined;
    await page.route(/\/image\?/, async (route) => {
      behind = fetch(`${url}/image${new URL(route.request().url()).search}`);
      await bfl.billed(1);
      await route.fulfill({ status: 524, body: '<h1>A timeout occurred</h1>' });
    });
    await open();
    await generate('a slow fox');
    await see('Still drawing');
    release();
    expect(await picture()).toBe(bfl.books[0].digest);
    await (await behind)?.arrayBuffer();
  });

  it.each([
    ['a refusal', {}, 'moderated', 'change them first'],
    ['a bad key', {}, 'bad-key', 'choose another model'],
    ['a spent budget', { DAILY_BUDGET_USD: '0.01' }, undefined, 'raise DAILY_BUDGET_USD'],
    ['a missing signature', { SIGNING_SECRET: 'a-secret-of-this-test' }, undefined, 'Sign in with the admin token'],
  ])("shows the server's message and the next step for %s", async (_, settings, fault, next) => {
    const { page, bfl, open, generate } = await startPlayground(settings);
    bfl.next(fault);
    await open('demo?model=flux');
    const [response] = await Promise.all([page.waitForResponse(/\/image\?/), generate('a fox')]);
    const shown = await page.getByRole('alert').innerText();
    expect(shown).toContain((await response.json()).message);
    expect(shown).toContain(next);
  });

  it('shows the original where only presets are allowed', async () => {
    const { page, open, generate, see } = await startPlayground({ PRESETS_ONLY: 'true' }, { offline: true });
    await open();
    await generate('a fox');
    await see('allows only presets');
    await expect.poll(() => page.locator('img.frame').evaluate((image) => image.naturalWidth)).toBeGreaterThan(0);
  });

  it('says so when the server is gone', async () => {
    const { open, stop, generate, see } = await startPlayground();
    await open('demo?prompt=a+fox');
    await see('About $');
    await stop();
    await generate('a fox');
    await see('Check your connection');
  });

  it('announces offline mode, and writes tags that will get real pictures later', async () => {
    const { page, open, generate, copy } = await startPlayground({}, { offline: true });
    await open();
    expect(await page.getByLabel('Offline mode').innerText()).toMatch(/BFL_API_KEY.*OPENAI_API_KEY/);
    await generate('a fox');
    expect(await copy('HTML')).not.toContain('placeholder');
    expect(await page.locator('.facts').innerText()).toContain('placeholder');
  });
});
