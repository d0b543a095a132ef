import { randomInt } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Coordinator } from '../coordination/coordinator.ts';
import { busy, hasCode, invalid, MagicimgError } from '../errors.ts';
import type { Catalogue } from '../providers/provider.ts';
import { NotAPicture } from '../render/inspect.ts';
import type { ImageRecord, Picture } from '../store/record.ts';
import { damaged, type Shelf, type Store } from '../store/store.ts';
import { MAX_SEED } from '../url/parameters.ts';
import type { Changes } from './changes.ts';
import type { Images } from './images.ts';
import type { Keeper } from './keeper.ts';
import { type Library, notFound } from './library.ts';
import type { Renditions } from './renditions.ts';

interface Parts {
  store: Store;
  library: Library;
  coordinator: Coordinator;
  catalogue: Catalogue;
  images: Images;
  keeper: Keeper;
  changes: Changes;
  renditions: Renditions;
  now: () => number;
}

/** The only ways in which a URL's picture changes. */
export class Operator {
  readonly #parts: Parts;

  constructor(parts: Parts) {
    this.#parts = parts;
  }

  async show(key: string): Promise<ImageRecord> {
    const record = this.#parts.library.held.get(key)?.record ?? (await this.#parts.store.record(key));
    if (!record) throw notFound(`the key ${key}`);
    return record;
  }

  /** Also brings back a key that is deleted, refused or damaged. */
  async regenerate(key: string): Promise<ImageRecord> {
    const { store, coordinator, catalogue, images, keeper } = this.#parts;
    const record = await keeper.readableRecord(key);
    const recipe = record?.recipe ?? (await store.recipe(key)) ?? (await coordinator.refusals.get(key))?.recipe;
    if (!recipe) throw notFound(`the key ${key}`);
    const models = catalogue.choose(recipe);
    if (catalogue.offline && recipe.model !== 'placeholder') {
      throw invalid('The server is offline, and a placeholder never replaces a real picture. Give it a provider key.');
    }
    await keeper.checkRoom();
    const newerThan = record?.versions.at(-1)?.createdAt;
    return images.order({ key, recipe, models, seed: randomInt(1, MAX_SEED + 1), regenerate: true, newerThan });
  }

  restore(key: string, digest: string): Promise<ImageRecord> {
    const { store, changes } = this.#parts;
    return this.exclusively(key, async () => {
      const record = { ...(await this.show(key)), current: digest };
      if (!record.versions.some((version) => version.digest === digest)) {
        throw invalid("digest is not one of this picture's versions. Its record lists them.");
      }
      if (!(await store.read('images', digest))) throw damaged(`The original ${digest} is missing`);
      await changes.replace(record);
      return record;
    });
  }

  /** The record stays, without versions, so that a visitor cannot buy the picture again. */
  delete(key: string): Promise<ImageRecord> {
    const { coordinator, changes } = this.#parts;
    return this.exclusively(key, async () => {
      const record = await this.show(key).catch((error: unknown) => this.#inPlaceOfDamaged(key, error));
      const blocked = { ...record, current: null, versions: [] };
      await coordinator.tasks.delete(key);
      await changes.replace(
        blocked,
        record.versions.map(({ digest }) => digest),
      );
      return blocked;
    });
  }

  /** Stores the bytes as they are, if they are a picture. */
  async receive(shelf: Shelf, bytes: Buffer): Promise<Picture> {
    const { store, keeper, renditions } = this.#parts;
    const picture = await renditions.inspect(bytes).catch((error: unknown) => {
      if (!(error instanceof NotAPicture)) throw error;
      throw new MagicimgError(error.tooLarge ? 'too_large' : 'invalid_request', `The file is ${error.message}.`);
    });
    await keeper.checkRoom();
    await store.write(shelf, picture.digest, bytes);
    return picture;
  }

  /** Runs a change to one record under its lease. */
  async exclusively<T>(key: string, change: () => Promise<T>): Promise<T> {
    for (const deadline = Date.now() + 3000; Date.now() < deadline; await sleep(100)) {
      const lease = await this.#parts.coordinator.lease(key);
      if (lease) return change().finally(() => lease.release());
    }
    throw busy('This picture is being generated or changed. Try again when that has finished.');
  }

  /** An empty record, so that a damaged one can be deleted without paying for a regenerate first. */
  async #inPlaceOfDamaged(key: string, error: unknown): Promise<ImageRecord> {
    const { store, now } = this.#parts;
    const recipe = hasCode(error, 'store_damaged') ? await store.recipe(key) : undefined;
    if (!recipe) throw error;
    await store.setAside(key);
    return { key, recipe, createdAt: new Date(now()).toISOString(), current: null, versions: [] };
  }
}
