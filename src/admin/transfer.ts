import { busy, invalid, MagicimgError } from '../core/errors.ts';
import { checkRecipeIsKnown } from '../records/later-release.ts';
import { CONFLICTS, merge, newVersions } from '../records/merge.ts';
import type { ImageRecord, Picture, Version } from '../records/record.ts';
import { PLACEHOLDER } from '../records/record.ts';
import { NotAPicture } from '../renditions/inspect.ts';
import { digestOf } from '../storage/store.ts';
import type { Versions, Parts as VersionsParts } from './versions.ts';

interface Parts extends Pick<VersionsParts, 'store' | 'coordinator' | 'persist' | 'changes' | 'renditions' | 'now'> {
  operator: Versions;
}

const EXACT = ['format', 'bytes', 'width', 'height', 'transparent'] as const;

function notSent(digest: string): MagicimgError {
  return invalid(`The original ${digest} is not here. Send it to /admin/originals/<digest> first.`);
}

/** Imports pictures that another store paid for. */
export class Transfer {
  readonly #parts: Parts;

  constructor(parts: Parts) {
    this.#parts = parts;
  }

  /** An original stays private until a record names it. Sending it again repairs a damaged copy. */
  receiveOriginal(digest: string, bytes: Buffer): Promise<Picture> {
    if (digestOf(bytes) !== digest) throw invalid('The body does not hash to that digest. Send it again.');
    return this.#parts.operator.receive('images', bytes);
  }

  /** Creates the record, or merges it into the one that is here. No version is ever lost. */
  async receiveRecord(sent: ImageRecord, replace: boolean): Promise<ImageRecord> {
    const { store, coordinator, operator, persist, changes } = this.#parts;
    const { key } = sent;
    if ([sent.recipe, ...sent.versions].some(({ model }) => model === PLACEHOLDER))
      throw invalid('Placeholders are not copied: each server draws its own.');
    // Decoding is slow, so it is done before the lease is taken.
    const measured = new Map<string, Version>();
    for (const version of newVersions((await store.recordToChange(key, sent.recipe)).record, sent, replace))
      measured.set(version.digest, await this.#measure(version));
    const versions = sent.versions.map((version) => measured.get(version.digest) ?? version);
    const incoming = { ...sent, createdAt: this.#noLaterThanNow(sent.createdAt), versions };

    return operator.exclusively(key, async () => {
      const { record: stored, isDamaged } = await store.recordToChange(key, sent.recipe);
      if (isDamaged && !replace) throw new MagicimgError('conflict', CONFLICTS.damaged_at_target);
      const record = merge(stored, incoming, replace);
      if (typeof record === 'string') throw new MagicimgError('conflict', CONFLICTS[record]);
      if (record === stored) return record;
      if (stored) checkRecipeIsKnown(key, stored.recipe);
      // A newer version would be mistaken for the result of that task, which would then never be fetched.
      if (await coordinator.tasks.get(key, sent.recipe))
        throw busy('A paid picture for this key is still to be fetched. A running server does that; then try again.');
      for (const { digest } of newVersions(stored, incoming, replace)) {
        if (!measured.has(digest) || !(await store.has('images', digest))) throw notSent(digest);
      }
      await persist.checkRoom();
      if (isDamaged) await store.backUpDamaged(key);
      if (stored || isDamaged) await changes.replace(record);
      else if (!(await changes.create(record))) throw busy('This key was stored in the meantime. Try again.');
      return record;
    });
  }

  /** Renditions and headers rely on a version's fields, so they are checked against its bytes. */
  async #measure(version: Version): Promise<Version> {
    const { store, renditions } = this.#parts;
    const bytes = await store.read('images', version.digest);
    if (!bytes) throw notSent(version.digest);
    const picture = await renditions.inspect(bytes).catch((error: unknown) => {
      throw error instanceof NotAPicture ? invalid(`The original ${version.digest} is ${error.message}.`) : error;
    });
    const wrong = EXACT.find((name) => version[name] !== picture[name]);
    if (wrong) throw invalid(`The original ${version.digest} has ${wrong} ${picture[wrong]}, not ${version[wrong]}.`);
    return { ...version, ...picture, createdAt: this.#noLaterThanNow(version.createdAt) };
  }

  /** A version from a clock that runs ahead would be mistaken for the result of every later task. */
  #noLaterThanNow(time: string): string {
    const now = this.#parts.now();
    return Date.parse(time) > now ? new Date(now).toISOString() : time;
  }
}
