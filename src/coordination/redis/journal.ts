import type { Files } from '../../storage/files.ts';
import type { Spending } from '../coordinator.ts';

/** A reservation or settlement of one call. Of two, the higher `turn` counts, so entries can be applied in any order, and again. */
export interface Entry extends Spending {
  id: string;
  turn: number;
  model: string;
}

const FOLDER = 'journal/';
const encode = (text: string): string => Buffer.from(text).toString('base64url');
const decode = (text: string): string => Buffer.from(text, 'base64url').toString();

/** The ledger's durable copy, in the bucket. An entry is encoded in its object's name, so one listing reads a thousand. */
export class Journal {
  readonly #files: Files;

  constructor(files: Files) {
    this.#files = files;
  }

  write(day: string, { id, turn, micros, pictures, model }: Entry): Promise<void> {
    const name = [id, turn, micros, pictures, encode(model)].join('.');
    return this.#files.write(`${FOLDER}${day}/${name}`, Buffer.alloc(0));
  }

  async *read(day: string): AsyncGenerator<Entry> {
    for await (const name of this.#files.list(`${FOLDER}${day}/`)) {
      const [, id, turn, micros, pictures, model = ''] = /([^/]+)\.(\d+)\.(\d+)\.(\d+)\.([\w-]*)$/.exec(name) ?? [];
      if (id)
        yield { id, turn: Number(turn), micros: Number(micros), pictures: Number(pictures), model: decode(model) };
    }
  }

  async isEmpty(): Promise<boolean> {
    for await (const _name of this.#files.list(FOLDER)) return false;
    return true;
  }
}
