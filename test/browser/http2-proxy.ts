import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { request } from 'node:http';
import { createSecureServer } from 'node:http2';
import { onTestFinished } from 'vitest';

const SELF_SIGNED = 'req -x509 -newkey rsa:2048 -nodes -days 1 -subj /CN=127.0.0.1 -keyout - -out -';

/**
 * A proxy that speaks HTTP/2, as production's does: the browser then asks for all of a page's pictures at once, where
 * HTTP/1.1 would give it six connections. It serves `pages` itself, by path. `open` is the number of requests under way.
 */
export async function startHttp2Proxy(upstream: string, pages: Record<string, string>) {
  const pem = execFileSync('openssl', SELF_SIGNED.split(' '), { stdio: 'pipe' });
  const proxy = { url: '', open: 0 };
  const server = createSecureServer(
    { key: pem, cert: pem, settings: { maxConcurrentStreams: 256 } },
    (asked, reply) => {
      if (asked.url in pages) return reply.writeHead(200, { 'content-type': 'text/html' }).end(pages[asked.url]);
      const own = Object.entries(asked.headers).filter(([name]) => !name.startsWith(':'));
      const headers = { ...Object.fromEntries(own), 'x-forwarded-for': asked.socket.remoteAddress };
      const onward = request(upstream, { path: asked.url, headers }, (answer) => {
        const { connection, 'keep-alive': keepAlive, 'transfer-encoding': encoding, ...passed } = answer.headers;
        answer.pipe(reply.writeHead(answer.statusCode, passed));
      });
      proxy.open++;
      reply.once('close', () => {
        proxy.open--;
        onward.destroy();
      });
      onward.on('error', () => reply.destroy()).end();
    },
  );
  const sessions = [];
  server.on('session', (session) => sessions.push(session));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    for (const session of sessions) session.destroy();
    server.close();
  });
  proxy.url = `https://127.0.0.1:${server.address().port}`;
  return proxy;
}
