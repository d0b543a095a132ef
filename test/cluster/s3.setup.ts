import type { TestProject } from 'vitest/node';
import type { S3Address } from './s3-server.ts';
import { s3Server } from './servers.ts';

declare module 'vitest' {
  export interface ProvidedContext {
    s3: S3Address;
  }
}

/** One S3 server for the whole run. A test that breaks S3 starts one of its own. */
export default async function setup({ provide }: TestProject) {
  const { conf, endpoint, stop } = await s3Server.start();
  provide('s3', { conf, endpoint });
  return stop;
}
