import type { TestProject } from 'vitest/node';
import { startCeph, startGateway } from './servers.ts';

declare module 'vitest' {
  export interface ProvidedContext {
    ceph: { conf: string; endpoint: string };
  }
}

/** One Ceph for the whole run. A test that breaks S3 starts a gateway of its own. */
export default async function setup({ provide }: TestProject) {
  const { conf, stop } = await startCeph();
  const gateway = await startGateway(conf).catch(async (error) => {
    await stop();
    throw error;
  });
  provide('ceph', { conf, endpoint: gateway.endpoint });
  return () => gateway.kill().then(stop);
}
