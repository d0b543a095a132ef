// What ship does about the public site, against the answers of an engine on which it rolled back by itself.
import { expect, test } from 'vitest';
import { ship } from '../../deploy/ship/ship.ts';
import { replay } from './recording.ts';
import { laptopOn } from './setup.ts';

const failing = (code: string) => () => Promise.reject(Object.assign(new Error(code), { code }));
const NO_ROUTE = () => ({ status: 404 });
const live = (release: string) => ({ status: 200, json: { release } });

/** The earlier release answers as `before`, and the new one as `after`, given the seconds since it was first asked. */
async function shipTo(after, { before = live, settings = {} } = {}) {
  const { docker: recorded, calls } = replay('undone');
  // A ship that does not roll back frees its lock sooner than the recorded one, and a new API key is a new secret.
  const docker = async (args, call) => {
    const command = args.join(' ');
    if (!/^(config rm|secret create)/.test(command)) return recorded(args, call);
    calls.push({ command });
    return { ok: true, stdout: '', stderr: '' };
  };
  const deployed = () =>
    calls.flatMap(({ command, input }) =>
      command.includes('--compose-file') ? JSON.parse(input).services.server.environment.RELEASE : [],
    );
  const earlier = /magicimg\.release":"([\w-]+)/.exec(
    (await replay('undone').docker(['service', 'inspect', 'magicimg_server'])).stdout,
  )?.[1];
  const laptop = laptopOn(docker, settings);
  let since: number | undefined;
  let seconds = 0;
  laptop.get = async (url) => {
    if (url.includes('/info')) return { status: 200, json: { recipe: { prompt: 'a;b' } } };
    if (deployed().length !== 1) return before(earlier);
    since ??= laptop.clock.now();
    seconds = (laptop.clock.now() - since) / 1000;
    return after(seconds, deployed()[0], earlier);
  };
  const error = await ship(laptop, { publicCheck: true }).catch((thrown) => thrown.message);
  const commands = calls.map(({ command }) => command);
  return { error, earlier, seconds, commands, deployed: deployed(), output: laptop.output() };
}

test.each([
  ['has no route', NO_ROUTE, 'TRAEFIK_ENTRYPOINT'],
  ['cannot reach the task', failing('UND_ERR_HEADERS_TIMEOUT'), 'TRAEFIK_NETWORK'],
])('a live site goes back to its release when Traefik %s', async (_, after, cure) => {
  const { error, earlier, seconds, commands, deployed, output } = await shipTo(after);
  expect(output).toContain(cure);
  expect(error).toBe(`Release ${deployed[0]} was rolled back to ${earlier}. It is live at https://pictures.test`);
  expect([deployed[1], seconds]).toEqual([earlier, 36]);
  expect(commands).toContain(`config rm magicimg_release_${deployed[0]}`);
});

test.each([
  ['Traefik has yet to look', (seconds, release) => (seconds < 30 ? { status: 502 } : live(release))],
  ['Traefik looks rarely', (seconds, release, earlier) => live(seconds < 90 ? earlier : release)],
  ['a certificate is on its way', (seconds, release) => (seconds < 90 ? failing('CERT_UNTRUSTED')() : live(release))],
])('it is no failure when %s', async (_, after) => {
  const { error, deployed, output } = await shipTo(after);
  expect([error, deployed.length, output]).toEqual([undefined, 1, expect.stringContaining('is live at')]);
});

test.each([
  ['this machine is offline', failing('ENETUNREACH'), {}, 'does not show that the release is at fault'],
  ['the errors come and go', (seconds) => (seconds % 30 ? NO_ROUTE() : failing('EAI_AGAIN')()), {}, 'does not show'],
  ['the API key was rotated', NO_ROUTE, { OPENAI_API_KEY: 'sk-rotated' }, 'bring back: an old OPENAI_API_KEY.'],
  ['the domain is new', NO_ROUTE, { DOMAIN: 'other.test' }, 'bring back: the DOMAIN pictures.test.'],
])('the release stays, with the command, when %s', async (_, after, settings, reason) => {
  const { error, earlier, deployed } = await shipTo(after, { settings });
  expect(deployed).toHaveLength(1);
  expect(error).toContain(reason);
  expect(error).toMatch(new RegExp(`is running and stays.*\\n  pnpm ship rollback ${earlier}$`, 's'));
});

test('a site that was down before has nothing to go back to', async () => {
  const { error, deployed, seconds } = await shipTo(NO_ROUTE, { before: NO_ROUTE });
  expect([deployed.length, seconds]).toEqual([1, 120]);
  expect(error).toMatch(/is running and stays[^\n]*$/);
});
