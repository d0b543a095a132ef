import { readdirSync, rmSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { ADMIN_TOKEN, startApp } from '../app.ts';
import { chatFake } from '../writing/setup.ts';
import { deployed, LOGO, online } from './build-setup.ts';
import { projectWith } from './project.ts';

const SITE = `defaults: {width: 30}
targets:
  hero.png: {prompt: a fox}
  post.md: {prompt: Write a post., inputs: [notes.txt, hero.png, logo.png]}
  cover.png: {prompt: 'a cover for {post.md}'}
`;
const FILES = { 'notes.txt': 'Foxes {are} quick.\n', 'logo.png': LOGO };
const POST = 'targets:\n  post.md: {prompt: Write a post.}\n';

async function site(where) {
  const chat = await chatFake();
  const settings = { ...chat.settings, TEXT_MODEL: 'mistral-small-latest' };
  if (where === 'a server') {
    const project = await deployed(SITE, FILES, settings);
    return { ...project, chat, pictures: project.bfl };
  }
  const project = await online(SITE);
  for (const [name, content] of Object.entries(FILES)) project.write(name, content);
  Object.assign(project.env, settings);
  return { ...project, chat, pictures: project.openai };
}

test.each(['this process', 'a server'])('in %s, a text is priced, bought once, and feeds a picture', async (where) => {
  const { run, actions, chat, pictures, read, write, edit, path, has } = await site(where);
  const quoted = await run('build', '--dry-run');
  expect(quoted.stdout).toMatch(/buy +post.md +mistral-small-latest +\$0.00\d[\s\S]*2 pictures and 1 text for at most/);
  expect([chat.requests, has('magicimg-data')]).toEqual([[], false]);

  const content = `A {notes.txt} ${'long '.repeat(700)}post.`;
  chat.next({ content });
  expect(await actions('build', '--yes')).toEqual({ 'hero.png': 'buy', 'post.md': 'buy', 'cover.png': 'buy' });
  expect(String(read('post.md'))).toBe(`${content}\n`);
  expect(chat.books[0].prompt).toMatch(/^Write a post.\n\n--- notes.txt ---\nFoxes \{are\} quick.\n/);
  expect(chat.books[0].images).toHaveLength(2);
  expect(pictures.books[1].prompt).toBe(`a cover for ${content}`);
  expect((await run('build', '--check')).code).toBe(0);

  write('notes.txt', Buffer.from('\ufeffFoxes\u00a0{are} quick.\r\n', 'utf16le'));
  write('post.md', `${content}\r\n`);
  edit('Write a post.', 'Write\u00a0a post.');
  expect(await actions('build')).toEqual({});
  rmSync(path('post.md'));
  expect((await run('build', '--check')).stdout).toMatch(/post.md +the file is gone/);
  expect(await actions('build')).toEqual({ 'post.md': 'fetch' });

  expect(await actions('regenerate', 'post.md', '--yes')).toEqual({ 'post.md': 'regenerate' });
  expect([read('post.md'), read('magicimg-archive/post.01.md')].map(String)).toEqual([
    'Answer number 2.\n',
    `${content}\n`,
  ]);
  expect(await actions('build', '--yes')).toEqual({ 'cover.png': 'buy' });
  expect(chat.books).toHaveLength(2);
});

test('offline it is a placeholder, which a real text replaces and never the reverse', async () => {
  const chat = await chatFake();
  const { run, actions, read, path } = projectWith(POST, {}, chat.settings);
  expect(await actions('build', '--offline')).toEqual({ 'post.md': 'write' });
  expect(await actions('build', '--offline')).toEqual({});
  expect(String(read('post.md'))).toBe('Placeholder text for: Write a post.\n');
  expect((await run('build', '--check')).stdout).toMatch(/post.md +a placeholder/);
  expect((await run('build', '--yes', '--max-cost', '0.001')).stderr).toMatch(/Nothing was bought/);
  expect(chat.requests).toEqual([]);

  expect((await run('build', '--yes')).stdout).toMatch(/Bought 1 text for/);
  expect((await run('regenerate', 'post.md', '--offline')).stderr).toMatch(/no placeholder replaces/);
  expect((await run('doctor')).stdout).toMatch(/text .*offers mistral-small-latest/);
  expect((await run('clean', '--dry-run')).stdout).toBe('post.md\n');
  rmSync(path('magicimg-data'), { recursive: true });
  expect((await run('build')).stderr).toMatch(/Keeping 1 text/);
  expect((await run('clean')).stderr).toMatch(/Keeping post.md: it was paid for/);
  expect(chat.books).toHaveLength(1);
});

test('a cut-off answer fails its target, and is not bought again until max_tokens changes', async () => {
  const chat = await chatFake();
  const { run, edit, has } = projectWith(
    `${POST}  next.txt: {prompt: Shorten it., inputs: post.md}\n`,
    {},
    chat.settings,
  );
  chat.next({ finishReason: 'length' });
  for (const _ of [1, 2]) expect((await run('build', '--yes')).stderr).toMatch(/post.md failed: .*cut off/);
  expect([chat.books.length, has('post.md')]).toEqual([1, false]);
  edit('post.}', 'post., max_tokens: 8000}');
  expect((await run('build', '--yes')).stdout).toMatch(/Bought 2 texts/);
  expect(chat.books[2].prompt).toContain('--- post.md ---\nAnswer number 2.');
});

test('push and pull copy texts, and verify finds a damaged one', async () => {
  const chat = await chatFake();
  const { url } = await startApp();
  const env = { ...chat.settings, ADMIN_TOKEN };
  const [here, there] = [projectWith(POST, {}, env), projectWith(POST, {}, env)];
  await here.run('build', '--yes');
  expect((await here.run('push', '--server', url, '--dry-run')).stdout).toMatch(/Would copy 1 text/);
  expect((await here.run('push', '--server', url)).stdout).toMatch(/Copied 1 text; 0 already/);
  expect((await here.run('push', '--server', url)).stdout).toMatch(/Copied 0 texts; 1 already/);
  await here.run('regenerate', 'post.md', '--yes');
  expect(await here.run('push', '--server', url)).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/conflict +\w+ +Write a post/),
  });
  expect((await here.run('push', '--server', url, '--replace')).code).toBe(0);
  await there.run('pull', '--server', url);
  expect(await there.actions('build')).toEqual({ 'post.md': 'fetch' });
  expect(String(there.read('post.md'))).toBe('Answer number 2.\n');

  const folder = there.path('magicimg-data/texts');
  const name = readdirSync(folder, { recursive: true }).find((file) => file.endsWith('.json'));
  const stored = String(there.read(`magicimg-data/texts/${name}`));
  expect(JSON.parse(stored).versions).toHaveLength(2);
  writeFileSync(`${folder}/${name}`, stored.replace('number 2', 'number 9'));
  expect(await there.run('verify')).toMatchObject({ code: 1, stdout: expect.stringMatching(/^damaged text/) });
  rmSync(`${folder}/${name}`);
  expect((await there.run('verify')).stdout).toMatch(/^missing text/);
  expect(await there.actions('build', '--yes')).toEqual({ 'post.md': 'fail' });
  expect(await there.actions('regenerate', 'post.md', '--yes')).toEqual({ 'post.md': 'regenerate' });
  expect((await there.run('verify')).stdout).toMatch(/Checked 1 text, .*0 faults/);
});

test.each([
  ['a.md: {prompt: a, width: 5}', /line 2: width is for pictures/],
  ['a.md: {prompt: a, max_tokens: 0}', /max_tokens must be a whole number/],
  ['a.png: {prompt: a, max_tokens: 5}', /max_tokens is for a target that ends in .md/],
  ['a.md: {prompt: "{a.md}"}', /cycle/],
  ['a.md: {prompt: a, inputs: b.pdf}', /b.pdf.* not .*text/],
  ['a.md: {prompt: a, inputs: big.txt}', /over 400 KB/],
  ['a.md: {prompt: a, model: gpt-6-luna}', /line 2: The text model gpt-6-luna needs OPENAI_API_KEY/],
])('%s is a fault before anything is bought', async (target, fault) => {
  const chat = await chatFake();
  const files = { 'b.pdf': LOGO, 'big.txt': 'x'.repeat(400_001) };
  const { run } = projectWith(`targets:\n  ${target}\n  good.md: {prompt: b}\n`, files, chat.settings);
  expect((await run('build', '--yes')).stderr).toMatch(fault);
  expect(chat.requests).toEqual([]);
});
