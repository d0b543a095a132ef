// What Traefik and Docker do to a request on its way to the server.
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, writeFileSync } from 'node:fs';
import { type AddressInfo, connect, createServer } from 'node:net';
import { join } from 'node:path';
import { pipeline } from 'node:stream';
import { setTimeout } from 'node:timers/promises';
import sharp from 'sharp';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { digestOf, startOpenai } from '../fakes/index.ts';
import { runMagicimg } from '../process.ts';
import { CERTIFICATE, LAB, run, ship, until, writeDotenv } from './laptop.ts';
import { containers, serving, shipAndSettle, startAfresh, TARGET } from './service.ts';
import { DOMAIN, fromContainer, get, original } from './site.ts';
import { startTraefik } from './traefik.ts';

const ADMIN_TOKEN = 'the-admin-token-of-the-lab';
const AS_ADMIN = { authorization: `Bearer ${ADMIN_TOKEN}` };
const UPLOAD_SECONDS = 75;
const openai = await startOpenai();

const serverLog = async () => run('sh', ['-c', `docker logs ${await containers()} 2>&1`]);

/** The site's address by way of a line so slow that `bytes` take `UPLOAD_SECONDS` to go up. */
async function slowLine(bytes: number) {
  const step = Math.floor(bytes / UPLOAD_SECONDS / 10);
  async function* throttle(chunks: AsyncIterable<Buffer>) {
    for await (const chunk of chunks)
      for (let at = 0; at < chunk.length; at += step) yield await setTimeout(100, chunk.subarray(at, at + step));
  }
  const relay = createServer((socket) => {
    const traefik = connect(443, '127.0.0.1');
    pipeline(socket, throttle, traefik, () => {});
    pipeline(traefik, socket, () => {});
  });
  await once(relay.listen(0, '127.0.0.1').unref(), 'listening');
  onTestFinished(() => void relay.close());
  return `https://${DOMAIN}:${(relay.address() as AddressInfo).port}`;
}

/** Side by side on slow lines: a `push` of a picture that was bought on the laptop, and the upload of a reference. */
async function sendSlowly(prompt: string) {
  const raw = { width: 256, height: 256, channels: 3 } as const;
  const noise = () =>
    sharp(randomBytes(256 * 256 * 3), { raw })
      .png()
      .toBuffer();
  const [bytes, reference] = [await noise(), await noise()];
  const cwd = mkdtempSync(join(LAB, 'laptop-'));
  writeFileSync(join(cwd, 'reference.png'), reference);
  const env = { ...openai.settings, ADMIN_TOKEN, CACHE_DIR: join(cwd, 'store'), NODE_EXTRA_CA_CERTS: CERTIFICATE };
  const magicimg = (...args: string[]) => runMagicimg(args, { env, cwd }).exited;
  openai.script((call) => (call.prompt === prompt ? { bytes } : {}));
  expect(await magicimg('get', prompt)).toMatchObject({ code: 0 });
  const started = Date.now();
  const results = await Promise.all([
    magicimg('push', '--server', await slowLine(bytes.length)),
    magicimg('get', `like ${prompt}`, '--ref', 'reference.png', '--server', await slowLine(reference.length)),
  ]);
  return { results, digest: digestOf(bytes), seconds: (Date.now() - started) / 1000 };
}

beforeAll(async () => {
  await startAfresh();
  writeDotenv({ ...TARGET, ...(await fromContainer(openai)), ADMIN_TOKEN, MISSES_PER_MINUTE: '1' });
  await shipAndSettle();
});
afterAll(openai.close);

test('an upload and a push that take over a minute arrive', async () => {
  const { results, digest, seconds } = await sendSlowly('a tortoise');
  expect(results).toMatchObject([{ code: 0 }, { code: 0 }]);
  expect(seconds).toBeGreaterThan(UPLOAD_SECONDS);
  expect(await original('a tortoise')).toMatchObject({ cache: 'HIT', digest });
  expect(openai.books.at(-1)).toMatchObject({ prompt: 'like a tortoise', references: [expect.any(Buffer)] });
});

test('a prompt in the path keeps its slashes if they are encoded, and loses one of a plain pair', async () => {
  const keyAt = async (path: string) => (await get(path, AS_ADMIN)).headers['x-image-key'];
  const byQuery = await keyAt('/image?prompt=see+https://x.test/y');
  expect(await keyAt('/prompt/see%20https:%2F%2Fx.test%2Fy')).toBe(byQuery);
  expect(openai.books.at(-1)?.prompt).toBe('see https://x.test/y');
  // The limit that docs/deploy.md names.
  await keyAt('/prompt/see%20https://x.test/y');
  expect(openai.books.at(-1)?.prompt).toBe('see https:/x.test/y');
});

test('visitors over IPv6 each have a miss rate, and the server warns of those whose address Docker hides', async () => {
  // Another machine, with an address in each of two households.
  const wiring = `ip netns add visitors
    ip link add outside type veth peer eth0 netns visitors
    ip address add 2001:db8::1/32 dev outside nodad
    ip link set outside up
    for home in a b; do ip -n visitors address add 2001:db8:$home::2/32 dev eth0 nodad; done
    ip -n visitors link set eth0 up`;
  await run('bash', ['-ec', wiring]);
  onTestFinished(async () => void (await run('sh', ['-c', 'ip link delete outside; ip netns delete visitors'])));
  let misses = 0;
  const curl = (address: string) =>
    `curl -sS -m 60 -o /dev/null -w %{http_code} --cacert ${CERTIFICATE} --resolve ${DOMAIN}:443:[${address}] https://${DOMAIN}/image?prompt=visit+${misses++}`.split(
      ' ',
    );
  const from = (home: string) =>
    run('ip', ['netns', 'exec', 'visitors', ...curl('2001:db8::1'), '--interface', `2001:db8:${home}::2`]);
  expect([await from('a'), await from('a'), await from('b')]).toEqual(['200', '429', '200']);
  expect(await serverLog()).not.toContain('one private address');

  // Requests to ::1 go through Docker's own proxy, as all of IPv6 does where the manual's steps were not taken.
  for (let visit = 0; visit < 4; visit++) await run('env', curl('::1'));
  expect((await serverLog()).match(/one private address/g)).toHaveLength(1);
});

test("with a Traefik that lacks the project's flags, each message names its flag", async () => {
  await startTraefik((stack) => stack.replace(/^.*--entrypoints.*(readtimeout|semicolons).*\n/gm, ''));
  await until(serving);
  const { results } = await sendSlowly('a snail');
  const cut = {
    code: 1,
    stderr: expect.stringMatching(/cut after 6\d seconds.*respondingtimeouts\.readtimeout=300s/s),
  };
  expect(results).toMatchObject([cut, cut]);
  expect(await ship()).toMatchObject({ code: 1, output: expect.stringContaining('encodequerysemicolons=true') });
});
