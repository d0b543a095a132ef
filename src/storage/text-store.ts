import { type TextRecord, textRecordSchema } from '../records/text.ts';
import type { Files } from './files.ts';
import { damaged, digestOf, parseJson, StoreFault } from './store.ts';

const nameOf = (key: string, extension: 'json' | 'paid'): string => `texts/${key.slice(0, 2)}/${key}.${extension}`;

/** Texts have a folder of their own, where a release that knows only pictures never looks. */
export class TextStore {
  readonly #files: Files;

  constructor(files: Files) {
    this.#files = files;
  }

  /** Undefined only for a key that was never paid for. */
  async read(key: string): Promise<TextRecord | undefined> {
    let bytes = await this.#files.read(nameOf(key, 'json'));
    if (!bytes) {
      // The mark is written after the record, so a mark without a record means that the record was lost.
      if (!(await this.#files.has(nameOf(key, 'paid')))) return undefined;
      bytes = await this.#files.read(nameOf(key, 'json'));
    }
    if (!bytes) throw damaged(`The text ${key} is missing`, 'missing');
    const record = parseJson(textRecordSchema, bytes);
    if (record?.key === key) return record;
    throw damaged(`The text ${key} is damaged`);
  }

  /** For a change that may replace a damaged record, of which a copy is kept. */
  async readToReplace(key: string): Promise<TextRecord | undefined> {
    try {
      return await this.read(key);
    } catch (error) {
      if (!(error instanceof StoreFault)) throw error;
      const bytes = await this.#files.read(nameOf(key, 'json'));
      if (bytes) await this.#files.write(`damaged/text-${key}.${digestOf(bytes).slice(0, 8)}.json`, bytes);
      return undefined;
    }
  }

  /** Only for the holder of the key's lease. */
  async write(record: TextRecord): Promise<void> {
    await this.#files.write(nameOf(record.key, 'json'), Buffer.from(`${JSON.stringify(record, null, 2)}\n`));
    await this.#files.create(nameOf(record.key, 'paid'), Buffer.alloc(0));
  }

  /** Only for the holder of the key's lease. The mark goes first, or the record would look lost. */
  async remove(key: string): Promise<void> {
    await this.#files.remove(nameOf(key, 'paid'));
    await this.#files.remove(nameOf(key, 'json'));
  }

  /** In ascending order, also where the record is lost. */
  async *keys(after?: string): AsyncGenerator<string> {
    let last: string | undefined;
    for await (const name of this.#files.list('texts/', after && nameOf(after, 'paid'))) {
      const key = /\/([0-9a-f]{64})\.(json|paid)$/.exec(name)?.[1];
      if (!key || key === last) continue;
      last = key;
      yield key;
    }
  }
}
