import { once } from 'node:events';
import { serve } from '@hono/node-server';
import { expect, onTestFinished, test } from 'vitest';
import { createMagicimg } from '../../src/index.ts';
import { bytesOf, scratchFolder, startOnline, startProviders } from '../app.ts';
import { openPage } from './pending-page.ts';
import { photographer } from './photos.ts';
import { startProxy } from './proxy.ts';

const PENDING = { PENDING_AFTER_SECONDS: '0', PROVIDER_ORDER: 'flux' };
const all = (count: number, state: string) => Array(count).fill(state);
const bought = ({ books }) => books.map(({ prompt }) => prompt).sort();
const tag = (root: string, prompt: string, more = 'crossorigin') =>
  `<img src="${root}image?prompt=${prompt}&amp;ar=3:2&amp;w=240" alt="${prompt}" ${more}>`;

async function startServer(raw = {}) {
  const app = await startOnline({ ...PENDING, ...raw });
  return { ...app, root: `${app.url}/` };
}

test('a page of 12 new pictures loads before any provider answers; each then appears, and is bought once', async () => {
  const { bfl, root, get, json } = await startServer();
  const prompts = Array.from({ length: 12 }, (_, nth) => `view${nth}`);
  const takePhoto = await photographer();
  const photos = new Map();
  for (const [nth, prompt] of [...prompts, 'stored'].entries()) photos.set(prompt, await takePhoto(nth, 'jpeg'));
  bfl.script(({ prompt }) => ({ bytes: photos.get(prompt) }));
  await bytesOf(get('/image?prompt=stored&ar=3:2&w=240', { headers: { accept: 'image/avif' } }));

  const release = bfl.hold();
  const tags = [...prompts, 'stored'].map((prompt) => tag(root, prompt, ''));
  const { page, shown, boxes, asked, screenshot } = await openPage(root, `<h1>Views</h1>${tags.join('')}`);
  expect(await shown()).toEqual(all(13, 'untouched'));
  const before = await boxes();
  await screenshot('pending');
  await bfl.billed(13);
  // Long enough for the script to have slowed to its usual pace.
  await expect.poll(() => asked.length, { timeout: 60_000 }).toBeGreaterThanOrEqual(12 * 10);
  await page.evaluate(() => {
    window.shownAt = {};
    document.addEventListener('load', ({ target }) => Object.assign(shownAt, { [target.alt]: Date.now() }), true);
  });
  release();

  await expect.poll(shown).toEqual([...all(12, 'swapped'), 'untouched']);
  await screenshot('ready');
  expect(await boxes()).toEqual(before);
  expect(bought(bfl)).toEqual([...prompts, 'stored'].sort());
  expect(asked.filter((path) => path.includes('stored'))).toEqual([]);
  expect(await page.evaluate(() => fades)).toBe(12);

  const { loadMs, shownAt } = await page.evaluate(() => ({
    loadMs: Math.round(performance.getEntriesByType('navigation')[0].loadEventEnd),
    shownAt: window.shownAt,
  }));
  const delaysMs = [];
  for (const prompt of prompts)
    delaysMs.push(shownAt[prompt] - Date.parse((await json(`/info?prompt=${prompt}&ar=3:2`)).image.createdAt));
  console.log(
    `Loaded in ${loadMs} ms. Shown ${Math.min(...delaysMs)} to ${Math.max(...delaysMs)} ms after being stored.`,
  );

  // The second visit gets the pictures from the server, and the third from the browser's cache.
  asked.length = 0;
  for (let visit = 0; visit < 2; visit++) await page.reload({ waitUntil: 'networkidle' });
  expect([await shown(), asked]).toEqual([all(13, 'untouched'), []]);
});

test('behind a proxy prefix it swaps srcset, picture, lazy, repeated and later tags, and buys no other candidate', async () => {
  const { bfl, url } = await startServer();
  const { root } = await startProxy(url);
  const at = (prompt, width = 100) => `${root}image?prompt=${prompt}&ar=4:3&w=${width}`;
  const release = bfl.hold();
  const body = `
    <img crossorigin src="${at('unused')}" srcset="${at('unused')} 1x,${at('red,blue', 200)} 2x">
    <img crossorigin sizes="100px" srcset="${at('wide')} 100w, ${at('wide', 200)} 200w, ${at('unused', 900)} 900w">
    <picture><source media="(max-width: 9px)" srcset="${at('unused')}">
      <source type="image/webp" srcset="${at('source')}&format=webp"><img crossorigin src="${at('unused')}"></picture>
    <img crossorigin src="${root}prompt/a path?width=90&height=60"><img crossorigin src="${root}prompt/bare" width="50">
    <img crossorigin src="${root}image?w=80&prompt=café %26 100%#top">
    ${tag(root, 'twice')}${tag(root, 'twice')}${tag(root, 'lazy', 'crossorigin loading="lazy" class="far" width="240" height="160"')}`;
  const { page, shown, boxes } = await openPage(root, body, { deviceScaleFactor: 2, reducedMotion: 'reduce' });
  await expect.poll(shown).toEqual([...all(8, 'stand-in'), 'nothing']);
  expect(bought(bfl)).not.toContain('lazy');
  await page.getByAltText('lazy').scrollIntoViewIfNeeded();
  await expect.poll(shown).toEqual(all(9, 'stand-in'));
  await page.evaluate(() => scrollTo(0, 0));
  const add = (html) => page.evaluate((text) => document.body.insertAdjacentHTML('beforeend', text), html);
  await add(`<p>${tag(root, 'later')}`);
  await page.evaluate(async (src) => {
    const image = Object.assign(new Image(), { crossOrigin: '', src });
    await image.decode();
    document.body.append(image);
  }, at('preloaded'));
  await expect.poll(shown).toEqual(all(11, 'stand-in'));
  const before = await boxes();

  release();
  await expect.poll(shown).toEqual(all(11, 'picture'));
  expect(await boxes()).toEqual(before);
  // The browser may give this tag the stand-in that it still holds.
  await add(tag(root, 'twice'));
  await expect.poll(shown).toEqual(all(12, 'picture'));
  const prompts = [
    'red,blue',
    'wide',
    'source',
    'a path',
    'bare',
    'café & 100%',
    'twice',
    'lazy',
    'later',
    'preloaded',
  ];
  expect(bought(bfl)).toEqual(prompts.sort());
  expect(await page.evaluate(() => fades)).toBe(0);
});

