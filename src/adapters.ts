import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import type { Logger } from 'pino';
import type { Settings } from './config/settings.ts';
import { type Coordinator, LEASE_MS } from './coordination/coordinator.ts';
import { reusingReservations } from './coordination/reusing-ledger.ts';
import { volumeCoordinator } from './coordination/volume/coordinator.ts';
import { hasCode, MagicimgError, StartupError } from './core/errors.ts';
import { AREAS } from './records/area.ts';
import type { Files } from './storage/files.ts';
import { checkFormat } from './storage/format.ts';
import { bucketFault, checkBucket } from './storage/s3/check.ts';
import { namesIn } from './storage/volume/disk.ts';
import { volumeFiles } from './storage/volume/files.ts';
import { ignoreInGit } from './storage/volume/gitignore.ts';

export interface Adapters {
  files: Files;
  coordinator: Coordinator;
}

interface AdapterOptions {
  now: () => number;
  log: Logger;
  leaseMs?: number | undefined;
}

async function openVolume(root: string, { now, leaseMs }: AdapterOptions): Promise<Adapters> {
  const files = volumeFiles(root);
  await checkFormat(files, root).catch((error: Error) => {
    if (error instanceof StartupError) throw error;
    const { message } = error instanceof MagicimgError && error.cause instanceof Error ? error.cause : error;
    throw new StartupError([`CACHE_DIR (${root}) must be a folder that this user can write: ${message}`]);
  });
  await ignoreInGit(root);
  return { files, coordinator: reusingReservations(volumeCoordinator(root, now, leaseMs)) };
}

/** Without this check, adding the S3 settings to an existing server would buy all its pictures again. */
async function checkNothingLeftBehind(root: string, files: Files, bucket: string): Promise<void> {
  const local = await Promise.all(AREAS.map((area) => namesIn(join(root, area, 'records')).catch(() => [])));
  if (local.flat().length === 0) return;
  for (const area of AREAS) for await (const _record of files.list(`${area}records/`)) return;
  throw new StartupError([
    `CACHE_DIR (${root}) holds pictures and the bucket ${bucket} has none, so each would be bought again. Give the replicas another CACHE_DIR, and move the pictures with \`magicimg push\` (docs/scaling.md).`,
  ]);
}

/** Tells apart the deployments that share a Redis, also where two servers have a bucket of one name. */
async function deploymentId(files: Files): Promise<string> {
  const id = await files.read('deployment');
  if (id) return String(id).trim();
  await files.create('deployment', Buffer.from(`${randomUUID().slice(0, 13)}\n`));
  return deploymentId(files);
}

async function openCluster(settings: Settings, name: string, url: string, options: AdapterOptions): Promise<Adapters> {
  // Imported here, so that a server on a volume loads neither library.
  const [{ s3Files }, { redisCoordinator }] = await Promise.all([
    import('./storage/s3/files.ts'),
    import('./coordination/redis/coordinator.ts'),
  ]);
  const { CACHE_DIR: root, S3_ENDPOINT: endpoint, S3_REGION: region } = settings;
  const { S3_ACCESS_KEY_ID: accessKeyId = '', S3_SECRET_ACCESS_KEY: secretAccessKey = '' } = settings;
  const files = s3Files({ name, endpoint, region, accessKeyId, secretAccessKey }, () =>
    options.log.warn(
      `The bucket ${name} is versioned, so a deleted picture's bytes stay in it and are billed. Add a lifecycle rule that expires noncurrent versions.`,
    ),
  );
  try {
    await checkBucket(files, name).catch((error: unknown) => {
      // A full bucket can still serve hits, and it passed this check while it had room.
      if (!hasCode(error, 'store_full')) throw error;
    });
    await checkFormat(files, `the bucket ${name}`);
    await checkNothingLeftBehind(root, files, name);
    const prefix = `magicimg:{${name}:${await deploymentId(files)}}:`;
    const { now, log, leaseMs = LEASE_MS } = options;
    const { absences, ...coordinator } = await redisCoordinator({ url, prefix, files, root, now, log, leaseMs });
    return { files: { ...files, absences }, coordinator: reusingReservations(coordinator) };
  } catch (error) {
    await files.close();
    throw error instanceof MagicimgError ? bucketFault(name, error) : error;
  }
}

/** One volume, or S3 and Redis. */
export function openAdapters(settings: Settings, options: AdapterOptions): Promise<Adapters> {
  const { S3_BUCKET: bucket, REDIS_URL: url } = settings;
  return bucket && url ? openCluster(settings, bucket, url, options) : openVolume(settings.CACHE_DIR, options);
}
