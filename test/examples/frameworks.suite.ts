import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { ADMIN_TOKEN, bytesOf, clientFor, scratchFolder, startApp } from '../app.ts';
import { SECRET, snippet, startSite, writeModule } from './site.ts';

// The manual's snippets, with the real React, unpic, unified and Express.

test.each([
  ['React', 'function Picture', 'renderToStaticMarkup(fox)', /class="wide" alt="A fox".* width="600" height="338"/],
  ['unpic', '@unpic/react', 'renderToStaticMarkup(harbour)', /sizes="\(min-width: 600px\) 600px, 100vw"/],
  [
    'unified',
    'rehypeMagicimg',
    `String(await processor.process(${JSON.stringify(snippet('client.md', '![A fox'))}))`,
    /alt="A fox in snow" width="680" height="383" srcset="\S+ 1x, \S+ 2x"/,
  ],
])('%s gives a tag whose every URL is one signed picture', async (name, mark, rendering, expected) => {
  const app = await startApp({ SIGNING_SECRET: SECRET, AUTO_FORMATS: 'webp' });
  const source = `import { renderToStaticMarkup } from 'react-dom/server';
    ${snippet('client.md', '// pictures.js')}${snippet('client.md', mark)} console.log(${rendering});`;
  const env = { MAGICIMG_URL: app.url, SIGNING_SECRET: SECRET };
  const html = execFileSync(process.execPath, [writeModule(`${name}.mjs`, source)], { env, encoding: 'utf8' });
  expect(html).toMatch(expected);
  expect(html).not.toContain(SECRET);

  const urls = new Set(html.replace(/&(amp|#x26);/g, '&').match(/http:[^\s"]+/g));
  const caches = [];
  // Only a miss needs its signature, so a URL that was resized goes first.
  for (const url of [...urls].reverse()) caches.push((await fetch(url)).headers.get('x-cache'));
  expect(urls.size).toBeGreaterThan(1);
  expect(caches).toEqual(['MISS', ...Array(urls.size - 1).fill('HIT')]);
});

test("the manual's Express app serves pictures, the playground and uploads, beside routes of its own", async () => {
  const source = `${snippet('mounting.md', "from 'express'")}${snippet('mounting.md', 'server.close(')}
    app.post('/own', (request, response) => response.json(request.body));
    server.on('listening', () => console.log('http://127.0.0.1:' + server.address().port));`;
  const folder = scratchFolder();
  const env = { PORT: '0', ADMIN_TOKEN, SECRETS_DIR: folder, LOG_LEVEL: 'silent' };
  const site = await startSite([writeModule('express.mjs', source)], env, folder);
  const { get, json, admin } = clientFor(`${site.url}/img`);

  const picture = await get('/image?prompt=salt&pepper&w=32&format=webp');
  expect([picture.status, picture.headers.get('content-type')]).toEqual([200, 'image/webp']);
  const { state, image } = await json('/info?prompt=salt%26pepper');
  expect(state).toBe('ready');
  expect(await (await get('')).text()).toMatch(/<!doctype html>/i);
  expect((await admin('POST', 'uploads', await bytesOf(picture))).ok).toBe(true);
  const asJson = { headers: { 'content-type': 'application/json', authorization: `Bearer ${ADMIN_TOKEN}` } };
  const patched = await get(`/admin/images/${image.key}`, { ...asJson, method: 'PATCH', body: '{"alt":"Salt"}' });
  expect(await patched.text()).toContain('"alt":"Salt"');
  expect(await (await fetch(`${site.url}/own`, { ...asJson, method: 'POST', body: '[1]' })).json()).toEqual([1]);
  expect(await site.stop()).toEqual([0, null]);
});
