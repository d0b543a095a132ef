import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ADMIN_TOKEN, bytesOf } from '../app.ts';
import { makePicture } from '../fakes/index.ts';
import { inspect } from './inspect.ts';
import { startPlayground } from './playground.ts';

// `PICTURES` may name a folder of PNG files, for screenshots that show real pictures.
const { PICTURES } = process.env;
const photos = PICTURES ? readdirSync(PICTURES).filter((name) => name.endsWith('.png')) : [];
let made = 0;
/** Each is different, as a picture in review is public if an approved one has its bytes. */
export async function nextPicture() {
  const photo = photos[made++ % photos.length];
  const bytes = photo ? readFileSync(join(PICTURES, photo)) : await makePicture(96, 64);
  return Buffer.concat([bytes, Buffer.from(String(made))]);
}

/** Asks for a picture, as a visitor unless `headers` has the token. */
export async function ask({ bfl, openai, get }, prompt, rest = '', headers = {}) {
  (rest.includes('openai') ? openai : bfl).next({ bytes: await nextPicture() });
  await bytesOf(get(`/image?format=original&prompt=${encodeURIComponent(prompt)}${rest}`, { headers }));
}

/** The playground, with the ways to drive its gallery. `limits` has the cost limit of each request that could spend. */
export async function startGallery(settings = {}, options = {}) {
  const playground = await startPlayground({ MISSES_PER_MINUTE: '500', ...settings }, options);
  const { page, open, json, button } = playground;
  const limits = [];
  page.on('request', (request) => {
    if (/\/image\?|regenerate$/.test(request.url())) limits.push(Number(request.headers()['x-max-cost-usd']));
  });
  await page.addInitScript(() => {
    const { createObjectURL, revokeObjectURL } = URL;
    window.held = new Set();
    URL.createObjectURL = (blob) => [...window.held.add(createObjectURL(blob))].at(-1);
    URL.revokeObjectURL = (url) => window.held.delete(url) && revokeObjectURL(url);
  });
  return {
    ...playground,
    limits,
    /** Opens a link to the gallery, which asks for the token. */
    async enter(hash) {
      await open(`demo${hash}`);
      await page.getByLabel('Admin token').fill(ADMIN_TOKEN);
      await page.keyboard.press('Enter');
      await button('Sign out').waitFor();
    },
    section: (name) => page.getByRole('link', { name }).click(),
    tiles: () => page.locator('.tile .caption').allInnerTexts(),
    chosen: () => page.locator('.tiles li:has(:checked) .caption').allInnerTexts(),
    agree: (name) => page.getByRole('dialog').getByRole('button', { name }).click(),
    stateOf: async (prompt) => (await json(`/info?prompt=${encodeURIComponent(prompt)}`)).state,
    heldUrls: () => page.evaluate(() => window.held.size),
    async press(...keys) {
      for (const key of keys) await page.keyboard.press(key);
    },
    /** Checks a state at both widths, and in both themes. */
    async look(name) {
      for (const viewport of [
        { width: 360, height: 740 },
        { width: 1360, height: 900 },
      ]) {
        await page.setViewportSize(viewport);
        if (PICTURES) await page.waitForFunction(() => [...document.images].every(({ complete }) => complete));
        await inspect(page, `gallery-${name}`);
      }
    },
  };
}
