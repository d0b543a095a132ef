import { chromium } from 'playwright-core';
import { afterAll, expect, onTestFinished } from 'vitest';
import { ADMIN_TOKEN, startApp, startOnline } from '../app.ts';
import { findProgram } from './find-program.ts';
import { PREFIX, startProxy } from './proxy.ts';

export const AWKWARD = '"><img src=x onerror=alert(1)> salt & pepper; 100% #1';

export const browser = await chromium.launch({
  executablePath: findProgram('CHROMIUM', ['chromium', 'chromium-browser', 'google-chrome']),
  args: ['--disable-gpu', '--disable-quic'],
});
afterAll(() => browser.close());

/** The real app and both provider fakes behind the proxy, and a fresh browser profile that has not opened it yet. */
export async function startPlayground(settings = {}, { offline = false, width = 1360 } = {}) {
  const server = await (offline ? startApp : startOnline)(settings);
  const { root, seen } = await startProxy(server.url);
  const context = await browser.newContext({
    ignoreHTTPSErrors: true,
    viewport: { width, height: width < 600 ? 740 : 900 },
    permissions: ['clipboard-read', 'clipboard-write'],
  });
  context.setDefaultTimeout(20_000);
  const page = await context.newPage();
  const faults: string[] = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('dialog', (dialog) => faults.push(`a script opened: ${dialog.message()}`));
  page.on('console', (message) => /Content.Security.Policy/.test(message.text()) && faults.push(message.text()));
  onTestFinished(async () => {
    await context.close();
    expect(faults).toEqual([]);
    expect(seen.filter(({ url }) => !url.startsWith(`${PREFIX}/`))).toEqual([]);
    expect(JSON.stringify(seen)).not.toContain(ADMIN_TOKEN);
  });

  const button = (name) => page.getByRole('button', { name, exact: typeof name === 'string' });
  const see = (text) => page.getByText(text).filter({ visible: true }).first().waitFor();
  /** Waits until the stage shows a picture that has loaded, and gives its digest. */
  async function picture() {
    const image = page.locator('img.frame');
    await image.evaluate((element) => element.decode());
    return /[0-9a-f]{64}/.exec(await image.getAttribute('src'))?.[0];
  }
  return {
    ...server,
    ...{ root, seen, page, context, button, see, picture },
    /** The requests that could have spent. */
    spending: () => seen.filter(({ url }) => /\/image\?|\/regenerate$/.test(url)),
    open: (path = 'demo') => page.goto(root + path),
    async generate(prompt) {
      await page.getByLabel('Prompt').fill(prompt);
      await button(/^Generate/).click();
    },
    async copy(name) {
      if (name !== 'URL') await button(name).click();
      await button(`Copy ${name}`).click();
      await button('Copied').waitFor();
      return page.evaluate(() => navigator.clipboard.readText());
    },
    async signIn(token = ADMIN_TOKEN) {
      await button('Admin').click();
      await page.getByLabel('Admin token').fill(token);
      await page.keyboard.press('Enter');
      if (token === ADMIN_TOKEN) await button('Sign out').waitFor();
    },
  };
}
