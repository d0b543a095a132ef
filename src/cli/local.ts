import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { constants, tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Backend, Call } from '../api/client/backend.ts';
import { compose, type Service } from '../compose.ts';
import { loadSettings } from '../config/load.ts';
import { hasProvider } from '../config/settings.ts';
import { createLog } from '../core/log.ts';
import { Interrupted } from '../core/user-error.ts';
import { type InProcess, inProcess } from '../http/in-process.ts';
import { onStopSignal } from '../node/signals.ts';
import { hasTextProvider } from '../providers/chat/models.ts';
import { tuneSharp } from '../renditions/decode.ts';
import { reportFailure } from './failure.ts';
import { count, tell } from './terminal/output.ts';

interface LocalOptions {
  offline: boolean;
  /** CACHE_DIR, even where the settings name a cluster, as the `.env` that ships one does. */
  folderOnly?: boolean;
}

type Running = InProcess & Pick<Service, 'webhooks'> & { folder: string };

const writes = (path: string, { method = 'GET' }: Call): boolean =>
  method === 'GET' ? /^(image|prompt)[/?]/.test(path) : method !== 'HEAD';

/** The real app in this process, on the store that the settings name. */
export async function localBackend({ offline: askedOffline, folderOnly }: LocalOptions): Promise<Backend> {
  // Told only by a command that may draw.
  const notices: string[] = [];
  const { settings } = loadSettings({ offline: true, onIgnoredKey: (notice) => askedOffline || notices.push(notice) });
  if (folderOnly) Object.assign(settings, { S3_BUCKET: undefined, REDIS_URL: undefined });
  const offline = askedOffline || !hasProvider(settings);
  const textOffline = askedOffline || (offline && !hasTextProvider(settings));
  tuneSharp();
  const token = randomBytes(24).toString('hex');
  // The command reports failed requests itself.
  const log = await createLog(/debug|trace/.test(settings.LOG_LEVEL) ? settings.LOG_LEVEL : 'fatal', process.stderr);
  const offlineNotice = askedOffline
    ? 'Offline, as asked: new pictures are free placeholders.'
    : 'No provider key, so this runs offline: new pictures are free placeholders.';
  if (offline) notices.push(offlineNotice);

  async function start(folder: string): Promise<Running> {
    const own = { ...settings, CACHE_DIR: folder, ADMIN_TOKEN: [token], WAIT_SECONDS: 3600 };
    const service = await compose(own, { offline, textOffline, log, isCommand: true });
    return { ...inProcess(service), folder, webhooks: service.webhooks };
  }

  let real: Promise<Running> | undefined;
  let empty: Promise<Running> | undefined;
  /** Until something is written, a store that does not exist is replaced by an empty temporary one. */
  function running(writing: boolean): Promise<Running> {
    if (writing || existsSync(settings.CACHE_DIR)) real ??= start(settings.CACHE_DIR);
    if (real) return real;
    empty ??= mkdtemp(join(tmpdir(), 'magicimg-')).then(start);
    return empty;
  }

  async function finish(): Promise<void> {
    const [store, temporary] = await Promise.all([real, empty].map((each) => each?.catch(() => undefined)));
    await temporary?.close();
    if (temporary) await rm(temporary.folder, { recursive: true, force: true });
    await Promise.resolve(store?.close()).finally(stopListening);
    const lost = store?.webhooks?.sender.undelivered;
    if (lost) tell(`${count(lost, 'webhook event')} could not be delivered to WEBHOOK_URL. LOG_LEVEL=debug shows why.`);
  }
  let closing: Promise<void> | undefined;
  const close = (): Promise<void> => {
    closing ??= finish();
    return closing;
  };
  // Ctrl-C waits for `close`, because a picture in flight is already paid for.
  const stopListening = onStopSignal(async (signal) => {
    tell('\nStopping once the pictures in flight are stored. Another Ctrl-C gives them up.');
    await close().catch(reportFailure);
    process.exit(128 + constants.signals[signal]);
  });

  return {
    name: settings.S3_BUCKET ? `the bucket ${settings.S3_BUCKET}` : settings.CACHE_DIR,
    tell,
    close,
    async send(path, call): Promise<Response> {
      if (closing) throw new Interrupted('Interrupted.');
      if (/^(image|prompt|info|models)\b/.test(path)) for (const notice of notices.splice(0)) tell(notice);
      const { fetch } = await running(writes(path, call));
      const headers = { ...call.headers, authorization: `Bearer ${token}` };
      return fetch(new Request(`http://localhost/${path}`, { ...call, headers } as RequestInit));
    },
  };
}
