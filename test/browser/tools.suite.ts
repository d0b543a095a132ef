import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { expect, it } from 'vitest';
import { AS_ADMIN, bytesOf } from '../app.ts';
import { writeTheme } from '../theme/setup.ts';
import { inspect } from './inspect.ts';
import { AWKWARD, startPlayground } from './playground.ts';

const CARDS = 'presets:\n  thumb: {w: 64, h: 64}\n  og: {w: 600, h: 315, format: jpeg, text: {}}\n';
const SIGNING_SECRET = 'a-secret-of-this-test';

/** Red rises across it and green downward, so a pixel's colour tells where it came from. */
function ramp(width, height) {
  const pixel = (at) => [(255 * (at % width)) / width, (255 * Math.floor(at / width)) / height, 90];
  const data = Buffer.from(Array.from({ length: width * height }, (_, at) => pixel(at)).flat());
  return sharp(data, { raw: { width, height, channels: 3 } })
    .png()
    .toBuffer();
}

async function colorAt(bytes, x, y) {
  const { data, info } = await sharp(bytes).removeAlpha().raw().toBuffer({ resolveWithObject: true });
  const at = 3 * (Math.floor(y * info.height) * info.width + Math.floor(x * info.width));
  return [...data.subarray(at, at + 3)];
}

/** The playground with one stored picture of 300 by 200 pixels on its stage. */
async function start(settings = {}, { width = 1360, bytes = undefined, buyer = AS_ADMIN } = {}) {
  const playground = await startPlayground(settings, { width });
  const { page, bfl, get, json, open } = playground;
  const query = `prompt=a+cat+on+a+sofa&ar=${bytes ? '1:1' : '3:2'}`;
  bfl.next({ bytes: bytes ?? (await ramp(300, 200)) });
  await bytesOf(get(`/image?${query}&format=original`, { headers: buyer }));
  const limits = [];
  page.on(
    'request',
    (request) => /\/image\?|regenerate$/.test(request.url()) && limits.push(request.headers()['x-max-cost-usd']),
  );
  await open(`demo?${query}`);
  /** A place on the panel's large picture, in the page's pixels. */
  async function spot(x, y) {
    const box = await page.locator('.sheet').boundingBox();
    return [box.x + x * box.width, box.y + y * box.height];
  }
  return {
    ...playground,
    ...{ query, limits, spot },
    info: () => json(`/info?${query}`),
    tab: (name) => page.getByRole('tab', { name }).click(),
    async drag(from, to) {
      await page.mouse.move(...(await spot(...from)));
      await page.mouse.down();
      await page.mouse.move(...(await spot(...to)), { steps: 3 });
      await page.mouse.up();
    },
    async signInHere() {
      await page.getByRole('button', { name: 'Sign in' }).click();
      await page.getByLabel('Admin token').fill(AS_ADMIN.authorization.slice('Bearer '.length));
      await page.keyboard.press('Enter');
      await page.getByRole('button', { name: 'Sign in' }).first().waitFor({ state: 'detached' });
    },
  };
}

