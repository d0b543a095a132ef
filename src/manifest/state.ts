import { readFileSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { z } from 'zod';
import { UserError } from '../cli/failure.ts';
import { tell } from '../cli/terminal/output.ts';
import { hasCode } from '../core/errors.ts';
import { decodeText } from '../core/text-file.ts';
import { hashSchema } from '../records/record.ts';
import { type Project, replaceFile, STATE_FILE } from './project.ts';

const FORMAT = 1;
const SAVE_MS = 500;

const entrySchema = z.looseObject({
  /** Of the file as it was written. */
  sha256: hashSchema,
  /** The hash of its declaration and of all that it needs. */
  madeFrom: hashSchema,
  /** Of a picture's original. */
  digest: hashSchema.optional(),
  placeholder: z.boolean().optional(),
});
const stateSchema = z.object({ format: z.literal(FORMAT), outputs: z.record(z.string(), entrySchema) });

export type Entry = z.infer<typeof entrySchema>;

function read(path: string): Record<string, Entry> {
  let data: unknown;
  try {
    data = JSON.parse(decodeText(readFileSync(path), STATE_FILE));
  } catch (error) {
    if (hasCode(error, 'ENOENT')) return {};
  }
  if (Object(data).format > FORMAT)
    throw new UserError(`${STATE_FILE} was written by a newer release. Upgrade magicimg, or delete the file.`);
  const state = stateSchema.safeParse(data).data;
  if (!state) tell(`${STATE_FILE} is damaged, and is ignored. Pictures that are in the store cost nothing again.`);
  return state?.outputs ?? {};
}

/** What the build wrote, and from what. The store alone knows what is paid for, so losing this costs only time. */
export class State {
  readonly #path: string;
  readonly #entries: Map<string, Entry>;
  #saved: Promise<void> = Promise.resolve();
  #due: NodeJS.Timeout | undefined;

  constructor(project: Project) {
    this.#path = project.pathOf(STATE_FILE);
    this.#entries = new Map(Object.entries(read(this.#path)));
  }

  get entries(): ReadonlyMap<string, Entry> {
    return this.#entries;
  }

  /** Undefined forgets the file. The change is saved soon, with others. */
  set(name: string, entry: Entry | undefined): void {
    if (entry) this.#entries.set(name, entry);
    else this.#entries.delete(name);
    // A failure shows at the last save, which is awaited.
    this.#due ??= setTimeout(() => this.save().catch(() => {}), SAVE_MS);
  }

  save(): Promise<void> {
    if (!this.#due) return this.#saved;
    clearTimeout(this.#due);
    this.#due = undefined;
    const write = (): Promise<void> => {
      const outputs = Object.fromEntries([...this.#entries].sort(([a], [b]) => (a < b ? -1 : 1)));
      if (this.#entries.size === 0) return rm(this.#path, { force: true });
      return replaceFile(this.#path, `${JSON.stringify({ format: FORMAT, outputs }, null, 2)}\n`);
    };
    this.#saved = this.#saved.then(write, write);
    return this.#saved;
  }
}
