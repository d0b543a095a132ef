import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { startBfl, startOpenai } from '../fakes/index.ts';
import { answer, listen } from '../fakes/server.ts';
import { closing, failureOf, generate, open } from './setup.ts';

const bytes = Buffer.from('a picture');

/** Joins a client to a loopback port, or with no port only keeps it for closing. */
function tunnel(client, port?) {
  const ends = port ? [client, connect(port, '127.0.0.1')] : [client];
  for (const end of ends) end.on('error', () => {}).on('close', () => ends.map((each) => each.destroy()));
  if (port) client.pipe(ends[1]).pipe(client);
}

async function startProxy(mood: 'open' | 'refusing' | 'silent' | 'dropping' = 'open') {
  const proxy = await listen((_request, response) => answer(response, { status: 405 }));
  const tunnels = [];
  proxy.server.on('connect', (request, client) => {
    tunnels.push({ target: request.url, headers: request.headers, client });
    tunnel(client, mood === 'open' && Number(request.url.split(':')[1]));
    if (mood === 'open') client.write('HTTP/1.1 200 OK\r\n\r\n');
    if (mood === 'refusing') client.end('HTTP/1.1 407 Proxy Authentication Required\r\n\r\n');
    if (mood === 'dropping') client.destroy();
  });
  onTestFinished(() => {
    for (const { client } of tunnels) client.destroy();
    return proxy.close();
  });
  return { ...proxy, tunnels };
}

describe.each([
  ['BFL', startBfl],
  ['OPENAI', startOpenai],
])('%s', (prefix, startFake) => {
  const baseName = `${prefix}_BASE_URL`;
  async function start() {
    const fake = closing(await startFake());
    fake.script(() => ({ bytes }));
    return { fake, secure: { ...fake.settings, [baseName]: fake.url.replace('http:', 'https:') } };
  }

  test('a refused connection and a failed TLS handshake cost nothing', async () => {
    const { fake, secure } = await start();
    expect((await failureOf(generate(open(secure)))).kind).toBe('passing');
    await fake.close();
    const failure = await failureOf(generate(open(fake.settings)));
    expect(failure).toMatchObject({ kind: 'passing', message: expect.stringMatching(/not be reached \(ECONNREFUSED/) });
  });

  test.each(['refusing', 'dropping', 'silent'])('a %s HTTPS_PROXY costs nothing', async (mood) => {
    const { fake, secure } = await start();
    const proxy = await startProxy(mood);
    const timing = mood === 'silent' ? { transferMs: 30, generateMs: 30 } : {};
    const failure = await failureOf(generate(open({ ...secure, HTTPS_PROXY: proxy.url }, timing)));
    expect(failure.kind).toBe('passing');
    if (mood !== 'silent') expect(proxy.tunnels.map(({ target }) => target)).toEqual([new URL(fake.url).host]);
  });

  test('a call that was given up as unsent does not leave when its connection opens after all', async () => {
    const { fake } = await start();
    const proxy = await startProxy('silent');
    const connected = once(proxy.server, 'connect');
    const catalogue = open({ ...fake.settings, HTTP_PROXY: proxy.url }, { transferMs: 1, generateMs: 1 });
    expect((await failureOf(generate(catalogue))).kind).toBe('passing');
    const [, client] = await connected;
    client.write('HTTP/1.1 200 OK\r\n\r\n');
    const [sent] = await Promise.race([once(client, 'data'), once(client, 'end')]);
    expect(sent).toBeUndefined();
  });

  test.each([
    ['no answer', () => {}],
    ['a body that stalls', (response) => response.writeHead(200).write('{')],
  ])('%s after the request left may have been billed', async (_, respond) => {
    const server = closing(await listen((_request, response) => respond(response)));
    const catalogue = open(
      { [baseName]: server.url, [`${prefix}_API_KEY`]: 'k' },
      { transferMs: 9000, generateMs: 9000 },
    );
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    onTestFinished(() => void vi.useRealTimers());
    const failure = failureOf(generate(catalogue));
    await once(server.server, 'request');
    vi.advanceTimersByTime(9000);
    expect(await failure).toMatchObject({ kind: 'lost', message: expect.stringMatching(/in time/) });
  });

  test('a paid call never uses a connection that was used before, which may have died since', async () => {
    const used = new Set();
    const server = closing(
      await listen((_request, response) => {
        answer(response, used.has(response.socket) ? 'reset' : { status: 429 });
        used.add(response.req.socket);
      }),
    );
    const catalogue = open({ [baseName]: server.url, [`${prefix}_API_KEY`]: 'k' });
    await catalogue.find(prefix === 'BFL' ? 'flux' : 'openai').check();
    for (let call = 0; call < 4; call++) expect((await failureOf(generate(catalogue))).kind).toBe('passing');
    expect(used.size).toBe(5);
  });

  test('every call goes through the proxy, which gets its password and not the key', async () => {
    const { fake } = await start();
    const proxy = await startProxy();
    const HTTP_PROXY = proxy.url.replace('//', '//me:100%sure%21@');
    expect((await generate(open({ ...fake.settings, HTTP_PROXY }))).bytes).toEqual(bytes);
    const hosts = [fake.url, fake.storage?.url ?? fake.url].map((url) => new URL(url).host);
    expect(new Set(proxy.tunnels.map(({ target }) => target))).toEqual(new Set(hosts));
    expect(proxy.tunnels[0].headers['proxy-authorization']).toBe(`Basic ${btoa('me:100%sure!')}`);
    expect(JSON.stringify(proxy.tunnels.map(({ headers }) => headers))).not.toContain(fake.key);
  });

  test('NO_PROXY is obeyed, and a proxy that is only in the environment is not used', async () => {
    const { fake } = await start();
    const proxy = await startProxy('refusing');
    await generate(open({ ...fake.settings, HTTP_PROXY: proxy.url, NO_PROXY: 'example.com, 127.0.0.1' }));
    vi.stubEnv('http_proxy', proxy.url);
    onTestFinished(() => void vi.unstubAllEnvs());
    await generate(open(fake.settings));
    expect([fake.books.length, proxy.tunnels.length]).toEqual([2, 0]);
  });

  test('a SOCKS5 proxy works too', async () => {
    const { fake } = await start();
    let tunnels = 0;
    const socks = createServer(async (client) => {
      await once(client, 'data');
      client.write(Buffer.from([5, 0]));
      const [request] = await once(client, 'data');
      client.write(Buffer.from([5, 0, 0, 1, 0, 0, 0, 0, 0, 0]));
      tunnels += 1;
      tunnel(client, request.readUInt16BE(request.length - 2));
    });
    await once(closing(socks).listen(0, '127.0.0.1'), 'listening');
    const HTTP_PROXY = `socks5://127.0.0.1:${socks.address().port}`;
    expect((await generate(open({ ...fake.settings, HTTP_PROXY }))).bytes).toEqual(bytes);
    expect(tunnels).toBeGreaterThan(0);
  });
});
