import { inject, onTestFinished } from 'vitest';
import { openAdapters } from '../../src/adapters.ts';
import { parseSettings, type RawSettings } from '../../src/config/settings.ts';
import { logTo } from '../../src/core/log.ts';
import { s3Files } from '../../src/storage/s3/files.ts';
import { scratchFolder } from '../app.ts';
import { createBucket, s3Server, startRedis } from './servers.ts';

/** A gateway that this test may break. */
export async function ownGateway() {
  const gateway = await s3Server.startAnother(inject('s3'));
  onTestFinished(gateway.stop);
  return gateway;
}

export function filesOf(settings: RawSettings) {
  const { S3_BUCKET: name, S3_ENDPOINT: endpoint } = settings;
  const { S3_ACCESS_KEY_ID: accessKeyId, S3_SECRET_ACCESS_KEY: secretAccessKey } = settings;
  const files = s3Files({ name, endpoint, region: 'us-east-1', accessKeyId, secretAccessKey });
  onTestFinished(files.close);
  return files;
}

export const newBucket = (endpoint = inject('s3').endpoint) => createBucket(endpoint);

/** A new bucket and a new Redis, for one test. `open` gives one more process's coordinator. */
export async function newDeployment(endpoint?: string) {
  const [redis, bucket] = await Promise.all([startRedis(), newBucket(endpoint)]);
  onTestFinished(redis.stop);
  const settings = { ...redis.settings, ...bucket };
  const logs = [];
  const log = logTo({ write: (line) => void logs.push(line) }, 'debug');

  async function open({ now = Date.now, leaseMs = 2000, ...raw } = {}) {
    const own = parseSettings({ ...settings, CACHE_DIR: scratchFolder(), ...raw });
    const { files, coordinator } = await openAdapters(own, { now, log, leaseMs });
    onTestFinished(() => coordinator.close().then(files.close));
    return coordinator;
  }
  return { redis, settings, logs, open };
}
