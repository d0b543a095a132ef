import { once } from 'node:events';
import { mkdirSync, readFileSync } from 'node:fs';
import { type AddressInfo, connect, createServer } from 'node:net';
import { join } from 'node:path';
import { pipeline } from 'node:stream';
import { setTimeout } from 'node:timers/promises';
import { Agent, request } from 'undici';
import { digestOf } from '../fakes/index.ts';
import { docker, LAB, run } from './laptop.ts';

export const DOMAIN = 'pictures.test';
let dispatcher: Agent;

/** Puts the stand-in for Traefik on https://pictures.test. */
export async function startProxy() {
  const tls = join(LAB, 'tls');
  mkdirSync(tls);
  const certificate = `req -x509 -newkey rsa:2048 -nodes -keyout key.pem -out cert.pem -subj /CN=${DOMAIN}`;
  await run('openssl', [...certificate.split(' '), '-addext', `subjectAltName=DNS:${DOMAIN}`], tls);
  await docker(
    ...'run --detach --network traefik-public --publish 127.0.0.1:443:443'.split(' '),
    ...['--volume', `${tls}:/tls:ro`, '--volume', `${import.meta.dirname}/proxy.ts:/proxy.mts:ro`],
    ...['node:24-bookworm-slim', 'node', '/proxy.mts'],
  );
  dispatcher = new Agent({ connect: { ca: readFileSync(join(tls, 'cert.pem')) } });
}

/** Lets containers reach a server on the lab's loopback. Gives the host and port for them to use. */
export async function expose(portOf: () => number) {
  const host = await docker('network', 'inspect', 'docker_gwbridge', '--format', '{{(index .IPAM.Config 0).Gateway}}');
  const relay = createServer((socket) => pipeline(socket, connect(portOf(), '127.0.0.1'), socket, () => {}));
  await once(relay.listen(0, host).unref(), 'listening');
  return `${host}:${(relay.address() as AddressInfo).port}`;
}

export async function get(path: string, headers = {}) {
  const answer = await request(`https://${DOMAIN}${path}`, { dispatcher, headers });
  const bytes = Buffer.from(await answer.body.arrayBuffer());
  return { status: answer.statusCode, headers: answer.headers, bytes, json: () => JSON.parse(bytes.toString()) };
}

export async function original(prompt: string) {
  const { status, headers, bytes } = await get(`/image?format=original&prompt=${encodeURIComponent(prompt)}`);
  return { prompt, status, cache: headers['x-cache'], task: headers['x-task'], digest: digestOf(bytes) };
}

/** Asks for a picture at a steady rate, whatever the answers, until stopped or for at most 15 minutes. */
export function startVisitors(everyMs: number, promptOf: (visit: number) => string) {
  const visits: ReturnType<typeof original>[] = [];
  let stopped = false;
  const visiting = (async () => {
    while (!stopped && visits.length * everyMs < 900_000) {
      const prompt = promptOf(visits.length);
      visits.push(original(prompt).catch((error) => ({ prompt, status: 0, cache: '', task: '', digest: `${error}` })));
      await setTimeout(everyMs);
    }
  })();
  return async () => {
    stopped = true;
    await visiting;
    return Promise.all(visits);
  };
}
