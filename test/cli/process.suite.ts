import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { Client } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import sharp from 'sharp';
import { expect, onTestFinished, test } from 'vitest';
import { sign } from '../../src/url/sign.ts';
import { scratchFolder, startProviders } from '../app.ts';
import { runMagicimg } from '../process.ts';
import { fileOf } from './stores.ts';

const TSX = pathToFileURL(createRequire(import.meta.url).resolve('tsx')).href;
const SIGNING_SECRET = 'a-signing-secret-for-tests';
const MAIN = fileURLToPath(new URL('../../src/cli/main.ts', import.meta.url));

test('Ctrl-C waits for the picture that is paid for', async () => {
  const { openai } = await startProviders();
  const release = openai.hold();
  const CACHE_DIR = scratchFolder();
  const { child, output, exited } = runMagicimg(['get', 'a fox'], { env: { ...openai.settings, CACHE_DIR } });
  await openai.billed(1);
  child.kill('SIGINT');
  while (!output.stderr.includes('Stopping once')) await once(child.stderr, 'data');
  release();
  expect((await exited).code).toBe(130);
  expect(existsSync(fileOf(CACHE_DIR, 'images', openai.books[0].digest))).toBe(true);
});

test('mcp lists, prices and gets under the budget, and keeps a picture whose client hung up', async () => {
  const { openai } = await startProviders();
  const CACHE_DIR = scratchFolder();
  const client = new Client({ name: 'test', version: '1' });
  const env = { ...openai.settings, CACHE_DIR, SECRETS_DIR: CACHE_DIR, DAILY_BUDGET_USD: '0.04', SIGNING_SECRET };
  const args = ['--import', TSX, MAIN, 'mcp'];
  onTestFinished(() => client.close());
  await client.connect(new StdioClientTransport({ command: process.execPath, args, env, cwd: scratchFolder() }));
  const call = (name, input = {}) => client.callTool({ name, arguments: input });

  expect((await client.listTools()).tools.map(({ name }) => name)).toEqual([
    'get_picture',
    'price_picture',
    'list_models',
    'list_theme',
  ]);
  expect((await call('list_models')).structuredContent.models).toContainEqual(
    expect.objectContaining({ id: 'openai', usable: true }),
  );

  const fox = { prompt: 'a fox & an owl', ar: '16:9', quality: 'low' };
  const { state, estimateUsd } = (await call('price_picture', fox)).structuredContent;
  expect([state, estimateUsd > 0, openai.books]).toEqual(['missing', true, []]);
  const { content, structuredContent } = await call('get_picture', fox);
  // Several clients would show structuredContent in place of the picture.
  expect(structuredContent).toBeUndefined();
  expect(JSON.parse(content[1].text)).toMatchObject({
    generated: true,
    digest: openai.books[0].digest,
    url: '/image?prompt=a+fox+%26+an+owl&ar=16:9&quality=low',
  });
  expect(await sharp(Buffer.from(content[0].data, 'base64')).metadata()).toMatchObject({ format: 'webp', height: 576 });
  const sized = JSON.parse((await call('get_picture', { ...fox, width: 400, alt: '"Fox" <3' })).content[1].text);
  const at = (size) =>
    `/image?prompt=a+fox+%26+an+owl&amp;ar=16:9&amp;quality=low&amp;${size}&amp;sig=${sign(SIGNING_SECRET, sized.key)}`;
  expect(sized).toMatchObject({
    generated: false,
    tag: `<img src="${at('w=400&amp;h=225')}" srcset="${at('w=800&amp;h=450')} 2x" width="400" height="225" alt="&quot;Fox&quot; &lt;3">`,
  });
  const { width, height } = openai.books[0];
  expect(JSON.parse(content[1].text).tag).toContain(`" width="${width}" height="${height}" alt="a fox &amp; an owl">`);

  const dear = { ...fox, quality: 'high', res: '2k' };
  expect((await call('price_picture', dear)).structuredContent.estimateUsd).toBeGreaterThan(0.04);
  for (const [input, cause] of [
    [dear, 'budget_exhausted'],
    [{ ...fox, seed: 1, max_cost_usd: 0.001 }, 'budget_exhausted'],
    [{ prompt: '/image?prompt=a+fox' }, 'Describe the picture'],
    [{ prompt: openai.books[0].digest }, 'a digest'],
    [{ prompt: 'fox.png' }, "a file's name"],
    [{ ...fox, seed: 3, width: 5000 }, 'width'],
    [{ ...fox, ar: 'wide' }, 'ar must be'],
    [{ ...fox, aspect: '1:1' }, 'aspect'],
  ])
    expect(await call('get_picture', input)).toMatchObject({
      isError: true,
      content: [{ text: expect.stringContaining(cause) }],
    });
  expect(openai.books).toHaveLength(1);

  const release = openai.hold();
  call('get_picture', { ...fox, seed: 2 }).catch(() => {});
  await openai.billed(2);
  const closed = client.close();
  release();
  await closed;
  expect(existsSync(fileOf(CACHE_DIR, 'images', openai.books[1].digest))).toBe(true);
});
