import { existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { expect, onTestFinished, test } from 'vitest';
import { EXAMPLES } from '../../examples/install.ts';
import { imageUrl } from '../../src/client.ts';
import { parseImageQuery } from '../../src/url/parse.ts';
import { keyOf } from '../../src/url/recipe.ts';
import { ADMIN_TOKEN, bytesOf, clientFor, scratchFolder, startApp, startProviders } from '../app.ts';
import { browser } from '../browser/playground.ts';
import { SECRET, snippet, startSite } from './site.ts';

const keyIn = (url) => keyOf(parseImageQuery(url.slice(url.indexOf('?') + 1)).recipe);

/** The example as its README starts it, built for production, on an empty store. */
async function startExample(name) {
  const args = ['--import', 'tsx', 'examples/run.ts', name, '--build', '--no-install', '--port', '0'];
  const { url } = await startSite(args, { EXAMPLE_CACHE_DIR: scratchFolder(), EXAMPLE_SIGNING_SECRET: SECRET });
  const keys = new Set();
  const faults = [];
  onTestFinished(() => expect(faults).toEqual([]));

  /** Opens a page on a laptop and on a phone, and waits until each tag shows its picture in place of the stand-in. */
  async function visit(path, pictures) {
    for (const [width, deviceScaleFactor] of [
      [1280, 1],
      [375, 2],
    ]) {
      const page = await browser.newPage({ viewport: { width, height: 900 }, deviceScaleFactor });
      const ready = new Set();
      page.on('pageerror', (error) => faults.push(error.message));
      page.on('console', (message) => ['error', 'warning'].includes(message.type()) && faults.push(message.text()));
      page.on('request', (request) => request.url().startsWith('http://127.0.0.1:') || faults.push(request.url()));
      page.on('response', (response) => {
        if (response.request().resourceType() !== 'image') return;
        keys.add(keyIn(response.url()));
        if (response.status() === 200) ready.add(response.url());
      });
      await page.goto(url + path);
      const images = await page.locator('img').all();
      expect(images).toHaveLength(pictures);
      for (const image of images) {
        await image.scrollIntoViewIfNeeded();
        const shown = () => image.evaluate((tag) => tag.complete && tag.naturalWidth > 0 && tag.currentSrc);
        await expect.poll(async () => ready.has(await shown())).toBe(true);
      }
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(width);
      if (process.env.SCREENSHOTS) {
        mkdirSync(process.env.SCREENSHOTS, { recursive: true });
        const file = join(process.env.SCREENSHOTS, `${name}${path.replaceAll('/', '-')}${width}.png`);
        await page.screenshot({ path: file, fullPage: true, animations: 'disabled' });
      }
      await page.close();
    }
  }
  return { url, keys, visit };
}

/** The files that a build hands to browsers and that hold the secret. */
function leaksIn(folder, pattern = /./) {
  const files = readdirSync(join(EXAMPLES, folder), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && pattern.test(entry.name))
    .map((entry) => join(entry.parentPath, entry.name));
  expect(files.length).toBeGreaterThan(3);
  return files.filter((file) => readFileSync(file).includes(SECRET));
}

test('the HTML page shows its four listed pictures, and no other can be bought', async () => {
  const { url, keys, visit } = await startExample('html');
  await visit('/', 4);
  expect(keys.size).toBe(4);
  expect((await fetch(`${url}/image?prompt=unlisted&style=dawn&ar=3:2`)).status).toBe(403);
});

test("the Astro blog signs its Markdown, and a post's tile, picture and card are one picture", async () => {
  const { url, keys, visit } = await startExample('astro');
  await visit('/', 3);
  await visit('/posts/ridge/', 3);
  expect(keys.size).toBe(4);

  const html = await (await fetch(`${url}/posts/ridge/`)).text();
  const card = await fetch(/property="og:image" content="([^"]+)"/.exec(html)[1].replace(/&(amp|#38);/g, '&'));
  expect(card.url).toContain('tsig=');
  expect(await sharp(await bytesOf(card)).metadata()).toMatchObject({ format: 'jpeg', width: 1200, height: 630 });
  expect(leaksIn('astro/dist')).toEqual([]);
});

test('the Next.js shop has one picture for each print, whatever widths <Image> asks for', async () => {
  const { url, keys, visit } = await startExample('next');
  await visit('/', 4);
  await visit('/prints/north-face', 1);
  const html = await (await fetch(url)).text();
  const offered = html.replaceAll('&amp;', '&').match(/(?<=[ "])\/img\/image\?\S+(?= \d+w)/g);
  expect(offered.length).toBeGreaterThan(20);
  expect([keys.size, new Set(offered.map(keyIn))]).toEqual([4, keys]);
  expect([...leaksIn('next/.next/static'), ...leaksIn('next/.next/server/app', /\.(html|rsc)$/)]).toEqual([]);
});

test("the manual's route handler is the example's", () => {
  const route = readFileSync(join(EXAMPLES, 'next/app/img/[[...path]]/route.js'), 'utf8');
  const words = (code) => code.replace(/^\/\/ app\/.*/, '').replace(/\s|,(?=\s*\})/g, '');
  expect(words(snippet('mounting.md', "from 'next/server'"))).toBe(words(route));
});

test('mounted in Next.js, every kind of route works, and a stop loses no paid picture', async () => {
  expect(existsSync(join(EXAMPLES, 'next/.next/BUILD_ID')), "the shop's test builds the app").toBe(true);
  const { openai } = await startProviders();
  const env = { ...openai.settings, CACHE_DIR: scratchFolder(), ADMIN_TOKEN, SIGNING_SECRET: SECRET };
  const args = ['node_modules/next/dist/bin/next', 'start', '--hostname', '127.0.0.1', '--port', '0'];
  const site = await startSite(args, { ...env, SECRETS_DIR: scratchFolder() }, join(EXAMPLES, 'next'));
  const { get, admin, url } = clientFor(`${site.url}/img`);
  const signed = (options) => imageUrl(url, { width: 32, ...options }, { secret: SECRET });

  const awkward = signed({ prompt: 'salt & pepper, 100% + 狐 #1?', transparent: true });
  const picture = await fetch(awkward);
  expect([picture.status, picture.headers.get('x-image-key')]).toEqual([200, keyIn(awkward)]);
  expect(picture.headers.get('vary')).toContain('Accept');
  expect((await fetch(awkward, { headers: { 'if-none-match': picture.headers.get('etag') } })).status).toBe(304);
  await fetch(signed({ prompt: 'only looked at' }), { method: 'HEAD' });
  expect(await (await get('/')).text()).toMatch(/<!doctype html>/i);
  expect((await admin('POST', 'uploads', await bytesOf(picture))).ok).toBe(true);
  expect((await admin('PATCH', `images/${keyIn(awkward)}`, { alt: 'Salt' })).ok).toBe(true);
  expect((await admin('DELETE', `images/${keyIn(awkward)}`)).ok).toBe(true);

  const release = openai.hold();
  onTestFinished(release);
  expect((await fetch(signed({ prompt: 'slow', wait: 0 }))).status).toBe(202);
  const { digest } = await openai.billed(2);
  const stopped = site.stop();
  // An open connection would keep Next.js alive by itself.
  const health = () => get('/health', { headers: { connection: 'close' } });
  await expect.poll(() => health().catch(() => 'closed')).toBe('closed');
  release();
  await stopped;
  const later = await startApp({ CACHE_DIR: env.CACHE_DIR });
  expect((await later.json('/info?prompt=slow')).image?.digest).toBe(digest);
  expect(openai.books).toHaveLength(2);
});
