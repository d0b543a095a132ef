import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, onTestFinished } from 'vitest';
import { browser } from './playground.ts';

const STYLE =
  'body{font:16px system-ui;margin:24px}img{margin:4px;vertical-align:top}.far{display:block;margin-top:9000px}';

/** Opens a page on an origin of its own, whose policy allows no inline script or style. `root` ends with a slash. */
export async function openPage(root: string, body: string, { before = async (_page) => {}, ...options } = {}) {
  const { origin } = new URL(root);
  const policy = `default-src 'none'; style-src 'self'; script-src ${origin}; img-src ${origin}; connect-src ${origin}`;
  const site = createServer(({ url }, response) => {
    if (url === '/site.css') return response.writeHead(200, { 'Content-Type': 'text/css' }).end(STYLE);
    response.writeHead(200, { 'Content-Type': 'text/html; charset=utf-8', 'Content-Security-Policy': policy });
    response.end(
      `<!doctype html><link rel="stylesheet" href="site.css"><script src="${root}embed.js" async></script>${body}`,
    );
  });
  await once(site.listen(0, '127.0.0.1'), 'listening');
  const context = await browser.newContext({
    ignoreHTTPSErrors: true,
    viewport: { width: 1100, height: 760 },
    ...options,
  });
  const page = await context.newPage();
  const faults: string[] = [];
  const asked: string[] = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => /Content.Security.Policy/.test(message.text()) && faults.push(message.text()));
  page.on('request', (request) => request.resourceType() === 'fetch' && asked.push(request.url().slice(root.length)));
  onTestFinished(async () => {
    await context.close();
    site.close();
    expect(faults).toEqual([]);
    expect(asked.filter((path) => !/^info[?/]/.test(path))).toEqual([]);
  });
  await page.addInitScript(() => {
    Object.assign(window, { failures: [], fades: 0 });
    addEventListener('magicimg:failed', ({ target, detail }) => failures.push([target.alt, detail]));
    const { animate } = Element.prototype;
    Element.prototype.animate = function (...args) {
      window.fades++;
      return animate.apply(this, args);
    };
  });
  await before(page);
  await page.goto(`http://127.0.0.1:${site.address().port}/`);

  /** What each tag shows, judged by its pixels: a stand-in is translucent. A tag needs `crossorigin` to be read. */
  const shown = () =>
    page.evaluate(() =>
      [...document.images].map((image) => {
        if (!image.complete || !image.naturalWidth) return 'nothing';
        if (image.crossOrigin === null) return /ready=/.test(image.currentSrc) ? 'swapped' : 'untouched';
        const context = new OffscreenCanvas(4, 4).getContext('2d');
        context.drawImage(image, 0, 0, 4, 4);
        return context.getImageData(2, 2, 1, 1).data[3] === 255 ? 'picture' : 'stand-in';
      }),
    );
  return {
    page,
    /** The requests that the script has made. */
    asked,
    shown,
    boxes: () => page.evaluate(() => [...document.images].map((image) => image.getBoundingClientRect().toJSON())),
    screenshot: (name: string) =>
      process.env.PENDING_SCREENSHOTS &&
      page.screenshot({ path: `${process.env.PENDING_SCREENSHOTS}/${name}.png`, animations: 'disabled' }),
  };
}
