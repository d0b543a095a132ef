import { compose, type Service } from '../../compose.ts';
import { loadSettings } from '../../config/load.ts';
import type { Settings } from '../../config/settings.ts';
import { createLog } from '../../core/log.ts';
import { listen } from '../../node/server.ts';
import { onStopSignal } from '../../node/signals.ts';
import { collectGarbageSooner } from '../../node/tuning.ts';
import { tuneSharp } from '../../renditions/decode.ts';

/** Listens until a signal, then drains and exits. */
export async function runServer(settings: Settings, offline: boolean): Promise<{ url: string; service: Service }> {
  collectGarbageSooner();
  tuneSharp();
  const log = await createLog(settings.LOG_LEVEL);
  const service = await compose(settings, { offline, log });
  const { url, drain } = await listen(service).catch(async (error: unknown) => {
    await service.close();
    throw error;
  });
  // An unhandled rejection must not end the process while paid calls are in flight.
  process.on('unhandledRejection', (err) => log.error({ err }, 'unhandled rejection'));

  onStopSignal(async (signal) => {
    log.info({ signal }, 'stopping once the pictures in flight are stored');
    const allStored = await drain();
    process.stdout.write('', () => process.exit(allStored ? 0 : 1));
  });

  log.info(
    { url, offline, store: settings.S3_BUCKET ?? settings.CACHE_DIR },
    offline ? 'listening offline: misses get placeholders' : 'listening',
  );
  return { url, service };
}

export async function serve({ offline = false }: { offline?: boolean }): Promise<void> {
  await runServer(loadSettings({ offline }).settings, offline);
}
