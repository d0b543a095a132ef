import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { Webhook } from 'standardwebhooks';
import { onTestFinished } from 'vitest';

export const WEBHOOK_SECRET = `whsec_${Buffer.from('a secret for webhooks in tests').toString('base64')}`;
export const QUICK = { changeDelayMs: 0, retriesMs: [1, 1], lastRetryMs: 1 };

/** A server on loopback, for a handler of web requests. */
export async function serve(handler: (request: Request) => Response | Promise<Response>) {
  const server = createServer(async (incoming, outgoing) => {
    const { method, headers, url } = incoming;
    const body = (await text(incoming)) || undefined;
    const response = await handler(new Request(`http://localhost${url}`, { method, headers, body }));
    outgoing.writeHead(response.status, Object.fromEntries(response.headers));
    outgoing.end(Buffer.from(await response.arrayBuffer()));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

/** Keeps each event that `standardwebhooks` verifies. `answer` gives the status. */
export async function startReceiver(answer: (event) => number | Promise<number> = () => 204) {
  const events = [];
  const url = await serve(async (request) => {
    const headers = Object.fromEntries(request.headers);
    const body = await request.text();
    const event = { ...new Webhook(WEBHOOK_SECRET).verify(body, headers), id: headers['webhook-id'] };
    events.push(Object.assign(event, { request: { url: request.url, headers, body } }));
    return new Response(null, { status: await answer(event), headers: { location: '/elsewhere' } });
  });
  const types = () => events.map(({ type }) => type);
  return { events, types, settings: { WEBHOOK_URL: `${url}/hook/?token=hidden`, WEBHOOK_SECRET } };
}
