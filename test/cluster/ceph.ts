import assert from 'node:assert';
import { randomUUID } from 'node:crypto';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { freePort, run, scratch, startDaemon } from './daemon.ts';
import { KEY, type S3Server } from './s3-server.ts';

/** One monitor and one store in memory. `conf` is what gateways start from. */
async function startStore() {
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

const cephAdmin = (conf: string, ...args: string[]) => run('radosgw-admin', '-c', conf, ...args);

/** Ceph's S3 server. The objects outlive it. */
async function startGateway(conf: string, ...options: string[]) {
  const address = `127.0.0.1:${await freePort()}`;
  const endpoint = `http://${address}`;
  const command = ['radosgw', '-c', conf, '-n', 'client.rgw', '-f', '--rgw-frontends', `beast endpoint=${address}`];
  const daemon = await startDaemon([...command, ...options], () => fetch(endpoint, { method: 'HEAD' }));
  return { ...daemon, endpoint };
}

export const ceph: S3Server = {
  async start() {
    const { conf, stop } = await startStore();
    const gateway = await startGateway(conf).catch(async (error) => {
      await stop();
      throw error;
    });
    return { ...gateway, conf, stop: () => gateway.kill().then(stop) };
  },
  async startAnother({ conf }) {
    // With a cache, the other gateways would wait half a minute for a dead one to confirm each new bucket.
    const gateway = await startGateway(conf, '--rgw-cache-enabled=false');
    return { ...gateway, stop: gateway.kill };
  },
  async exhaustQuota({ conf }, bucket) {
    const quota = ['--quota-scope=bucket', `--bucket=${bucket}`];
    await cephAdmin(conf, 'quota', 'set', ...quota, '--max-objects=1');
    await cephAdmin(conf, 'quota', 'enable', ...quota);
  },
};
