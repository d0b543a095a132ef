import { expect, test } from 'vitest';
import { scratchFolder, startApp, startProviders } from '../app.ts';
import { digestShown, image, outcome, until } from '../generation/setup.ts';
import { startProcess } from '../process.ts';

test('on SIGTERM a process lingers, stops listening, stores what is in flight, watched or not, and exits 0', async () => {
  const { bfl, openai, settings } = await startProviders();
  const CACHE_DIR = scratchFolder();
  const server = await startProcess({ ...settings, CACHE_DIR, SHUTDOWN_LINGER_SECONDS: '2' });
  const [releaseWatched, releaseUnwatched] = [bfl.hold(), openai.hold()];
  const viewer = new AbortController();
  const watched = server.get(image('watched'));
  const unwatched = server.get(image('unwatched', '&model=openai'), { signal: viewer.signal }).catch(() => {});
  await Promise.all([bfl.billed(), openai.billed()]);
  viewer.abort();
  await unwatched;

  server.child.kill('SIGTERM');
  await server.printed(/stopping once/);
  const lingering = await server.get('/health');
  expect([lingering.headers.get('connection'), (await lingering.json()).status]).toEqual(['close', 'ok']);
  server.child.kill('SIGTERM');
  await until(() => expect(server.get('/health')).rejects.toMatchObject({ cause: { code: 'ECONNREFUSED' } }));

  releaseWatched();
  expect(await digestShown(watched)).toBe(bfl.books[0].digest);
  releaseUnwatched();
  expect((await server.exited).code).toBe(0);
  const next = await startApp({ ...settings, CACHE_DIR, DAILY_BUDGET_USD: '0' });
  expect(await outcome(next.get(image('watched')))).toBe('200 HIT');
  expect(await digestShown(next.get(image('unwatched', '&model=openai')))).toBe(openai.books[0].digest);
});
