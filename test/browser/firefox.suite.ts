import puppeteer from 'puppeteer-core';
import sharp from 'sharp';
import { expect, it, onTestFinished } from 'vitest';
import { ADMIN_TOKEN, AS_ADMIN, bytesOf, startOnline } from '../app.ts';
import { findProgram } from './find-program.ts';
import { startProxy } from './proxy.ts';

const PROMPT = '<b>salt</b> & pepper';

/** Puppeteer drives an ordinary Firefox, where Playwright needs a build of its own. */
async function openInFirefox(url: string) {
  const browser = await puppeteer.launch({
    browser: 'firefox',
    executablePath: findProgram('FIREFOX', ['firefox', 'firefox-esr']),
    acceptInsecureCerts: true,
    defaultViewport: { width: 1360, height: 900 },
    timeout: 90_000,
    // The page is on 127.0.0.1, and this keeps Firefox from calling its maker's services.
    extraPrefsFirefox: { 'network.dns.disabled': true },
  });
  const page = await browser.newPage();
  const faults: string[] = [];
  page.on('pageerror', (error) => faults.push(error.message));
  onTestFinished(async () => {
    await browser.close();
    expect(faults).toEqual([]);
  });
  await page.goto(url);

  /** Clicks the last visible, enabled control whose name starts with `name`. */
  async function click(name: string) {
    const find = (start) =>
      [...document.querySelectorAll('button:not(:disabled, [aria-disabled=true]), a, label')].findLast(
        (one) => one.checkVisibility() && (one.ariaLabel ?? one.textContent).trim().startsWith(start),
      );
    await (await page.waitForFunction(find, { polling: 50 }, name)).click();
  }
  /** A place on the panel's large picture, in the page's pixels. */
  async function spot(x: number, y: number) {
    const box = await (await page.waitForSelector('.sheet')).boundingBox();
    return [Math.round(box.x + x * box.width), Math.round(box.y + y * box.height)];
  }
  const see = (text: string) =>
    page.waitForFunction((words) => document.body.textContent.includes(words), { polling: 50 }, text);
  const fill = (label: string, text: string) => click(label).then(() => page.keyboard.type(text));
  return { page, click, spot, see, fill };
}

it("compares takes, sets a focus, redraws a part and approves a visitor's picture, in Firefox", async () => {
  const { url, bfl, get, json } = await startOnline({ REVIEW: 'true' });
  const { root } = await startProxy(url);
  const { page, click, spot, see, fill } = await openInFirefox(`${root}demo?model=flux`);
  await click('Admin');
  await fill('Admin token', ADMIN_TOKEN);
  await page.keyboard.press('Enter');
  await see('Sign out');
  await fill('Prompt', PROMPT);
  await click('Compare takes');
  await click('Draw 4 pictures');
  await click('Use Seed 1');
  const image = await page.waitForSelector('img.frame');
  const shown = await image.evaluate((one) => one.decode().then(() => one.src));
  expect(shown).toContain(bfl.books.find(({ seed }) => seed === 1).digest);
  await see('seed=1');

  await click('Change…');
  await click('Focus');
  await see('Save focus');
  await page.mouse.click(...(await spot(0.7, 0.4)));
  await click('Save focus');
  await see('Saved.');
  const info = await json(`/info?prompt=${encodeURIComponent(PROMPT)}&model=flux&seed=1`);
  expect(info.image.focus).toEqual({ x: expect.closeTo(0.7, 1), y: expect.closeTo(0.4, 1) });

  await click('Redraw');
  await see('Nothing is marked.');
  await page.mouse.move(...(await spot(0.2, 0.25)));
  await page.mouse.down();
  await page.mouse.move(...(await spot(0.8, 0.25)), { steps: 3 });
  await page.mouse.up();
  await fill('Describe the whole result', ' with a red hat');
  await click('Redraw $');
  await see('This is the edit.');
  const [{ recipe }] = (await json('/admin/images', { headers: AS_ADMIN })).images;
  const mask = await bytesOf(get(`/images/${recipe.mask}?format=original`, { headers: AS_ADMIN }));
  const { data, info: size } = await sharp(mask).extractChannel(0).raw().toBuffer({ resolveWithObject: true });
  const midwayAt = (y) => data[Math.floor(y * size.height) * size.width + size.width / 2];
  expect([midwayAt(0.25), midwayAt(0.75)]).toEqual([255, 0]);
  await click('Close');

  await bytesOf(get('/image?prompt=an+owl&model=flux'));
  await click('Gallery');
  await page.locator('.tile img[src^="blob:"]').click();
  await page.waitForFunction(() => document.querySelector('dialog img[src^="blob:"]')?.naturalWidth);
  await click('Approve');
  await see('The picture is public now.');
  expect([(await json('/info?prompt=an+owl&model=flux')).state, bfl.books.length]).toEqual(['ready', 6]);
});
