import { randomInt } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Changes } from '../coordination/changes.ts';
import type { Coordinator } from '../coordination/coordinator.ts';
import { busy, invalid, MagicimgError } from '../core/errors.ts';
import type { Requester } from '../core/requester.ts';
import type { Persist } from '../generation/persist.ts';
import type { Pictures } from '../pictures/pictures.ts';
import type { Catalogue } from '../providers/provider.ts';
import { annotated } from '../records/annotations.ts';
import { checkRecipeIsKnown } from '../records/later-release.ts';
import {
  type Annotations,
  type ImageRecord,
  OWN_FILE,
  type Picture,
  PLACEHOLDER,
  shownVersion,
  withDeleted,
} from '../records/record.ts';
import { withReview } from '../records/review.ts';
import { NotAPicture } from '../renditions/inspect.ts';
import type { Renditions } from '../renditions/renditions.ts';
import { notFound, type RecordCache } from '../storage/record-cache.ts';
import { type Collection, damaged, type Store } from '../storage/store.ts';
import { applyStyle } from '../theme/apply-style.ts';
import type { CurrentTheme } from '../theme/current.ts';
import { MAX_SEED } from '../url/parameters.ts';
import { keyOf, type Recipe } from '../url/recipe.ts';
import type { Failures } from './failures.ts';

export interface Parts {
  store: Store;
  recordCache: RecordCache;
  coordinator: Coordinator;
  catalogue: Catalogue;
  theme: CurrentTheme;
  pictures: Pictures;
  persist: Persist;
  changes: Changes;
  renditions: Renditions;
  failures: Failures;
  now: () => number;
}

function refuseFile(error: unknown): never {
  if (!(error instanceof NotAPicture)) throw error;
  throw new MagicimgError(error.tooLarge ? 'too_large' : 'invalid_request', `The file is ${error.message}.`);
}

/** The only ways in which a URL's picture changes. */
export class Versions {
  readonly #parts: Parts;

  constructor(parts: Parts) {
    this.#parts = parts;
  }

  async show(key: string): Promise<ImageRecord> {
    const record = this.#parts.recordCache.held.get(key)?.record ?? (await this.#parts.store.record(key));
    if (!record) throw notFound(`the key ${key}`);
    return record;
  }

  /** Also brings back a key that is deleted, refused or damaged. */
  async regenerate(key: string, requester: Requester, maxMicros?: number): Promise<ImageRecord> {
    const { catalogue, theme, pictures, persist } = this.#parts;
    const { record, recipe } = await this.#recordToAddTo(key);
    const styled = applyStyle(theme.current, recipe);
    const models = catalogue.choose(styled?.recipe ?? recipe);
    if (catalogue.offline && recipe.model !== PLACEHOLDER) {
      throw invalid('The server is offline, and a placeholder never replaces a real picture. Give it a provider key.');
    }
    await persist.checkRoom();
    const newerThan = record?.versions.at(-1)?.createdAt;
    const seed = randomInt(1, MAX_SEED + 1);
    const request = { key, recipe, styled, seed, models, requester, regenerate: true, newerThan, maxMicros };
    return (await pictures.generate(request)).record;
  }

  /** Shows the operator's own file as a new version. Like a regenerate, it brings back a key that is deleted, refused or damaged. */
  async addFile(key: string, file: Buffer): Promise<ImageRecord> {
    const { store, coordinator, persist, changes, renditions, now } = this.#parts;
    // Encoding is slow, so it is done before the lease is taken.
    const bytes = await renditions.uprightCopy(file).catch(refuseFile);
    const picture = await renditions.inspect(bytes).catch(refuseFile);
    return this.exclusively(key, async () => {
      const { record: earlier, recipe } = await this.#recordToAddTo(key);
      // A newer version would be mistaken for the result of that task, which would then never be fetched.
      if (await coordinator.tasks.get(key, recipe))
        throw busy('A paid picture for this key is still to be fetched. A running server does that; then try again.');
      await persist.checkRoom();
      await store.write('images', picture.digest, bytes);
      if (!earlier) await store.backUpDamaged(key);
      const createdAt = new Date(now()).toISOString();
      // No URL shows a placeholder's record once there is a provider, so the file must not pass for a real picture.
      const model = recipe.model === PLACEHOLDER ? PLACEHOLDER : OWN_FILE;
      const versions = [...(earlier?.versions ?? [])];
      if (!versions.some(({ digest }) => digest === picture.digest))
        versions.push({ ...picture, model, seed: 0, costUsd: 0, createdAt, durationMs: 0 });
      const record = withDeleted(
        { key, recipe, createdAt, ...earlier, current: picture.digest, versions },
        earlier?.deleted,
      );
      await changes.replace(record);
      return record;
    });
  }

