import { Api } from '../api/client/api.ts';
import { clientSettings } from '../config/client-settings.ts';
import { UserError } from '../core/user-error.ts';
import { tell } from './terminal/output.ts';

export interface ConnectOptions {
  server?: string | undefined;
  offline?: boolean | undefined;
}

/** A deployment with `server`, and otherwise the same app in this process. */
async function connect({ server, offline = false }: ConnectOptions): Promise<Api> {
  if (server === undefined) return new Api(await (await import('./local.ts')).localBackend({ offline }));
  if (offline) throw new UserError('--offline is for the store on this machine, so it cannot go with --server.');
  const { remoteBackend } = await import('../api/client/remote.ts');
  return new Api(remoteBackend(server, clientSettings(), tell));
}

/** Connects for the length of `work`. */
export async function withApi<T>(options: ConnectOptions, work: (api: Api) => Promise<T>): Promise<T> {
  const api = await connect(options);
  return work(api).finally(() => api.close());
}
