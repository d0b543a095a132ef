import { Client, InMemoryTransport } from '@modelcontextprotocol/client';
import { expect, onTestFinished, test, vi } from 'vitest';
import { readForm } from '../../public/form.js';
import { snippetsFor } from '../../public/snippets.js';
import { Api } from '../../src/api/client/api.ts';
import { createMcpServer } from '../../src/mcp/tools.ts';
import { ADMIN_TOKEN, startOnline } from '../app.ts';
import { magicimg } from '../cli/run.ts';
import { small } from '../manifest/build-setup.ts';
import { chatFake } from './setup.ts';

const ALT_TEXT_MODEL = 'ministral-3b-latest';

async function start(raw) {
  const app = await startOnline(raw);
  app.bfl.script(small);
  const buy = async (prompt) => (await app.get(`/image?prompt=${prompt}&format=original`)).headers.get('x-image-key');
  const altOf = async (prompt) => {
    await app.service.writing.altTexts.idle();
    return (await app.json(`/info?prompt=${prompt}`)).image.alt;
  };
  return { ...app, buy, altOf };
}

test("a new picture gets its alt text afterwards, and the operator's own stays", async () => {
  const chat = await chatFake();
  const app = await start({ ...chat.settings, ALT_TEXT_MODEL });
  const release = chat.hold();
  chat.next({ content: 'Alt text: "A <b>fox</b>\n[in]\u202e snow."' });
  await app.buy('fox');
  await vi.waitFor(() => expect(chat.books).toHaveLength(1), 10_000);
  const owl = await app.buy('owl');
  await vi.waitFor(() => expect(chat.books).toHaveLength(2), 10_000);
  await app.admin('PATCH', `images/${owl}`, { alt: 'Mine' });
  release();
  expect([await app.altOf('fox'), await app.altOf('owl')]).toEqual(['A <b>fox</b> [in] snow.', 'Mine']);
  expect(chat.books[0]).toMatchObject({ model: ALT_TEXT_MODEL, images: [{ width: 40, height: 30 }] });
  expect((await app.service.writing.list(9)).texts).toEqual([]);

  const info = await app.json('/info?prompt=fox');
  const { code } = snippetsFor('http://localhost/', { info, image: info.image }, readForm(''));
  expect(code.HTML).toContain('alt="A &lt;b&gt;fox&lt;/b&gt; [in] snow."');
  expect(code.Markdown).toContain('![A \\<b\\>fox\\</b\\> \\[in\\] snow.](');

  const api = new Api({ name: app.url, send: (path) => app.get(`/${path}`), close: async () => {} });
  const [near, far] = InMemoryTransport.createLinkedPair();
  const client = new Client({ name: 'test', version: '1' });
  onTestFinished(() => client.close());
  await Promise.all([createMcpServer(api, false).connect(far), client.connect(near)]);
  const { content } = await client.callTool({ name: 'get_picture', arguments: { prompt: 'fox' } });
  expect(JSON.parse(content[1].text).tag).toContain('alt="A &lt;b&gt;fox&lt;/b&gt; [in] snow."');

  chat.next({ reply: { status: 500 } });
  await app.buy('hare');
  await app.buy('fox&model=placeholder');
  expect(await app.altOf('hare')).toBeUndefined();
  expect(chat.books).toHaveLength(3);
});

test('the command fills in older pictures, price first, and two servers buy one alt text once', async () => {
  const chat = await chatFake();
  const old = await start();
  const [fox, owl] = [await old.buy('fox'), await old.buy('owl'), await old.buy('hare')];
  await old.admin('PATCH', `images/${owl}`, { alt: null });
  const raw = { ...chat.settings, ALT_TEXT_MODEL, CACHE_DIR: old.folder };
  const [one, two] = [await start(raw), await start(raw)];
  const alt = (app, ...args) => magicimg(['alt', '--server', app.url, ...args], { env: { ADMIN_TOKEN } });
  expect((await alt(old, '--yes')).stderr).toMatch(/ALT_TEXT_MODEL is not set/);
  expect((await alt(one, '--dry-run')).stdout).toMatch(/for 2 pictures from ministral-3b-latest, for at most \$0.0012/);
  expect((await alt(one)).stderr).toMatch(/pass --yes/);
  expect(chat.requests).toEqual([]);

  const answers = await Promise.all(
    [one, two].map(async (app) => (await app.admin('POST', `images/${fox}/alt`)).json()),
  );
  expect(answers.map((answer) => answer.alt)).toEqual(['Answer number 1.', 'Answer number 1.']);
  expect((await alt(one, '--yes')).stdout).toMatch(/Answer number 2.\nDescribed 1 of 1 picture/);
  expect(await (await one.admin('POST', `images/${owl}/alt`)).json()).toEqual({ alt: null, costUsd: 0 });
  expect(chat.books).toHaveLength(2);
});

test("a picture's price includes its alt text, which stays within the request's limit and clears no cache", async () => {
  const chat = await chatFake();
  const plain = await start();
  const raw = { ...chat.settings, ALT_TEXT_MODEL, CACHE_DIR: plain.folder };
  const [app, other] = [await start(raw), await start(raw)];
  const priceAt = async (server) => (await server.json('/info?prompt=fox')).estimateUsd;
  const [bare, whole] = [await priceAt(plain), await priceAt(app)];
  expect(whole - bare).toBeCloseTo(app.service.writing.altTexts.price().estimateUsd, 6);
  const buy = (prompt, most) => app.get(`/image?prompt=${prompt}`, { headers: { 'x-max-cost-usd': String(most) } });

  expect((await buy('owl', bare)).status).toBe(200);
  expect([await app.altOf('owl'), chat.requests]).toEqual([undefined, []]);

  const epochs = () => [app, other].map(({ service }) => service.recordCache.epoch);
  const before = epochs();
  const release = chat.hold();
  await buy('fox', whole);
  for (const server of [app, other]) expect((await server.json('/info?prompt=fox')).image.alt).toBeUndefined();
  release();
  expect([await app.altOf('fox'), await other.altOf('fox')]).toEqual(['Answer number 1.', 'Answer number 1.']);
  await other.service.lifecycle.catchUp();
  expect(epochs()).toEqual(before);
});
