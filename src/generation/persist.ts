import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from 'pino';
import type { Changes } from '../coordination/changes.ts';
import type { Coordinator, Lease } from '../coordination/coordinator.ts';
import { busy, MagicimgError } from '../core/errors.ts';
import { type ImageRecord, type Version, withDeleted } from '../records/record.ts';
import type { Library } from '../storage/library.ts';
import type { Store } from '../storage/store.ts';
import type { Bought, Wish } from './paid-call.ts';

interface Parts {
  store: Store;
  library: Library;
  coordinator: Coordinator;
  changes: Changes;
  log: Logger;
  /** The process is about to exit. */
  leaving: AbortSignal;
}

function withVersion(
  { key, recipe, regenerate }: Wish,
  version: Version,
  earlier: ImageRecord | undefined,
): ImageRecord {
  if (!earlier) return { key, recipe, createdAt: version.createdAt, current: version.digest, versions: [version] };
  // Without a regenerate, another process got there first: its picture stays the URL's, and ours is kept beside it.
  const current = regenerate ? version.digest : earlier.current;
  const known = current === null || earlier.versions.some(({ digest }) => digest === version.digest);
  const versions = known ? earlier.versions : [...earlier.versions, version];
  return withDeleted({ ...earlier, current, versions }, earlier.deleted);
}

/** Gets a paid picture into the store, whatever it takes. */
export class Keeper {
  readonly #parts: Parts;

  constructor(parts: Parts) {
    this.#parts = parts;
  }

  /** Fails unless a picture bought now could be kept. This also bounds how many are held. */
  async checkRoom(): Promise<void> {
    await this.#parts.store.checkRoom();
    if (this.#parts.library.held.size === 0) return;
    throw new MagicimgError(
      'store_full',
      'The store is refusing writes. The operator must free space or mend it; the log has the cause.',
    );
  }

  /** A damaged record counts as none: only for a change that replaces it. One of a later release is refused. */
  async readableRecord(key: string): Promise<ImageRecord | undefined> {
    return (await this.#parts.store.recordToChange(key)).record;
  }

  /** Resolves once the picture is stored. If the first write fails, `onHeld` is told, and it is served from memory. */
  async keep(
    wish: Wish,
    bought: Bought,
    earlier: ImageRecord | undefined,
    lease: Lease,
    onHeld: (record: ImageRecord) => void,
  ): Promise<ImageRecord> {
    const { coordinator, library, log, leaving } = this.#parts;
    const { key } = wish;
    const { digest } = bought.version;
    const held = withVersion(wish, bought.version, earlier);
    for (; ; await sleep(1000)) {
      try {
        const record = await this.#store(wish, bought, lease);
        await Promise.allSettled([coordinator.tasks.delete(key), coordinator.refusals.delete(key)]);
        if (library.held.delete(key)) {
          library.forget();
          log.info({ key, digest }, 'a held picture is now stored');
        }
        return record;
      } catch (err) {
        if (!library.held.has(key)) {
          library.held.set(key, { record: held, digest, bytes: bought.bytes });
          // As little as can be is forgotten: with the store out of reach, hits have only what is in memory.
          if (earlier) library.epoch += 1;
          onHeld(held);
          log.error({ err, key, digest }, 'a paid picture could not be stored; it is held in memory until it can be');
        }
        if (leaving.aborted) return held;
      }
    }
  }

  async #store(wish: Wish, { version, bytes }: Bought, lease: Lease): Promise<ImageRecord> {
    const { store, coordinator, changes } = this.#parts;
    await store.write('images', version.digest, bytes);
    const first = withVersion(wish, version, undefined);
    if (!wish.regenerate && (await store.createRecord(first))) return first;
    const ours = (await lease.held()) ? lease : await coordinator.lease(wish.key);
    if (!ours) throw busy('Another process is changing this record.');
    try {
      const earlier = await this.readableRecord(wish.key);
      if (!earlier) await store.setAside(wish.key);
      const record = withVersion(wish, version, earlier);
      await changes.replace(record);
      // It was deleted in the meantime.
      if (record.current === null) await store.release(version.digest, wish.key);
      return record;
    } finally {
      if (ours !== lease) await ours.release();
    }
  }
}
