// Debian's Redis and Ceph on loopback, with free ports and scratch folders. The benchmark uses this too: no vitest here.
import assert from 'node:assert';
import { execFile } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { CreateBucketCommand, S3Client } from '@aws-sdk/client-s3';
import { freePort, startDaemon } from './daemon.ts';

const REDIS_PASSWORD = 'a-redis-password-for-tests';
const KEY = { accessKeyId: 'AKEYIDFORTESTS', secretAccessKey: 'an-s3-secret-for-tests' };

const run = (command: string, ...args: string[]) => promisify(execFile)(command, args, { timeout: 40_000 });
const scratch = () => mkdtempSync(join(tmpdir(), 'magicimg-cluster-'));

/** It saves nothing unless told to, so `kill()` and `start()` bring it back empty. */
export async function startRedis() {
  const folder = scratch();
  const port = String(await freePort());
  const command = async (...args: string[]) =>
    (await run('redis-cli', '-p', port, '--no-auth-warning', '-a', REDIS_PASSWORD, '-e', ...args)).stdout.trim();
  const options = ['--bind', '127.0.0.1', '--port', port, '--dir', folder, '--save', ''];
  const daemon = await startDaemon(['redis-server', ...options, '--requirepass', REDIS_PASSWORD], () =>
    command('ping'),
  );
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

/** One monitor and one store in memory. `conf` is what gateways start from. */
export async function startCeph() {
  const folder = scratch();
  const conf = join(folder, 'ceph.conf');
  const fsid = randomUUID();
  const monitor = `[v1:127.0.0.1:${await freePort()}]`;
  for (const name of ['mon', 'osd']) mkdirSync(join(folder, name));
  writeFileSync(
    conf,
    `[global]
fsid = ${fsid}
mon host = ${monitor}
ms bind msgr2 = false
public addr = 127.0.0.1
cluster addr = 127.0.0.1
auth cluster required = none
auth service required = none
auth client required = none
mon data avail crit = 0
osd objectstore = memstore
memstore device bytes = ${4 * 2 ** 30}
osd pool default size = 1
osd pool default pg num = 1
osd pool default pgp num = 1
osd crush chooseleaf type = 0
osd crush update on start = false
osd class update on start = false
paxos propose interval = 0.05
rgw thread pool size = 32
debug osd = 0/0
debug rgw = 0/0
debug ms = 0/0
mon data = ${folder}/mon
osd data = ${folder}/osd
rgw data = ${folder}
run dir = ${folder}
crash dir = ${folder}
keyring = ${folder}/keyring
admin socket =
log file =
mon cluster log file = ${folder}/cluster.log
`,
  );
  const daemons = [];
  async function stop() {
    await Promise.all(daemons.map((daemon) => daemon.kill()));
    rmSync(folder, { recursive: true, force: true });
  }
  try {
    const map = join(folder, 'monmap');
    await run('monmaptool', '-c', conf, '--create', '--addv', 'a', monitor, '--fsid', fsid, map);
    await run('ceph-mon', '-c', conf, '-i', 'a', '--mkfs', '--monmap', map);
    // Ceph's tools wait for its servers by themselves.
    daemons.push(await startDaemon(['ceph-mon', '-c', conf, '-i', 'a', '-f'], async () => {}));
    await run('ceph', '-c', conf, 'osd', 'create');
    // Left to itself, the store may ask for its place before it knows the cluster's id, and die of "wrong fsid".
    await run('ceph', '-c', conf, 'osd', 'crush', 'add', 'osd.0', '1', 'root=default');
    await run('ceph-osd', '-c', conf, '-i', '0', '--mkfs');
    const isUp = async () => assert.match((await run('ceph', '-c', conf, 'osd', 'stat')).stdout, /\b1 up/);
    daemons.push(await startDaemon(['ceph-osd', '-c', conf, '-i', '0', '-f'], isUp));
    const key = ['--access-key', KEY.accessKeyId, '--secret-key', KEY.secretAccessKey];
    await cephAdmin(conf, 'user', 'create', '--uid', 'tests', '--display-name', 'tests', ...key);
    return { conf, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}

export const cephAdmin = (conf: string, ...args: string[]) => run('radosgw-admin', '-c', conf, ...args);

/** Ceph's S3 server. The objects outlive it. */
export async function startGateway(conf: string, ...options: string[]) {
  const address = `127.0.0.1:${await freePort()}`;
  const endpoint = `http://${address}`;
  const command = ['radosgw', '-c', conf, '-n', 'client.rgw', '-f', '--rgw-frontends', `beast endpoint=${address}`];
  const daemon = await startDaemon([...command, ...options], () => fetch(endpoint, { method: 'HEAD' }));
  return { ...daemon, endpoint };
}

export function s3Client(endpoint: string) {
  process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED = 'true';
  return new S3Client({ endpoint, region: 'us-east-1', forcePathStyle: true, credentials: { ...KEY } });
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
    const ceph = await startCeph();
    stops.push(ceph.stop);
    const gateway = await startGateway(ceph.conf);
    stops.push(gateway.kill);
    const redis = await startRedis();
    stops.push(redis.stop);
    return { settings: { ...redis.settings, ...(await createBucket(gateway.endpoint)) }, redis, gateway, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}