test('mounted under a base path, it works without Server-Timing and through an outage', async () => {
  const { bfl, settings } = await startProviders();
  const env = { ...settings, ...PENDING, CACHE_DIR: scratchFolder(), LOG_LEVEL: 'silent' };
  const magicimg = await createMagicimg({ env, basePath: '/my/img' });
  let outages = 2;
  async function fetch(request) {
    if (request.url.includes('/info') && outages-- > 0) return new Response('Bad gateway', { status: 502 });
    const response = await magicimg.fetch(request);
    response.headers.delete('Server-Timing');
    return response;
  }
  const host = serve({ fetch, port: 0, hostname: '127.0.0.1', overrideGlobalObjects: false });
  await once(host, 'listening');
  onTestFinished(() => magicimg.close().finally(() => host.close()));
  const root = `http://127.0.0.1:${host.address().port}/my/img/`;
  const release = bfl.hold();
  const { shown } = await openPage(root, tag(root, 'fox'));
  expect(await shown()).toEqual(['stand-in']);
  release();
  await expect.poll(shown).toEqual(['picture']);
  expect([bought(bfl), outages < 0]).toEqual([['fox'], true]);
});

test('it stops on a failure, and after 15 minutes, having slowed down and bought nothing again', async () => {
  const { bfl, root, service } = await startServer();
  bfl.script(({ prompt }) => ({ moderated: 'content-moderated', rejected: 'bad-field' })[prompt]);
  const before = (page) => page.clock.install();
  const failed = await openPage(root, tag(root, 'moderated') + tag(root, 'rejected'), { before });
  const failuresOn = ({ page }) => page.evaluate(() => failures.sort());
  await expect
    .poll(() => failuresOn(failed))
    .toEqual([
      ['moderated', expect.stringMatching(/moderat|refus/)],
      ['rejected', expect.stringMatching(/reject|refus/)],
    ]);
  await service.lifecycle.idle();
  const counts = () => [failed.asked.length, bfl.submits().length];
  const [askedAtFailure] = counts();
  await failed.page.clock.runFor(60_000);
  expect(counts()).toEqual([askedAtFailure, 2]);

  const release = bfl.hold();
  const slow = await openPage(root, tag(root, 'slow'), {
    // Each pause is noted and skipped, so that 15 minutes pass in a moment.
    before: (page) =>
      page.addInitScript(() => {
        const { setTimeout: later } = window;
        window.pauses = [];
        Date.now = () => pauses.reduce((sum, ms) => sum + ms, 0);
        window.setTimeout = (run, ms, ...args) => later(run, ms >= 500 && pauses.push(ms) ? 0 : ms, ...args);
      }),
  });
  await expect.poll(() => failuresOn(slow), { timeout: 60_000 }).toEqual([['slow', 'The picture did not arrive.']]);
  const pauses = await slow.page.evaluate(() => window.pauses);
  expect([pauses[0], pauses[60], Math.floor(pauses.at(-1) / 1000)]).toEqual([500, 1000, 7]);
  expect(Math.floor(pauses.reduce((sum, ms) => sum + ms) / 60_000)).toBe(15);
  expect(slow.asked).toHaveLength(pauses.length + 1);
  release();
});

test('a picture in review is asked for ever more slowly, and appears an hour later when it is approved', async () => {
  const { root, json, admin } = await startServer({ REVIEW: 'true' });
  // Each of the script's pauses is skipped, and moves the page's clock.
  const before = (page) =>
    page.addInitScript(() => {
      const [wait, now] = [setTimeout, Date.now];
      window.pauses = [];
      window.setTimeout = (work, ms, ...rest) => {
        if (ms >= 2000 && pauses.push(ms) === 80) window.goOn = work;
        else wait(work, ms >= 2000 ? 0 : ms, ...rest);
      };
      Date.now = () => now() + pauses.reduce((sum, ms) => sum + ms, 0);
    });
  const { page, shown } = await openPage(root, tag(root, 'fox'), { before });
  await expect.poll(() => page.evaluate(() => pauses.length), { timeout: 60_000 }).toBe(80);
  expect(await page.evaluate(() => [pauses.slice(20).every((ms) => ms === 60_000), failures])).toEqual([true, []]);
  expect(await shown()).toEqual(['stand-in']);
  await admin('POST', `images/${(await json('/info?prompt=fox&ar=3:2')).key}/approve`);
  await page.evaluate(() => goOn());
  await expect.poll(shown).toEqual(['picture']);
});
