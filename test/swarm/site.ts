import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { type AddressInfo, connect, createServer } from 'node:net';
import { pipeline } from 'node:stream';
import { setTimeout } from 'node:timers/promises';
import { Agent, request } from 'undici';
import { digestOf } from '../fakes/index.ts';
import { CERTIFICATE, LAB, run } from './laptop.ts';

export const DOMAIN = 'pictures.test';
export const OTHER_DOMAIN = 'other.test';
let agent: Agent | undefined;

/** Lets containers reach a server on the lab's loopback. Gives the host and port for them to use. */
export async function expose(portOf: () => number) {
  const host = /inet ([\d.]+)/.exec(await run('ip', ['address', 'show', 'docker_gwbridge'], LAB))?.[1];
  const relay = createServer((socket) => pipeline(socket, connect(portOf(), '127.0.0.1'), socket, () => {}));
  await once(relay.listen(0, host).unref(), 'listening');
  return `${host}:${(relay.address() as AddressInfo).port}`;
}

/** A fake's settings, with addresses that a container can reach. */
export async function fromContainer(fake: { settings: Record<string, string> }) {
  const reachable = { ...fake.settings };
  for (const [name, value] of Object.entries(reachable)) {
    if (!/_(URL|ENDPOINT)$/.test(name)) continue;
    const { host, port } = new URL(value);
    reachable[name] = value.replace(host, await expose(() => Number(port)));
  }
  return reachable;
}

/** Asks Traefik. `options` are undici's. */
export async function get(path: string, headers = {}, { domain = DOMAIN, ...options } = {}) {
  agent ??= new Agent({ connect: { ca: readFileSync(CERTIFICATE) } });
  const answer = await request(`https://${domain}${path}`, { dispatcher: agent, headers, ...options });
  const bytes = Buffer.from(await answer.body.arrayBuffer());
  return { status: answer.statusCode, headers: answer.headers, bytes, json: () => JSON.parse(bytes.toString()) };
}

export async function original(prompt: string) {
  const { status, headers, bytes } = await get(`/image?format=original&prompt=${encodeURIComponent(prompt)}`);
  return { prompt, status, cache: headers['x-cache'], digest: digestOf(bytes) };
}

/** Asks for a picture at a steady rate, whatever the answers, until stopped or for at most 15 minutes. */
export function startVisitors(everyMs: number, promptOf: (visit: number) => string) {
  const visits: ReturnType<typeof original>[] = [];
  let stopped = false;
  const visiting = (async () => {
    while (!stopped && visits.length * everyMs < 900_000) {
      const prompt = promptOf(visits.length);
      visits.push(original(prompt).catch((error) => ({ prompt, status: 0, cache: '', digest: `${error}` })));
      await setTimeout(everyMs);
    }
  })();
  return async () => {
    stopped = true;
    await visiting;
    return Promise.all(visits);
  };
}
