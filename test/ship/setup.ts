import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import type { Docker } from '../../deploy/ship/docker.ts';
import { createTerminal } from '../../deploy/ship/terminal.ts';

export const IMAGE = `registry.test/magicimg:0123456789ab@sha256:${'0'.repeat(64)}`;

/** What the Swarm tests ship with, as far as the recordings depend on it. */
export const SETTINGS = {
  DOMAIN: 'pictures.test',
  IMAGE: '127.0.0.1:5000/magicimg',
  SWARM_NODE: 'lab',
  OPENAI_API_KEY: 'sk-the-first-key',
};

export const CLUSTER = {
  SWARM_NODE: '',
  REDIS_URL: 'redis://:redis-password@redis:6379',
  S3_BUCKET: 'pictures',
  S3_ACCESS_KEY_ID: 'the-access-key',
  S3_SECRET_ACCESS_KEY: 'the-secret-key',
};

export function dotenv(values: Record<string, string>) {
  return Object.entries(values)
    .map(([name, value]) => `${name}=${value}\n`)
    .join('');
}

export function folderWith(files: Record<string, string | Buffer>) {
  const folder = mkdtempSync(join(tmpdir(), 'magicimg-ship-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return folder;
}

/** Time passes only by sleeping. */
export function fakeClock(now = 0) {
  return {
    now: () => now,
    async sleep(ms: number) {
      now += ms;
    },
  };
}

export function swarmOn(docker: Docker, now = 0) {
  let output = '';
  const write = (text: string) => {
    output += text;
  };
  return {
    docker,
    stack: 'magicimg',
    terminal: createTerminal(write, write),
    clock: fakeClock(now),
    get: (url: string) => Promise.reject(new Error(`No test asks ${url}.`)),
    output: () => output,
  };
}

export function laptopOn(docker: Docker, settings = {}, now = 0) {
  const folder = folderWith({ '.env': dotenv({ ...SETTINGS, ...settings }) });
  return { ...swarmOn(docker, now), folder, env: { SECRETS_DIR: folder }, connect: () => docker };
}
