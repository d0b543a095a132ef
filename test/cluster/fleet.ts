import { readdirSync } from 'node:fs';
import { expect } from 'vitest';
import { AS_ADMIN, scratchFolder, startProviders } from '../app.ts';
import { startProcess } from '../process.ts';
import { newDeployment } from './deployment.ts';

/** Three real processes that share a new bucket, a new Redis and the provider fakes, and nothing else. */
export async function startReplicas(raw = {}, endpoint?: string) {
  const [{ redis, settings }, providers] = await Promise.all([newDeployment(endpoint), startProviders()]);

  async function start(folder = scratchFolder()) {
    const replica = await startProcess({ ...providers.settings, ...settings, ...raw, CACHE_DIR: folder });
    async function ask(prompt: string, more = 'w=32') {
      const response = await replica.get(`/image?prompt=${prompt}&${more}`);
      await response.arrayBuffer();
      const { status, headers } = response;
      return { status, key: headers.get('x-image-key'), digest: headers.get('x-image-digest') };
    }
    return {
      ...replica,
      folder,
      ask,
      health: async () => (await replica.json('/health')).status,
      spentMicros: async () =>
        Math.round((await (await replica.admin('GET', 'usage?days=1')).json()).today.spentUsd * 1e6),
      flights: async () =>
        Number(/queue="flights"\} (\d+)/.exec(await (await replica.get('/metrics', { headers: AS_ADMIN })).text())[1]),
      keeps: (digest: string) => readdirSync(folder, { recursive: true }).some((name) => name.includes(digest)),
      kill: () => replica.child.kill('SIGKILL') && replica.exited,
    };
  }

  const replicas = await Promise.all([start(), start(), start()]);
  const each = <T>(call: (replica: (typeof replicas)[number]) => T) => Promise.all(replicas.map(call));
  const allAre = (status: string) => expect.poll(() => each(({ health }) => health())).toEqual(thrice(status));
  return { ...providers, redis, replicas, start, each, allAre };
}

export const thrice = <T>(value: T) => [value, value, value];
