import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { createServer, request } from 'node:http';
import type { AddressInfo } from 'node:net';
import { promisify } from 'node:util';
import { PutBucketVersioningCommand } from '@aws-sdk/client-s3';
import { expect, onTestFinished, test } from 'vitest';
import { scratchFolder, startOnline } from '../app.ts';
import { image, keyOf, outcome } from '../generation/setup.ts';
import { freePort, startDaemon } from './daemon.ts';
import { filesOf, newBucket, newDeployment } from './deployment.ts';
import { s3Client } from './s3-server.ts';
import { REDIS } from './servers.ts';

const ONE = Buffer.from('one');

/** A proxy in front of the test's Ceph. Requests for which `takes` is true go no further. */
async function inFrontOf(endpoint: string, takes) {
  const server = createServer((near, answer) => {
    if (takes(near, answer)) return void near.resume();
    const { method, headers, url: path } = near;
    const far = request(endpoint, { method, headers, path }, (reply) =>
      reply.pipe(answer.writeHead(reply.statusCode, reply.headers)),
    );
    near.pipe(far.on('error', () => answer.destroy()));
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

test('one request that hangs is tried again; one that always hangs fails, and takes no other with it', async () => {
  const bucket = await newBucket();
  await filesOf(bucket).write('once', ONE);
  const tries = { once: 0, always: 0 };
  const S3_ENDPOINT = await inFrontOf(bucket.S3_ENDPOINT, ({ url }) =>
    url.includes('/once') ? ++tries.once === 1 : url.includes('/always') && ++tries.always,
  );
  const files = filesOf({ ...bucket, S3_ENDPOINT });
  const results = await Promise.all([files.read('once'), files.read('always').catch(({ code }) => code)]);
  expect([results, tries]).toEqual([[ONE, 'busy'], { once: 2, always: 2 }]);
  expect(await files.read('once')).toEqual(ONE);
});

test("R2's one write a second for a name passes the start check and ordinary use", async () => {
  const { settings } = await newDeployment();
  const written = new Map();
  let throttled = 0;
  const S3_ENDPOINT = await inFrontOf(settings.S3_ENDPOINT, ({ method, url }, answer) => {
    const [name] = url.split('?');
    if (method !== 'PUT' && method !== 'DELETE') return false;
    if (Date.now() - (written.get(name) ?? 0) >= 1000) return void written.set(name, Date.now());
    throttled++;
    return answer.writeHead(429).end('<Error><Code>TooManyRequests</Code></Error>');
  });
  const app = await startOnline({ ...settings, S3_ENDPOINT });
  const path = `images/${keyOf('fox')}`;
  expect(await outcome(app.get(image('fox')))).toBe('200 MISS');
  const digest = app.bfl.books[0].digest;
  expect(await outcome(app.admin('POST', `${path}/regenerate`))).toBe('200 ok');
  expect(await outcome(app.admin('POST', `${path}/restore`, { digest }))).toBe('200 ok');
  expect(await outcome(app.admin('DELETE', path))).toBe('200 ok');
  expect(throttled).toBeGreaterThan(0);
  expect(app.logs.filter(({ level }) => level >= 50)).toEqual([]);
});

test('a versioned bucket gives a warning at the start, and another does not', async () => {
  const { settings, logs, open } = await newDeployment();
  await open();
  expect(logs.join()).not.toContain('versioned');
  const client = s3Client(settings.S3_ENDPOINT);
  await client.send(
    new PutBucketVersioningCommand({ Bucket: settings.S3_BUCKET, VersioningConfiguration: { Status: 'Enabled' } }),
  );
  client.destroy();
  // Ceph 16 also ignores If-None-Match in such a bucket.
  await open().catch(({ message }) => expect(message).toMatch(/conditional writes.*versioning on/));
  expect(logs.join()).toMatch(/is versioned.*lifecycle rule/);
});

test.each([
  ['INFO', ['-@dangerous'], /NOPERM\. It must allow INFO/],
  ['scripts', ['-@scripting'], /NOPERM\. .*must allow scripts/],
])('an ACL without %s is named as the cause', async (_name, rules, fault) => {
  const { redis, settings, open } = await newDeployment();
  await redis.command('acl', 'setuser', 'pictures', 'on', '>secret', '~*', '+@all', ...rules);
  await expect(open({ REDIS_URL: settings.REDIS_URL.replace(/\/\/.*@/, '//pictures:secret@') })).rejects.toThrow(fault);
});

async function clusterNode() {
  const [port, bus] = [String(await freePort()), String(await freePort())];
  const command = async (...args) => (await promisify(execFile)(REDIS.cli, ['-p', port, '-e', ...args])).stdout;
  const options = [
    '--bind',
    '127.0.0.1',
    '--port',
    port,
    '--dir',
    scratchFolder(),
    '--cluster-enabled',
    'yes',
    '--cluster-port',
    bus,
  ];
  onTestFinished((await startDaemon([REDIS.server, ...options], () => command('ping'))).kill);
  return { port, bus, command };
}

test("a Redis Cluster's MOVED is named as the cause", async () => {
  const { logs, open } = await newDeployment();
  const [owner, other] = [await clusterNode(), await clusterNode()];
  await owner.command('cluster', 'addslotsrange', '0', '16383');
  await other.command('cluster', 'meet', '127.0.0.1', owner.port, owner.bus);
  await expect.poll(() => other.command('cluster', 'info')).toContain('cluster_state:ok');
  await open({ REDIS_URL: `redis://127.0.0.1:${other.port}` });
  expect(logs.join()).toMatch(/MOVED\. It is a node of a Redis Cluster/);
  // Valkey's clusters may have several databases, so it only says that this one does not exist.
  const cause = REDIS.server === 'valkey-server' ? /Check its user, password and database/ : /Redis Cluster/;
  await expect(open({ REDIS_URL: `redis://127.0.0.1:${other.port}/2` })).rejects.toThrow(cause);
});
