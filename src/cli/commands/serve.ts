import { wire } from '../../compose.ts';
import { loadSettings } from '../../config/load.ts';
import type { Settings } from '../../config/settings.ts';
import { createLog } from '../../core/log.ts';
import { listen } from '../../node/server.ts';
import { collectSooner } from '../../node/tuning.ts';
import { tuneSharp } from '../../renditions/decode.ts';

/** Listens until a signal, then drains and exits. Gives the URL. */
export async function runServer(settings: Settings, offline: boolean): Promise<string> {
  collectSooner();
  tuneSharp();
  const log = await createLog(settings.LOG_LEVEL);
  const service = await wire(settings, { offline, log });
  const { url, drain } = await listen(service).catch(async (error: unknown) => {
    await service.close();
    throw error;
  });
  // A stray rejection must not take the paid calls in flight down with it.
  process.on('unhandledRejection', (err) => log.error({ err }, 'unhandled rejection'));

  let stoppingSince: number | undefined;
  async function stop(signal: string): Promise<void> {
    // A script runner passes one Ctrl-C on a second time, at once. A later one is a person's.
    if (stoppingSince && signal === 'SIGINT' && Date.now() - stoppingSince > 1000) process.exit(130);
    if (stoppingSince) return;
    stoppingSince = Date.now();
    log.info({ signal }, 'stopping once the pictures in flight are stored');
    const kept = await drain();
    process.stdout.write('', () => process.exit(kept ? 0 : 1));
  }
  for (const signal of ['SIGTERM', 'SIGINT', 'SIGHUP']) process.on(signal, stop);

  log.info(
    { url, offline, store: settings.S3_BUCKET ?? settings.CACHE_DIR },
    offline ? 'listening offline: misses get placeholders' : 'listening',
  );
  return url;
}

export async function serve({ offline = false }: { offline?: boolean }): Promise<void> {
  await runServer(loadSettings({ offline }).settings, offline);
}
