import { createHash } from 'node:crypto';
import { z } from 'zod';
import { MagicimgError } from '../core/errors.ts';
import { AREAS, type Area, areaOf, EXTENDED, findInAreas } from '../records/area.ts';
import { isFromLaterRelease, laterReleaseConflict, laterReleaseMessage } from '../records/later-release.ts';
import { type ImageRecord, recipeSchema, recordSchema } from '../records/record.ts';
import { type Recipe, SHA256_HEX } from '../url/recipe.ts';
import { ChangeLog } from './change-log.ts';
import { type Files, FORMAT_MARKER } from './files.ts';

/** Originals are public through their records. Uploads are private. */
export type Collection = 'images' | 'uploads';

export type RecordFile = { key: string; area: Area; stamp: string };

/** A new record that is older than this, as a pushed one is, is not found at the head of the list. */
export const LATE_MS = 60_000;

const EMPTY = Buffer.alloc(0);
const LAST_MS = 9_999_999_999_999;

/** The same checks, several times as fast. A URL's first request and a search both wait for them. */
const compiledRecordSchema = z.compile(recordSchema);

export function digestOf(bytes: Buffer): string {
  return createHash('sha256').update(bytes).digest('hex');
}

export function parseJson<T>(schema: z.ZodType<T>, bytes: Buffer | string): T | undefined {
  try {
    return schema.parse(JSON.parse(bytes.toString()));
  } catch {
    return undefined;
  }
}

/** A file of the store that cannot be used. */
export class StoreFault extends MagicimgError {
  readonly problem: 'damaged' | 'missing' | 'later_release';

  constructor(problem: StoreFault['problem'], message: string) {
    super('store_damaged', message);
    this.problem = problem;
  }
}

export function damaged(what: string, problem: 'damaged' | 'missing' = 'damaged'): MagicimgError {
  const cure = 'It is not bought again unasked: the operator can restore it from a backup, or regenerate it.';
  return new StoreFault(problem, `${what}. ${cure}`);
}

/** A record's position in the list. Time counts down, so that the newest sorts first. */
export function cursorOf({ createdAt, key }: Pick<ImageRecord, 'createdAt' | 'key'>): string {
  const time = Math.min(LAST_MS, Math.max(0, Date.parse(createdAt)));
  return `${String(LAST_MS - time).padStart(13, '0')}-${key}`;
}

const sharded = (folder: string, hash: string): string => `${folder}/${hash.slice(0, 2)}/${hash}`;
const recordName = (area: Area, key: string): string => `${area}${sharded('records', key)}.json`;
const recipeName = (area: Area, key: string): string => `${area}${sharded('recipes', key)}.json`;
// One folder spans 100 seconds, so that the first page costs the same in a store of any size.
const indexName = (area: Area, cursor: string): string =>
  `${area}index/${cursor.slice(0, 5)}/${cursor.slice(5, 8)}/${cursor.slice(8)}`;
const json = (value: unknown): Buffer => Buffer.from(`${JSON.stringify(value, null, 2)}\n`);

/** Merges two ascending sequences, reading each only as far as needed. */
async function* merged<T>(
  first: AsyncGenerator<T>,
  second: AsyncGenerator<T>,
  rank: (value: T) => string,
): AsyncGenerator<T> {
  let other = await second.next();
  for await (const value of first) {
    for (; !other.done && rank(other.value) < rank(value); other = await second.next()) yield other.value;
    yield value;
  }
  for (; !other.done; other = await second.next()) yield other.value;
}

/** The layout of originals and records, which is the same on a volume and in a bucket. */
export class Store {
  readonly changeLog: ChangeLog;
  readonly #files: Files;
  readonly #now: () => number;

  constructor(files: Files, now: () => number = Date.now) {
    this.changeLog = new ChangeLog(files);
    this.#files = files;
    this.#now = now;
  }

  /** Undefined only for a key that never had a picture. */
  record(key: string, recipe?: Recipe, forVisitor = false): Promise<ImageRecord | undefined> {
    return findInAreas(recipe, (area) => this.recordIn(area, key, forVisitor));
  }

