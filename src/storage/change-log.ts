import { randomUUID } from 'node:crypto';
import type { Files } from './files.ts';

const FOLDER = 'changed/';

/** One folder spans about three hours, so that a look at the last minutes reads few names. */
function nameAt(time: number): string {
  const digits = String(Math.max(0, Math.floor(time))).padStart(13, '0');
  return `${FOLDER}${digits.slice(0, 6)}/${digits.slice(6)}`;
}

/** Empty files that name the records which changed, in order of time. They are hints for the search index, and may be lost. */
export class ChangeLog {
  readonly #files: Files;

  constructor(files: Files) {
    this.#files = files;
  }

  /** Call it after the record is written. Never fails: the index's next sweep finds the change anyway. */
  async add(key: string, time: number): Promise<void> {
    await this.#files.write(`${nameAt(time)}-${randomUUID().slice(0, 8)}-${key}`, Buffer.alloc(0)).catch(() => {});
  }

  /** Each name is unique, and ends in an image key. */
  async *since(time: number): AsyncGenerator<string> {
    for await (const name of this.#files.list(FOLDER, nameAt(time))) if (/-[0-9a-f]{64}$/.test(name)) yield name;
  }

  async removeBefore(time: number, signal: AbortSignal): Promise<void> {
    for await (const name of this.#files.list(FOLDER)) {
      if (signal.aborted || name >= nameAt(time)) return;
      await this.#files.remove(name);
    }
  }
}
