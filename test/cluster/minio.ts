import assert from 'node:assert';
import { rmSync } from 'node:fs';
import { freePort, scratch, startDaemon } from './daemon.ts';
import { KEY, type S3Server, s3Client } from './s3-server.ts';

async function start() {
  const folder = scratch();
  const address = `127.0.0.1:${await freePort()}`;
  const endpoint = `http://${address}`;
  const env = [
    `MINIO_ROOT_USER=${KEY.accessKeyId}`,
    `MINIO_ROOT_PASSWORD=${KEY.secretAccessKey}`,
    'MINIO_BROWSER=off',
    'MINIO_UPDATE=off',
  ];
  const command = ['env', ...env, 'minio', 'server', '--quiet', '--address', address, '--certs-dir', `${folder}/certs`];
  const daemon = await startDaemon([...command, `${folder}/data`], async () =>
    assert.equal((await fetch(`${endpoint}/minio/health/cluster`, { method: 'HEAD' })).status, 200),
  );
  async function stop() {
    await daemon.kill();
    rmSync(folder, { recursive: true, force: true });
  }
  return { ...daemon, endpoint, stop };
}

export const minio: S3Server = {
  start,
  startAnother: start,
  async exhaustQuota({ endpoint }, bucket) {
    const { protocol, hostname, host } = new URL(endpoint);
    const path = '/minio/admin/v3/set-bucket-quota';
    const body = JSON.stringify({ size: 1, quotatype: 'hard' });
    const signer = await s3Client(endpoint).config.signer();
    const request = { method: 'PUT', protocol, hostname, path, query: { bucket }, headers: { host }, body };
    const response = await fetch(`${endpoint}${path}?bucket=${bucket}`, await signer.sign(request));
    assert.equal(response.status, 200, await response.text());
  },
};
