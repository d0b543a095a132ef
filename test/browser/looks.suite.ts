import { describe, expect, it } from 'vitest';
import { makePicture } from '../fakes/index.ts';
import { inspect } from './inspect.ts';
import { AWKWARD, startPlayground } from './playground.ts';

describe.each([1360, 360])('at %i pixels, no axe violation, overflow or sideways scroll', (width) => {
  it('with a provider', async () => {
    const playground = await startPlayground({ WAIT_SECONDS: '1' }, { width });
    const { page, bfl, open, see, button, generate, picture, signIn } = playground;
    await open('demo?model=flux&ar=9:21&prompt=A+narrow+Lisbon+street');
    await see('Not drawn yet');
    await inspect(page, 'quoted');
    const release = bfl.hold();
    await button(/^Generate/).click();
    await see('Still drawing');
    await inspect(page, 'waiting');
    release();
    await picture();
    bfl.next('moderated');
    await generate(`${AWKWARD} ${'W'.repeat(200)}`);
    await page.getByRole('alert').waitFor();
    await inspect(page, 'failed');
    await signIn('not-the-token-at-all');
    await see('Unauthorized');
    await inspect(page, 'sign-in');
    await page.keyboard.press('Escape');
    await signIn();
    if (width === 360) await page.getByText('Options').click();
    const heic = Buffer.from('\0\0\0\x18ftypheic\0\0\0\0mif1heic');
    await page
      .locator('#files')
      .setInputFiles({ name: `IMG_${'0'.repeat(60)}.HEIC`, mimeType: 'image/heic', buffer: heic });
    await see(/a HEIC photo.*Export it as JPEG/);
    await inspect(page, 'refused-upload');
    const buffer = await makePicture(300, 300);
    await page.locator('#files').setInputFiles({ name: 'fox.png', mimeType: 'image/png', buffer });
    await page.locator('.references img').waitFor();
    await button(/^Generate/).click();
    await picture();
    await button(/^Another take.*\$/).waitFor();
    await inspect(page, 'admin');
    await page.getByRole('link', { name: 'Gallery' }).click();
    await page.locator('.tile').nth(1).waitFor();
    await inspect(page, 'spending');
  });

  it('offline', async () => {
    const playground = await startPlayground({}, { width, offline: true });
    const { page, open, see, button, picture, signIn } = playground;
    await open();
    await see('Offline mode.');
    await inspect(page, 'empty');
    for (const example of [/^Poster/, /^Hero/, /^Avatar/, /^Story/, /^Product/, /^Article/]) {
      await open();
      await button(example).click();
      await button(/^Generate/).click();
      await picture();
    }
    await see('Stored.');
    await inspect(page, 'result');
    await signIn();
    await page.getByRole('link', { name: 'Gallery' }).click();
    await page.locator('.tile').nth(5).waitFor();
    await inspect(page, 'gallery');
    await page.locator('.tile').first().click();
    await button(/^Regenerate/).click();
    await page.getByAltText('Version 2').evaluate((image) => image.decode());
    await inspect(page, 'versions');
    await button('Delete…').click();
    await inspect(page, 'confirm');
  });
});

it('weighs under 100 KB before pictures, uncompressed', async () => {
  const { page, open, see } = await startPlayground();
  await open();
  await page.locator('option[value=flux]').waitFor({ state: 'attached' });
  await see('Write a URL');
  const sizes = await page.evaluate(() => performance.getEntries().map((entry) => entry.decodedBodySize ?? 0));
  const bytes = sizes.reduce((sum, size) => sum + size);
  expect(bytes).toBeGreaterThan(20_000);
  expect(bytes).toBeLessThan(100_000);
});
