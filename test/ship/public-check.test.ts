import { expect, onTestFinished, test } from 'vitest';
import { getJson, publicFault } from '../../deploy/ship/public-check.ts';
import { answer, listen } from '../fakes/server.ts';
import { fakeClock } from './setup.ts';

/** A site whose /health gives these replies in turn, and then the last for ever. */
async function site(health, rewrite = (path: string) => path) {
  const server = await listen(({ path }, response) => {
    if (path === '/health') return answer(response, health.length > 1 ? health.shift() : health[0]);
    const prompt = rewrite(path).split('prompt=')[1];
    answer(response, { status: 200, body: { recipe: { prompt } } });
  });
  onTestFinished(server.close);
  return server.url;
}
const running = (release: string) => ({ status: 200, body: { status: 'ok', release } });

test('it waits for the proxy to find the new release', async () => {
  const url = await site(['reset', { status: 404 }, running('old'), running('new')]);
  expect(await publicFault(url, 'new', { get: getJson, clock: fakeClock() })).toBeUndefined();
});

test("a rewritten semicolon names Traefik's flag", async () => {
  const url = await site([running('new')], (path) => path.replaceAll(';', '&'));
  expect(await publicFault(url, 'new', { get: getJson, clock: fakeClock() })).toEqual({
    message: expect.stringContaining('http.encodequerysemicolons=true'),
    isDown: false,
  });
});

test.each([
  [running('old'), 'as release old', false],
  [{ status: 404 }, 'TRAEFIK_ENTRYPOINT', true],
  [{ status: 504 }, 'TRAEFIK_NETWORK', true],
  [{ status: 200, body: '<h1>Parked</h1>' }, 'not as magicimg does', true],
  [{ status: 403 }, 'answers 403', false],
  ['reset', 'does not answer', false],
])('%j until the deadline gives its cure, and says whether the site is down', async (reply, cure, isDown) => {
  const clock = fakeClock();
  const hasty = { now: clock.now, sleep: (ms: number) => clock.sleep(ms * 20) };
  const fault = await publicFault(await site([reply]), 'new', { get: getJson, clock: hasty });
  expect(fault).toEqual({ message: expect.stringContaining(cure), isDown });
});
