import { expect, it } from 'vitest';
import { writeTheme } from '../theme/setup.ts';
import { startPlayground } from './playground.ts';

const THEME = "styles:\n  blog: {prompt: '{prompt}, in ink'}\npresets:\n  banner: {w: 480, h: 160}\n";

it('keeps the chosen style and preset in the snippets, and pays once', async () => {
  const { page, bfl, open, generate, picture, copy, see } = await startPlayground({ THEME_FILE: writeTheme(THEME) });
  await open();
  await page.getByLabel('Style').selectOption('blog');
  await generate('a fox');
  await picture();
  await page.getByLabel('Preset').selectOption('banner');
  await page.locator('img.frame[src^="blob:"]').waitFor();
  if (process.env.SCREENSHOTS) await page.screenshot({ path: `${process.env.SCREENSHOTS}/theme.png`, fullPage: true });
  const query = 'prompt=a+fox&ar=1:1&style=blog&preset=banner';
  expect(new URL(await copy('URL')).search).toBe(`?${query}`);
  expect(await copy('HTML')).toMatch(/style=blog&amp;preset=banner&amp;dpr=2 2x"\s+width="480" height="160"/);
  expect(await page.getByLabel('Width').isDisabled()).toBe(true);

  await page.reload();
  await page.locator('img.frame[src^="blob:"]').waitFor();
  expect(new URL(page.url()).search).toBe(`?${query}`);
  expect(bfl.books).toMatchObject([{ prompt: 'a fox, in ink' }]);
  await page.getByLabel('Style').selectOption('');
  await see('About $0.03');
});

it('shows neither without a theme', async () => {
  const { page, open } = await startPlayground();
  await open();
  await page.locator('option[value=flux]').waitFor({ state: 'attached' });
  expect(await page.locator('#style, #preset').count()).toBe(0);
});