it('redraws what mouse, finger and keyboard marked, once and at the price shown, and never loses the mask', async () => {
  const playground = await start({ WAIT_SECONDS: '0.2' });
  const { page, context, bfl, get, button, see, tab, drag, spot, signInHere, limits, seen, json } = playground;
  expect(seen.filter(({ url }) => url.includes('tools/panel'))).toEqual([]);
  await button('Change…').click();
  await tab('Redraw');
  await drag([0.1, 0.2], [0.9, 0.2]);
  await page.getByLabel('Erase').check();
  await drag([0.5, 0.1], [0.5, 0.3]);
  await page.getByLabel('Paint').check();
  await drag([0.9, 0.5], [0.9, 0.5]);
  await page.keyboard.press('Control+z');
  await button('Clear').last().click();
  await see('Nothing is marked.');
  await button('Undo').click();

  const finger = await context.newCDPSession(page);
  for (const [type, across] of [['touchStart', 0.7], ['touchMove', 0.9], ['touchEnd']]) {
    const points = across ? [await spot(across, 0.8)] : [];
    await finger.send('Input.dispatchTouchEvent', { type, touchPoints: points.map(([x, y]) => ({ x, y })) });
  }
  await page.getByRole('application').focus();
  const left = (steps) => Array(steps).fill('Shift+ArrowLeft');
  for (const key of [...left(6), 'Space', ...left(2), 'Space', 'Escape', 'Escape', 'Escape'])
    await page.keyboard.press(key);
  await see('Your mask is still here.');
  const mayLeave = () => page.evaluate(() => dispatchEvent(new Event('beforeunload', { cancelable: true })));
  expect(await mayLeave()).toBe(false);
  await button('Close').click();
  await button('Change…').click();
  await see('Uploading a mask needs the admin token.');
  await signInHere();

  await page.getByLabel('Describe the whole result').fill(AWKWARD);
  const release = bfl.hold();
  const late = page.waitForResponse((response) => response.status() === 504);
  await button('Redraw $0.05').dblclick();
  await late;
  release();
  await see('This is the edit.');
  expect(limits).toEqual(['0.05']);
  expect(await mayLeave()).toBe(true);
  await page.locator('#open-tab:focus').waitFor();
  await inspect(page, 'tools-edited');
  expect(bfl.books.slice(1)).toMatchObject([{ prompt: AWKWARD, model: 'flux-pro-1.0-fill' }]);
  const [{ recipe }] = (await json('/admin/images', { headers: AS_ADMIN })).images;
  expect(recipe).toMatchObject({ ar: '3:2', ref: [bfl.books[0].digest] });
  const mask = await bytesOf(get(`/images/${recipe.mask}?format=original`, { headers: AS_ADMIN }));
  const places = {
    mouse: [0.3, 0.2],
    erased: [0.5, 0.2],
    undone: [0.9, 0.5],
    finger: [0.8, 0.8],
    keys: [0.2, 0.8],
    lifted: [0.5, 0.8],
  };
  const marked = [];
  for (const [name, place] of Object.entries(places)) if ((await colorAt(mask, ...place))[0] === 255) marked.push(name);
  expect(marked).toEqual(['mouse', 'finger', 'keys']);

  await button('Back to the original').click();
  await button('Show it free').click();
  await button('Open in Create').click();
  await see('Stored.');
  expect(page.url()).toContain(`mask=${recipe.mask}`);
  expect(bfl.books).toHaveLength(2);
});

it('lets a visitor extend a picture and use it as a reference, and says what needs more', async () => {
  const { page, bfl, openai, button, see, tab, limits } = await start({}, { width: 360 });
  await button('Change…').click();
  await see('Seeing its versions or changing it needs the admin token.');
  await inspect(page, 'tools-visitor');
  await page.getByRole('tab', { name: 'Versions' }).press('End');
  await see('Cards need a preset with a text slot');
  await inspect(page, 'tools-no-card');
  await tab('Extend');
  const shape = (name) => page.getByRole('dialog').getByLabel(name, { exact: true });
  expect(await shape('3:2').isDisabled()).toBe(true);
  await shape('9:16').check();
  await page.getByAltText('in a 9:16 frame, with new space above and below').waitFor();
  await page.getByRole('dialog').getByLabel('Model').selectOption('flux');
  bfl.next('no-credit');
  await button('Extend $0.05').click();
  await see(/no credit/i);
  await inspect(page, 'tools-failed');
  await button('Extend $0.05').click();
  await see('This is the edit.');
  expect(limits).toEqual(['0.05', '0.05']);
  expect([bfl.books[1].model, openai.books]).toEqual(['flux-pro-1.0-expand', []]);
  const image = page.getByAltText('Current version');
  await expect.poll(() => image.evaluate((one) => one.naturalWidth / one.naturalHeight)).toBeCloseTo(9 / 16);
  const [digest] = /[0-9a-f]{64}/.exec(await image.getAttribute('src'));
  await button('Use as reference').click();
  await button('Remove reference 1').waitFor();
  expect(page.url()).toContain(`ref=${digest}`);
  expect(await page.locator('.history li').count()).toBe(1);
});

