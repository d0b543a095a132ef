import { LRUCache } from 'lru-cache';
import { MagicimgError } from '../core/errors.ts';
import { withKnownVersions } from '../records/later-release.ts';
import type { ImageRecord, Picture, Version } from '../records/record.ts';
import type { Recipe } from '../url/recipe.ts';
import { type Collection, damaged, type Store } from './store.ts';

/** A picture, and where its bytes are. An upload has no model. A file of the theme is not in the store, and has `content`. */
export type Stored = Picture & { collection: Collection; model?: string; content?: Buffer };

type Lookup = () => Promise<ImageRecord | undefined>;

export function original(version: Version): Stored {
  return { ...version, collection: 'images' };
}

export function notFound(what: string): MagicimgError {
  return new MagicimgError('not_found', `Nothing is stored under ${what}.`);
}

type Read = Promise<ImageRecord | undefined>;

/** Reads from the store, with recent records cached in memory. It also serves paid pictures that are not stored yet. */
export class RecordCache {
  /** Increases whenever anything cached from a record may be out of date. */
  epoch = 0;
  /** Paid pictures that the store has refused so far, by image key. */
  readonly held = new Map<string, { record: ImageRecord; digest: string; bytes: Buffer }>();
  readonly #store: Store;
  /** By key, and by the digest of a version. */
  readonly #records = new LRUCache<string, ImageRecord>({
    maxSize: 8 * 2 ** 20,
    sizeCalculation: ({ recipe, versions, deleted = [] }) =>
      500 +
      2 * recipe.prompt.length +
      100 * (recipe.ref.length + deleted.length) +
      versions.reduce((sum, { alt = '' }) => sum + 400 + 2 * alt.length, 0),
  });

  /** For each name, the read that is running, and the one read that will follow it. */
  readonly #reads = new Map<string, { running: Read; next?: Read }>();

  constructor(store: Store) {
    this.#store = store;
  }

  async record(key: string, recipe?: Recipe): Promise<ImageRecord | undefined> {
    return this.held.get(key)?.record ?? this.#cached('key', key, () => this.#store.record(key, recipe, true));
  }

  /** As `record`, but it asks the store again. */
  async reload(key: string, recipe: Recipe): Promise<ImageRecord | undefined> {
    return this.held.get(key)?.record ?? this.#load('key', key, () => this.#store.record(key, recipe));
  }

  /** An original is public for as long as an approved record has it as a version. `review` is true if only others do. */
  async version(digest: string): Promise<{ key: string; version: Version; review: boolean } | undefined> {
    const versionIn = (record: ImageRecord | undefined): Version | undefined =>
      record?.versions.find((version) => version.digest === digest);
    const search: Lookup = async () => {
      let inReview: ImageRecord | undefined;
      for await (const key of this.#store.keysUsing(digest)) {
        const record = await this.#store.record(key);
        if (!versionIn(record)) continue;
        if (!record?.review) return record;
        inReview ??= record;
      }
      return inReview;
    };
    const held = this.#heldAs(digest)?.record;
    const record = held && !held.review ? held : ((await this.#cached('digest', digest, search)) ?? held);
    const version = versionIn(record);
    return record && version && { key: record.key, version, review: Boolean(record.review) };
  }

  async bytes({ collection, digest, content }: Stored): Promise<Buffer> {
    const bytes = content ?? this.#heldAs(digest)?.bytes ?? (await this.#store.read(collection, digest));
    if (!bytes) throw damaged(`The original ${digest} is missing`, 'missing');
    return bytes;
  }

  invalidate(): void {
    this.epoch += 1;
    this.#records.clear();
  }

  #heldAs(digest: string): { record: ImageRecord; bytes: Buffer } | undefined {
    return [...this.held.values()].find((held) => held.digest === digest);
  }

  async #cached(kind: string, hash: string, read: Lookup): Promise<ImageRecord | undefined> {
    return this.#records.get(`${kind} ${hash}`) ?? this.#shared(kind, hash, read);
  }

  /**
   * A crowd that asks for one missing picture shares its reads, so that it cannot fill the queue to S3. A latecomer
   * waits for the next read, since the running one may have begun before a record that it must see was stored.
   */
  #shared(kind: string, hash: string, read: Lookup): Read {
    const name = `${kind} ${hash}`;
    const reads = this.#reads.get(name);
    if (reads) {
      const again = (): Read => this.#cached(kind, hash, read);
      reads.next ??= reads.running.then(again, again);
      return reads.next;
    }
    const running = this.#load(kind, hash, read).finally(() => this.#reads.delete(name));
    this.#reads.set(name, { running });
    return running;
  }

  async #load(kind: string, hash: string, read: Lookup): Promise<ImageRecord | undefined> {
    const epoch = this.epoch;
    const stored = await this.#store.unlessAbsent(kind, hash, read);
    const record = stored && withKnownVersions(stored);
    // A new record may make the same digest public, and storing a first record clears no cache.
    const mayChangeUnannounced = kind === 'digest' && record?.review;
    if (record && epoch === this.epoch && !mayChangeUnannounced) this.#records.set(`${kind} ${hash}`, record);
    return record;
  }
}
