import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from 'pino';
import type { Changes } from '../coordination/changes.ts';
import type { Coordinator } from '../coordination/coordinator.ts';
import { busy, MagicimgError } from '../core/errors.ts';
import { type ImageRecord, withDeleted } from '../records/record.ts';
import { withReview } from '../records/review.ts';
import type { RecordCache } from '../storage/record-cache.ts';
import type { Store } from '../storage/store.ts';
import type { Generated, Generation } from './generation.ts';

export interface Persist {
  /** Fails unless a picture bought now could be stored. This also bounds how many are held in memory. */
  checkRoom(): Promise<void>;
  /** Resolves once the picture is stored. While writes fail, it is served from memory and retried every second. */
  save(generation: Generation, generated: Generated, earlier: ImageRecord | undefined): Promise<ImageRecord>;
}

interface Parts {
  store: Store;
  recordCache: RecordCache;
  coordinator: Coordinator;
  changes: Changes;
  log: Logger;
  /** Aborts when the process is about to exit. */
  exiting: AbortSignal;
}

/** The one to show comes last. */
const originalsOf = (generated: Generated): Generated[] => [generated.unpasted ?? [], generated].flat();

function withVersion(
  { key, recipe, regenerate, review }: Generation,
  generated: Generated,
  earlier?: ImageRecord,
): ImageRecord {
  const { version } = generated;
  const made = originalsOf(generated).map((each) => each.version);
  if (!earlier)
    return withReview({ key, recipe, createdAt: version.createdAt, current: version.digest, versions: made }, review);
  // Without a regenerate, another process got there first: its picture stays the URL's, and ours is kept beside it.
  const current = regenerate ? version.digest : earlier.current;
  const added = made.filter((each) => !earlier.versions.some(({ digest }) => digest === each.digest));
  const versions = current === null ? earlier.versions : [...earlier.versions, ...added];
  return withDeleted({ ...earlier, current, versions }, earlier.deleted);
}

export function createPersist({ store, recordCache, coordinator, changes, log, exiting }: Parts): Persist {
  async function write(generation: Generation, generated: Generated): Promise<ImageRecord> {
    const { key, regenerate, lease } = generation;
    const originals = originalsOf(generated);
    for (const { version, bytes } of originals) await store.write('images', version.digest, bytes);
    const first = withVersion(generation, generated);
    if (!regenerate && (await changes.create(first))) return first;
    const ours = (await lease.held()) ? lease : await coordinator.lease(key);
    if (!ours) throw busy('Another process is changing this record.');
    try {
      const { record: earlier } = await store.recordToChange(key, generation.recipe);
      if (!earlier) await store.backUpDamaged(key);
      const record = withVersion(generation, generated, earlier);
      await changes.replace(record);
      // The picture was deleted in the meantime.
      if (record.current === null) for (const { version } of originals) await store.release(version.digest, key);
      return record;
    } finally {
      if (ours !== lease) await ours.release();
    }
  }

  return {
    async checkRoom() {
      await store.checkRoom();
      if (recordCache.held.size === 0) return;
      const message = 'The store is refusing writes. The operator must free space or mend it; the log has the cause.';
      throw new MagicimgError('store_full', message);
    },

    async save(generation, generated, earlier) {
      const { key, recipe } = generation;
      const { digest } = generated.version;
      const held = withVersion(generation, generated, earlier);
      for (; ; await sleep(1000)) {
        try {
          const record = await write(generation, generated);
          await Promise.allSettled([coordinator.tasks.delete(key, recipe), coordinator.refusals.delete(key, recipe)]);
          if (recordCache.held.delete(key)) {
            recordCache.invalidate();
            log.info({ key, digest }, 'a held picture is now stored');
          }
          return record;
        } catch (err) {
          if (!recordCache.held.has(key)) {
            recordCache.held.set(key, { record: held, digest, bytes: generated.bytes });
            // Cached records are kept: with the store out of reach, hits have nothing else.
            if (earlier) recordCache.epoch += 1;
            generation.answerEarly(held);
            log.error({ err, key, digest }, 'a paid picture could not be stored; it is held in memory until it can be');
          }
          if (exiting.aborted) return held;
        }
      }
    },
  };
}