it("previews the server's own crops, and saves a focus, an alt text and a file", async () => {
  const { page, get, button, see, tab, spot, signIn, info, query, picture, copy, limits } = await start();
  await signIn();
  await button('Change…').click();
  await tab('Focus');
  await page.mouse.click(...(await spot(0.7, 0.4)));
  for (const key of ['Shift+ArrowLeft', 'ArrowDown']) await page.keyboard.press(key);
  await see('60% across, 41% down, not saved.');
  await button('Save focus').click();
  await see('Saved.');
  for (const [name, size] of Object.entries({ Wide: 'w=210&h=90', Square: 'w=90&h=90', Tall: 'w=90&h=160' })) {
    const cuts = [
      await page.getByAltText(`${name} crop`).screenshot(),
      await bytesOf(get(`/image?${query}&${size}&format=png`)),
    ];
    const [previewed, served] = await Promise.all(cuts.map((bytes) => colorAt(bytes, 0.25, 0.25)));
    expect(Math.hypot(previewed[0] - served[0], previewed[1] - served[1]), name).toBeLessThan(6);
  }
  await button('Reset to centre').click();
  await button('Save focus').click();
  await expect.poll(async () => (await info()).image.focus).toBeUndefined();

  await tab('Alt text');
  await page.getByLabel('What the picture shows').fill(AWKWARD);
  await button('Save alt text').click();
  await see('The snippets use it.');
  await page.keyboard.press('Escape');
  expect(await copy('HTML')).toContain('salt &amp; pepper');

  await button('Change…').click();
  await tab('Versions');
  const choose = (name, buffer) => page.locator('#own-file').setInputFiles({ name, mimeType: 'image/png', buffer });
  await choose('notes.png', Buffer.from('text'));
  await see('notes.png was not added');
  await choose('mine.png', await ramp(120, 80));
  await page.getByAltText('Version 2').waitFor();
  const { image } = await info();
  expect([image.width, await picture(), limits]).toEqual([120, image.digest, []]);
});

it('previews a signed card for free, and copies a URL that works without the token', async () => {
  const playground = await start({ SIGNING_SECRET, THEME_FILE: writeTheme(CARDS) });
  const { page, context, bfl, button, see, tab, signInHere, limits } = playground;
  await button('Change…').click();
  await tab('Card');
  await see('so a title needs the admin token.');
  await signInHere();
  await page.getByLabel('Title').fill('冬のノート');
  await see("fonts lack most of the text's characters");
  await page.getByLabel('Title').fill(AWKWARD);
  await button('Copy card URL').click();
  await button('Copied').waitFor();
  const url = await page.evaluate(() => navigator.clipboard.readText());
  expect(new URL(url).searchParams.get('text')).toBe(AWKWARD);
  const served = await context.request.get(url);
  expect([served.status(), served.headers()['content-type']]).toEqual([200, 'image/jpeg']);
  const parse = (tags) =>
    [...new DOMParser().parseFromString(tags.textContent, 'text/html').head.children].map((tag) => tag.content);
  expect(await page.locator('#card-tags').evaluate(parse)).toEqual([url, '600', '315', AWKWARD, 'summary_large_image']);
  expect([new Set(limits), bfl.books.length]).toEqual([new Set(['0']), 1]);
});

// `PICTURES` may name a folder with cat-on-sofa.png, for screenshots that show a real picture.
it.each([1360, 360])('shows a picture in review in every tool at %i pixels, and approves it', async (width) => {
  const { PICTURES } = process.env;
  const bytes = PICTURES ? readFileSync(join(PICTURES, 'cat-on-sofa.png')) : await ramp(200, 200);
  const settings = { REVIEW: 'true', THEME_FILE: writeTheme(CARDS) };
  const { page, button, see, tab, drag, signIn, info } = await start(settings, { width, bytes, buyer: {} });
  const loaded = () =>
    page
      .locator('dialog img[src^="blob:"]')
      .first()
      .evaluate((image) => image.decode());
  await signIn();
  await page.getByRole('link', { name: 'Gallery' }).click();
  await page.locator('.tile img[src^="blob:"]').click();
  const steps = {
    Versions: () => button('Regenerate $0.03').waitFor(),
    Redraw: () => drag([0.4, 0.2], [0.6, 0.25]).then(() => see('for at most')),
    Extend: () => see('for at most'),
    Focus: () => drag([0.5, 0.5], [0.6, 0.3]),
    'Alt text': () => page.getByLabel('What the picture shows').fill('A cat asleep on a sofa'),
    Card: () =>
      page
        .getByLabel('Title')
        .fill('Winter notes')
        .then(() => page.locator('.sheet[aria-busy=false]').waitFor()),
  };
  for (const [name, step] of Object.entries(steps)) {
    await tab(name);
    await loaded();
    await step();
    await inspect(page, `tools-${name.split(' ')[0].toLowerCase()}`);
  }
  expect((await info()).state).toBe('review');
  await button('Approve').click();
  await see('The picture is public now.');
  expect((await info()).state).toBe('ready');
  await button('Close').click();
  await page.locator('.tile img[src^="images/"]').waitFor();
});
