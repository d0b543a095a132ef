// An S3 server and a Redis on loopback, with free ports and scratch folders. The benchmark uses this too: no vitest here.
import { randomUUID } from 'node:crypto';
import { rmSync } from 'node:fs';
import { CreateBucketCommand } from '@aws-sdk/client-s3';
import { ceph } from './ceph.ts';
import { freePort, run, scratch, startDaemon } from './daemon.ts';
import { minio } from './minio.ts';
import { KEY, s3Client } from './s3-server.ts';

const REDIS_PASSWORD = 'a-redis-password-for-tests';

function chosen<T>(variable: string, choices: Record<string, T>): T {
  const names = Object.keys(choices);
  const choice = choices[process.env[variable] || names[0]];
  if (!choice) throw new Error(`${variable} must be ${names.join(' or ')}.`);
  return choice;
}

export const s3Server = chosen('S3_SERVER', { ceph, minio });
export const REDIS = chosen('REDIS_SERVER', {
  redis: { server: 'redis-server', cli: 'redis-cli' },
  valkey: { server: 'valkey-server', cli: 'valkey-cli' },
});

/** It saves nothing unless told to, so `kill()` and `start()` bring it back empty. */
export async function startRedis() {
  const folder = scratch();
  const port = String(await freePort());
  const command = async (...args: string[]) =>
    (await run(REDIS.cli, '-p', port, '--no-auth-warning', '-a', REDIS_PASSWORD, '-e', ...args)).stdout.trim();
  const options = ['--bind', '127.0.0.1', '--port', port, '--dir', folder, '--save', ''];
  const daemon = await startDaemon([REDIS.server, ...options, '--requirepass', REDIS_PASSWORD], () => command('ping'));
  return {
    ...daemon,
    command,
    settings: { REDIS_URL: `redis://:${REDIS_PASSWORD}@127.0.0.1:${port}` },
    async stop() {
      await daemon.kill();
      rmSync(folder, { recursive: true, force: true });
    },
  };
}

/** The settings of a new, empty bucket. */
export async function createBucket(endpoint: string) {
  const bucket = `pictures-${randomUUID().slice(0, 8)}`;
  const client = s3Client(endpoint);
  await client.send(new CreateBucketCommand({ Bucket: bucket })).finally(() => client.destroy());
  return {
    S3_BUCKET: bucket,
    S3_ENDPOINT: endpoint,
    S3_ACCESS_KEY_ID: KEY.accessKeyId,
    S3_SECRET_ACCESS_KEY: KEY.secretAccessKey,
  };
}

/** Everything that a cluster needs. Give each replica `settings` and a CACHE_DIR of its own. */
export async function startServers() {
  const stops: (() => Promise<void>)[] = [];
  async function stop() {
    for (const each of stops.splice(0).reverse()) await each();
  }
  try {
    const gateway = await s3Server.start();
    stops.push(gateway.stop);
    const redis = await startRedis();
    stops.push(redis.stop);
    return { settings: { ...redis.settings, ...(await createBucket(gateway.endpoint)) }, redis, gateway, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}