  async recordIn(area: Area, key: string, forVisitor = false): Promise<ImageRecord | undefined> {
    let bytes = await this.#files.read(recordName(area, key), forVisitor);
    if (!bytes) {
      // The recipe is written after the record, so a recipe without a record means that the record was lost.
      if (!(await this.#files.has(recipeName(area, key)))) return undefined;
      bytes = await this.#files.read(recordName(area, key));
    }
    if (!bytes) throw damaged(`The record of ${key} is missing`, 'missing');
    const record = parseJson(compiledRecordSchema, bytes);
    if (record?.key === key) return record;
    if (isFromLaterRelease(key, parseJson(z.unknown(), bytes)))
      throw new StoreFault('later_release', laterReleaseMessage(key));
    throw damaged(`The record of ${key} is damaged`);
  }

  /** For a change, which may replace a damaged record but never one of a later release. */
  async recordToChange(
    key: string,
    recipe?: Recipe,
  ): Promise<{ record?: ImageRecord | undefined; isDamaged?: boolean }> {
    try {
      return { record: await this.record(key, recipe) };
    } catch (error) {
      if (!(error instanceof StoreFault)) throw error;
      if (error.problem === 'later_release') throw laterReleaseConflict(key);
      return { isDamaged: true };
    }
  }

  /** Skips a lookup that found nothing a moment ago, since S3 bills each. Never use it to decide on a purchase. */
  unlessAbsent<T>(kind: string, hash: string, look: () => Promise<T | undefined>): Promise<T | undefined> {
    return this.#files.absences?.unlessAbsent(kind, hash, look) ?? look();
  }

  /** Outlives a lost record, so that the key can still be regenerated. */
  async recipe(key: string): Promise<Recipe | undefined> {
    const bytes = await findInAreas(undefined, (area) => this.#files.read(recipeName(area, key)));
    return bytes && parseJson(recipeSchema, bytes);
  }

  /** The first record of a key wins: false if there is another. Its originals must be stored already. */
  async createRecord(record: ImageRecord): Promise<boolean> {
    // The same bytes are from an earlier try, which failed after it had written them.
    const create = async (name: string, bytes: Buffer): Promise<boolean> =>
      (await this.#files.create(name, bytes)) || Boolean((await this.#files.read(name))?.equals(bytes));
    const created = await this.#save(record, create);
    const now = this.#now();
    if (created && now - Date.parse(record.createdAt) > LATE_MS) await this.changeLog.add(record.key, now);
    return created;
  }

  /** Only for the holder of the key's lease. A change that no search or filter reads need not be `logged`. */
  async replaceRecord(record: ImageRecord, { logged = true } = {}): Promise<void> {
    await this.#save(record, (name, bytes) => this.#files.write(name, bytes).then(() => true));
    if (logged) await this.changeLog.add(record.key, this.#now());
  }

  /** Keeps a copy of a damaged record that is about to be replaced: it may still name paid pictures. */
  async backUpDamaged(key: string): Promise<void> {
    const bytes = await findInAreas(undefined, (area) => this.#files.read(recordName(area, key)));
    if (bytes) await this.#files.write(`damaged/${key}.${digestOf(bytes).slice(0, 8)}.json`, bytes);
  }

  // Index entries are written before their record, and readers skip entries that have no record.
  async #save(record: ImageRecord, put: (name: string, bytes: Buffer) => Promise<boolean>): Promise<boolean> {
    await this.#files.absences?.willStore([record.key, ...record.versions.map(({ digest }) => digest)]);
    const area = areaOf(record.recipe);
    // `uses` is the same for all areas, so that no release's delete removes an original that another record needs.
    const uses = record.versions.map(({ digest }) => `${sharded('uses', digest)}/${record.key}`);
    for (const name of [indexName(area, cursorOf(record)), ...uses]) {
      if (!(await this.#files.has(name))) await this.#files.write(name, EMPTY);
    }
    const saved = await put(recordName(area, record.key), json(record));
    await this.#files.create(recipeName(area, record.key), json(record.recipe));
    return saved;
  }

  /** Cursors of records, newest first. One is stale unless it is the `cursorOf` its record. */
  async *cursors(after?: string): AsyncGenerator<{ cursor: string; key: string }> {
    for await (const cursor of merged(this.#cursorsIn('', after), this.#cursorsIn(EXTENDED, after), String))
      yield { cursor, key: cursor.slice(-64) };
  }

  async *#cursorsIn(area: Area, after?: string): AsyncGenerator<string> {
    const folder = `${area}index/`;
    for await (const name of this.#files.list(folder, after && indexName(area, after))) {
      const cursor = name.slice(folder.length).replaceAll('/', '');
      if (/^\d{13}-[0-9a-f]{64}$/.test(cursor)) yield cursor;
    }
  }

  /** Every record's file, in the order of the keys. No record is read. */
  recordFiles(): AsyncGenerator<RecordFile> {
    return merged(this.#recordFilesIn(''), this.#recordFilesIn(EXTENDED), ({ key }) => key);
  }

  async *#recordFilesIn(area: Area): AsyncGenerator<RecordFile> {
    for await (const { name, stamp } of this.#files.stamps(`${area}records/`)) {
      const key = name.slice(-69, -5);
      if (SHA256_HEX.test(key) && name === recordName(area, key)) yield { key, area, stamp };
    }
  }

  /** The keys that start with these hex digits, two at least, also where the record is lost. */
  async keysStartingWith(digits: string): Promise<string[]> {
    const keys = new Set<string>();
    for (const folder of AREAS.flatMap((area) => [`${area}records`, `${area}recipes`])) {
      for await (const name of this.#files.list(sharded(folder, digits))) {
        const key = /\/([0-9a-f]{64})\.json$/.exec(name)?.[1];
        if (key) keys.add(key);
      }
    }
    return [...keys];
  }

  /** Keys whose records may hold this digest as a version. */
  async *keysUsing(digest: string): AsyncGenerator<string> {
    for await (const name of this.#files.list(`${sharded('uses', digest)}/`)) yield name.slice(-64);
  }

  /** Skips the stray files that backup tools and desktops leave. */
  async *digests(collection: Collection, after?: string): AsyncGenerator<string> {
    for await (const name of this.#files.list(`${collection}/`, after && sharded(collection, after))) {
      if (SHA256_HEX.test(name.slice(-64))) yield name.slice(-64);
    }
  }

  /** Checked against its digest. */
  async read(collection: Collection, digest: string): Promise<Buffer | undefined> {
    const bytes = await this.#files.read(sharded(collection, digest));
    if (bytes && digestOf(bytes) !== digest) throw damaged(`The original ${digest} is damaged`);
    return bytes;
  }

  async has(collection: Collection, digest: string): Promise<boolean> {
    const look = async (): Promise<true | undefined> =>
      (await this.#files.has(sharded(collection, digest))) || undefined;
    // Any visitor can name an upload, as a `ref`.
    return (await (collection === 'uploads' ? this.unlessAbsent('upload', digest, look) : look())) ?? false;
  }

  async write(collection: Collection, digest: string, bytes: Buffer): Promise<void> {
    if (collection === 'uploads') await this.#files.absences?.willStore([digest]);
    await this.#files.write(sharded(collection, digest), bytes);
  }

  /** Ends one key's use of an original, and removes the original if that was the last. True if it was. */
  async release(digest: string, key: string): Promise<boolean> {
    const inUse = async (): Promise<boolean> => !(await this.keysUsing(digest).next()).done;
    await this.#files.remove(`${sharded('uses', digest)}/${key}`);
    if (await inUse()) return false;
    const bytes = await this.#files.read(sharded('images', digest));
    await this.#files.remove(sharded('images', digest));
    if (!bytes || !(await inUse())) return true;
    // Another key began to use the same bytes in the meantime.
    await this.write('images', digest, bytes);
    return false;
  }

  /** Fails unless a picture bought now could be kept. */
  async checkRoom(): Promise<void> {
    if (!(await this.#files.has(FORMAT_MARKER))) {
      const cure = 'The operator must put it back, or restart the server to begin an empty one.';
      throw new MagicimgError('store_damaged', `The store was removed or unmounted while the server ran. ${cure}`);
    }
    await this.#files.checkRoom();
  }
}
