import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder, startApp } from '../app.ts';
import { startFal } from '../fakes/index.ts';
import { runMagicimg } from '../process.ts';
import { closing } from '../providers/setup.ts';

test('serve refuses to start without a provider, and names every fault', async () => {
  const { code, stderr } = await runMagicimg(['serve'], { env: { PORT: 'eighty' } }).exited;
  expect(code).toBe(1);
  expect(stderr).toMatch(/PORT must be.*BFL_API_KEY or OPENAI_API_KEY.*--offline/s);
});

test('dev with no key of its own says so, and prints a URL that shows a picture', async () => {
  const fal = closing(await startFal());
  const env = { PORT: '0', ...fal.settings };
  const { printed, child, exited } = runMagicimg([], { entry: 'dev', env });
  const [, url] = await printed(/(http:\S+image\S+).*No provider key/s);
  expect((await fetch(url)).headers.get('x-image-model')).toBe('placeholder');
  child.kill('SIGINT');
  expect(await exited).toMatchObject({ code: 0, stderr: expect.stringContaining('FAL_KEY is only in this shell') });
});

test('a .env as typed in a shell starts with warnings, also in a command, and fails doctor', async () => {
  const [cwd, HOME] = [scratchFolder(), scratchFolder()];
  const lines = ['DAILY_BUDGET=1', 'ALLOWED_REFERRERS=example.com', 'SIGNING_SECRET=$(openssl rand -hex 32)'];
  writeFileSync(join(cwd, '.env'), [...lines, 'CACHE_DIR=~/pictures'].join('\n'));
  const run = (...args) => runMagicimg(args, { cwd, env: { HOME, PORT: '0' } });
  const doubts = /DAILY_BUDGET_USD.*ALLOWED_REFERERS.*SIGNING_SECRET holds/s;
  const server = run('serve', '--offline');
  await server.printed(/listening/);
  server.child.kill('SIGHUP');
  const [served, listed, checked] = await Promise.all(
    [server, run('list'), run('doctor', '--offline')].map((each) => each.exited),
  );
  for (const ended of [served, listed]) expect(ended).toMatchObject({ code: 0, stderr: expect.stringMatching(doubts) });
  expect(checked).toMatchObject({ code: 1, stdout: expect.stringMatching(doubts), stderr: '' });
  expect([readdirSync(cwd), readdirSync(HOME)]).toEqual([['.env'], ['pictures']]);
});

test('a port that is taken is named', async () => {
  const { port } = new URL((await startApp()).url);
  await expect(startApp({ PORT: port })).rejects.toThrow(`Cannot listen on 127.0.0.1:${port}: another program`);
});
