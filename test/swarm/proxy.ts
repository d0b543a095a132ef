// Stands in for Traefik, in a container on its network. It ends TLS, keeps connections to the tasks open,
// learns their addresses only every 15 seconds, and never tries a request twice.
import { resolve4 } from 'node:dns/promises';
import { readFileSync } from 'node:fs';
import { Agent, request } from 'node:http';
import { createServer } from 'node:https';

const agent = new Agent({ keepAlive: true });
let tasks: string[] = [];
let turn = 0;

async function refresh() {
  // A lookup that fails leaves the list as it is, as a failed poll does in Traefik.
  tasks = await resolve4('tasks.magicimg_server').catch(() => tasks);
}
await refresh();
setInterval(refresh, 15_000);

const tls = { key: readFileSync('/tls/key.pem'), cert: readFileSync('/tls/cert.pem') };
createServer(tls, (incoming, outgoing) => {
  const host = tasks[turn++ % tasks.length];
  if (!host) return void outgoing.writeHead(404).end();
  const headers = { ...incoming.headers, connection: 'keep-alive', 'x-forwarded-for': incoming.socket.remoteAddress };
  const forward = request(
    { agent, host, port: 3456, method: incoming.method, path: incoming.url, headers },
    (answer) => {
      outgoing.writeHead(answer.statusCode ?? 502, { ...answer.headers, 'x-task': host });
      answer.on('error', () => outgoing.destroy()).pipe(outgoing);
    },
  );
  forward.on('error', (error) =>
    outgoing.headersSent ? outgoing.destroy() : outgoing.writeHead(502).end(error.message),
  );
  incoming.pipe(forward);
}).listen(443);
