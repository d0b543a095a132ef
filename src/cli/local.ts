import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { constants, tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Backend, Call } from '../api/client/backend.ts';
import { type Service, wire } from '../compose.ts';
import { loadSettings } from '../config/load.ts';
import { hasProvider } from '../config/settings.ts';
import { createLog } from '../core/log.ts';
import { Interrupted, UserError } from '../core/user-error.ts';
import { createApp } from '../http/app.ts';
import { tuneSharp } from '../renditions/decode.ts';
import { reportFailure } from './failure.ts';
import { tell } from './terminal/output.ts';

interface LocalOptions {
  offline: boolean;
  /** CACHE_DIR, even where the settings name a cluster, as the `.env` that ships one does. */
  folderOnly?: boolean;
}

interface Running {
  service: Service;
  app: ReturnType<typeof createApp>;
}

const writes = (path: string, { method = 'GET' }: Call): boolean =>
  method === 'GET' ? /^(image|prompt)[/?]/.test(path) : method !== 'HEAD';

/** Ctrl-C waits for `close`, since a picture in flight is paid for. Gives the way to stop listening. */
function closeOnSignal(close: () => Promise<void>): () => void {
  let since: number | undefined;
  function stop(signal: NodeJS.Signals): void {
    const exit = (): never => process.exit(128 + constants.signals[signal]);
    // A script runner passes one Ctrl-C on a second time, at once. A later one is a person's.
    if (since && signal === 'SIGINT' && Date.now() - since > 1000) exit();
    if (since) return;
    since = Date.now();
    tell('\nStopping once the pictures in flight are stored. Another Ctrl-C gives them up.');
    close().catch(reportFailure).finally(exit);
  }
  const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
  for (const signal of signals) process.on(signal, stop);
  return () => {
    for (const signal of signals) process.off(signal, stop);
  };
}

/** The real app in this process, on the store that the settings name. */
export async function localBackend({ offline: askedOffline, folderOnly }: LocalOptions): Promise<Backend> {
  const { settings } = loadSettings({ offline: true });
  if (folderOnly) Object.assign(settings, { S3_BUCKET: undefined, REDIS_URL: undefined });
  const offline = askedOffline || !hasProvider(settings);
  tuneSharp();
  const token = randomBytes(24).toString('hex');
  // The command reports failed requests itself.
  const log = await createLog(/debug|trace/.test(settings.LOG_LEVEL) ? settings.LOG_LEVEL : 'fatal', process.stderr);
  let offlineNotice = askedOffline
    ? 'Offline, as asked: new pictures are free placeholders.'
    : 'No provider key, so this runs offline: new pictures are free placeholders.';

  async function start(folder: string): Promise<Running> {
    const own = { ...settings, CACHE_DIR: folder, ADMIN_TOKEN: [token], WAIT_SECONDS: 3600 };
    const service = await wire(own, { offline, log });
    return { service, app: createApp(service) };
  }

  let real: Promise<Running> | undefined;
  let empty: Promise<Running> | undefined;
  /** Until something is written, a store that does not exist is played by an empty one elsewhere. */
  function running(writing: boolean): Promise<Running> {
    if (writing || existsSync(settings.CACHE_DIR)) real ??= start(settings.CACHE_DIR);
    if (real) return real;
    empty ??= mkdtemp(join(tmpdir(), 'magicimg-')).then(start);
    return empty;
  }

  async function answer(path: string, call: Call): Promise<Response> {
    const { app } = await running(writes(path, call));
    const headers = { ...call.headers, authorization: `Bearer ${token}` };
    return app.fetch(new Request(`http://localhost/${path}`, { ...call, headers } as RequestInit), {});
  }

  const unanswered = new Set<Promise<Response>>();
  async function finish(): Promise<void> {
    const [store, standIn] = await Promise.all([real, empty].map((each) => each?.catch(() => undefined)));
    store?.service.lifecycle.beginShutdown();
    // A request that has not reached its flight yet would otherwise buy after the store had closed.
    await Promise.allSettled(unanswered);
    await standIn?.service.close();
    if (standIn) await rm(standIn.service.settings.CACHE_DIR, { recursive: true, force: true });
    const kept = (await store?.service.close()) ?? true;
    stopListening();
    if (!kept) throw new UserError(`A paid picture could not be stored in ${settings.CACHE_DIR}. Free some space.`);
  }
  let closing: Promise<void> | undefined;
  const close = (): Promise<void> => {
    closing ??= finish();
    return closing;
  };
  const stopListening = closeOnSignal(close);

  return {
    name: settings.S3_BUCKET ? `the bucket ${settings.S3_BUCKET}` : settings.CACHE_DIR,
    tell,
    close,
    async send(path, call): Promise<Response> {
      if (closing) throw new Interrupted('Interrupted.');
      if (offline && offlineNotice && /^(image|prompt|info|models)\b/.test(path)) {
        tell(offlineNotice);
        offlineNotice = '';
      }
      const response = answer(path, call);
      unanswered.add(response);
      return response.finally(() => unanswered.delete(response));
    },
  };
}
