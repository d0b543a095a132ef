import { once } from 'node:events';
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';

/** A proxy that serves the app under /art. `meddle` may answer in its place, or change what `forward` brings. */
export async function startProxy(
  app,
  meddle = (_line: string, forward) => forward(),
  passed = ['authorization', 'x-max-cost-usd'],
) {
  const seen: string[] = [];
  const server = createServer(async (request, response) => {
    const { method, headers } = request;
    const path = request.url.replace(/^\/art\//, '/');
    const body = await buffer(request);
    const forward = () =>
      fetch(app.url + path, {
        method,
        headers: Object.entries(headers).filter(([name]) => passed.includes(name)),
        body: body.length > 0 ? body : undefined,
      });
    seen.push(`${method} ${path}`);
    const answer =
      path === request.url ? new Response('', { status: 404 }) : await meddle(`${method} ${path}`, forward);
    if (answer === 'reset') return void request.socket.destroy();
    response.writeHead(answer.status, Object.fromEntries(answer.headers));
    response.end(Buffer.from(await answer.arrayBuffer()));
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  return { url: `http://127.0.0.1:${server.address().port}/art`, seen };
}
