import { createRequire } from 'node:module';
import { expect, test } from 'vitest';
import { loadSettings } from '../../src/config/load.ts';
import { scratchFolder, startApp } from '../app.ts';

const REDIS = { REDIS_URL: 'redis://:hunter2@redis:6379/0' };
const S3 = { S3_BUCKET: 'pictures', S3_ACCESS_KEY_ID: 'id', S3_SECRET_ACCESS_KEY: 'hunter2' };

function load(env) {
  const folder = scratchFolder();
  try {
    return loadSettings({ offline: true, folder, env: { SECRETS_DIR: folder, ...env } }).settings;
  } catch (error) {
    return error.faults;
  }
}

test.each([
  [REDIS, /REDIS_URL is set without S3_BUCKET: replicas would not see/],
  [S3, /S3_BUCKET is set without REDIS_URL: replicas would pay twice/],
  [{ S3_ENDPOINT: 'http://ceph' }, /S3_ENDPOINT is set without S3_BUCKET/],
  [{ ...REDIS, ...S3, S3_SECRET_ACCESS_KEY: '' }, /without S3_SECRET_ACCESS_KEY/],
  [{ ...S3, REDIS_URL: 'redis:6379' }, /^REDIS_URL must be a URL/],
  [{ ...S3, REDIS_URL: 'redis://:hunter2/x@redis' }, /percent-encoded/],
  [{ ...S3, REDIS_URL: 'redis://:hunter2%@redis' }, /percent-encoded/],
  [{ ...S3, REDIS_URL: 'redis://:hunter2%ff@redis' }, /percent-encoded/],
  [{ ...REDIS, ...S3, S3_BUCKET: 'pictures/site' }, /no host or folder/],
])('half a cluster, or a faulty one, is refused with the reason (%#)', (env, fault) => {
  const faults = load(env);
  expect(faults).toEqual([expect.stringMatching(fault)]);
  expect(faults[0]).not.toContain('hunter2');
});

test('a bucket and a URL are read as people paste them', () => {
  const settings = load({ ...S3, S3_BUCKET: 's3://pictures/', REDIS_URL: 'REDISS://me:p@ss@[::1]:6380/' });
  expect(settings).toMatchObject({ S3_BUCKET: 'pictures', REDIS_URL: 'rediss://me:p@ss@[::1]:6380/' });
});

test('a server on a volume loads neither client library', async () => {
  const modules = () => Object.keys(createRequire(import.meta.url).cache).join();
  expect((await (await startApp()).get('/health')).status).toBe(200);
  expect(modules()).not.toMatch(/ioredis|client-s3/);
  await Promise.all([import('../../src/storage/s3/files.ts'), import('../../src/coordination/redis/coordinator.ts')]);
  for (const name of ['ioredis', 'client-s3']) expect(modules()).toContain(name);
});
