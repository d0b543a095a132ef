import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { runMagicimg, startProcess } from '../process.ts';
import { CHECKOUT, docker, LAB, withEdit } from './laptop.ts';
import { DOMAIN, get } from './site.ts';

export const SERVICE = 'magicimg_server';

export const serving = async () => (await get('/health')).json().release;
export const containers = () => docker('ps', '--quiet', '--filter', `label=com.docker.swarm.service.name=${SERVICE}`);
export const secrets = async () => (await docker('secret', 'ls', '--format', '{{.Name}}')).split('\n').filter(Boolean);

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
  const env = { ADMIN_TOKEN, CACHE_DIR: join(LAB, 'pulled'), NODE_EXTRA_CA_CERTS: join(LAB, 'tls/cert.pem') };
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
