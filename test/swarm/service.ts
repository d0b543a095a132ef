import { mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { expect } from 'vitest';
import { runMagicimg, startProcess } from '../process.ts';
import { CERTIFICATE, CHECKOUT, docker, LAB, makeCheckout, ship, until, withEdit } from './laptop.ts';
import { DOMAIN, get } from './site.ts';
import { startTraefik } from './traefik.ts';

export const SERVICE = 'magicimg_server';
export const TARGET = { DOMAIN, IMAGE: '127.0.0.1:5000/magicimg', SWARM_NODE: hostname() };

export const serving = async () => (await get('/health')).json().release;
export const containers = () => docker('ps', '--quiet', '--filter', `label=com.docker.swarm.service.name=${SERVICE}`);
export const secrets = async () => (await docker('secret', 'ls', '--format', '{{.Name}}')).split('\n').filter(Boolean);

/** A checkout, and a Swarm with only Traefik. It clears what an earlier suite left in a lab that was kept up. */
export async function startAfresh() {
  await docker('stack', 'rm', 'magicimg');
  await docker('config', 'rm', 'magicimg_ship_lock').catch(() => {});
  await until(async () => {
    const left = await docker('ps', '--all', '--quiet', '--filter', 'volume=magicimg_data');
    if (left) await docker('rm', '--force', ...left.split('\n'));
    return docker('volume', 'rm', '--force', 'magicimg_data');
  });
  await Promise.all([makeCheckout(), startTraefik()]);
}

/** Ships, and waits until the old task has gone. */
export async function shipAndSettle(...args: Parameters<typeof ship>) {
  const shipped = await ship(...args);
  expect(shipped.code, shipped.output).toBe(0);
  await until(async () => !(await containers()).includes('\n'));
  return shipped;
}

/** The commands under a heading of the manual. */
export function block(heading: string) {
  const manual = readFileSync(join(CHECKOUT, 'docs/deploy.md'), 'utf8');
  return new RegExp(`# ${heading}\\n[^]*?\`{3}sh\\n([^]*?)\`{3}`).exec(manual)?.[1] ?? 'false';
}

/** A release that dies at start, and is careless with its key as it does. */
export function withCrash<T>(work: () => Promise<T>) {
  const crash = `throw new Error('Broken, with ' + (await import('node:fs')).readFileSync('/run/secrets/openai_api_key'));`;
  return withEdit('src/cli/main.ts', (text) => text.replace('\n', `\nif (process.pid) ${crash}\n`), work);
}

export function writeModelsFile() {
  writeFileSync(
    join(CHECKOUT, 'models.json'),
    '// Ours\r\n[{ "id": "house-model", "kind": "compatible", "price": 0.25 }]',
  );
}

/** Copies the live site's pictures to a bucket, as docs/scaling.md has it. */
export async function movePicturesTo(servers, ADMIN_TOKEN: string) {
  const env = { ADMIN_TOKEN, CACHE_DIR: mkdtempSync(join(LAB, 'pulled-')), NODE_EXTRA_CA_CERTS: CERTIFICATE };
  const receiver = await startProcess({ ...servers.settings, ADMIN_TOKEN }, ['--offline']);
  for (const [command, server] of [
    ['pull', `https://${DOMAIN}`],
    ['push', receiver.url],
  ]) {
    const copied = await runMagicimg([command, '--server', server], { env }).exited;
    expect(copied.code, copied.stderr).toBe(0);
  }
  receiver.child.kill();
  await receiver.exited;
}
