import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { parseImageQuery } from '../../src/url/parse.ts';
import { keyOf } from '../../src/url/recipe.ts';
import { sign } from '../../src/url/sign.ts';
import { scratchFolder, startApp } from '../app.ts';

const PAGE = readFileSync(new URL('../../docs/client.md', import.meta.url), 'utf8');
const snippet = (mark) => PAGE.split(/^```.*\n/m).find((block, index) => index % 2 === 1 && block.includes(mark));
const secret = 'a-signing-secret-for-tests';
const read = (url) => parseImageQuery(url.split('?')[1]);

function python(server, calls) {
  const driver = `
import json, sys
for call in json.loads(sys.stdin.buffer.read()):
    try: print(image_url("${server}", "${secret}", **call))
    except ValueError as error: print(error)`;
  const input = JSON.stringify(calls);
  return execFileSync('python3', ['-c', snippet('def image_url') + driver], {
    input,
    encoding: 'utf8',
    maxBuffer: 2 ** 24,
  })
    .trim()
    .split('\n');
}

test('the server takes what the Python function signs', async () => {
  const app = await startApp({ SIGNING_SECRET: secret });
  const urls = python(app.url, [
    { prompt: ' \uFEFFcafe\u0301 & 100%\r\n狐 👩‍🚀 ', w: 32, h: 18 },
    { prompt: 'a', ar: '16:9', seed: 7, model: 'OpenAI', quality: 'low', transparent: true, w: 16, expires: 4e9 + 0.5 },
    { prompt: 'b', seed: 0, transparent: false, res: '1k', w: 16, format: 'webp' },
  ]);
  for (const url of urls) expect((await fetch(url)).status, url).toBe(200);
});

test('it cleans every character of the basic plane as the server does', () => {
  const blocks = Array.from({ length: 256 }, (_, block) => block).filter((block) => block < 0xd8 || block > 0xdf);
  const prompts = blocks.map((block) =>
    Array.from({ length: 256 }, (_, at) => String.fromCharCode(block * 256 + at)).join('-'),
  );
  for (const url of python(
    '',
    prompts.map((prompt) => ({ prompt })),
  )) {
    const { recipe, sig } = read(url);
    expect(sig, url).toBe(sign(secret, keyOf(recipe)));
  }
});

test('it refuses a spelling that the server would fold', () => {
  const calls = [{ ar: '5:4' }, { model: 'dalle' }, { quality: 'hd' }, { seed: '07' }, { width: 5 }];
  for (const line of python(
    '',
    calls.map((call) => ({ prompt: 'a', ...call })),
  ))
    expect(line).toContain('canonical form');
});

// The snippets that need React, Next.js or unified run in test/examples, where those are installed.
test("the server takes the URLs of the page's plain JavaScript, and one picture serves them", async () => {
  const app = await startApp({ SIGNING_SECRET: secret });
  const marks = ['// pictures.js', 'const url =', 'const tag =', 'const plain =', 'pictures.info('];
  const source = `${marks.map(snippet).join('')} export default { url, tag, plain, src, state };`;
  const file = join(scratchFolder(), 'snippets.mjs');
  writeFileSync(file, source.replaceAll('magicimg-client', new URL('../../src/client.ts', import.meta.url).pathname));
  vi.stubEnv('MAGICIMG_URL', app.url).stubEnv('SIGNING_SECRET', secret);
  onTestFinished(() => void vi.unstubAllEnvs());
  const { url, tag, plain, src, state } = (await import(file)).default;

  expect(state).toBe('missing');
  expect(tag).toMatchObject({ alt: 'A fox', class: 'wide', width: 600, height: 338 });
  const caches = [];
  for (const each of [url, tag.src, plain, src]) caches.push((await fetch(each)).headers.get('x-cache'));
  expect(caches).toEqual(['MISS', 'HIT', 'HIT', 'MISS']);
});
