import { expect, test } from 'vitest';
import { bytesOf, scratchFolder, startProviders } from '../app.ts';
import { rudeFaults, startRudeClients } from '../chaos/rude-clients.ts';
import { startProcess } from '../process.ts';
import { startHttp2Proxy } from './http2-proxy.ts';
import { photographer } from './photos.ts';
import { startPlayground } from './playground.ts';

const PICTURES = Array.from({ length: 250 }, (_, nth) => ({
  prompt: `view ${nth}`,
  model: nth % 2 ? 'openai' : 'flux',
}));

function gallery(side: number) {
  const tags = PICTURES.map(
    (recipe) => `<img src="/image?${new URLSearchParams({ ...recipe, w: side })}" alt="${recipe.prompt}" width="64">`,
  );
  return `<!doctype html><link rel="icon" href="data:,">${tags.join('\n')}`;
}

test('a page of 250 thumbnails loads whole beside rude clients, and each picture is bought once', async () => {
  const { bfl, openai, settings } = await startProviders();
  const takePhoto = await photographer();
  const photos = new Map();
  for (const [nth, { prompt, model }] of [...PICTURES, { prompt: 'first' }].entries())
    photos.set(prompt, takePhoto(nth, model === 'openai' ? 'png' : 'jpeg'));
  for (const [prompt, photo] of photos) photos.set(prompt, await photo);
  for (const fake of [bfl, openai])
    fake.script(({ prompt }) => (photos.has(prompt) ? { bytes: photos.get(prompt) } : { delayMs: 2500 }));

  // By default one visitor may buy 60 pictures a minute, and everyone $5 worth a day. The longer wait is for
  // slow machines: this test is about refusals, not speed.
  const limits = { MISSES_PER_MINUTE: '250', DAILY_BUDGET_USD: '50', WAIT_SECONDS: '240', TRUSTED_PROXIES: '1' };
  const env = { ...settings, ...limits, CACHE_DIR: scratchFolder() };
  const { url, get } = await startProcess(env, [], process.env.CHAOS_CHECKOUT);
  const proxy = await startHttp2Proxy(url, { '/new-pictures': gallery(160), '/new-sizes': gallery(128) });
  const { page } = await startPlayground({}, { offline: true });
  const refused = [];
  page.on('response', (response) => response.ok() || refused.push(response.status()));

  async function expectWhole(side: number) {
    await page.waitForLoadState('load', { timeout: 240_000 });
    if (process.env.CROWD_SCREENSHOT) await page.screenshot({ path: process.env.CROWD_SCREENSHOT });
    const widths = await page.locator('img').evaluateAll((images) => images.map((image) => image.naturalWidth));
    expect({ whole: widths.filter((width) => width === side).length, refused }).toEqual({ whole: 250, refused: [] });
  }

  await bytesOf(get('/image?prompt=first&format=original', { headers: { 'X-Forwarded-For': '127.0.2.1' } }));
  const stopRudeClients = startRudeClients({
    missing: (name) => ({ url, path: `/image?${new URLSearchParams({ prompt: name })}` }),
    stored: () => ({ url, path: `/images/${bfl.books[0].digest}` }),
  });

  // The providers wait until the browser has asked for every picture, so that all 250 are under way at once.
  const releases = [bfl.hold(), openai.hold()];
  await page.goto(`${proxy.url}/new-pictures`, { waitUntil: 'commit' });
  await expect.poll(() => proxy.open + refused.length).toBe(250);
  for (const release of releases) release();
  await expectWhole(160);
  await page.goto(`${proxy.url}/new-sizes`, { waitUntil: 'commit' });
  await expectWhole(128);

  expect(rudeFaults(await stopRudeClients())).toEqual([]);
  const bought = (fake) => fake.books.map(({ prompt }) => prompt);
  const all = [...bought(bfl), ...bought(openai)];
  expect(all).toEqual([...new Set(all)]);
  expect([bfl, openai].map((fake) => bought(fake).filter((each) => each.startsWith('view')).length)).toEqual([
    125, 125,
  ]);
}, 420_000);
