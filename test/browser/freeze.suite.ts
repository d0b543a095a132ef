import sharp from 'sharp';
import { expect, test } from 'vitest';
import { ADMIN_TOKEN, startOnline } from '../app.ts';
import { serveFiles, siteWith } from '../site/project.ts';
import { photographer } from './photos.ts';
import { browser } from './playground.ts';

const filesFor = (server) => ({
  'blog/post.html': `<!doctype html><link rel="stylesheet" href="../site.css"><link rel="icon" href="data:,">
<script src="${server}/embed.js" async></script>
<img src="${server}/image?prompt=hills&amp;ar=16:9&amp;w=320&amp;gravity=top&amp;wait=0">
<img srcset="${server}/image?prompt=red,+white&w=100 1x, ${server}/image?prompt=red,+white&w=200 2x">
<picture><source media="(min-width: 500px)" srcset="${server}/image.jpg?prompt=dawn&w=160"><img src="${server}/image?prompt=dawn&w=40"></picture>
<div style="background: url(&quot;${server}/prompt/red,%20white?width=120&amp;height=120&quot;)"></div><div class="hero"></div>`,
  'site.css': `div { height: 120px } .hero { background: url('${server}/image?prompt=hills&ar=16:9&w=200') }`,
});

async function look(url) {
  const page = await browser.newPage({ viewport: { width: 640, height: 460 } });
  const answers = [];
  page.on('response', (response) => answers.push([new URL(response.url()).origin, response.status()]));
  page.on('requestfailed', (request) => answers.push([request.url(), 'failed']));
  await page.goto(`${url}/blog/post.html`);
  const sizes = await page.$$eval('img', (images) => images.map((image) => [image.naturalWidth, image.naturalHeight]));
  const pixels = await sharp(await page.screenshot())
    .raw()
    .toBuffer();
  await page.close();
  return { answers, sizes, pixels };
}

test('a frozen site looks the same on a static server, with magicimg stopped', async () => {
  const app = await startOnline({ PROVIDER_ORDER: 'flux' });
  const photo = await photographer();
  const photos = await Promise.all([1, 2, 3].map((nth) => photo(nth, 'jpeg')));
  app.bfl.script(() => ({ bytes: photos.pop() }));
  const site = siteWith(filesFor(app.url), { ADMIN_TOKEN });
  const { code, stdout } = await site.scan('dist', '--server', app.url, '--buy', '--yes', '--freeze', 'frozen');
  expect([code, stdout]).toEqual([0, expect.stringContaining('Bought 3 pictures')]);

  const live = await look((await serveFiles(site.read('dist'))).url);
  await app.stop();
  const { url } = await serveFiles(site.read('frozen'));
  const frozen = await look(url);

  expect(live.sizes.flat()).toEqual([320, 180, 100, 100, 160, 160]);
  expect(frozen.sizes).toEqual(live.sizes);
  expect(frozen.answers).toEqual(Array(8).fill([url, 200]));
  // The live site gets AVIF and the frozen one WebP, so single pixels differ a little.
  const differences = frozen.pixels.map((value, at) => Math.abs(value - live.pixels[at]));
  expect(differences.reduce((sum, each) => sum + each, 0) / differences.length).toBeLessThan(3);
  expect(differences.filter((each) => each > 40).length / differences.length).toBeLessThan(0.002);
});
