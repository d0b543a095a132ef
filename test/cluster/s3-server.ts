import { S3Client } from '@aws-sdk/client-s3';
import type { startDaemon } from './daemon.ts';

export const KEY = { accessKeyId: 'AKEYIDFORTESTS', secretAccessKey: 'an-s3-secret-for-tests' };

export interface S3Address {
  endpoint: string;
  /** Ceph's configuration file. */
  conf?: string;
}

/** Its objects outlive `kill`, but not `stop`. */
type Running = S3Address & Awaited<ReturnType<typeof startDaemon>> & { stop(): Promise<void> };

/** What the tests need of a make of S3 server. */
export interface S3Server {
  start(): Promise<Running>;
  /** One that a test may break, while others go on using the first. */
  startAnother(first: S3Address): Promise<Running>;
  /** Gives a bucket that holds something a quota that allows no more. */
  exhaustQuota(server: S3Address, bucket: string): Promise<void>;
}

export function s3Client(endpoint: string) {
  process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED = 'true';
  return new S3Client({ endpoint, region: 'us-east-1', forcePathStyle: true, credentials: { ...KEY } });
}
