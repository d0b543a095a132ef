import { expect, test } from 'vitest';
import { startApp } from './app.ts';
import { runMagicimg } from './process.ts';

test('serve refuses to start without a provider, and names every fault', async () => {
  const { code, stderr } = await runMagicimg(['serve'], { env: { PORT: 'eighty' } }).exited;
  expect(code).toBe(1);
  expect(stderr).toMatch(/PORT must be.*BFL_API_KEY or OPENAI_API_KEY.*--offline/s);
});

test('dev with no key says so, and prints a URL that shows a picture', async () => {
  const { printed, child, exited } = runMagicimg([], { entry: 'dev', env: { PORT: '0' } });
  const [, url] = await printed(/(http:\S+image\S+).*No provider key/s);
  expect((await fetch(url)).headers.get('x-image-model')).toBe('placeholder');
  child.kill('SIGINT');
  expect((await exited).code).toBe(0);
});

test('a port that is taken is named', async () => {
  const { port } = new URL((await startApp()).url);
  await expect(startApp({ PORT: port })).rejects.toThrow(`Cannot listen on 127.0.0.1:${port}: another program`);
});
