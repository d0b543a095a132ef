import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createServer as createPlainServer, request } from 'node:http';
import { createServer } from 'node:https';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';

export const PREFIX = '/team/pictures';

function selfSigned() {
  const folder = mkdtempSync(join(tmpdir(), 'magicimg-tls-'));
  const options = 'req -x509 -newkey rsa:2048 -nodes -days 1 -subj /CN=127.0.0.1 -keyout key -out cert';
  try {
    execFileSync('openssl', options.split(' '), { cwd: folder, stdio: 'pipe' });
    return { key: readFileSync(join(folder, 'key')), cert: readFileSync(join(folder, 'cert')) };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const certificate = selfSigned();

async function listen(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  return `127.0.0.1:${server.address().port}`;
}

/** Ends TLS and strips a prefix, as a production proxy does. `seen` lists every request, inside the prefix or not. */
export async function startProxy(upstream: string) {
  const seen: { method: string; url: string; referer: string }[] = [];
  const server = createServer({ ...certificate, maxHeaderSize: 65_536 }, (incoming, outgoing) => {
    const { method = '', url = '', headers } = incoming;
    seen.push({ method, url, referer: headers.referer ?? '' });
    if (!url.startsWith(`${PREFIX}/`)) return outgoing.writeHead(404).end();
    const onward = request(upstream, { method, headers, path: url.slice(PREFIX.length), agent: false }, (answer) => {
      answer.pipe(outgoing.writeHead(answer.statusCode ?? 502, answer.headers));
    });
    incoming.pipe(onward.on('error', () => outgoing.destroy()));
  });
  return { root: `https://${await listen(server)}${PREFIX}/`, seen };
}

/** Somebody's own site, on another origin. */
export async function startSite(html: string) {
  const server = createPlainServer((_, response) => {
    response.writeHead(200, { 'Content-Type': 'text/html; charset=utf-8' }).end(`<!doctype html>${html}`);
  });
  return `http://${await listen(server)}/`;
}
