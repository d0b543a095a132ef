import { createHmac } from 'node:crypto';
import { expect, it } from 'vitest';
import { parseImageQuery } from '../../src/url/parse.ts';
import { keyOf } from '../../src/url/recipe.ts';
import { ADMIN_TOKEN } from '../app.ts';
import { digestOf, makePicture } from '../fakes/index.ts';
import { AWKWARD, startPlayground } from './playground.ts';

it('refuses a wrong token, and forgets the right one on signing out', async () => {
  const { page, open, signIn, see, button } = await startPlayground();
  await open();
  await signIn('not-the-token-at-all');
  await see('Unauthorized');
  await page.keyboard.press('Escape');
  await signIn();
  await page.reload();
  await see('$0.00 of $5.00 today');
  await button('Sign out').click();
  expect(await page.evaluate(() => JSON.stringify([sessionStorage, localStorage, location]))).not.toContain(
    ADMIN_TOKEN,
  );
});

it('has the server sign the snippets, and never sees the secret', async () => {
  const secret = 'a-secret-of-this-test';
  const { page, context, open, signIn, generate, copy } = await startPlayground({ SIGNING_SECRET: secret });
  const bodies: Promise<string>[] = [];
  page.on('requestfinished', (request) =>
    bodies.push(
      request
        .response()
        .then((response) => response.text())
        .catch(() => ''),
    ),
  );
  await open();
  await signIn();
  await generate('a fox');
  const url = await copy('URL');
  const [sig] = /sig=[0-9a-f]{32}/.exec(url);
  expect((await copy('HTML')).split(sig)).toHaveLength(5);
  expect(sig).toBe(
    `sig=${createHmac('sha256', secret)
      .update(keyOf(parseImageQuery(url.split('?')[1]).recipe))
      .digest('hex')
      .slice(0, 32)}`,
  );
  expect((await context.request.get(`${url}&seed=1`)).status()).toBe(403);
  const received = (await Promise.all(bodies)).join('');
  expect(received).toContain(sig.slice(4));
  expect(received).not.toContain(secret);
});

it('pages and searches the gallery without asking for /image', async () => {
  const { page, url, open, signIn, button, see, spending } = await startPlayground({}, { offline: true });
  for (const prompt of [AWKWARD, ...Array.from({ length: 25 }, (_, number) => `fox ${number}`)]) {
    await (await fetch(`${url}/image?format=original&prompt=${encodeURIComponent(prompt)}`)).arrayBuffer();
  }
  const tiles = () => page.locator('.tile .caption').allInnerTexts();
  await open();
  await signIn();
  await page.getByRole('link', { name: 'Gallery' }).click();
  await expect.poll(tiles).toHaveLength(24);
  await button('Show more').click();
  await expect.poll(tiles).toHaveLength(26);
  await page.getByLabel('Search').fill('zebra');
  await see('No prompt has all of those words.');
  await page.getByLabel('Search').fill('PEPPER; #1 &');
  await expect.poll(tiles).toEqual([AWKWARD]);
  await page.locator('.tile').click();
  await button('Open in Create').click();
  await see('Stored.');
  expect(await page.locator('#url').innerText()).not.toContain('placeholder');
  expect(spending()).toEqual([]);
});

it('shows why a regenerate failed after its 504', async () => {
  const { bfl, openai, open, signIn, generate, button, see } = await startPlayground({ WAIT_SECONDS: '0' });
  await open();
  await signIn();
  await generate('a fox');
  await button('Change…').click();
  for (const provider of [bfl, openai]) provider.next('no-credit');
  await button('Regenerate $0.03').click();
  await see(/no credit/i);
  expect(bfl.books).toHaveLength(1);
});

it('regenerates once through a 504, restores, and deletes only when confirmed', async () => {
  const playground = await startPlayground({ WAIT_SECONDS: '0.2' });
  const { page, bfl, url, open, signIn, generate, button, see, picture } = playground;
  const state = async () => (await fetch(`${url}/info?prompt=a+fox`)).json();
  await open();
  await signIn();
  await generate('a fox');
  await button('Change…').click();
  const release = bfl.hold();
  const late = page.waitForResponse((response) => response.url().endsWith('/regenerate'));
  await button('Regenerate $0.03').dblclick();
  expect((await late).status()).toBe(504);
  release();
  await page.getByAltText('Version 2').waitFor();
  await expect.poll(picture).toBe(bfl.books[1].digest);
  await see('$0.06 of $5.00 today');

  await button('Restore').click();
  await expect.poll(async () => (await state()).image.digest).toBe(bfl.books[0].digest);

  await button('Delete…').click();
  await button('Keep it').click();
  expect((await state()).state).toBe('ready');
  await button('Delete…').click();
  await button('Delete for good').click();
  await see('Deleted.');
  await page.keyboard.press('Escape');
  await see('This picture was deleted.');
  expect((await state()).state).toBe('blocked');
  expect(await page.locator('.history li').count()).toBe(0);
  expect(bfl.books).toHaveLength(2);
});

it('draws from a dropped reference image, and names a file that is no picture', async () => {
  const { page, bfl, open, signIn, generate, picture, see, button } = await startPlayground();
  const bytes = await makePicture(300, 300);
  await open();
  await signIn();
  await page.locator('#files').setInputFiles({ name: 'notes.png', mimeType: 'image/png', buffer: Buffer.from('text') });
  await see('notes.png was not added');
  const dataTransfer = await page.evaluateHandle(
    (content) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(content)], 'fox.png', { type: 'image/png' }));
      return transfer;
    },
    [...bytes],
  );
  await page.locator('.drop').dispatchEvent('drop', { dataTransfer });
  await page.locator('.references img').evaluate((image) => image.decode());
  expect(page.url()).toContain(`ref=${digestOf(bytes)}`);
  await generate('a fox like this');
  await picture();
  expect(bfl.books[0].references).toHaveLength(1);
  await button('Remove reference 1').click();
  expect(page.url()).not.toContain('ref=');
});

it("names Traefik's flag for an upload that is cut after a minute, and for no other failure", async () => {
  const { page, open, signIn, see } = await startPlayground();
  await open();
  await signIn();
  let now = Date.now();
  await page.clock.setFixedTime(now);
  for (const [name, seconds, status, message] of [
    ['slow.png', 60, 504, 'readtimeout=300s'],
    ['quick.png', 5, 504, 'answered with status 504'],
    ['broken.png', 60, 0, 'readtimeout=300s'],
    ['large.png', 60, 413, 'answered with status 413'],
  ] as const) {
    await page.route('**/admin/uploads', async (route) => {
      now += seconds * 1000;
      await page.clock.setFixedTime(now);
      await (status ? route.fulfill({ status }) : route.abort());
    });
    await page.locator('#files').setInputFiles({ name, mimeType: 'image/png', buffer: Buffer.from('x') });
    await see(`${name} was not added`);
    await see(message);
  }
});