  /** Makes a picture that waits for review public. For any other picture it changes nothing. */
  approve(key: string): Promise<ImageRecord> {
    const { store, changes } = this.#parts;
    return this.exclusively(key, async () => {
      const before = (await store.recordToChange(key)).record ?? (await this.show(key));
      shownVersion(before);
      if (!before.review) return before;
      checkRecipeIsKnown(key, before.recipe);
      const record = withReview(before, false);
      await changes.replace(record);
      return record;
    });
  }

  restore(key: string, digest: string): Promise<ImageRecord> {
    const { store, changes } = this.#parts;
    return this.exclusively(key, async () => {
      const before = (await store.recordToChange(key)).record ?? (await this.show(key));
      checkRecipeIsKnown(key, before.recipe);
      const record = withDeleted({ ...before, current: digest }, before.deleted);
      if (!record.versions.some((version) => version.digest === digest)) {
        throw invalid("digest is not one of this picture's versions. Its record lists them.");
      }
      if (!(await store.read('images', digest))) throw damaged(`The original ${digest} is missing`, 'missing');
      await changes.replace(record);
      return record;
    });
  }

  /** Sets the focus or the alt text of the current version. */
  annotate(key: string, annotations: Annotations): Promise<ImageRecord> {
    const { store, changes, now } = this.#parts;
    return this.exclusively(key, async () => {
      const before = (await store.recordToChange(key)).record ?? (await this.show(key));
      checkRecipeIsKnown(key, before.recipe);
      const { digest } = shownVersion(before);
      const versions = before.versions.map((each) =>
        each.digest === digest ? annotated(each, annotations, now()) : each,
      );
      const record = { ...before, versions };
      await changes.replace(record);
      return record;
    });
  }

  /** The record stays, without versions, so that a visitor cannot buy the picture again. */
  delete(key: string): Promise<ImageRecord> {
    const { coordinator, changes } = this.#parts;
    return this.exclusively(key, async () => {
      const record = await this.#recordToDelete(key);
      const digests = record.versions.map(({ digest }) => digest);
      const emptied = withReview({ ...record, current: null, versions: [] }, false);
      const blocked = withDeleted(emptied, [...(record.deleted ?? []), ...digests]);
      await coordinator.tasks.delete(key, record.recipe);
      await changes.replace(blocked, digests);
      return blocked;
    });
  }

  /** Stores the bytes as they are, if they are a picture. */
  async receive(collection: Collection, bytes: Buffer): Promise<Picture> {
    const { store, persist, renditions } = this.#parts;
    const picture = await renditions.inspect(bytes).catch(refuseFile);
    await persist.checkRoom();
    await store.write(collection, picture.digest, bytes);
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

  /** A key that failed or was refused, or whose record is damaged, has a recipe and no record. */
  async #recordToAddTo(key: string): Promise<{ record: ImageRecord | undefined; recipe: Recipe }> {
    const { store, coordinator, failures } = this.#parts;
    const { record } = await store.recordToChange(key);
    const stored = record?.recipe ?? (await store.recipe(key));
    const recipe = stored ?? (await coordinator.refusals.get(key))?.recipe ?? (await failures.recipeOf(key));
    if (!recipe) throw notFound(`the key ${key}`);
    checkRecipeIsKnown(key, recipe);
    if (keyOf(recipe) !== key) throw damaged(`The recipe of ${key} is damaged`);
    return { record, recipe };
  }

  /** For a damaged record it gives an empty one, so that it can be deleted without paying for a regenerate first. */
  async #recordToDelete(key: string): Promise<ImageRecord> {
    const { store, now } = this.#parts;
    const { record, isDamaged } = await store.recordToChange(key);
    const recipe = isDamaged ? await store.recipe(key) : undefined;
    const empty = recipe && { key, recipe, createdAt: new Date(now()).toISOString(), current: null, versions: [] };
    const found = empty ?? record ?? (await this.show(key));
    checkRecipeIsKnown(key, found.recipe);
    if (empty) await store.backUpDamaged(key);
    return found;
  }
}
